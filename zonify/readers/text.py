"""Decode text, and tell a file's format from its first bytes."""

import codecs
import re

from zonify.errors import InputError
from zonify.findings.city import ENCODING_ASSUMED
from zonify.findings.files import ENCODING_GUESSED
from zonify.findings.model import Finding
from zonify.readers.code_pages import WESTERN, code_page_named, guessed_code_page
from zonify.readers.files import MEGABYTE, File, is_open_document, is_workbook
from zonify.readers.foreign import foreign_format
from zonify.support.limits import limit

XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
XML_ROOTS = {"osm": "osm", "graphml": "graphml", "kml": "kml"}
SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qpj")
GEODATABASE_CATALOGUE = "a00000001.gdbtable"  # The table that lists the others.
WRAPPING = re.compile(
    r"\s*```\w*\s*\n|(\s*//.*\n)+\s*(?=[{\[])|\s*(var|let|const) \w+\s*=\s*(?=[{\[])"
)
SIGNATURES = {
    b"SQLite format 3\0": "geopackage",
    b"\0\0\x27\x0a": "shapefile",
    b"\xd0\xcf\x11\xe0": "xls",
}


def format_of(file: File) -> str:
    """One of pbf, osm, overpass, graphml, json, kml, geopackage, geodatabase, shapefile,
    shapefile part, xlsx, xls, ods, text, foreign and unknown."""
    # Only its name tells a shapefile's index from the shapefile, or its other parts from text.
    if file.name.lower().endswith(SHAPEFILE_PARTS):
        return "shapefile part"
    if file.name.lower().endswith(GEODATABASE_CATALOGUE):
        return "geodatabase"
    if foreign_format(file):
        return "foreign"
    for signature, name in SIGNATURES.items():
        if file.data.startswith(signature):
            return name
    if b"OSMHeader" in file.data[:32]:
        return "pbf"
    if is_workbook(file):
        return "xlsx"
    if is_open_document(file):
        return "ods"
    start = file.data[:65_536]
    head = start.decode(marked_encoding(start) or "latin-1", "ignore").lstrip("\ufeff \t\r\n")
    head = unwrapped(head)
    if head.startswith("<"):
        root = re.search(r"<(?:\w+:)?(\w+)", re.sub(r"<!--.*?-->", "", head, flags=re.S))
        return XML_ROOTS.get(root[1], "unknown") if root else "unknown"
    if head.startswith("{"):
        return "overpass" if re.search(r'"elements"\s*:\s*\[', head) else "json"
    if re.match(r"\[\s*[\[\]{]", head):
        return "json"
    # A database's export may pad its text with NUL, but has no other such byte.
    return "unknown" if re.search(r"[\x01-\x08]|\A\0|^\0+$", head, re.M) else "text"


def unwrapped(text: str) -> str:
    """Without the code fence of a chat, or the comment and `var x =` of a web map's script."""
    text = text.lstrip("\ufeff")
    if not (start := WRAPPING.match(text)):
        return text
    return text[start.end() :].rstrip().removesuffix("```").rstrip().removesuffix(";")


def marked_encoding(data: bytes) -> str | None:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > 0.7 * len(odd) and not even.count(0):
        return "utf-16-le"
    if even.count(0) > 0.7 * len(even) and not odd.count(0):
        return "utf-16-be"
    return None


def decode(file: File, encoding: str | None = None) -> tuple[str, tuple[Finding, ...]]:
    """Return the text, and a finding if its code page had to be guessed."""
    if len(file.data) > limit("TEXT_MB") * MEGABYTE:
        raise InputError(
            "“{name}” holds over {limit} MB of text; cut it down to the city, "
            "or use PBF or GeoPackage.",
            name=file.name,
            limit=limit("TEXT_MB"),
        )
    if known := marked_encoding(file.data) or encoding:
        return unwrapped(strictly_decoded(file, known)), ()
    declared = XML_ENCODING.match(file.data)
    page, findings = code_page_of(file, declared[1].decode() if declared else "")
    return unwrapped(file.data.decode(page, "replace")), findings


def strictly_decoded(file: File, encoding: str) -> str:
    try:
        return file.data.decode(code_page_named(encoding) or encoding)
    except (ValueError, LookupError):
        raise InputError(
            "“{name}” cannot be read as {encoding}; save it as UTF-8.",
            name=file.name,
            encoding=encoding,
        ) from None


def code_page_of(file: File, declared: str) -> tuple[str, tuple[Finding, ...]]:
    """Editors change a file's encoding and leave what it declares, so the bytes have a say."""
    text = file.data.decode("utf-8", "replace")
    strays = text.count("\ufffd") - file.data.count("\ufffd".encode())
    if not strays or len(text) - len(text.encode("ascii", "ignore")) - strays > strays:
        return "utf-8", ()  # Perhaps with a few stray bytes.
    if (page := code_page_named(declared)) and not page.startswith(("utf", "ascii")):
        return page, ()
    if (page := guessed_code_page(file.data)) == WESTERN:
        return page, (ENCODING_ASSUMED(name=file.name),)
    return page, (ENCODING_GUESSED(name=file.name, encoding=page),)
