"""A fingerprint of a module's source, and of all the source in its package that it imports."""

import hashlib
import re
import sys
from functools import cache
from pathlib import Path

# A pattern, as parsing every file would slow each start. Imports here are all of this form.
FROM_IMPORT = re.compile(r"^from ([\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)
DIGEST_LENGTH = 16


def digest_with_imports(module: str) -> str:
    package = module.partition(".")[0]
    root = Path(sys.modules[package].__file__ or "").parents[1]
    sources: dict[str, str] = {}
    pending = [module]
    while pending:
        name = pending.pop()
        if name not in sources and name.partition(".")[0] == package:
            sources[name] = _source(root, name)
            pending += _imported(sources[name])
    text = "".join(sources[name] for name in sorted(sources))
    return hashlib.sha256(text.encode()).hexdigest()[:DIGEST_LENGTH]


@cache
def _source(root: Path, module: str) -> str:
    """Empty for a name that is no module's file, such as a function's."""
    path = root.joinpath(*module.split(".")).with_suffix(".py")
    return path.read_text("utf-8") if path.is_file() else ""


def _imported(source: str) -> list[str]:
    """`from a import b` may mean the module a, or the module a.b."""
    modules = []
    for parent, names in FROM_IMPORT.findall(source):
        modules += [parent, *(f"{parent}.{name}" for name in re.findall(r"\b[a-z]\w*", names))]
    return modules
