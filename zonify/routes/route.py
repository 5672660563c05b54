"""A zone's route."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
import shapely

from zonify.city.model import City
from zonify.numeric.arrays import Flags, Floats, Ints, Shapes, sums
from zonify.numeric.half_edges import twin
from zonify.routes.course import NO_TIP, Course, Remarks
from zonify.routes.directions.steps import Step, steps_of
from zonify.routes.network.speeds import off_map_kmh
from zonify.routes.network.turns import Turn, turns_of
from zonify.routes.trace import Trace
from zonify.settings.routes import RouteSettings
from zonify.support.record import Record
from zonify.text.messages import Message


@dataclass(frozen=True, eq=False, repr=False)
class Route(Record):
    """One truck's way through its zone, from `plan_routes`.

    Attributes:
        zone: The zone's number.
        geometry: A Shapely line in WGS 84, in driving order. It is empty if no route is legal.
        collecting_km: Kilometres driven while collecting, or along streets that have a stop.
        empty_km: All other kilometres, those to the depot and the tips included.
        hours: Driving, turning, loading, emptying and the break, by the `RouteSettings`. With
            `measured_hours`, they are those of its zone.
        tour_km: The closed route's length, without the depot and the tips.
        lower_bound_km: No closed route on the zone's streets, and the roads near them, is shorter.
        trips: The load of each trip.
        steps: The directions. Each has `number`, `trip`, `text`, `km`, `load`, `minutes`, `stops`.
        stop_ids: The ids of the stops, in the order of the visits.
        turn_rounds: How often the truck turns round or reverses, in the streets.
        unreachable: The names of the streets of which no legal route reaches a part.
        wrong_side: The names of those with a kerb that cannot be passed on the side asked for.
    """

    city: City
    zone: int
    route_settings: RouteSettings
    capacity: float
    basis: str  # See basis.py.
    course: Course
    remarks: Remarks
    depot_off_map_m: float
    tour_m: float
    tour_hours: float
    bound_m: float
    detour_m: float = 0.0  # What it drives only for its `detour_kerbs`.
    is_from_format_2: bool = False  # It was found for whole streets, at one speed.
    paced_hours: float | None = None  # Those of its zone, if the city has measured hours.

    def __repr__(self) -> str:
        return f"<Route of zone {self.zone}: {self.hours:.1f} hours>"

    @property
    def arcs(self) -> Ints:
        return self.course.arcs

    @property
    def collects(self) -> Flags:
        return self.course.collects

    @property
    def collecting_km(self) -> float:
        return float(self.course.collect_m.sum()) / 1000

    @property
    def empty_km(self) -> float:
        on_map_m = float(self.course.driven_m.sum())
        return max(0.0, on_map_m / 1000 + self.off_map_km - self.collecting_km)

    @property
    def off_map_km(self) -> float:
        facilities_m = self.course.tip_off_map_m.sum() + self.depot_off_map_m * (
            2 - self.ends_at_tip
        )
        return float(facilities_m) / 1000

    @property
    def ends_at_tip(self) -> bool:
        """Whether the last place where the truck is emptied is also where it set out from."""
        last_tip = self.course.tips[-1] if len(self.course.tips) else NO_TIP
        return bool(last_tip == NO_TIP or (last_tip == 0 and not self.route_settings.depot))

    @property
    def hours(self) -> float:
        if self.paced_hours is not None and len(self.arcs):
            return self.paced_hours
        return float(self.course.seconds.sum() / 3600 + self._hours_off_the_streets)

    @property
    def _hours_off_the_streets(self) -> float:
        way = self.route_settings
        emptying = len(self.course.tips) * way.tip_minutes * way.has_facilities
        stopped = (emptying + way.break_minutes * bool(len(self.arcs))) / 60
        off_map = self.off_map_km / off_map_kmh(self.route_settings)
        return off_map + stopped

    @property
    def access_hours(self) -> float:
        """What the depot, the tips and the break add."""
        return max(0.0, self.hours - self.tour_hours)

    @property
    def tour_km(self) -> float:
        """A truck may turn round in a yard, so its day can be shorter than the tour that was found
        without one. The day is then the shortest closed route known."""
        return min(self.tour_m / 1000, self.collecting_km + self.empty_km)

    @property
    def lower_bound_km(self) -> float:
        """Only rounding error is taken off, so that a bound that is wrong shows."""
        bound_km, tour_km = self.bound_m / 1000, self.tour_km
        return tour_km if math.isclose(bound_km, tour_km) else bound_km

    @property
    def trips(self) -> list[float]:
        ends = self.course.trip_ends
        trip = np.searchsorted(ends, np.arange(len(self.arcs)), side="right")
        return sums(trip, self.course.load, len(ends) + 1)[:-1].tolist()

    @cached_property
    def trace(self) -> Trace:
        """Its times add up to the route's hours."""
        course = self.course
        if self.paced_hours is not None and course.seconds.any():
            on_streets_s = 3600 * max(0.0, self.paced_hours - self._hours_off_the_streets)
            course = course._replace(seconds=course.seconds * on_streets_s / course.seconds.sum())
        return Trace(self.city, course)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return self.steps_in(is_brief=True)

    def steps_in(self, *, is_brief: bool) -> tuple[Step, ...]:
        """Unless they are brief, each turn is a step, into a dead end and out of it too."""
        return steps_of(
            self.trace, self.route_settings, self.depot_off_map_m, self.ends_at_tip, is_brief
        )

    def turning_points(self, positions: slice = slice(None)) -> Floats:
        """Where the truck turns round or reverses, other than at the depot or a tip."""
        # A closed route that starts where the truck turns round still has that place.
        at = np.flatnonzero(self.arcs == twin(np.roll(self.arcs, 1)))
        if self.route_settings.has_facilities:
            at = np.setdiff1d(at, [0, *self.course.trip_ends])
        first, end, _ = positions.indices(len(self.arcs))
        return self.points[self.trace.first_point[at[(at >= first) & (at < end)]]]

    @property
    def turn_rounds(self) -> int:
        return len(self.turning_points())

    @property
    def stop_ids(self) -> list[str]:
        return self.ids_of(self.course.stops)

    @property
    def points(self) -> Floats:
        return self.trace.points

    @property
    def geometry(self) -> shapely.Geometry:
        """The route in driving order, in WGS 84."""
        return shapely.LineString(self.city.projection.degrees(self.points))

    @property
    def unreachable(self) -> list[str]:
        """The names of the streets of which the route misses a part."""
        return self.names_of(self.remarks.missed)

    @property
    def wrong_side(self) -> list[str]:
        return self.names_of(self.remarks.wrong_side)

    def names_of(self, streets: Ints) -> list[str]:
        names = (self.city.names[name] for name in self.city.streets.name[streets])
        return list(dict.fromkeys(name or Message("an unnamed street") for name in names))

    def ids_of(self, stops: Ints) -> list[str]:
        known = self.city.waste.stops
        return [known.ids[stop] for stop in stops.tolist()] if known else []

    def points_of(self, positions: slice) -> Floats:
        return self.trace.points_of(positions)

    @cached_property
    def _turns_made(self) -> list[int]:
        """By position."""
        kinds = turns_of(self.city).kinds(self.arcs[:-1], self.arcs[1:])
        return np.append(0, np.cumsum(kinds != Turn.STRAIGHT)).tolist()

    def spells_of(self, positions: slice) -> list[tuple[bool, Floats]]:
        """Whether each spell collects, and its points. None goes round a turn."""
        run = self._turns_made
        pieces = (piece for own in self.trace.pieces[positions] for piece in own)
        spells = groupby(pieces, lambda piece: (piece.side > 0, run[piece.position]))
        return [
            (collects, self.trace.points_in(own[0], own[-1]))
            for collects, own in ((key[0], list(group)) for key, group in spells)
        ]

    def served_lines(self, streets: Ints) -> Shapes:
        """What the service area has of these streets."""
        blocks = self.city.blocks
        return blocks.shapes_of_edges(blocks.served_edges(streets))

    def lines_where(self, collects: bool, positions: slice = slice(None)) -> list[shapely.Geometry]:
        spells = self.spells_of(positions)
        return [shapely.LineString(points) for kind, points in spells if kind == collects]
