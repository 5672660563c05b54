"""Recognise a city file by its content, and read it."""

import re
from dataclasses import replace

from zonify.errors import InputError
from zonify.readers import foreign, osm
from zonify.readers.centrelines import read_centrelines
from zonify.readers.extract import Extract
from zonify.readers.files import File, Source, reading
from zonify.readers.graphml import read_graphml
from zonify.readers.layers import GIS_FORMATS, LINES, in_wgs84, open_source, read_table
from zonify.readers.text import format_of
from zonify.settings.streets import StreetColumns
from zonify.text.names import one_line

READERS = {
    "pbf": osm.read_pbf,
    "osm": osm.read_xml,
    "overpass": osm.read_overpass,
    "graphml": read_graphml,
}
START_BYTES = 65_536
ENDINGS = re.compile(
    r"(\.(osm|pbf|xml|gz|bz2|zip|json|csv|geojson|topojson|graphml|gpkg|shp|km[lz]))+$", re.I
)


def read_city_file(
    source: Source, crs: str | None = None, columns: StreetColumns | None = None
) -> Extract:
    extract = _read(open_source(source), crs, columns)
    if columns not in (None, StreetColumns()) and extract.reading is None:
        raise InputError("Columns can be chosen only in a file of street lines; leave them out.")
    name = one_line(ENDINGS.sub("", extract.name).replace("_", " "))
    if name.replace(" ", "").isalpha() and name.islower():
        name = name.title()
    return replace(extract, name=name, credit=extract.credit or f"© {name}")


def _read(files: list[File], crs: str | None, columns: StreetColumns | None) -> Extract:
    maps = [file for file in files if format_of(file) in READERS]
    if len(maps) > 1:
        raise InputError(
            "The archive holds several maps ({choices}); use one of them alone.",
            choices=[file.name for file in maps],
        )
    if maps:
        with reading(maps[0]):
            return READERS[format_of(maps[0])](maps[0])
    if any(
        format_of(file) in (*GIS_FORMATS, "shapefile part") or _has_lines(file) for file in files
    ):
        table = in_wgs84(read_table(files, dimensions=(LINES,)), crs)
        return read_centrelines(table, columns or StreetColumns())
    if other := foreign.most_telling(files):
        if other[1].remedy in (foreign.CONVERT, foreign.UNPACK, foreign.GIVE_DATA):
            raise foreign.refusal(*other)
        raise InputError(
            "“{name}” is {format}, not a street map; use an OpenStreetMap file (.osm or .pbf), "
            "or street lines as GeoJSON, GeoPackage or a zipped shapefile.",
            name=other[0].archive or other[0].name,
            format=other[1].called,
        )
    raise InputError(
        "“{name}” is not a street map; use an OpenStreetMap file (.osm or .pbf), "
        "OSMnx GraphML, or street lines as GeoJSON, GeoPackage or a zipped shapefile.",
        name=files[0].name,
    )


def _has_lines(file: File) -> bool:
    """Whether a CSV file has lines in one of its columns."""
    return format_of(file) == "text" and b"linestring" in file.data[:START_BYTES].lower()
