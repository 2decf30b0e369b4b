"""The documented nginx configuration, with two replicas."""

import sys
from contextlib import ExitStack
from types import SimpleNamespace

import psutil

from tests.examples import ROOT, example
from tests.programs import program
from tests.servers import free_port, riffle, running


def proxy(folder, ports):
    port = free_port()
    site = (ROOT / "docs" / "nginx.conf").read_text().replace("listen 8080", f"listen 127.0.0.1:{port}")
    site = site.replace(":8501;", f":{ports[0]};").replace(":8502;", f":{ports[1]};")
    scratch = "".join(
        f"{kind}_temp_path {folder};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    whole = (
        f"daemon off; master_process off; pid {folder}/pid; "
        f"events {{}} http {{ access_log off; {scratch} {site} }}"
    )
    (folder / "nginx.conf").write_text(whole)
    return running([program("nginx"), "-e", "stderr", "-c", folder / "nginx.conf"], port)


def in_use(replica):
    return any(
        one.status == psutil.CONN_ESTABLISHED for one in psutil.Process(replica.process.pid).net_connections()
    )


def test_links_uploads_and_downloads_work_and_outlive_a_replica(visit, tmp_path):
    with ExitStack() as stack:
        replicas = [stack.enter_context(riffle("--base-path", "riffle")) for _ in range(2)]
        front = stack.enter_context(proxy(tmp_path, [one.port for one in replicas]))
        student = visit(
            SimpleNamespace(url=f"{front.url}/riffle"), "checking?data=fowey-bed&trend=1&order=2,0,0"
        )
        student.sees("AR(2) is adequate").page.wait_for_timeout(500)

        (serving,) = filter(in_use, replicas)
        serving.process.kill()
        serving.process.wait()
        student.page.reload()
        student.settle().sees("AR(2) is adequate", "linear trend removed")

        student.go("Hand in").upload("mine.txt", "\n".join(map(str, example("nile"))).encode()).sees(
            "mine.txt"
        )
        assert student.download("Residuals").count(b"\n") == 101


def test_browsers_at_one_address_are_shared_out_and_then_stay_put(browser, tmp_path):
    with ExitStack() as stack:
        ports = [free_port(), free_port()]
        for port in ports:  # stand-ins that say which they are
            (tmp_path / str(port) / "riffle").mkdir(parents=True)
            (tmp_path / str(port) / "riffle" / "index.html").write_text(str(port))
            command = [sys.executable, "-m", "http.server", "--bind", "127.0.0.1", str(port)]
            stack.enter_context(running(command, port, tmp_path / str(port)))
        front, seen = stack.enter_context(proxy(tmp_path, ports)), []
        for _ in range(24):
            with browser.new_context() as context:
                seen.append({context.request.get(f"{front.url}/riffle/").text() for _ in range(4)})
    assert {len(answers) for answers in seen} == {1}
    assert set.union(*seen) == set(map(str, ports))
