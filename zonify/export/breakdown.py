"""The sheet for a morning when a truck has broken down: who takes which of its streets."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from reportlab.lib.colors import black

from zonify.export.drawing import MapFrame, tint
from zonify.export.fonts import BOLD, FONT
from zonify.export.formats import FilePath, format_findings, format_of, warn_of
from zonify.export.imprint import Imprint, imprint_of
from zonify.export.paper import DARK, MARGIN, TOP, WIDTH, Paper
from zonify.export.plan_map import TINT, middles_of
from zonify.export.printed_names import printable
from zonify.export.printed_table import PrintedTable
from zonify.export.tables import csv_file
from zonify.numeric.arrays import Ints
from zonify.numeric.colours import COLOURS
from zonify.numeric.half_edges import edge_of
from zonify.outline.stretches import Stretch, stretches_of
from zonify.plan.model import Plan
from zonify.plan.week_words import truck_title
from zonify.plan.words import amount_of
from zonify.project.model import Project
from zonify.routes.coverage import coverage_of
from zonify.schedule.words import in_full
from zonify.settings.breakdown import Breakdown
from zonify.settings.checks import checked_language
from zonify.settings.routes import RouteSettings
from zonify.solvers.breakdown import SharedZone, shared_zone
from zonify.support.atomic import write_files
from zonify.text.messages import Message, translate

LEAST_MAP_HEIGHT = 250.0
UNNAMED, ON_THE_MAP = Message("an unnamed street"), Message("See the map")


def write_breakdown(
    plan: Plan | Project,
    path: FilePath,
    zone: int,
    *,
    day: str | None = None,
    helpers: Sequence[int] = (),
    settings: RouteSettings | None = None,
    language: str = "en",
) -> None:
    """Share a zone among its neighbours for one day, and write who takes which streets.

    Args:
        plan: It is not changed. Or a project, which brings its letterhead and way of working.
        path: Ending in .pdf or .csv.
        zone: The number of the zone whose truck has broken down.
        day: Such as "Thu". By default, the first of the zone's days.
        helpers: The zones whose trucks help. By default, up to four near it that are out then.
        settings: How the trucks work. By default, as the plan was solved.
        language: "en" or "es".

    Warns:
        UserWarning: No font on this computer can print a name.

    Raises:
        InputError: There is no such zone or day, or no other truck is out at that time.
    """
    suffix, asked = (
        format_of(path, (".pdf", ".csv")),
        Breakdown(zone=zone, day=day, helpers=helpers),
    )
    imprint = Imprint()
    if isinstance(plan, Project):
        imprint, settings = imprint_of(plan), settings or plan.route_settings
        plan = plan.printed_plan
    route_settings = plan.problem.completed_route_settings(settings)
    data = breakdown_bytes(plan, asked, route_settings, suffix, language, imprint)
    write_files({Path(path): data})
    warn_of(format_findings(plan, suffix, route_settings, imprint.names), language)


def breakdown_bytes(
    plan: Plan,
    asked: Breakdown,
    route_settings: RouteSettings,
    suffix: str,
    language: str,
    imprint: Imprint | None = None,
) -> bytes:
    checked_language(language)
    is_collected = coverage_of(plan, route_settings).is_collected
    shared = shared_zone(printable(plan) if suffix == ".pdf" else plan, asked, route_settings)
    # What its own truck never collected is not lost by the breakdown.
    shared = shared._replace(stranded=shared.stranded[is_collected[shared.stranded]])
    is_collected[shared.stranded] = False
    streets = _streets_by_helper(shared, np.where(is_collected, shared.parts.owners, -1))
    if suffix == ".pdf":
        return _Sheet(shared, language, imprint or Imprint()).pdf(
            streets, route_settings.shift_hours
        )
    return csv_file(list(_rows(shared, streets, language)))


Streets = list[list[tuple[str, Stretch]]]  # By helper, with their names.


def _streets_by_helper(shared: SharedZone, owners: Ints) -> Streets:
    city, streets = shared.plan.city, Streets([] for _ in shared.helpers)
    helper_of = {shared.label_of_part(helper): helper for helper in range(len(shared.helpers))}
    kerbs = np.flatnonzero(np.isin(owners, list(helper_of)) & (city.blocks.kerb_m > 0))
    for name, stretches in stretches_of(city, owners).items():
        own = kerbs[city.blocks.name[edge_of(kerbs)] == name]
        # A kerb that faces a median has no stretch of its own.
        rest = np.setdiff1d(own, np.concatenate([each.kerbs for each in stretches]))
        for owner in np.unique(owners[rest]).tolist():
            stretches.append(Stretch(owner, rest[owners[rest] == owner], ON_THE_MAP))
        for stretch in (each for each in stretches if each.owner in helper_of):
            title = city.names[name] or UNNAMED
            streets[helper_of[stretch.owner]].append((title, stretch))
    return streets


def _all_of(name: str) -> Message:
    return ON_THE_MAP if name == UNNAMED else Message("All of it")


def _rows(shared: SharedZone, streets: Streets, language: str) -> Iterator[dict[str, Any]]:
    city = shared.parts.city
    for helper, own in zip(shared.helpers.tolist(), streets, strict=True):
        zone = shared.plan.zones[helper]
        for name, stretch in own:
            yield {
                "zone": zone.number,
                "name": zone.name,
                "truck": translate(truck_title(zone), language) if zone.truck else "",
                "street": translate(name, language),
                "stretch": translate(stretch.where, language),
                "load": round(float(city.waste.load[stretch.kerbs].sum()), 3),
            }
    names = city.blocks.name[edge_of(shared.stranded)]
    for position in np.unique(names):
        yield dict.fromkeys(("zone", "name", "truck"), "") | {
            "street": translate(city.names[position] or UNNAMED, language),
            "stretch": translate(Message("None of these trucks can enter it"), language),
            "load": round(float(city.waste.load[shared.stranded[names == position]].sum()), 3),
        }


class _Sheet(Paper):
    def __init__(self, shared: SharedZone, language: str, imprint: Imprint) -> None:
        super().__init__(shared.plan.city, language, imprint)
        self.shared, self.plan = shared, shared.plan
        self.labels = list(map(shared.label_of_part, range(len(shared.helpers))))

    def pdf(self, streets: Streets, shift_hours: float) -> bytes:
        shared = self.shared
        title = Message("{zone} has no truck", zone=self.plan.zones[shared.zone].title)
        top = self.write(title, self.letterhead(), BOLD, 20)
        if shared.day.days:
            top = self.write(Message("Days: {days}.", days=in_full(shared.day)), top, BOLD, 10.5)
        said = Message(
            "For this day only. The hours are estimates, without the way there or an extra trip."
        )
        top = self.write(said, top, FONT, 9)
        for finding in shared.findings:
            top = self.write(finding.text, top, BOLD, 9)
        head = [Message("Who"), Message("Takes more"), Message("Outline")]
        rows = [
            [self._who(at), self._what(at, shift_hours), shared.parts.outlines[label]]
            for at, label in enumerate(self.labels)
        ]
        top = PrintedTable(self, head, rows, [2, 3, 4], 9).draw(top)
        if top - MARGIN < LEAST_MAP_HEIGHT:
            self.end_page()
            top = TOP
        self._draw_map((MARGIN, MARGIN, WIDTH, top - MARGIN))
        for at, own in enumerate(streets):  # A page for each driver.
            self.end_page()
            top = self.write(self._who(at), self.write(title, TOP, FONT, 10), BOLD, 14)
            lines = [[name, stretch.where or _all_of(name)] for name, stretch in own]
            PrintedTable(self, [Message("Street"), Message("Where")], lines, [1, 2], 9).draw(top)
        self.end_page()
        return self.finished()

    def _who(self, helper: int) -> Message:
        zone = self.plan.zones[self.shared.helpers[helper]]
        if zone.truck is None:
            return zone.title
        return Message("Truck {truck} · {zone}", truck=truck_title(zone), zone=zone.title)

    def _what(self, helper: int, shift_hours: float) -> Message:
        plan, own = self.plan, self.shared.helpers[helper]
        load, hours = self.shared.parts.loads[self.labels[helper]], self.shared.extra_hours[helper]
        said = [amount_of(load, self.city.waste.unit), Message("about {n} h", n=round(hours, 1))]
        if plan.loads[own] + load > plan.load_limits[own]:
            said.append(Message("an extra trip to the tip"))
        if plan.hours is not None and plan.hours[own] + hours > shift_hours:
            said.append(Message("past the end of its shift"))
        return Message("{value}", value=said)

    def _draw_map(self, box: tuple[float, float, float, float]) -> None:
        blocks, parts = self.city.blocks, self.shared.parts
        kerbs = np.flatnonzero((self.plan.owners == self.shared.zone) & (blocks.kerb_m > 0))
        edges, shapes = np.unique(edge_of(kerbs)), parts.shapes[self.labels]
        frame = MapFrame(self.canvas, box, shapely.total_bounds(blocks.edge_shapes[edges]))
        for at, shape in enumerate(shapes):
            frame.fill(shape, tint(COLOURS[at % len(COLOURS)], TINT))
        self.draw_streets(frame, 0.7)
        frame.lines(blocks.edge_shapes[edges], DARK, 1.0)
        frame.lines(shapely.boundary(shapes), black, 1.6)
        centres = middles_of(shapely.intersection(shapes, frame.view))[0]
        for at, centre in enumerate(centres):
            frame.badge(centre, translate(self._who(at), self.language), 10)
        self.write_names(frame, [(np.unique(blocks.street[edges]), FONT, 7, black)])
        frame.finish(self.city.credit)
