import pytest

from tests.pages.driver import opened


@pytest.mark.parametrize(
    "address",
    [
        "estimation?data=nile&order=1,0,1",
        "estimation?data=nile&order=1,0,1&tab=methods",
        "identification?data=nile&tab=triangle&family=MA(2)",
    ],
)
def test_the_other_books_sign_is_given_beside_theta(address):
    assert any("opposite sign" in caption.value for caption in opened(address).caption)
