"""Each row of the tables in docs/migrating.md is named by a test in this folder."""

import ast
import re
from pathlib import Path

from support import ROOT


def test_every_row_has_a_test_and_every_test_a_row():
    page = (ROOT / "docs/migrating.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (.*?) \|.*\n(?!\|-)", page, re.MULTILINE)
    named = [
        argument.value
        for path in Path(__file__).parent.glob("test_*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "migrates"
        for argument in node.args
    ]
    assert [row for row in rows if not row.startswith(tuple(named))] == []
    assert [name for name in named if not any(row.startswith(name) for row in rows)] == []
