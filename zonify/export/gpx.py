"""Routes as GPX, for a phone or a satnav."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import shapely

from zonify.numeric.arrays import Floats
from zonify.routes.directions.parts import parts_of
from zonify.routes.directions.steps import Step
from zonify.routes.route import Route
from zonify.text.messages import Message, translate

WINDING = 1.3  # A step's length, over the distance between its ends.


class _Leg(NamedTuple):
    route: Route
    title: Message
    positions: slice


def gpx_of_routes(routes: Sequence[Route], language: str) -> bytes:
    """A route and a track for each zone."""
    titles = (Message("Zone {number}", number=str(route.zone)) for route in routes)
    return _gpx(
        routes,
        [
            _Leg(route, title, slice(0, len(route.arcs)))
            for route, title in zip(routes, titles, strict=True)
        ],
        language,
    )


def gpx_of_parts(route: Route, language: str) -> bytes:
    """A route and a track for each part of the driver's sheet."""
    legs = []
    for part in parts_of(route):
        title = Message(
            "Zone {zone}, part {part}: steps {first} to {last}",
            zone=str(route.zone),
            part=str(part.number),
            first=str(part.steps[0].number),
            last=str(part.steps[-1].number),
        )
        legs.append(_Leg(route, title, part.positions))
    return _gpx([route], legs, language)


def zip_of_parts(routes: Sequence[Route], language: str) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for route in routes:
            archive.writestr(f"zone-{route.zone}.gpx", gpx_of_parts(route, language))
    return packed.getvalue()


def _gpx(routes: Sequence[Route], legs: list[_Leg], language: str) -> bytes:
    """GPX wants the waypoints first, then the routes, and last the tracks."""
    root = Element(
        "gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="zonify"
    )
    SubElement(SubElement(root, "metadata"), "desc").text = routes[0].city.credit if routes else ""
    for route in routes:
        if stops := route.city.waste.stops:
            points = _add_points(root, "wpt", route, stops.xy[route.course.stops])
            for point, name in zip(points, route.stop_ids, strict=True):
                SubElement(point, "name").text = name
    turns = cache(lambda route: route.steps_in(is_brief=False))
    for leg in legs:
        _add_turns(
            _named(root, "rte", translate(leg.title, language)), leg, turns(leg.route), language
        )
    for route, title, positions in legs:
        # Some apps follow only a track's first segment.
        segment = SubElement(_named(root, "trk", translate(title, language)), "trkseg")
        _add_points(segment, "trkpt", route, route.points_of(positions))
    return tostring(root, encoding="utf-8", xml_declaration=True)


def _named(parent: Element, tag: str, name: str) -> Element:
    element = SubElement(parent, tag)
    SubElement(element, "name").text = name
    return element


def _add_turns(parent: Element, leg: _Leg, turns: Sequence[Step], language: str) -> None:
    """A device finds its own way from each point to the next, so every dead end has its points."""
    route, _, positions = leg
    if positions.start == positions.stop:
        return
    is_last = positions.stop == len(route.arcs)
    own = [s for s in turns if positions.start <= s.positions.start < positions.stop + is_last]
    said = [point for step in own for point in _points_of(route, step)]
    said += (
        [] if is_last else [(route.points_of(positions)[-1], Message("Go on with the next part."))]
    )
    xy = np.array([place for place, _ in said])
    for point, (_, text) in zip(_add_points(parent, "rtept", route, xy), said, strict=True):
        words = translate(text, language)
        SubElement(point, "name").text = words.partition(": ")[0]
        SubElement(point, "cmt").text = SubElement(point, "desc").text = words


def _points_of(route: Route, step: Step) -> Iterator[tuple[Floats, Message]]:
    """Its start; and two more if it winds or loops, as a device would then take a short cut."""
    yield route.points[route.trace.first_point[step.positions.start]], step.text
    if step.is_driven:
        points = route.points_of(step.positions)
        line = shapely.LineString(points)
        if line.length > WINDING * np.hypot(*(points[-1] - points[0])):
            keep_on = Message(
                "Keep on {street}", street=step.street or Message("an unnamed street")
            )
            on_the_way = shapely.line_interpolate_point(line, [1 / 3, 2 / 3], normalized=True)
            yield from ((xy, keep_on) for xy in shapely.get_coordinates(on_the_way))


def _add_points(parent: Element, tag: str, route: Route, xy: Floats) -> list[Element]:
    return [
        SubElement(parent, tag, lat=f"{lat:.7f}", lon=f"{lon:.7f}")
        for lon, lat in route.city.projection.degrees(xy).tolist()
    ]
