"""GIS layers: GeoPackage, File Geodatabase and shapefile.

GDAL can be told by a file to open other files and addresses. So it sees only these, vetted
here and copied under fixed names; the text formats are parsed by zonify.
"""

import re
import sqlite3
import tempfile
import warnings
from contextlib import closing
from dataclasses import replace
from itertools import chain
from pathlib import Path, PurePosixPath

from zonify.errors import InputError
from zonify.findings.city import NO_DBF_FILE
from zonify.readers.code_pages import code_page_named
from zonify.readers.files import File
from zonify.readers.table import Table, check_rows
from zonify.readers.text import code_page_of, strictly_decoded

SHAPEFILE_COMPANIONS = {".shx", ".dbf", ".prj", ".cpg"}
GEODATABASE_TABLE = re.compile(r"a[0-9a-f]{8}\.gdbtabl[ex]")
DBF_LANGUAGE = 29  # The byte of a .dbf that names its code page,
UNSPECIFIC_LANGUAGES = (b"", b"\0", b"W")  # unless it says none, or "that of this computer".


def read_geopackage(file: File) -> list[Table]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "layer.gpkg"
        path.write_bytes(file.data)
        with closing(sqlite3.connect(path)) as database:
            schema = database.execute("SELECT type, name, rootpage, sql FROM sqlite_master")
            for kind, name, page, sql in schema.fetchall():
                spatial_index = re.fullmatch(
                    r'CREATE VIRTUAL TABLE "?\w[\w .-]*"? USING rtree\([\w\s,"]*\)', sql or "", re.I
                )
                bookkeeping = name in ("spatial_ref_sys", "st_spatial_ref_sys")
                if kind in ("table", "view") and not page and not (spatial_index or bookkeeping):
                    raise InputError(
                        "“{name}” holds views or links to other data; "
                        "export the layer to a new GeoPackage.",
                        name=file.name,
                    )
            layers = database.execute(
                "SELECT table_name FROM gpkg_contents WHERE data_type = 'features'"
            ).fetchall()
        return [_read_with_gdal(f"{file.name}: {layer}", path, layer) for (layer,) in layers]


def read_geodatabase(catalogue: File, siblings: list[File]) -> list[Table]:
    """GDAL gets only the tables and their offsets, which name no other file."""
    import pyogrio

    home = PurePosixPath(catalogue.name.replace("\\", "/")).parent
    name = home.name or catalogue.archive or catalogue.name
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder) / "layers.gdb"
        path.mkdir()
        for file in siblings:
            part = PurePosixPath(file.name.replace("\\", "/"))
            if part.parent == home and part.suffix.lower() == ".cdf":
                raise InputError(
                    "“{name}” is a compressed geodatabase; uncompress it in ArcGIS, "
                    "or export the layer as GeoPackage.",
                    name=name,
                )
            if part.parent == home and GEODATABASE_TABLE.fullmatch(part.name.lower()):
                (path / part.name.lower()).write_bytes(file.data)
        layers = pyogrio.list_layers(path).tolist()
        chosen = [layer for layer, shapes in layers if shapes] or [layer for layer, _ in layers]
        return [_read_with_gdal(f"{name}: {layer}", path, layer) for layer in chosen]


def read_shapefile(shp: File, siblings: list[File], encoding: str | None) -> Table:
    stem = PurePosixPath(shp.name.lower()).with_suffix("")
    paths = {PurePosixPath(file.name.lower()): file for file in siblings}
    parts = {path.suffix: file.data for path, file in paths.items() if path.with_suffix("") == stem}
    if ".shx" not in parts:
        raise incomplete_shapefile(shp.name)
    declared = parts.pop(".cpg", b"").decode("ascii", "ignore")
    language = parts.get(".dbf", b"")[DBF_LANGUAGE : DBF_LANGUAGE + 1]
    gdal_decodes = not (encoding or code_page_named(declared) or language in UNSPECIFIC_LANGUAGES)
    if not gdal_decodes:
        parts[".cpg"] = b"ISO-8859-1"  # Each byte comes as the character of its number.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "layer.shp"
        path.write_bytes(shp.data)
        for suffix in parts.keys() & SHAPEFILE_COMPANIONS:
            path.with_suffix(suffix).write_bytes(parts[suffix])
        table = _read_with_gdal(shp.name, path, None)
    if ".dbf" not in parts:
        return replace(table, findings=(NO_DBF_FILE(name=shp.name),))
    return table if gdal_decodes else _decoded(table, encoding, declared)


def _decoded(table: Table, encoding: str | None, declared: str) -> Table:
    cells = chain(table.columns, *table.columns.values())
    texts = dict.fromkeys(cell for cell in cells if isinstance(cell, str) and not cell.isascii())
    sample = File(table.name, "\n".join(texts).encode("latin-1"))
    if encoding:
        strictly_decoded(sample, encoding)
    page, findings = (encoding, ()) if encoding else code_page_of(sample, declared)
    page = code_page_named(page) or page
    right = {text: text.encode("latin-1").decode(page, "replace") for text in texts}
    columns = {
        right.get(header, header): [right.get(cell, cell) for cell in column]
        for header, column in table.columns.items()
    }
    return replace(table, columns=columns, findings=findings)


def incomplete_shapefile(name: str) -> InputError:
    return InputError(
        "“{name}” is one part of a shapefile; choose its .shp, .shx, .dbf and .prj files together, "
        "or zip them.",
        name=name,
    )


def _read_with_gdal(name: str, path: Path, layer: str | None) -> Table:
    import geopandas
    import pyogrio

    with warnings.catch_warnings(action="ignore"):
        check_rows(name, pyogrio.read_info(path, layer=layer)["features"])
        frame = geopandas.read_file(path, layer=layer, on_invalid="fix")
    has_shapes = isinstance(frame, geopandas.GeoDataFrame)
    fields = (frame.drop(columns=frame.geometry.name) if has_shapes else frame).astype(object)
    columns = {name: fields[name].where(fields[name].notna(), "").tolist() for name in fields}
    rows = list(range(1, len(frame) + 1))
    shapes, crs = (frame.geometry.to_numpy(), frame.crs) if has_shapes else (None, None)
    return Table(name, columns, rows, shapes, crs, layer=layer or "")
