"""The printed plan: an overview, and for each zone's driver an A4 sheet and any directions."""

import io
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from reportlab.lib.colors import black

from zonify.errors import InputError
from zonify.export.direction_pages import pages_of
from zonify.export.door_lists import DoorLists, notes_of
from zonify.export.drawing import MapFrame, tint
from zonify.export.fonts import BOLD, FONT
from zonify.export.imprint import Imprint
from zonify.export.overloads import Overloads, overloads_of
from zonify.export.overview import print_overview, print_rosters
from zonify.export.paper import DARK, GREY, LEADING, MARGIN, TOP, WARNING, WIDTH, Paper
from zonify.export.plan_map import middles_of
from zonify.export.printed_names import printable
from zonify.export.printed_table import PrintedTable
from zonify.export.route_sheets import RoutePrinter, route_notes
from zonify.export.streams import ShownStream
from zonify.numeric.half_edges import edge_of
from zonify.plan.figures import Zone
from zonify.plan.model import Plan
from zonify.plan.week_words import describe_days, trucks_of, zones_of_truck
from zonify.plan.words import with_stream, zone_facts
from zonify.routes.coverage import Coverage, coverage_of
from zonify.routes.route import Route
from zonify.settings.routes import RouteSettings
from zonify.settings.sheets import Detail, SheetSettings
from zonify.text.messages import Message, translate

OWN_SIDE_ONLY = Message("On the outline, collect only on the zone's side of the street.")
OWN_SIDE_UNLESS_SAID = Message(
    "Where the outline says nothing else, collect only on the zone's side of the street."
)
LIST_HEIGHT = 190.0
MOST_LETTERS_OF_NOTES = 300
Notes = list[tuple[str, str]]


@dataclass(frozen=True, eq=False)
class Sheets:
    """An order to print. With a `truck`, it is for that truck's zones, in the order of its week."""

    plan: Plan
    language: str
    routes: Sequence[Route]
    route_settings: RouteSettings
    settings: SheetSettings = field(default_factory=SheetSettings)
    truck: int | None = None
    stream: str = ""
    other_streams: Sequence[ShownStream] = ()  # The overview has their trucks too.
    imprint: Imprint = field(default_factory=Imprint)
    checked_plan: Plan | None = None  # If a project holds the plan to tighter limits.
    late_zones: frozenset[int] | None = None  # If a report has routed every zone.
    is_sample: bool = False

    @cached_property
    def _overloads(self) -> Overloads:
        return overloads_of(self.checked_plan or self.plan, self.routes, self.late_zones)

    @cached_property
    def _printable(self) -> Plan:
        return printable(self.plan)

    @cached_property
    def _zones(self) -> list[Zone]:
        plan = self._printable
        wanted = {plan.label_of(number) + 1 for number in self.settings.zones}
        zones = plan.zones if self.truck is None else zones_of_truck(plan, self.truck)
        return [zone for zone in zones if zone.number in wanted or not wanted]

    @cached_property
    def _route_of(self) -> dict[int, Route]:
        if self._printable is self.plan:
            return {route.zone: route for route in self.routes}
        names = self._printable.city.names
        return {r.zone: replace(r, city=replace(r.city, names=names)) for r in self.routes}

    @property
    def _has_overview(self) -> bool:
        """One zone, picked by itself, needs none."""
        return len(set(self.settings.zones)) != 1

    def pdf(self) -> bytes:
        if not self._zones:
            raise InputError("That truck has none of those zones; choose others.")
        coverage = coverage_of(self.plan, self.route_settings)
        printer = _Printer(self._printable, self.language, coverage, self.stream, self.imprint)
        self._print_overview(printer, has_map=True)
        for zone in self._zones[: 1 if self.is_sample else None]:
            problems = list(self._overloads.of_zone(zone.number))
            printer.sheet(zone, self._route_of.get(zone.number), self.settings.detail, problems)
        return printer.finished()

    def sample(self) -> "Sheets":
        """For a preview: it begins as the whole does, and ends after the first zone."""
        return replace(self, is_sample=True)

    def page_count(self) -> int:
        routes = filter(None, (self._route_of.get(zone.number) for zone in self._zones))
        directions = sum(
            _page_count(route, self.settings.detail, self.language) for route in routes
        )
        paper = Paper(self._printable.city, self.language, self.imprint)
        self._print_overview(paper, has_map=False)
        for zone in self._zones:
            _print_notes(paper, zone, notes_of(self._printable, zone.number - 1))
        return paper.canvas.getPageNumber() - 1 + len(self._zones) + directions

    def _print_overview(self, paper: Paper, has_map: bool) -> None:
        if self._has_overview:
            problems = list(self._overloads.of_zones({zone.number for zone in self._zones}))
            print_overview(
                paper, self._printable, self._zones, self.truck, self.stream, problems, has_map
            )
        if self.other_streams and len(self._zones) == self.plan.count and self.truck is None:
            print_rosters(paper, self.other_streams)

    def by_truck(self) -> list["Sheets"]:
        """For each truck that has any of the zones."""
        each = (replace(self, truck=truck) for truck in trucks_of(self.plan))
        return [own for own in each if own._zones]

    def zip_by_truck(self) -> bytes:
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for own in self.by_truck():
                archive.writestr(f"truck-{own.truck}.pdf", own.pdf())
        return packed.getvalue()


_counted: WeakKeyDictionary[Route, dict[tuple[Detail, str], int]] = WeakKeyDictionary()


def _page_count(route: Route, detail: Detail, language: str) -> int:
    """A page asks at every click."""
    known = _counted.setdefault(route, {})
    if (detail, language) not in known:
        known[detail, language] = len(pages_of(route, detail, language))
    return known[detail, language]


def _fit_the_sheet(notes: Notes) -> bool:
    return sum(len(address) + len(note) for address, note in notes) <= MOST_LETTERS_OF_NOTES


def _in_brief(notes: Notes) -> Message:
    if not _fit_the_sheet(notes):
        return Message("Addresses with a note: {count}. See the next page.", count=len(notes))
    return Message("Notes: {notes}.", notes=[f"{address} ({note})" for address, note in notes])


def _print_notes(paper: Paper, zone: Zone, notes: Notes) -> None:
    """On pages of their own, if they are too many for the sheet."""
    if not _fit_the_sheet(notes):
        top = paper.write(Message("{zone}: notes on addresses", zone=zone.title), TOP, BOLD, 14)
        PrintedTable(paper, [Message("Address"), Message("Note")], notes, [1, 2], 9).draw(top)
        paper.end_page()


class _Printer(Paper):
    def __init__(
        self, plan: Plan, language: str, coverage: Coverage, stream: str, imprint: Imprint
    ) -> None:
        super().__init__(plan.city, language, imprint)
        self.plan, self.routes, self.stream = plan, RoutePrinter(self), stream
        self.collected = replace(plan, owners=np.where(coverage.is_collected, plan.owners, -1))
        self.doors = DoorLists(plan, self.collected.owners)
        self.centres, _ = middles_of(plan.shapes)

    def streets_of(self, label: int) -> Message:
        names, listed = self.collected.street_names(label), self.doors.streets_of(label)
        served = Message(
            "Streets served: {streets}.", streets=listed or [Message("an unnamed street")]
        )
        if not self.city.blocks.kerb_m[self.collected.owners == label].any():
            served = Message("No street is collected in this zone.")
        if not (others := [name for name in self.plan.street_names(label) if name not in names]):
            return served
        left_out = Message("In the zone, but not collected: {streets}.", streets=others)
        return Message("{said} {more}", said=served, more=left_out) if names else left_out

    def sheet(
        self, zone: Zone, route: Route | None, detail: Detail, problems: Sequence[Message]
    ) -> None:
        plan, label = self.plan, zone.number - 1
        top = self.write(with_stream(zone.title, self.stream), self.letterhead(), BOLD, 20)
        if zone.schedule:
            top = self.write(describe_days(zone), top, BOLD, 10.5, 30)
        top = self.write(
            Message("Outline: {streets}.", streets=plan.outlines[label]), top, BOLD, 10.5, 80
        )
        for line in (
            zone_facts(zone, self.city),
            *(route_notes(route, detail != "zone") if route else ()),
        ):
            top = self.write(line, top, FONT, 9, 40)
        for problem in problems:
            top = self.write(problem, top, BOLD, 9, colour=WARNING)
        if plan.settings.border_streets == "each-kerb":
            top = self.write(OWN_SIDE_ONLY, top, FONT, 9)
        elif self.city.districts or plan.followed_days:
            top = self.write(OWN_SIDE_UNLESS_SAID, top, FONT, 9)
        notes = notes_of(plan, label)
        top = self.write(_in_brief(notes), top, BOLD, 9) if notes else top
        listing = self.fitted(self.streets_of(label), FONT, 8.5, LIST_HEIGHT)
        bottom = MARGIN + len(listing[0]) * listing[1] * LEADING + 8
        self.write_lines(*listing, FONT, bottom - 6)
        self.draw_zone(zone, route, (MARGIN, bottom, WIDTH, top - bottom - 2))
        self.end_page()
        _print_notes(self, zone, notes)
        if route and len(route.arcs):
            self.routes.print_directions(route, zone.title, detail)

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
