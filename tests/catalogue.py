"""Every sentence in the source that users can see.

`python -m tests.catalogue` brings each language's catalogue up to date with them.
"""

import ast
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

SOURCE = Path(__file__).parents[1] / "zonify"
LOCALES = SOURCE / "text" / "locales"
SPEAKERS = {"Message", "InputError", "DownloadError", "t"}


def calls():
    for path in sorted(SOURCE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                yield path, node


def templates():
    """As gettext has them: a sentence, or its singular and its plural."""
    found = set()
    for _, call in calls():
        forms = [each.value for each in call.args if isinstance(each, ast.Constant)]
        if getattr(call.func, "id", None) in SPEAKERS and forms:
            found.add(forms[0] if len(forms) == 1 else tuple(forms))
    return found


def read(path):
    with path.open("rb") as stream:
        return read_po(stream)


def update(path):
    """A sentence that has left the source stays as obsolete, since stored projects may hold it."""
    earlier = read(path)
    known = {each.id: each for each in (*earlier.obsolete.values(), *earlier) if each.id}
    catalogue = Catalog(earlier.locale, header_comment=earlier.header_comment, fuzzy=False)
    catalogue.mime_headers = earlier.mime_headers
    for template in templates():
        catalogue.add(template, known.pop(template).string if template in known else "")
    catalogue.obsolete = {each.id: each for each in known.values() if any(each.string)}
    with path.open("wb") as stream:
        write_po(stream, catalogue, width=0, sort_output=True)


if __name__ == "__main__":
    for path in LOCALES.glob("*.po"):
        update(path)
