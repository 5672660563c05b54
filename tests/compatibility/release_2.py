"""What the tests of the second release share.

Like those of the first, they only ever grow. They use nothing but `zonify` and `zonify.cli.main`,
and look at names and values, so that any module may move and any sentence may be reworded.
"""

import csv
import io
import json
from contextlib import redirect_stdout
from pathlib import Path

import geopandas
import pypdf

from tests.towns import latlon
from zonify.cli import main


def report(line, *more):
    """What a command prints with --json. Arguments that have spaces go in `more`."""
    with redirect_stdout(io.StringIO()) as printed:
        assert main([*line.split(), *more, "--json"]) == 0
    return json.loads(printed.getvalue())


def at(x, y):
    """A place in a generated town, as a flag takes it."""
    return "{},{}".format(*latlon(x, y))


def write(files):
    for name, data in files.items():
        Path(name).write_bytes(data.encode() if isinstance(data, str) else data)


def projected(shapes):
    """In EPSG:32721, which a GeoJSON file does not state, so that it needs a `crs`."""
    return list(geopandas.GeoSeries(shapes, crs=4326).to_crs(32721))


def properties(name):
    return [feature["properties"] for feature in json.loads(Path(name).read_bytes())["features"]]


def csv_rows(name):
    return list(csv.DictReader(Path(name).read_text("utf-8-sig").splitlines()))


def pdf_text(source):
    return " ".join(page.extract_text() for page in pypdf.PdfReader(source).pages)
