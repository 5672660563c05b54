"""Routes as GPX, for a phone or a satnav."""

import io
import zipfile
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

from zonify.numeric.arrays import Floats
from zonify.routes.directions.parts import parts_of, stretches_of
from zonify.routes.route import Route
from zonify.text.messages import Message, translate


def gpx_of_routes(routes: Sequence[Route], language: str) -> bytes:
    """A track for each zone."""
    root = _document(routes)
    for route in routes:
        title = Message("Zone {number}", number=str(route.zone))
        _add_track(root, route, translate(title, language), [p.positions for p in parts_of(route)])
    return tostring(root, encoding="utf-8", xml_declaration=True)


def gpx_of_parts(route: Route, language: str) -> bytes:
    """A track for each part of the driver's sheet."""
    root = _document([route])
    for part in parts_of(route):
        title = Message(
            "Zone {zone}, part {part}: steps {first} to {last}",
            zone=str(route.zone),
            part=str(part.number),
            first=str(part.steps[0].number),
            last=str(part.steps[-1].number),
        )
        _add_track(root, route, translate(title, language), [part.positions])
    return tostring(root, encoding="utf-8", xml_declaration=True)


def zip_of_parts(routes: Sequence[Route], language: str) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for route in routes:
            archive.writestr(f"zone-{route.zone}.gpx", gpx_of_parts(route, language))
    return packed.getvalue()


def _document(routes: Sequence[Route]) -> Element:
    """With the stops as waypoints, which must come before the tracks."""
    root = Element(
        "gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="zonify"
    )
    SubElement(SubElement(root, "metadata"), "desc").text = routes[0].city.credit if routes else ""
    for route in routes:
        if stops := route.city.waste.stops:
            points = _add_points(root, "wpt", route, stops.xy[route.course.stops])
            for point, name in zip(points, route.stop_ids, strict=True):
                SubElement(point, "name").text = name
    return root


def _add_track(root: Element, route: Route, title: str, pieces: list[slice]) -> None:
    track = SubElement(root, "trk")
    SubElement(track, "name").text = title
    for piece in pieces:
        for stretch in stretches_of(route, piece):
            _add_points(SubElement(track, "trkseg"), "trkpt", route, route.points_of(stretch))


def _add_points(parent: Element, tag: str, route: Route, xy: Floats) -> list[Element]:
    return [
        SubElement(parent, tag, lat=f"{lat:.7f}", lon=f"{lon:.7f}")
        for lon, lat in route.city.projection.degrees(xy).tolist()
    ]
