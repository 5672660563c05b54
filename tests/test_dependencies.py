import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from tests.catalogue import SOURCE


def plain(name):
    return re.sub(r"[-_.]+", "-", name).lower()


def imported_packages():
    for path in SOURCE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (each.name.partition(".")[0] for each in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.partition(".")[0]


def test_every_package_that_is_imported_is_declared():
    project = tomllib.loads((SOURCE.parent / "pyproject.toml").read_text("utf-8"))["project"]
    declared = {plain(re.match(r"[\w.-]+", each)[0]) for each in project["dependencies"]}
    brought_by = packages_distributions()
    outside = set(imported_packages()) - sys.stdlib_module_names - {"zonify"}
    assert "numba" in outside
    assert not {name for name in outside if not declared & set(map(plain, brought_by[name]))}
