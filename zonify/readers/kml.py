"""KML, as Google My Maps, Google Earth and GIS programs write it. No link in it is followed."""

import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

import shapely

from zonify.errors import InputError
from zonify.readers.descriptions import with_descriptions_as_columns
from zonify.readers.files import File
from zonify.readers.table import Feature, Table, table_of_features
from zonify.readers.xml_tree import parse_xml

FEWEST_CORNERS = 3
Folders = tuple[str, ...]  # Their names, from the outermost.


def read_kml(file: File, encoding: str | None) -> Table:
    root, findings = parse_xml(file, encoding)
    marks = list(_placemarks(root, ()))
    if not marks and root.find(".//NetworkLink") is not None:
        raise InputError(
            "“{name}” only links to a map that is online; export it again with its data, "
            "and without the option that keeps it up to date.",
            name=file.name,
        )
    depth = max((len(folders) for _, folders in marks), default=0)
    paths = [folders + ("",) * (depth - len(folders)) for _, folders in marks]
    # A folder round everything tells no shape from another.
    levels = [level for level in range(depth) if len({path[level] for path in paths}) > 1]
    headers = ["folder", *(f"folder {n}" for n in range(2, depth + 1))]
    features: list[Feature] = [
        (_shape(mark), _fields(mark) | dict(zip(headers, (path[n] for n in levels), strict=False)))
        for (mark, _), path in zip(marks, paths, strict=True)
    ]
    table = with_descriptions_as_columns(table_of_features(file.name, features, None))
    return replace(table, findings=findings)


def _placemarks(element: Element, folders: Folders) -> Iterator[tuple[Element, Folders]]:
    for child in element:
        if child.tag == "Placemark":
            yield child, folders
        elif child.tag in ("Folder", "Document"):
            yield from _placemarks(child, (*folders, child.findtext("name", "").strip()))


def _fields(mark: Element) -> dict[str, str]:
    fields = {"name": mark.findtext("name", "")}
    if (description := mark.find("description")) is not None and (text := _markup(description)):
        fields["description"] = text
    data = {d.get("name", ""): d.findtext("value", "") for d in mark.iter("Data")}
    data |= {d.get("name", ""): d.text or "" for d in mark.iter("SimpleData")}
    return fields | {key: value for key, value in data.items() if value or key not in fields}


def _markup(element: Element) -> str:
    """Some writers leave a description's HTML as elements of the KML."""
    inner = (f"<{each.tag}>{_markup(each)}</{each.tag}>{each.tail or ''}" for each in element)
    return (element.text or "") + "".join(inner)


def _shape(mark: Element) -> shapely.Geometry:
    """A part with too few points is left out, as one slip must not cost the whole file."""
    parts = [shapely.Point(xy[0]) for xy in map(_points, mark.iter("Point")) if xy]
    lines = [*mark.iter("LineString"), *mark.findall("LinearRing")]
    parts += [shapely.LineString(xy) for xy in map(_points, lines) if len(xy) > 1]
    for polygon in mark.iter("Polygon"):
        rings = [polygon.findall("outerBoundaryIs")[0], *polygon.findall("innerBoundaryIs/*")]
        shell, *holes = map(_points, rings)
        if len(shell) >= FEWEST_CORNERS:
            parts.append(shapely.Polygon(shell, [xy for xy in holes if len(xy) >= FEWEST_CORNERS]))
    return parts[0] if len(parts) == 1 else shapely.GeometryCollection(parts)


def _points(element: Element) -> list[list[float]]:
    text = re.sub(r"\s*,\s*", ",", element.findtext(".//coordinates", ""))
    return [[float(value) for value in point.split(",")[:2]] for point in text.split()]
