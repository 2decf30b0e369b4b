"""The outside programs that some tests need."""

import os
import shutil

import pytest


def lacking(what):
    """A skip on a developer's machine, but a failure in CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def program(name):
    return shutil.which(name) or shutil.which(name, path="/usr/sbin") or lacking(name)
