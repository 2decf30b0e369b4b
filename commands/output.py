"""Printing results."""

import json
import math
import re
from typing import Any

import numpy as np


def print_json(content: dict[str, Any]) -> None:
    print(json.dumps(_strict(content), allow_nan=False))


def print_lines(lines: list[str]) -> None:
    """A file's own text must not be able to send commands to the terminal."""
    print("\n".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line) for line in lines))


def _strict(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _strict(item) for name, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [_strict(item) for item in value]
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value
