"""A route on paper: its directions, each part of them beside a map of that part alone."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from reportlab.lib.colors import HexColor, black, white

from zonify.export.drawing import MapFrame
from zonify.export.fonts import BOLD, FONT
from zonify.export.lettering import draw_text, text_width, wrapped
from zonify.export.paper import COLLECTING, DARK, EMPTY, MARGIN, STRIPE, TOP, WIDTH, Paper
from zonify.numeric.arrays import Floats, to_the_left, unit_vectors
from zonify.numeric.half_edges import street_of
from zonify.routes.directions.parts import Part, parts_of
from zonify.routes.directions.steps import Step, clock, distance
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.route import Route
from zonify.text.messages import Message, translate

TRIP_COLOURS = (COLLECTING, HexColor("#1b7a4e"), HexColor("#8250df"), HexColor("#9a6700"))
MISSED, STOP = HexColor("#d1242f"), HexColor("#1fa463")
MAP_WIDTH, MAP_HEIGHT, GAP = 232.0, 205.0, 6.0
LOWEST_MAP = 165.0  # At the foot of a page.
TYPE_SIZE, LINE, ROW_GAP, HEADING = 7.8, 9.0, 2.4, 14.0
# From the table's left: where the text starts, and where the distance, load and time end.
TEXT_AT, TEXT_WIDTH, FIGURE_ENDS = 21.5, 181.0, (232.0, 261.0, 283.0)
TABLE_LEFT = MARGIN + MAP_WIDTH + GAP
ASIDE = 2.2  # Points by which each pass keeps to its side, so that both ways of a street show.
SIDE_STREETS_SCALE = 0.06  # Points to the metre. On a smaller map they would be a grey blot.
SURROUNDINGS_M = 50.0
LEAST_MITRE = 0.4  # At a sharper turn, two lines are joined by a third.


class _Row(NamedTuple):
    step: Step
    lines: list[str]

    @property
    def height(self) -> float:
        return len(self.lines) * LINE + ROW_GAP


def route_notes(route: Route) -> list[Message]:
    summary = Message(
        "Route: {collecting} km collecting and {empty} km without collecting, "
        "about {hours} hours at "
        "the assumed speeds. Its {steps} steps are on the next pages.",
        collecting=round(route.collecting_km, 1),
        empty=round(route.empty_km, 1),
        hours=round(route.hours, 1),
        steps=len(route.steps),
    )
    side = traffic_side(route.city, route.route_settings).sentence
    lead = Message("{said} {more}", said=summary, more=side)
    return [*[lead] * bool(route.steps), *driver_notes(route)]


def driver_notes(route: Route) -> list[Message]:
    remarks = route.remarks
    wrong_side = route.ids_of(remarks.wrong_side_stops) or route.wrong_side
    missed_stops, carried = map(route.ids_of, (remarks.missed_stops, remarks.carried_stops))
    notes = [
        Message("No legal route reaches parts of: {names}.", names=route.unreachable),
        Message("Not served: parts of {names}.", names=route.names_of(remarks.not_served)),
        Message("Passed on the truck's other side: {names}.", names=wrong_side),
        Message("Stops that the route does not reach: {names}.", names=missed_stops),
        Message("Stops to be fetched from a street nearby: {names}.", names=carried),
    ]
    return [note for note in notes if note.values["names"]]


class RoutePrinter:
    def __init__(self, paper: Paper) -> None:
        self.paper, self.canvas, self.city = paper, paper.canvas, paper.city

    def say(self, text: object) -> str:
        return translate(text, self.paper.language)

    def draw_whole(self, frame: MapFrame, route: Route) -> None:
        """What each trip collects, and where it begins. The order is left to the directions."""
        shapes, ends = self.city.streets.shapes, route.course.trip_ends
        frame.lines(shapes[route.remarks.missed], MISSED, 2.4)
        collecting = np.flatnonzero(route.collects)
        trips = np.searchsorted(ends, collecting, side="right")
        for trip in range(len(ends)):
            colour = TRIP_COLOURS[trip % len(TRIP_COLOURS)]
            frame.lines(shapes[street_of(route.arcs[collecting[trips == trip]])], colour, 1.5)
        self._draw_stops(frame, route, slice(0, len(route.arcs)))
        for trip, first in enumerate(collecting[np.unique(trips, return_index=True)[1]].tolist()):
            text = Message("Trip {number}", number=str(trip + 1)) if trip else Message("Start")
            start = route.points_of(slice(first, first + 1))[0]
            frame.badge(start, self.say(text), 10, TRIP_COLOURS[trip % len(TRIP_COLOURS)])

    def print_directions(self, route: Route, title: str) -> None:
        parts, top = parts_of(route), self._begin_page(title)
        for part in parts:
            rows = [
                _Row(step, wrapped(self.say(step.text), FONT, TYPE_SIZE, TEXT_WIDTH))
                for step in part.steps
            ]
            height = max(MAP_HEIGHT, sum(row.height for row in rows))
            if (
                top - HEADING - max(LOWEST_MAP, sum(row.height for row in rows)) < MARGIN
                and part is not parts[0]
            ):
                top = self._turn_page(title)
            self._write_heading(route, part, len(parts), top)
            top -= HEADING
            height = min(height, top - MARGIN)
            self._draw_part(route, part, (MARGIN, top - height, MAP_WIDTH, height))
            top = self._write_rows(rows, title, top, top - height) - GAP
        self.canvas.showPage()

    def _begin_page(self, title: str) -> float:
        top = self.paper.write(Message("{zone}: directions", zone=title), TOP + 12, BOLD, 12, 16)
        legend = Message(
            "Blue: collect. Orange dashes: drive. Each step's number stands just after its start. "
            "Load and time are estimates, at the step's end."
        )
        return self.paper.write(legend, top + 2, FONT, 7.5, 10)

    def _turn_page(self, title: str) -> float:
        self.canvas.showPage()
        return self._begin_page(title)

    def _write_heading(self, route: Route, part: Part, parts: int, top: float) -> None:
        heading = Message("Part {number} of {count}", number=str(part.number), count=parts)
        if len(route.trips) > 1:
            heading = Message("{part}, trip {trip}", part=heading, trip=str(part.steps[0].trip))
        self.canvas.setFillColor(black)
        draw_text(self.canvas, MARGIN, top - HEADING + 4, self.say(heading), BOLD, 9)
        unit = Message("kg") if self.city.waste.unit == "kg" else Message("items")
        self.canvas.setFillColor(DARK)
        self._write_figures(("", unit, "h:min"), top - HEADING + 4)

    def _write_rows(self, rows: list[_Row], title: str, top: float, bottom: float) -> float:
        """Returns where the part ends. Only a long list of stops runs over a page."""
        canvas = self.canvas
        for step, lines in rows:
            font = FONT if step.is_driven else BOLD
            for index, line in enumerate(lines):
                if top - LINE < MARGIN - 1:
                    top = bottom = self._turn_page(title)
                canvas.setFillColor(STRIPE if step.number % 2 else white)
                width = MARGIN + WIDTH - TABLE_LEFT
                canvas.rect(
                    TABLE_LEFT, top - LINE - ROW_GAP, width, LINE + ROW_GAP * (not index), 0, 1
                )
                top -= LINE
                if not index:
                    canvas.setFillColor(COLLECTING if step.action == "collect" else EMPTY)
                    draw_text(canvas, TABLE_LEFT + 2, top + 1, str(step.number), BOLD, TYPE_SIZE)
                    canvas.setFillColor(DARK)
                    self._write_figures((distance(step), round(step.load), clock(step)), top + 1)
                canvas.setFillColor(black)
                draw_text(canvas, TABLE_LEFT + TEXT_AT, top + 1, line, font, TYPE_SIZE)
            top -= ROW_GAP
        return min(top, bottom)

    def _write_figures(self, figures: tuple[object, ...], y: float) -> None:
        for figure, end in zip(figures, FIGURE_ENDS, strict=True):
            if text := self.say(figure):
                draw_text(
                    self.canvas, TABLE_LEFT + end - text_width(text, FONT, 7), y, text, FONT, 7
                )

    def _draw_part(self, route: Route, part: Part, box: tuple[float, float, float, float]) -> None:
        points = route.points_of(part.positions)
        bounds = (*points.min(axis=0) - SURROUNDINGS_M, *points.max(axis=0) + SURROUNDINGS_M)
        frame = MapFrame(self.canvas, box, bounds, clear_of_scale=True)
        visible = self.paper.draw_streets(frame, 0.5, SIDE_STREETS_SCALE)
        aside_m = (
            ASIDE
            / frame.scale
            * (-1 if traffic_side(self.city, route.route_settings).is_left else 1)
        )
        driven = [step for step in part.steps if step.is_driven]
        courses = _beside([route.points_of(step.positions) for step in driven], aside_m)
        collects, runs = zip(*route.spells_of(part.positions), strict=True)
        for is_collecting, line in zip(collects, _beside(runs, aside_m), strict=True):
            colour, dash = (COLLECTING, ()) if is_collecting else (EMPTY, (2, 2.5))
            frame.lines([line], colour, 1.4, dash)
            frame.arrows(line, 36, colour, size=1.3)
        frame.keep_clear(courses)
        self._draw_stops(frame, route, part.positions)
        frame.dots(shapely.get_coordinates(courses[0])[:1], 3.2, black)
        for step, line in zip(driven, courses, strict=True):
            frame.marker(line, str(step.number), COLLECTING if step.action == "collect" else EMPTY)
        own = np.unique(street_of(route.arcs[part.positions]))
        streets = self.city.streets
        corners = streets.ends[own]
        named_in_steps = np.isin(
            streets.name[visible], streets.name[np.isin(streets.ends, corners).any(axis=1)]
        )
        self.paper.write_names(
            frame, ((own, FONT, 6.5, black), (visible[named_in_steps], FONT, 5.5, DARK))
        )
        frame.finish(self.city.credit)

    def _draw_stops(self, frame: MapFrame, route: Route, positions: slice) -> None:
        course = route.course
        if stops := self.city.waste.stops:
            within = (course.stop_at >= positions.start) & (course.stop_at < positions.stop)
            frame.dots(stops.xy[course.stops[within]], 2.0, STOP)


def _beside(runs: Sequence[Floats], right_m: float) -> list[shapely.LineString]:
    """Runs that follow each other, moved to one side and still joined."""
    moved = []
    for points in runs:
        ahead = unit_vectors(np.gradient(points, axis=0))
        moved.append(points - to_the_left(ahead) * right_m)
    for (points, _), (one, other) in zip(pairwise(runs), pairwise(moved), strict=True):
        first, second = one[-1] - points[-1], other[0] - points[-1]
        alike = 1 + first @ second / right_m**2
        if alike > LEAST_MITRE:
            one[-1] = other[0] = points[-1] + (first + second) / alike
    joined = [np.vstack([one, other[:1]]) for one, other in pairwise(moved)]
    return [shapely.LineString(points) for points in (*joined, moved[-1])]
