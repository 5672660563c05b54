"""Every sentence in the source that users can see."""

import ast
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "zonify"
SPEAKERS = {"Message", "InputError", "DownloadError", "t"}


def calls():
    for path in sorted(SOURCE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                yield path, node


def templates():
    return list(
        dict.fromkeys(
            call.args[0].value
            for _, call in calls()
            if getattr(call.func, "id", None) in SPEAKERS and isinstance(call.args[0], ast.Constant)
        )
    )
