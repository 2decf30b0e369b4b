"""Every use of Streamlit's and plotly's private API.

tests/pages/frame/test_internals.py says which of them a new version has broken.
"""

from typing import Any

import plotly.graph_objects as go
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx

Container = DeltaGenerator


def current_run() -> object | None:
    """Something that stands for the script run on this thread, and for no other session's."""
    return get_script_run_ctx(suppress_warning=True)


class PrebuiltFigure(go.Figure):  # type: ignore[misc]
    """Hands Streamlit a finished figure, which it would otherwise rebuild and check. The tests check them."""

    def __init__(self, spec: dict[str, Any]) -> None:
        object.__setattr__(self, "_spec", spec)

    def to_dict(self) -> dict[str, Any]:
        return self._spec


def run_streamlit(arguments: list[str]) -> None:
    """As the `streamlit` command would, but in this process."""
    from streamlit.web import cli

    cli.main(arguments, prog_name="riffle")
