"""A route as numbered steps, one for each run along a street."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import street_of
from zonify.routes.course import Course
from zonify.routes.directions.phrases import SHORT_M, Phrases, rounded_metres, tip_visit
from zonify.routes.network.speeds import off_map_kmh
from zonify.routes.network.turns import Turn, turns_of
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
    stops: tuple[str, ...]
    street: str
    action: str  # "collect", "drive", "tip", "depot" or "break".
    # Positions in the route's arcs. At a facility there is one, and empty.
    spells: tuple[slice, ...]

    @property
    def positions(self) -> slice:
        return slice(self.spells[0].start, self.spells[-1].stop)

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
    city: City,
    course: Course,
    route_settings: RouteSettings,
    depot_off_map_m: float,
    ends_at_tip: bool,
) -> tuple[Step, ...]:
    if not len(course.arcs):
        return ()
    teller = _Teller(city, course, route_settings)
    if route_settings.has_facilities:
        leave = Message("Leave the depot.") if route_settings.depot else Message("Leave the tip.")
        teller.at_yard(leave, "depot", 0, depot_off_map_m)
    for spells in teller.runs():
        teller.run(spells)
        teller.rest_if_due(spells[-1].stop)
        for trip in np.flatnonzero(course.trip_ends == spells[-1].stop).tolist():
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

    def __init__(self, city: City, course: Course, route_settings: RouteSettings) -> None:
        self.city, self.course, self.route_settings = city, course, route_settings
        self.street = street_of(course.arcs)
        self.turn = np.append(
            Turn.STRAIGHT, turns_of(city).kinds(course.arcs[:-1], course.arcs[1:])
        )
        self.phrases = Phrases(city, course, route_settings, self.turn)
        self.steps: list[Step] = []
        self.trip, self.load, self.seconds = 1, 0.0, 0.0
        self.has_rested, self.half_s = False, course.seconds.sum() / 2

    def runs(self) -> list[list[slice]]:
        """For each run along a street, its spells of collecting in one way or of driving."""
        streets, course = self.city.streets, self.course
        circles, name = streets.roundabout[self.street], streets.name[self.street]
        # Between stops nobody needs to be told where the collecting ends.
        side = course.side * (self.route_settings.visit == "streets")
        breaks = (self.turn != Turn.STRAIGHT) | np.diff(circles, prepend=circles[0])
        breaks[course.trip_ends[course.trip_ends < len(breaks)]] = True
        starts, told = [[0]], 0
        for position in range(1, len(breaks)):
            is_unsaid = not breaks[position] and self._goes_unsaid(position, told, side)
            if breaks[position] or (name[position] != name[told] and not is_unsaid):
                starts.append([told := position])
            elif side[position] != side[told] and not is_unsaid:
                starts[-1].append(told := position)
        ends = [*(run[0] for run in starts[1:]), len(breaks)]
        return [
            [slice(*pair) for pair in pairwise([*run, end])]
            for run, end in zip(starts, ends, strict=True)
        ]

    def _goes_unsaid(self, position: int, told: int, side: Ints) -> bool:
        """Whether a change straight ahead is too small to mention, as in crossing a median."""
        streets, street = self.city.streets, self.street[position]
        if streets.roundabout[street]:
            return True
        same_name = streets.name[street] == streets.name[self.street[told]]
        is_small = streets.length[street] < SHORT_M or (same_name and streets.doorless[street])
        return bool(is_small and (side[told] or not side[position]))

    def run(self, spells: list[slice]) -> None:
        course, run = self.course, slice(spells[0].start, spells[-1].stop)
        self.load += float(course.load[run].sum())
        self.seconds += float(course.seconds[run].sum())
        stops = self.city.waste.stops
        visited = course.stops[(course.stop_at >= run.start) & (course.stop_at < run.stop)].tolist()
        self._add(
            text=self.phrases.of_run(spells),
            metres=float(self.city.streets.length[self.street[run]].sum()),
            stops=tuple(stops.ids[stop] for stop in visited) if stops else (),
            street=self.city.names[self.city.streets.name[self.street[run.start]]],
            action="collect" if course.side[run].any() else "drive",
            spells=spells,
        )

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
        self._add(text, off_map_m, (), "", action, [slice(position, position)])

    def _add(
        self,
        text: Message,
        metres: float,
        stops: tuple[str, ...],
        street: str,
        action: str,
        spells: list[slice],
    ) -> None:
        self.steps.append(
            Step(
                number=len(self.steps) + 1,
                trip=self.trip,
                text=text,
                km=metres / 1000,
                load=self.load,
                minutes=float(self.seconds) / 60,
                stops=stops,
                street=street,
                action=action,
                spells=tuple(spells),
            )
        )
