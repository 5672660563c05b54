"""The printed plan: an overview, and for each zone's driver an A4 sheet and any directions."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from reportlab.lib.colors import black
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from zonify.export.drawing import MapFrame, tint
from zonify.export.fonts import BOLD, FONT, font_for
from zonify.export.paper import DARK, GREY, MARGIN, TOP, WIDTH, Paper
from zonify.export.printed_names import font_warnings, printable
from zonify.export.route_sheets import RoutePrinter, route_notes
from zonify.messages import Message, translate
from zonify.numeric.half_edges import edge_of
from zonify.plan.figures import Zone
from zonify.plan.model import Plan
from zonify.plan.words import amount_of, zone_facts
from zonify.routes.route import Route

LIST_HEIGHT = 190.0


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


class _Printer(Paper):
    def __init__(self, canvas: Canvas, plan: Plan, language: str) -> None:
        super().__init__(canvas, plan.city, language)
        self.plan, self.routes = plan, RoutePrinter(self)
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
        if zone.day:
            top = self.write(Message("Days: {days}", days=zone.day), top, BOLD, 10.5, 30)
        top = self.write(
            Message("Outline: {streets}.", streets=plan.outlines[label]), top, BOLD, 10.5, 80
        )
        for line in (zone_facts(zone, self.city), *(route_notes(route) if route else ())):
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
        if route and len(route.arcs):
            self.routes.print_directions(route, zone.title)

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
            self.routes.draw_whole(frame, route)
        self.name_streets(frame, visible, shape, own)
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

    def name_streets(self, frame: MapFrame, visible: Any, shape: Any, own: Any) -> None:
        """The outline's names come first, then the zone's other streets, then those outside."""
        streets, served = self.city.streets, np.unique(self.city.blocks.street[own])
        on_outline = visible[shapely.covered_by(streets.shapes[visible], shape.boundary.buffer(3))]
        groups = (
            (on_outline, BOLD, 8.5, black),
            (served, FONT, 7, black),
            (served, FONT, 5.5, black),
            (visible[self.avenue[visible]], FONT, 6.5, DARK),
        )
        self.write_names(frame, groups)
