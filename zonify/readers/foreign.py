"""Formats that zonify does not read, so that a refusal can name them and say what to do."""

import re
from typing import NamedTuple

from zonify.errors import InputError
from zonify.readers.files import File
from zonify.text.messages import Message

START_BYTES = 2_048
CONVERT = Message("open it in QGIS or the program that made it, and export it as GeoPackage")
TRACE = Message("ask for the GIS file or the table behind it, or paint the zones in the app")
UNPACK = Message("unpack it, and give what is inside or a zip of it")
SAVE_TABLE = Message("copy its table into a spreadsheet, and save that as xlsx or CSV")
GIVE_DATA = Message("it only points to the data, so export the layer itself as GeoPackage")
XML = rb"(?:\xef\xbb\xbf)?\s*(?:<[?!][^>]*>\s*)*<"


class Foreign(NamedTuple):
    called: Message
    remedy: Message
    start: bytes  # A pattern of its first bytes,
    names: str = ""  # or of its name, or of that of a part if it is a zip.


FOREIGN = (
    Foreign(
        Message("a DXF drawing"),
        CONVERT,
        rb"\s*(999\s*\n.*?\n\s*)?0\s*\n\s*SECTION\s*\n|AutoCAD Binary DXF",
    ),
    Foreign(Message("a DWG drawing"), CONVERT, rb"AC10\d\d\0"),
    Foreign(Message("a MicroStation drawing"), CONVERT, rb"", r"\.dgn$"),
    Foreign(Message("a MapInfo file"), CONVERT, rb"(?i)\s*(!table|version \d+\s+charset)"),
    Foreign(Message("a Parquet or Arrow file"), CONVERT, rb"PAR1[\0-\x1f]|ARROW1\0"),
    Foreign(Message("a FlatGeobuf file"), CONVERT, rb"fgb.fgb"),
    Foreign(Message("a GML file"), CONVERT, XML + rb"(?!kml)[^>]*opengis\.net/gml"),
    Foreign(Message("a GPX file"), CONVERT, XML + rb"gpx\b"),
    Foreign(Message("an Access database"), CONVERT, rb"\0\x01\0\0Standard (Jet|ACE)"),
    Foreign(Message("a QGIS or ArcGIS project"), GIVE_DATA, rb"", r"\.(qgs|qlr|mxd|lyrx?|mapx)$"),
    Foreign(Message("a text document"), SAVE_TABLE, rb"\{\\rtf", r"^word/document\.xml$|\.doc$"),
    Foreign(Message("a text document"), SAVE_TABLE, rb"application/vnd\.oasis\.opendocument\.text"),
    Foreign(
        Message("a spreadsheet of another kind"),
        SAVE_TABLE,
        XML + rb"(\w+:)?Workbook\b",
        r"^xl/workbook\.bin$|^Index/Document\.iwa$",
    ),
    Foreign(Message("a web page"), SAVE_TABLE, rb"(?i)" + XML + rb"(html|table|head|meta)\b"),
    Foreign(Message("a PDF"), TRACE, rb"%PDF-"),
    Foreign(
        Message("an image"),
        TRACE,
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0\0\0\0|....ftyphei|"
        + XML
        + rb"svg\b",
    ),
    Foreign(Message("a 7z archive"), UNPACK, rb"7z\xbc\xaf"),
    Foreign(Message("a RAR archive"), UNPACK, rb"Rar!\x1a"),
    Foreign(
        Message("a tar, xz or zstd archive"), UNPACK, rb"\xfd7zXZ|\(\xb5/\xfd|.{257}ustar[\0 ]"
    ),
)


def foreign_format(file: File) -> Foreign | None:
    start = file.data[:START_BYTES]
    for each in FOREIGN:
        if each.start and re.match(each.start, start, re.S):
            return each
        if each.names and re.search(each.names, file.name, re.I):
            return each
    return None


def most_telling(files: list[File]) -> tuple[File, Foreign] | None:
    """A document or a drawing comes with pictures, which are later in the list."""
    found = [(file, kind) for file in files if (kind := foreign_format(file))]
    return min(found, key=lambda pair: FOREIGN.index(pair[1]), default=None)


def refusal(file: File, kind: Foreign) -> InputError:
    if file.archive:
        return InputError(
            "“{name}” is or holds {format}, which zonify does not read; {remedy}.",
            name=file.archive,
            format=kind.called,
            remedy=kind.remedy,
        )
    return InputError(
        "“{name}” is {format}, which zonify does not read; {remedy}.",
        name=file.name,
        format=kind.called,
        remedy=kind.remedy,
    )
