"""Small layers in the formats that GIS programs write."""

import geopandas

from tests.towns import box, zipped
from zonify.readers.layers import open_source, read_table

HALVES = [box(-1, -1, 4, 9), box(4, -1, 9, 9)]


def table_of(source, **options):
    return read_table(open_source(source), **options)


def frame(shapes=HALVES, **columns):
    return geopandas.GeoDataFrame(columns, geometry=shapes, crs=4326)


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def geodatabase(folder, **layers):
    for name, layer in layers.items():
        layer.to_file(folder / "zones.gdb", layer=name, driver="OpenFileGDB")
    return zipped(**files_in(folder))


def placemark(name, shape, description="", more=""):
    ring = " ".join(f"{x},{y},0" for x, y in shape.exterior.coords)
    return (
        f"<Placemark><name>{name}</name><description><![CDATA[{description}]]></description>{more}"
        f"<Polygon><outerBoundaryIs><LinearRing><coordinates>{ring}</coordinates></LinearRing>"
        "</outerBoundaryIs></Polygon></Placemark>"
    )


def folder(name, *inside):
    return f"<Folder><name>{name}</name>{''.join(inside)}</Folder>"


def kml(*inside, encoding="UTF-8"):
    return (
        f'<?xml version="1.0" encoding="{encoding}"?><kml xmlns="http://www.opengis.net/kml/2.2">'
        f"<Document><name>Our map</name>{''.join(inside)}</Document></kml>"
    ).encode(encoding)
