"""The printed plan: an overview, and one A4 sheet for each zone's driver."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from reportlab.lib.colors import HexColor, black
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from zonify.city.model import Along
from zonify.export.drawing import MapFrame, tint
from zonify.export.fonts import BOLD, FONT, font_for
from zonify.export.lettering import draw_text, wrapped
from zonify.export.printed_names import font_warnings, printable
from zonify.messages import Message, translate
from zonify.numeric.half_edges import edge_of, street_of
from zonify.numeric.lines import points_at
from zonify.plan.figures import Zone
from zonify.plan.model import Plan
from zonify.plan.words import amount_of, zone_facts
from zonify.road_kinds import AVENUE_KINDS
from zonify.routes.route import Route

MARGIN = 36.0
WIDTH, TOP = A4[0] - 2 * MARGIN, A4[1] - MARGIN
GREY, DARK, WATER = HexColor("#b9bec4"), HexColor("#3d444c"), HexColor("#8fc1e8")
COLLECTING, EMPTY = HexColor("#0b4f9e"), HexColor("#d9480f")
LIST_HEIGHT = 190.0
MOST_WAYPOINTS = 50


def driver_sheets(plan: Plan, language: str, routes: Sequence[Route]) -> bytes:
    font_for(" ", FONT)  # Registers the font that the canvas starts with.
    plan = printable(plan)
    routes = [replace(route, city=plan.city) for route in routes]
    packed = io.BytesIO()
    printer = _Printer(
        Canvas(packed, pagesize=A4, initialFontName=FONT, invariant=True), plan, language
    )
    printer.canvas.setTitle(plan.city.name)
    printer.overview()
    route_of = {route.zone: route for route in routes}
    for zone in plan.zones:
        printer.sheet(zone, route_of.get(zone.number))
    printer.canvas.save()
    return packed.getvalue()


class _Printer:
    def __init__(self, canvas: Canvas, plan: Plan, language: str) -> None:
        self.canvas, self.plan, self.city, self.language = canvas, plan, plan.city, language
        self.street_tree = shapely.STRtree(self.city.streets.shapes)
        self.avenue = self.city.streets.of_kind(*AVENUE_KINDS)
        self.centres = shapely.get_coordinates(
            shapely.get_point(shapely.maximum_inscribed_circle(plan.shapes, 20), 0)
        )

    def overview(self) -> None:
        plan, city = self.plan, self.city
        top = self.write(Message("Collection zones: {city}", city=city.name), TOP, BOLD, 18)
        summary = Message(
            "{zones} zones, {km} km of streets, {load} at each collection.",
            zones=plan.count,
            km=round(city.street_km),
            load=amount_of(city.waste.total, city.waste.unit),
        )
        top = self.write(summary, top, FONT, 10)
        for note in (city.waste.source, *plan.warnings, *font_warnings(plan)):
            top = self.write(note, top, FONT, 8)
        frame = MapFrame(self.canvas, (MARGIN, MARGIN, WIDTH, top - MARGIN - 4), city.area.bounds)
        for zone, shape in zip(plan.zones, plan.shapes, strict=True):
            frame.fill(shape, tint(zone.colour, 0.45))
        self.draw_streets(frame, 0.2)
        frame.lines(shapely.boundary(plan.shapes), black, 0.9)
        for zone, centre in zip(plan.zones, self.centres, strict=True):
            frame.badge(centre, str(zone.number), 11 if plan.count < 50 else 6)
        frame.finish(self.city.credit)
        self.canvas.showPage()

    def sheet(self, zone: Zone, route: Route | None) -> None:
        plan, label = self.plan, zone.number - 1
        top = self.write(zone.title, TOP, BOLD, 20)
        top = self.write(
            Message("Outline: {streets}.", streets=plan.outlines[label]), top, BOLD, 10.5, 80
        )
        for line in (zone_facts(zone, self.city), *self.route_notes(route)):
            top = self.write(line, top, FONT, 9, 40)
        if plan.settings.border_streets == "each-kerb":
            top = self.write(
                Message("On the outline, collect only on the zone's side of the street."),
                top,
                FONT,
                9,
            )
        names = plan.street_names(label) or [Message("an unnamed street")]
        listing = self.fitted(
            Message("Streets served: {streets}.", streets=names), FONT, 8.5, LIST_HEIGHT
        )
        bottom = MARGIN + len(listing[0]) * listing[1] * 1.25 + 8
        self.write_lines(*listing, FONT, bottom - 6)
        self.draw_zone(zone, route, (MARGIN, bottom, WIDTH, top - bottom - 2))
        self.canvas.showPage()

    def route_notes(self, route: Route | None) -> list[Message]:
        if route is None:
            return []
        summary = Message(
            "Route: {collecting} km collecting (blue, numbered in order), {empty} km driving "
            "empty (orange dashes), "
            "about {hours} hours at the assumed speeds.",
            collecting=round(route.collecting_km, 1),
            empty=round(route.empty_km, 1),
            hours=round(route.hours, 1),
        )
        missed = Message("No legal route reaches parts of: {streets}.", streets=route.unreachable)
        return [summary, missed] if len(route.missed) else [summary]

    def draw_zone(
        self, zone: Zone, route: Route | None, box: tuple[float, float, float, float]
    ) -> None:
        blocks, label = self.city.blocks, zone.number - 1
        shape = self.plan.shapes[label]
        own = np.unique(edge_of(np.flatnonzero((self.plan.owners == label) & (blocks.kerb_m > 0))))
        # Framed on the streets: a zone at the city's edge may be mostly farmland.
        bounds = shapely.total_bounds(blocks.edge_shapes[own]) if len(own) else shape.bounds
        frame = MapFrame(self.canvas, box, bounds)
        frame.fill(shape, tint(zone.colour, 0.14))
        frame.lines([shape.boundary], tint(zone.colour, 0.45), 7)
        visible = self.draw_streets(frame, 0.7)
        frame.lines(blocks.edge_shapes[own], GREY if route else DARK, 1.1)
        if route and len(route.arcs):
            self.draw_route(frame, route)
        self.write_names(frame, visible, shape, own)
        for other, centre in zip(self.plan.zones, self.centres, strict=True):
            if other is not zone and shapely.contains_xy(
                frame.view.buffer(-30 / frame.scale), *centre
            ):
                frame.badge(
                    centre,
                    translate(Message("Zone {number}", number=str(other.number)), self.language),
                    9,
                    DARK,
                )
        frame.finish(self.city.credit)

    def draw_streets(self, frame: MapFrame, width: float) -> Any:
        blocks, shapes = self.city.blocks, self.city.streets.shapes
        for along, colour, dash in ((Along.RIVER, WATER, ()), (Along.RAILWAY, DARK, (4, 3))):
            frame.lines(blocks.edge_shapes[blocks.along == along], colour, 2 * width + 0.5, dash)
        visible = self.street_tree.query(frame.view, "intersects")
        frame.lines(shapes[visible[~self.avenue[visible]]], GREY, width)
        frame.lines(shapes[visible[self.avenue[visible]]], GREY, 2 * width)
        return visible

    def draw_route(self, frame: MapFrame, route: Route) -> None:
        for collects, points in route.stretches():
            # Each pass keeps to its right, so that a street driven both ways shows both.
            ahead = np.gradient(points, axis=0)
            right = ahead[:, ::-1] * [1, -1] / np.maximum(np.hypot(*ahead.T), 1e-9)[:, None]
            line = shapely.LineString(points + right * 1.8 / frame.scale)
            colour = COLLECTING if collects else EMPTY
            frame.lines([line], colour, 0.9, () if collects else (2, 2))
            frame.arrows(line, 34, colour)
        # Arrows alone do not say which way to take at a junction that is passed twice.
        arcs, streets = route.arcs[route.collects], self.city.streets
        marked = street_of(arcs[:: max(4, len(arcs) // MOST_WAYPOINTS + 1)])
        middles = points_at(streets.lines, marked, streets.length[marked] / 2)
        frame.badge(middles[0], translate(Message("Start"), self.language), 9, COLLECTING)
        for number, middle in enumerate(middles[1:], 2):
            frame.badge(middle, str(number), 6, COLLECTING)

    def write_names(self, frame: MapFrame, visible: Any, shape: Any, own: Any) -> None:
        """The outline's names come first, then the zone's other streets, then those outside."""
        streets, blocks = self.city.streets, self.city.blocks
        on_outline = visible[shapely.covered_by(streets.shapes[visible], shape.boundary.buffer(3))]
        written = {0}
        for group, font, size, colour in (
            (on_outline, BOLD, 8.5, black),
            (np.unique(blocks.street[own]), FONT, 7, black),
            (np.unique(blocks.street[own]), FONT, 5.5, black),
            (visible[self.avenue[visible]], FONT, 6.5, DARK),
        ):
            length = np.bincount(streets.name[group], streets.length[group])
            for name in np.argsort(-length, kind="stable")[: np.count_nonzero(length)].tolist():
                pieces = streets.shapes[group[streets.name[group] == name]]
                if name not in written and frame.label(
                    self.city.names[name], pieces, font, size, colour
                ):
                    written.add(name)

    def write(self, text: Message, top: float, font: str, size: float, room: float = 60) -> float:
        return self.write_lines(*self.fitted(text, font, size, room), font, top)

    def fitted(self, text: Message, font: str, size: float, room: float) -> tuple[list[str], float]:
        """Shrink the type until the text fits its room."""
        while True:
            lines = wrapped(translate(text, self.language), font, size, WIDTH)
            if len(lines) * size * 1.25 <= room:
                return lines, size
            if size <= 4:
                return [*lines[: int(room / size / 1.25) - 1], "…"], size
            size -= 0.5

    def write_lines(self, lines: list[str], size: float, font: str, top: float) -> float:
        self.canvas.setFillColor(black)
        for line in lines:
            top -= size * 1.25
            draw_text(self.canvas, MARGIN, top + size * 0.25, line, font, size)
        return top - 3
