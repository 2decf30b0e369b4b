import pytest

from tests import examples


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's data, which is not part of the project."""
    if not (examples.SHARED / "data").is_dir():
        pytest.skip("the published series are in ../shared, which is absent")
    return examples.SHARED


@pytest.fixture(scope="session")
def example():
    """Loads the values of a bundled example by name."""
    return examples.example
