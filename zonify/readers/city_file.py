"""Recognise a city file by its content, and read it."""

import re
from dataclasses import replace

from zonify.errors import InputError
from zonify.names import one_line
from zonify.readers import osm
from zonify.readers.centrelines import read_centrelines
from zonify.readers.extract import Extract
from zonify.readers.files import File, Source, reading
from zonify.readers.graphml import read_graphml
from zonify.readers.layers import GIS_FORMATS, LINES, in_wgs84, open_source, read_table
from zonify.readers.text import format_of

READERS = {
    "pbf": osm.read_pbf,
    "osm": osm.read_xml,
    "overpass": osm.read_overpass,
    "graphml": read_graphml,
}
ENDINGS = re.compile(r"(\.(osm|pbf|xml|gz|bz2|zip|json|geojson|graphml|gpkg|shp|km[lz]))+$", re.I)


def read_city_file(source: Source, crs: str | None = None) -> Extract:
    extract = _read(open_source(source), crs)
    name = one_line(ENDINGS.sub("", extract.name).replace("_", " "))
    return replace(
        extract, name=name.title() if name.replace(" ", "").isalpha() and name.islower() else name
    )


def _read(files: list[File], crs: str | None) -> Extract:
    maps = [file for file in files if format_of(file) in READERS]
    if len(maps) > 1:
        raise InputError(
            "The archive holds several maps ({choices}); use one of them alone.",
            choices=[file.name for file in maps],
        )
    if maps:
        with reading(maps[0]):
            return READERS[format_of(maps[0])](maps[0])
    if any(format_of(file) in GIS_FORMATS for file in files):
        return read_centrelines(in_wgs84(read_table(files, dimensions=(LINES,)), crs))
    raise InputError(
        "“{name}” is not a street map; use an OpenStreetMap file (.osm or .pbf), "
        "OSMnx GraphML, or street lines as GeoJSON, GeoPackage or a zipped shapefile.",
        name=files[0].name,
    )
