"""A route as numbered steps, one for each run along a street, with its dead ends."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from zonify.numeric.half_edges import street_of
from zonify.routes.directions.asides import rounded_metres
from zonify.routes.directions.bearings import Bearings
from zonify.routes.directions.phrases import Phrases, tip_visit
from zonify.routes.directions.runs import RunFinder, StepRuns
from zonify.routes.network.speeds import off_map_kmh
from zonify.routes.trace import Trace
from zonify.settings.routes import KMH, RouteSettings
from zonify.text.messages import Message


@dataclass(frozen=True)
class Step:
    """One line of a route's directions.

    Attributes:
        number: From 1.
        trip: From 1.
        text: Such as "Right into Calle 12: collect 6 blocks, to Avenida 44."
        km: The step's own distance.
        load: What the truck carries at its end.
        minutes: From the route's start to the step's end.
        stops: The ids of the stops in it, in order.
    """

    number: int
    trip: int
    text: Message
    km: float
    load: float
    minutes: float
    action: str  # "collect", "drive", "tip", "depot" or "break".
    positions: slice  # In the route's arcs. It is empty where the truck stands still.
    street: str = ""
    stops: tuple[str, ...] = ()
    dead_ends: tuple[str, ...] = ()  # The names of those that it collects on the way.

    @property
    def is_driven(self) -> bool:
        return self.positions.start < self.positions.stop


def distance(step: Step) -> str:
    if not step.km:
        return ""
    if step.km < 1:
        return Message("{metres} m", metres=rounded_metres(step.km * 1000))
    return Message("{km} km", km=round(step.km, 1))


def clock(step: Step) -> str:
    hours, minutes = divmod(round(step.minutes), 60)
    return f"{hours}:{minutes:02}"


def steps_of(
    trace: Trace,
    route_settings: RouteSettings,
    depot_off_map_m: float,
    ends_at_tip: bool,
    is_brief: bool,
) -> tuple[Step, ...]:
    course = trace.course
    if not len(course.arcs):
        return ()
    teller = _Teller(trace, route_settings, is_brief)
    if route_settings.has_facilities:
        leave = Message("Leave the depot.") if route_settings.depot else Message("Leave the tip.")
        teller.at_yard(leave, "depot", 0, depot_off_map_m)
    for runs in teller.finder.steps():
        end = runs.end
        teller.drive(runs)
        teller.rest_if_due(end)
        for trip in np.flatnonzero(course.trip_ends == end).tolist():
            teller.end_trip(trip)
    if not ends_at_tip:
        home = (
            Message("Finish at the depot.")
            if route_settings.depot
            else Message("Finish at the first tip.")
        )
        teller.at_yard(home, "depot", len(course.arcs), depot_off_map_m)
    return tuple(teller.steps)


class _Teller:
    """Walks along a route, keeping count of the load and the time."""

    def __init__(self, trace: Trace, route_settings: RouteSettings, is_brief: bool) -> None:
        self.city, self.route_settings = trace.city, route_settings
        course = self.course = trace.course
        self.collects, bearings = course.collects, Bearings(trace.city)
        self.finder = RunFinder(trace, bearings, is_brief)
        self.phrases = Phrases(trace, route_settings, bearings, self.finder.visits)
        self.steps: list[Step] = []
        self.trip, self.load, self.seconds = 1, 0.0, 0.0
        self.has_rested, self.half_s = False, course.seconds.sum() / 2

    def drive(self, runs: StepRuns) -> None:
        course, own = self.course, slice(runs.first, runs.end)
        self.load += float(course.load[own].sum())
        self.seconds += float(course.seconds[own].sum())
        stops = self.city.waste.stops
        visited = course.stops[(course.stop_at >= own.start) & (course.stop_at < own.stop)].tolist()
        side_trips = [visit for run in runs if run for visit in run.side_trips]
        names = [
            self._name_at(visit.first) for visit in side_trips
        ] + self.phrases.asides.fetched_in(own)
        self._add(
            self.phrases.of_step(runs),
            metres=float(course.driven_m[own].sum()),
            action="collect" if self.collects[own].any() else "drive",
            positions=own,
            street=self._name_at(runs.street.first),
            stops=tuple(stops.ids[stop] for stop in visited) if stops else (),
            dead_ends=tuple(names),
        )

    def _name_at(self, position: int) -> str:
        return self.city.names[self.city.streets.name[street_of(self.course.arcs[position])]]

    def rest_if_due(self, position: int) -> None:
        """The break comes once half of the time on the streets is over."""
        minutes = self.route_settings.break_minutes
        if minutes and not self.has_rested and self.course.seconds[:position].sum() >= self.half_s:
            self.has_rested, self.seconds = True, self.seconds + 60 * minutes
            self.at_yard(
                Message("Take a break of {minutes} min.", minutes=minutes), "break", position, 0.0
            )

    def end_trip(self, trip: int) -> None:
        course, is_last = self.course, trip == len(self.course.trip_ends) - 1
        self.seconds += 60 * self.route_settings.tip_minutes * self.route_settings.has_facilities
        self.load = 0.0
        text = tip_visit(self.route_settings, int(course.tips[trip]), is_last)
        self.at_yard(text, "tip", int(course.trip_ends[trip]), float(course.tip_off_map_m[trip]))
        self.trip += not is_last

    def at_yard(self, text: Message, action: str, position: int, off_map_m: float) -> None:
        self.seconds += off_map_m / (off_map_kmh(self.route_settings) * KMH)
        self._add(text, off_map_m, action=action, positions=slice(position, position))

    def _add(self, text: Message, metres: float, **fields: Any) -> None:
        number, minutes = len(self.steps) + 1, float(self.seconds) / 60
        self.steps.append(
            Step(number, self.trip, text, metres / 1000, self.load, minutes, **fields)
        )
