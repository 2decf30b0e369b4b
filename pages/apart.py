"""Long work in a process of its own, since in a thread it would slow the whole class."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Generator, Iterator
from pathlib import Path
from typing import Any, TypeVar

from core.errors import RiffleError

T = TypeVar("T")
ROOT = Path(__file__).resolve().parents[1]


def apart(generate: Callable[..., Iterator[T]], *arguments: Any) -> Generator[T, None, None]:
    """Yields what `generate` does.

    Closing this ends the process. Only these two processes see the pickles.
    """
    command, pipe = [sys.executable, "-m", __name__], subprocess.PIPE
    threads = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, cwd=ROOT, env=threads) as worker:
        assert worker.stdin and worker.stdout
        try:
            pickle.dump((generate, arguments), worker.stdin)
            worker.stdin.flush()
            while not isinstance(found := pickle.load(worker.stdout), StopIteration):
                if isinstance(found, RiffleError):
                    raise found
                yield found
        finally:
            worker.kill()


def _work() -> None:
    def send(found: object) -> None:
        pickle.dump(found, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    if sys.platform != "win32":
        os.nice(10)
    generate, arguments = pickle.load(sys.stdin.buffer)
    try:
        for found in generate(*arguments):
            send(found)
        send(StopIteration())
    except RiffleError as error:
        send(error)


if __name__ == "__main__":
    _work()
