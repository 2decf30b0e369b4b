"""The app run without a browser."""

import json
from urllib.parse import parse_qsl

from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.runtime.scriptrunner.script_cache import ScriptCache
from streamlit.testing.v1 import AppTest, app_test, local_script_runner

from pages.widgets.sitemap import script
from tests.examples import ROOT

# A server compiles each page once, and AppTest would do so on every run.
COMPILED = ScriptCache()
app_test.ScriptCache = local_script_runner.ScriptCache = lambda: COMPILED
# It would also search every installed package for custom components, of which Riffle has none.
BidiComponentManager.discover_and_register_components = lambda *_, **__: None


def opened(address, **state):
    app = AppTest.from_file(str(ROOT / "pages" / "navigation.py"), default_timeout=120)
    for name, value in state.items():
        app.session_state[name] = value
    return followed(app.run(), address)


def followed(app, address):
    """A link opened in a session that is already under way."""
    page, _, query = address.partition("?")
    app.switch_page(script(page))
    app.query_params.clear()
    app.query_params.update(parse_qsl(query))
    return ran(app)


def ran(app):
    app.run()
    assert not app.exception
    assert not app.error, app.query_params
    return app


def text(app):
    kinds = ("markdown", "caption", "info", "warning", "success")
    return " ".join(one.value for kind in kinds for one in getattr(app, kind)).replace("\\", "")


def warnings(app):
    return [one.value.replace("\\", "") for one in app.warning]


def figures(app):
    return [json.loads(chart.proto.spec) for chart in app.get("plotly_chart")]


def control(app, label):
    kinds = ("slider", "selectbox", "toggle", "radio", "button", "number_input")
    return next(one for kind in kinds for one in getattr(app, kind) if one.label.startswith(label))
