"""A route's directions on the page, one part at a time, with the chosen step on the map."""

from typing import Any

import shapely
import streamlit as st

from zonify.plan.words import amount_of
from zonify.routes.directions.parts import Part, parts_of
from zonify.routes.directions.steps import Step, clock, distance
from zonify.routes.route import Route
from zonify.text.messages import Message
from zonify.ui.maps.overlay import Overlay
from zonify.ui.widgets import choice, kept, literal, say, t

COLLECTING, EMPTY, CHOSEN = "#0b4f9e", "#d9480f", "#ffd33d"
LIST_HEIGHT = 365
NUMBER_AT_M = 45.0  # From a step's start.


def show(route: Route) -> tuple[Part, Step]:
    """Returns the part and the step that are chosen."""
    parts = {part.number: part for part in parts_of(route)}
    titles = {
        number: Message(
            "Part {number} of {count}: steps {first} to {last}",
            number=str(number),
            count=len(parts),
            first=str(part.steps[0].number),
            last=str(part.steps[-1].number),
        )
        for number, part in parts.items()
    }
    hidden: dict[str, Any] = {"label_visibility": "collapsed"}
    part = parts[
        choice(st.selectbox, t("Directions"), f"routes.part.{route.zone}", titles, **hidden)
    ]
    steps = {step.number: step for step in part.steps}
    labels = {number: f"**{number}.** {literal(step.text)}" for number, step in steps.items()}
    with st.container(height=LIST_HEIGHT, key="steps"):
        number = kept(
            st.radio,
            t("Step"),
            f"routes.step.{route.zone}.{part.number}",
            part.steps[0].number,
            options=list(steps),
            format_func=labels.get,
            captions=[literal(_figures(step, route.city.waste.unit)) for step in part.steps],
            **hidden,
        )
    return part, steps[number]


def _figures(step: Step, unit: str) -> str:
    figures = (distance(step), amount_of(round(step.load), unit), clock(step))
    return " · ".join(say(figure) for figure in figures if figure)


def draw(overlay: Overlay, route: Route, part: Part, chosen: Step) -> None:
    """The part in full, over the rest of the route."""
    overlay.add_lines(
        shapely.MultiLineString(route.lines_where(collects=True)),
        "route",
        COLLECTING,
        2,
        faint=True,
    )
    if chosen.is_driven:
        overlay.add_lines(shapely.LineString(route.points_of(chosen.positions)), "step", CHOSEN, 11)
    driven = [step for step in part.steps if step.is_driven]
    courses = [shapely.LineString(route.points_of(step.positions)) for step in driven]
    for collects, role, colour in ((True, "collecting", COLLECTING), (False, "empty", EMPTY)):
        own = shapely.MultiLineString(route.lines_where(collects, part.positions))
        overlay.add_lines(own, role, colour, 3, dashed=not collects, arrows=True)
    _draw_stops(overlay, route, chosen)
    for place in overlay.latlon(route.turning_points()):
        overlay.add_pin(place, "", "turn-round")
    for step, line in zip(driven, courses, strict=True):
        spot = line.interpolate(min(NUMBER_AT_M, line.length / 3))
        overlay.add_pin(overlay.latlon(spot.coords)[0], str(step.number), step.action)
    overlay.focus = overlay.latlon(shapely.total_bounds(courses))
    overlay.playback = _playback(overlay, route, chosen)


def _playback(overlay: Overlay, route: Route, chosen: Step) -> dict[str, Any]:
    first_point = route.trace.first_point
    steps = [
        {
            "from": int(first_point[step.positions.start]),
            "isDriven": step.is_driven,
            "text": f"{step.number}. {say(step.text)}",
            "figures": _figures(step, route.city.waste.unit),
        }
        for step in route.steps
    ]
    start = int(first_point[chosen.positions.start])
    return {"path": overlay.latlon(route.points), "steps": steps, "start": start}


def _draw_stops(overlay: Overlay, route: Route, chosen: Step) -> None:
    """Only those of the chosen step have room for their ids."""
    course, stops = route.course, route.city.waste.stops
    if stops is None:
        return
    places = overlay.latlon(stops.xy[course.stops])
    for place, name, at in zip(places, route.stop_ids, course.stop_at.tolist(), strict=True):
        overlay.add_pin(
            place, name * (chosen.positions.start <= at < chosen.positions.stop), "stop"
        )
