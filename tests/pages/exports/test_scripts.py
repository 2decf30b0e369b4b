import re
import subprocess

import pytest

from pages.exports.scripts import python_script, r_script
from tests.pages.studies import studied
from tests.programs import program

TITLE = '"); print("escaped") # \\ \n {{7*7}} m³ \U0001f30a'
CASES = [
    ("data=fowey-bed&trend=1&order=2,0,0", ()),
    ("data=fowey-bed&trend=log&order=2,0,0&method=css", ()),
    ("data=fowey-flow&harmonics=1&method=moments", ()),
    ("data=lake-huron&order=1,0,1&method=moments", ()),
    ("data=lake-huron&order=2,0,0&method=burg", ()),
    ("data=nile&order=0,1,1&drift=1", (5, 40, 41)),
    ("data=nile&order=0,0,0", ()),
    ("data=nile&order=0,1,1&method=moments", ()),
    ("data=sunspots&boxcox=0.5&shift=1&order=3,0,0&omit=ar2", ()),
    ("data=airline&boxcox=0&order=0,1,1&seasonal=0,1,1,12", ()),
    ("data=airline&boxcox=0&order=1,1,0&seasonal=0,1,1,12&method=css", ()),
    ("data=nottingham&standardise=raw&order=1,0,1", (7, 100)),
    ("data=nottingham&standardise=harmonic&harmonics=6&order=2,0,0", ()),
]


def assert_same_coefficients(printed, study):
    found = {term: float(value) for term, value in re.findall(r"^(\w+) = (\S+)$", printed, re.MULTILINE)}
    expected = {term: study.fit.coefficients[term] for term in study.fit.model.terms}
    assert found == pytest.approx(expected, abs=2e-3)
    assert "escaped" not in printed.splitlines()


@pytest.mark.parametrize(("query", "gaps"), CASES)
def test_the_python_script_finds_the_same_coefficients(query, gaps, capsys):
    study = studied(query, gaps)[1]
    exec(python_script(TITLE, study), {})
    assert_same_coefficients(capsys.readouterr().out, study)


@pytest.mark.parametrize(("query", "gaps"), CASES)
def test_the_r_script_finds_the_same_coefficients(query, gaps, tmp_path):
    study = studied(query, gaps)[1]
    (script := tmp_path / "analysis.R").write_text(r_script(TITLE, study), encoding="ascii")
    assert_same_coefficients(subprocess.check_output([program("Rscript"), script], text=True), study)
