"""Every use that the tests and benchmarks make of Streamlit's private API."""

from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.scriptrunner import script_runner
from streamlit.runtime.scriptrunner.script_cache import ScriptCache
from streamlit.testing.v1 import app_test, local_script_runner

__all__ = ["Alert", "BackMsg", "ForwardMsg", "around_each_script_run", "speed_up_app_tests"]


def _replace(owner, name, new):
    assert hasattr(owner, name), f"Streamlit no longer has {owner.__name__}.{name}; mend tests/internals.py"
    setattr(owner, name, new)


def speed_up_app_tests():
    # A server compiles each page once, and AppTest would do so on every run.
    compiled = ScriptCache()
    for module in (app_test, local_script_runner):
        _replace(module, "ScriptCache", lambda: compiled)
    # It would also search every installed package for custom components.
    _replace(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)


def around_each_script_run(wrap):
    _replace(
        script_runner, "exec_func_with_error_handling", wrap(script_runner.exec_func_with_error_handling)
    )
