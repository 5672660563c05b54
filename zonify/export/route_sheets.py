"""A route on paper: its directions, each part of them beside a map of that part alone."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from reportlab.lib.colors import HexColor, black, white

from zonify.export.direction_pages import (
    COLUMN_WIDTH,
    FIGURE_WIDTHS,
    GAP,
    HEADING,
    LINE,
    MAP_WIDTH,
    NUMBER_WIDTH,
    PAGE_TOP,
    TYPE_SIZE,
    Row,
    font_of,
    pages_of,
)
from zonify.export.drawing import MapFrame
from zonify.export.fonts import BOLD, FONT
from zonify.export.lettering import draw_text, text_width
from zonify.export.paper import COLLECTING, DARK, EMPTY, MARGIN, STRIPE, TOP, WIDTH, Paper
from zonify.numeric.arrays import Floats, to_the_left, unit_vectors
from zonify.numeric.half_edges import street_of
from zonify.routes.directions.parts import Part
from zonify.routes.directions.steps import clock, distance
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.route import Route
from zonify.settings.sheets import Detail
from zonify.text.messages import Message, translate

TRIP_COLOURS = (COLLECTING, HexColor("#1b7a4e"), HexColor("#8250df"), HexColor("#9a6700"))
MISSED, STOP = HexColor("#d1242f"), HexColor("#1fa463")
ASIDE = 2.2  # Points by which each pass keeps to its side, so that both ways of a street show.
SIDE_STREETS_SCALE = 0.06  # Points to the metre. On a smaller map they would be a grey blot.
SURROUNDINGS_M = 50.0
LEAST_MITRE = 0.4  # At a sharper turn, two lines are joined by a third.


def route_notes(route: Route, has_directions: bool) -> list[Message]:
    summary = Message(
        "Route: {collecting} km collecting and {empty} km without collecting, "
        "about {hours} hours at "
        "the assumed speeds.",
        collecting=round(route.collecting_km, 1),
        empty=round(route.empty_km, 1),
        hours=round(route.hours, 1),
    )
    more = [traffic_side(route.city, route.route_settings).sentence]
    if route.turn_rounds:
        more.append(
            Message(
                "Places to turn round or reverse, marked by red rings: {count}.",
                count=route.turn_rounds,
            )
        )
    if has_directions:
        more.append(Message("Its {steps} steps are on the next pages.", steps=len(route.steps)))
    for sentence in more:
        summary = Message("{said} {more}", said=summary, more=sentence)
    return [*[summary] * bool(len(route.arcs)), *driver_notes(route)]


def driver_notes(route: Route) -> list[Message]:
    remarks = route.remarks
    wrong_side = route.ids_of(remarks.wrong_side_stops) or route.wrong_side
    missed_stops, carried = map(route.ids_of, (remarks.missed_stops, remarks.carried_stops))
    notes = [
        Message("No legal route reaches parts of: {names}.", names=route.unreachable),
        Message("Not served: parts of {names}.", names=route.names_of(remarks.not_served)),
        Message(
            "Collected from the mouth, on foot: {names}.",
            names=route.names_of(route.course.fetched),
        ),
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
        ends = route.course.trip_ends
        frame.lines(route.served_lines(route.remarks.missed), MISSED, 2.4)
        frame.lines(route.served_lines(route.course.fetched), COLLECTING, 1.5, (1, 3))
        collecting = np.flatnonzero(route.collects)
        trips = np.searchsorted(ends, collecting, side="right")
        for trip, positions in enumerate(map(slice, [0, *ends[:-1]], ends)):
            colour = TRIP_COLOURS[trip % len(TRIP_COLOURS)]
            frame.lines(route.lines_where(collects=True, positions=positions), colour, 1.5)
        frame.rings(route.turning_points(), 2.6, MISSED)
        self._draw_stops(frame, route, slice(0, len(route.arcs)))
        for trip, first in enumerate(collecting[np.unique(trips, return_index=True)[1]].tolist()):
            text = Message("Trip {number}", number=str(trip + 1)) if trip else Message("Start")
            start = route.points_of(slice(first, first + 1))[0]
            frame.badge(start, self.say(text), 10, TRIP_COLOURS[trip % len(TRIP_COLOURS)])

    def print_directions(self, route: Route, title: str, detail: Detail) -> None:
        pages = pages_of(route, detail, self.paper.language)
        parts = sum(table.part is not None for page in pages for table in page)
        for page in pages:
            self._write_title(title, detail)
            right, top = MARGIN + (WIDTH if detail == "book" else COLUMN_WIDTH), PAGE_TOP
            for table in page:
                if table.part:
                    self._write_heading(route, table.part, parts, top)
                    box = (MARGIN, top - HEADING - table.map_height, MAP_WIDTH, table.map_height)
                    self._draw_part(route, table.part, box)
                self._write_rows(table.rows, right, top - HEADING)
                if detail == "book":
                    top -= table.height
                else:
                    right += COLUMN_WIDTH + GAP
            self.paper.end_page()

    def _write_title(self, title: str, detail: Detail) -> None:
        top = self.paper.write(Message("{zone}: directions", zone=title), TOP + 12, BOLD, 12, 16)
        of_maps = Message(
            "Blue: collect. Orange dashes: drive. Red ring: turn round. "
            "A step's number stands just after its start."
        )
        of_figures = Message("Load and time are estimates, at the step's end.")
        legend = Message("{said} {more}", said=of_maps, more=of_figures)
        self.paper.write(legend if detail == "book" else of_figures, top + 2, FONT, 7.5, 10)

    def _write_heading(self, route: Route, part: Part, parts: int, top: float) -> None:
        heading = Message("Part {number} of {count}", number=str(part.number), count=parts)
        if len(route.trips) > 1:
            heading = Message("{part}, trip {trip}", part=heading, trip=str(part.steps[0].trip))
        self.canvas.setFillColor(black)
        draw_text(self.canvas, MARGIN, top - HEADING + 3, self.say(heading), BOLD, 9)

    def _write_rows(self, rows: list[Row], right: float, top: float) -> None:
        canvas = self.canvas
        unit = Message("kg") if self.city.waste.unit == "kg" else Message("items")
        self._write_figures(("", unit, "h:min"), right, top + 3)
        for row in rows:
            step, left, first_line = row.step, right - row.width, top - LINE + 1
            canvas.setFillColor(STRIPE if step.number % 2 else white)
            canvas.rect(left, top - row.height, row.width, row.height, 0, 1)
            if not row.is_continued:
                canvas.setFillColor(COLLECTING if step.action == "collect" else EMPTY)
                draw_text(canvas, left + 2, first_line, str(step.number), BOLD, TYPE_SIZE)
                self._write_figures(
                    (distance(step), round(step.load), clock(step)), right, first_line
                )
            canvas.setFillColor(black)
            for index, line in enumerate(row.lines):
                draw_text(
                    canvas,
                    left + NUMBER_WIDTH,
                    first_line - index * LINE,
                    line,
                    font_of(step),
                    TYPE_SIZE,
                )
            top -= row.height

    def _write_figures(self, figures: tuple[object, ...], right: float, y: float) -> None:
        self.canvas.setFillColor(DARK)
        for figure, width in zip(figures[::-1], FIGURE_WIDTHS[::-1], strict=True):
            if text := self.say(figure):
                draw_text(self.canvas, right - 1 - text_width(text, FONT, 7), y, text, FONT, 7)
            right -= width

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
        frame.rings(route.turning_points(part.positions), 3.4, MISSED)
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
