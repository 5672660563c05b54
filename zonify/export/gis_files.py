"""GIS formats."""

import io
import json
import tempfile
import warnings
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import shapely

from zonify.export.records import Layer

SHAPEFILE_TEXT_BYTES = 254
GEOPACKAGE_VERSION = "1.2"  # Older QGIS warns of later ones.


def geojson(layer: Layer) -> bytes:
    """RFC 7946: WGS 84, anticlockwise shells, no crs member."""
    features = [
        {"type": "Feature", "properties": row, "geometry": json.loads(text) if present else None}
        for row, text, present in zip(
            layer.rows,
            shapely.to_geojson(layer.shapes),
            ~shapely.is_empty(layer.shapes),
            strict=True,
        )
    ]
    document = {"type": "FeatureCollection", "attribution": layer.credit, "features": features}
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode()


def geopackage(layers: Sequence[Layer]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "plan.gpkg"
        for layer in layers:
            _write(
                layer,
                path,
                layer=layer.name,
                layer_metadata={"attribution": layer.credit},
                dataset_options={"VERSION": GEOPACKAGE_VERSION},
            )
        return path.read_bytes()


def zipped_shapefile(layer: Layer) -> bytes:
    rows = [{field: _fitted(value) for field, value in row.items()} for row in layer.rows]
    packed = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(packed, "w") as archive:
        _write(layer._replace(rows=rows), Path(folder) / f"{layer.name}.shp", encoding="UTF-8")
        for path in sorted(Path(folder).iterdir()):
            archive.write(path, path.name, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def kml(layer: Layer, titles: Sequence[str], colours: Sequence[str]) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _texts(document, name=layer.name, description=_inert(layer.credit))
    for shape, row, title, colour in zip(layer.shapes, layer.rows, titles, colours, strict=True):
        mark = SubElement(document, "Placemark")
        _texts(mark, name=title)
        blue_first = colour[5:7] + colour[3:5] + colour[1:3]
        style = SubElement(mark, "Style")
        _texts(SubElement(style, "LineStyle"), color=f"ff{blue_first}", width="2")
        _texts(SubElement(style, "PolyStyle"), color=f"66{blue_first}")
        data = SubElement(mark, "ExtendedData")
        for field, value in row.items():
            if field != "name" and value is not None:
                _texts(SubElement(data, "Data", name=field), value=_inert(str(value)))
        parts = SubElement(mark, "MultiGeometry")
        for polygon in shapely.get_parts(shape):
            element = SubElement(parts, "Polygon")
            for index, ring in enumerate(shapely.get_rings(polygon)):
                side = SubElement(element, "innerBoundaryIs" if index else "outerBoundaryIs")
                points = " ".join(f"{x},{y}" for x, y in ring.coords)
                _texts(SubElement(side, "LinearRing"), coordinates=points)
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _inert(text: str) -> str:
    """KML viewers show descriptions and values as HTML."""
    return text.replace("<", "\u2039").replace(">", "\u203a")


def _texts(parent: Element, **children: str) -> None:
    for tag, text in children.items():
        SubElement(parent, tag).text = text


def _write(content: Layer, path: Path, **options: Any) -> None:
    import geopandas
    import pandas

    fields = pandas.DataFrame(content.rows)
    fields = fields.astype(
        {name: "Int64" for name in fields if name.startswith("zone_") or name == "truck"}
    )
    with warnings.catch_warnings(action="ignore"):
        geopandas.GeoDataFrame(fields, geometry=content.shapes, crs=4326).to_file(path, **options)


def _fitted(value: Any) -> Any:
    if not isinstance(value, str) or len(value.encode()) <= SHAPEFILE_TEXT_BYTES:
        return value
    return value.encode()[: SHAPEFILE_TEXT_BYTES - 3].decode(errors="ignore") + "…"
