"""Tricks that a student could not read aloud stay out of the source."""

import ast
from collections.abc import Iterator
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
TRUTH_FUNCTIONS = {"bool", "any", "all", "isinstance", "startswith", "endswith"}


def is_truth(node: ast.expr) -> bool:
    match node:
        case ast.Compare() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.BoolOp(values=values):
            return all(map(is_truth, values))
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)):
            return name in TRUTH_FUNCTIONS
    return False


def is_text(node: ast.expr) -> bool:
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def is_written_out(node: ast.expr) -> bool:
    return is_text(node) or isinstance(node, ast.List | ast.Tuple | ast.ListComp)


def is_count(node: ast.expr) -> bool:
    """A name could hold a flag, so only the customary names of counts pass for one."""
    match node:
        case ast.Constant(value=value):
            return type(value) is int
        case ast.Call(func=ast.Name(id="len" | "max" | "min")):
            return True
        case ast.BinOp(left=left, right=right):
            return not is_truth(left) and not is_truth(right)
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return len(name) == 1 or name.endswith(("count", "size", "width", "length"))
    return False


def trick(node: ast.AST) -> str | None:
    match node:
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            if any(is_written_out(a) and not is_count(b) for a, b in [(left, right), (right, left)]):
                return "text or list times what may be a flag: use an if, or name the count"
        case ast.Compare(left=left, comparators=[right]) if ast.dump(left) == ast.dump(right):
            return "compared with itself: use isnan"
        case ast.Subscript(value=value, slice=index) if is_truth(index):
            # An array may be masked by a comparison; one with a word or None gives a single flag.
            words = any(is_text(part) or isinstance(part, ast.Is | ast.IsNot) for part in ast.walk(index))
            if is_written_out(value) or words or not isinstance(index, ast.Compare):
                return "indexed by a flag: use an if"
        case ast.BoolOp(op=ast.Or(), values=[ast.BoolOp(op=ast.And(), values=[_, chosen]), _]):
            if is_written_out(chosen):
                return "and-or in place of an if"
        case ast.Call(func=ast.Attribute(attr="but"), args=[], keywords=[]):
            return "but() with no changes: use without_start()"
    return None


def tricks(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if advice := trick(node):
            yield f"{node.lineno}: {advice}"


@pytest.mark.parametrize("package", ["core", "commands", "pages"])
def test_source_is_plain(package):
    paths = sorted((ROOT / package).rglob("*.py"))
    assert paths
    found = [f"{path.relative_to(ROOT)}:{line}" for path in paths for line in tricks(path.read_text("utf-8"))]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    "source",
    [
        '"It fails." * failed',
        'failed * f"{name} fails."',
        "[name] * bool(x)",
        '"s" * (n > 1)',
        "values == values",
        "x.y != x.y",
        'pair[way == "smoother"]',
        "(low, high)[x > 0]",
        "pair[not early]",
        'failed and "no" or "yes"',
        "model.but()",
    ],
)
def test_each_trick_is_found(source):
    assert list(tricks(source))


@pytest.mark.parametrize(
    "source", ['"-" * 3', "[0.0] * len(x)", "[0.0] * (p - q)", "values[values > 0]", "model.but(p=1)"]
)
def test_counts_and_masks_pass(source):
    assert not list(tricks(source))
