"""The JavaScript modules in browser/, served as they are, with no build step."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

FOLDER = Path(__file__).parent / "browser"


@cache
def _files() -> dict[str, Path]:
    return {path.name: path for path in sorted(FOLDER.glob("*.js"))}


@cache
def _version() -> str:
    """It is part of each address, so that a browser may keep the files for ever."""
    return hashlib.sha256(b"".join(path.read_bytes() for path in _files().values())).hexdigest()[:10]


def _root() -> str:
    return "/".join(["", *filter(None, st.get_option("server.baseUrlPath").split("/")), "riffle-code"])


def route() -> Route:
    def serve(request: Request) -> Response:
        if (path := _files().get(request.path_params["name"])) is None:
            return Response(status_code=404)
        return FileResponse(
            path, media_type="text/javascript", headers={"Cache-Control": "max-age=31536000, immutable"}
        )

    return Route(_root() + "/{version}/{name}", serve)


def component(name: str) -> Any:
    """Mounts the default export of browser/NAME.js. Users' text reaches it only through `data`."""
    address = json.dumps(f"{_root()}/{_version()}/{name}.js")
    loader = (
        f"const found = await import(new URL({address}, "
        "location.origin).href);\nexport default found.default;"
    )
    return st.components.v2.component(f"riffle_{name}", js=loader, isolate_styles=False)
