"""The printed plan: an overview, and for each zone's driver an A4 sheet and any directions."""

import io
import zipfile
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from reportlab.lib.colors import black

from zonify.export.drawing import MapFrame, tint
from zonify.export.fonts import BOLD, FONT
from zonify.export.overview import print_overview
from zonify.export.paper import DARK, GREY, LEADING, MARGIN, TOP, WIDTH, Paper
from zonify.export.plan_map import middles_of
from zonify.export.printed_names import printable
from zonify.export.route_sheets import RoutePrinter, route_notes
from zonify.numeric.half_edges import edge_of
from zonify.plan.figures import Zone
from zonify.plan.model import Plan
from zonify.plan.week_words import describe_days, trucks_of, zones_of_truck
from zonify.plan.words import zone_facts
from zonify.routes.route import Route
from zonify.text.messages import Message, translate

OWN_SIDE_ONLY = Message("On the outline, collect only on the zone's side of the street.")
OWN_SIDE_UNLESS_SAID = Message(
    "Where the outline says nothing else, collect only on the zone's side of the street."
)
LIST_HEIGHT = 190.0


def driver_sheets(
    plan: Plan, language: str, routes: Sequence[Route], truck: int | None = None
) -> bytes:
    """With a `truck`, only its zones, in the order of its week."""
    printer = _Printer(printable(plan), language)
    plan = printer.plan
    zones = plan.zones if truck is None else zones_of_truck(plan, truck)
    print_overview(printer, plan, zones, truck)
    route_of = {route.zone: replace(route, city=plan.city) for route in routes}
    for zone in zones:
        printer.sheet(zone, route_of.get(zone.number))
    return printer.finished()


def sheets_by_truck(plan: Plan, language: str, routes: Sequence[Route]) -> bytes:
    """A zip with a PDF for each truck."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for truck in trucks_of(plan):
            archive.writestr(f"truck-{truck}.pdf", driver_sheets(plan, language, routes, truck))
    return packed.getvalue()


class _Printer(Paper):
    def __init__(self, plan: Plan, language: str) -> None:
        super().__init__(plan.city, language)
        self.plan, self.routes = plan, RoutePrinter(self)
        self.centres, _ = middles_of(plan.shapes)

    def sheet(self, zone: Zone, route: Route | None) -> None:
        plan, label = self.plan, zone.number - 1
        top = self.write(zone.title, TOP, BOLD, 20)
        if zone.schedule:
            top = self.write(describe_days(zone), top, BOLD, 10.5, 30)
        top = self.write(
            Message("Outline: {streets}.", streets=plan.outlines[label]), top, BOLD, 10.5, 80
        )
        for line in (zone_facts(zone, self.city), *(route_notes(route) if route else ())):
            top = self.write(line, top, FONT, 9, 40)
        if plan.settings.border_streets == "each-kerb":
            top = self.write(OWN_SIDE_ONLY, top, FONT, 9)
        elif self.city.districts:
            top = self.write(OWN_SIDE_UNLESS_SAID, top, FONT, 9)
        names = plan.street_names(label) or [Message("an unnamed street")]
        listing = self.fitted(
            Message("Streets served: {streets}.", streets=names), FONT, 8.5, LIST_HEIGHT
        )
        bottom = MARGIN + len(listing[0]) * listing[1] * LEADING + 8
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
