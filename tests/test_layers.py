"""Imports run one way, in the order that docs/architecture.md gives."""

import ast
import re

from support import ROOT

PACKAGE = ROOT / "mechdraw"
ROWS = re.findall(
    r"^\| (`.*?) \|", (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8"), re.MULTILINE
)
LEVEL = {name: level for level, row in enumerate(ROWS) for name in re.findall(r"\w+", row)}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                top, *rest = f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".").split(".")
                if top == "mechdraw" and rest and rest[0] in LEVEL:
                    yield rest[0]


def test_imports_run_one_way():
    backward = []
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        if not own.startswith("__"):
            level = LEVEL[own]
            others = set(imported_by(path)) - {own}
            backward += [(path.name, name) for name in others if LEVEL[name] >= level]
    assert backward == []
