"""A truck's day: the passes in their order, with the ways between them and to the facilities."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from zonify.city.model import City
from zonify.numeric.arrays import Floats, Ints, sums
from zonify.numeric.half_edges import is_backward, street_of, twin
from zonify.routes.course import NO_TIP, Course, Side
from zonify.routes.hours import WALKING_KMH, speeds_of
from zonify.routes.loading import loading_hours_per_unit
from zonify.routes.network.graph import Network
from zonify.routes.network.roads import roads_for
from zonify.routes.network.turns import Turns, turn_seconds
from zonify.routes.pickups import NO_STOP, Pickups
from zonify.routes.search.facilities import Facilities
from zonify.routes.search.patch import Patch
from zonify.routes.search.sequence import Trip
from zonify.routes.search.tasks import Tasks
from zonify.settings.routes import KMH, RouteSettings

NOT_ZERO = 1e-12


@dataclass
class Day:
    states: list[int] = field(default_factory=list)
    done_at: list[int] = field(default_factory=list)  # The position of each pass, in order.
    trip_ends: list[int] = field(default_factory=list)
    tip_off_map_m: list[float] = field(default_factory=list)

    def serve(self, patch: Patch, states: Ints) -> None:
        self.states.append(int(states[0]))
        self.done_at.append(len(self.states) - 1)
        for state, following in pairwise(states.tolist()):
            if following != state:
                self.states += [*patch.between(state, following), following]
            self.done_at.append(len(self.states) - 1)

    def end_trip(self, off_map_m: float) -> None:
        self.trip_ends.append(len(self.states))
        self.tip_off_map_m.append(off_map_m)


def plan_day(patch: Patch, state: Ints, trips: list[Trip], facilities: Facilities | None) -> Day:
    """`state` is by way. With no facilities the route is closed, and a full truck goes on from
    where it is."""
    day = Day()
    if facilities is None:
        for trip, following in pairwise([*trips, trips[0]]):
            day.serve(patch, state[trip.ways])
            day.end_trip(0.0)
            day.states += patch.between(state[trip.ways[-1]], state[following.ways[0]])
        day.trip_ends[-1] = len(day.states)
        return day
    facility = facilities.depot
    for trip in trips:
        day.states += facility.way_out(state[trip.ways[0]])
        day.serve(patch, state[trip.ways])
        facility = facilities.tips[trip.tip]
        day.states += facility.way_back(state[trip.ways[-1]])
        is_home = trip is trips[-1] and facility is facilities.depot
        day.end_trip(facility.off_map_m * (1 if is_home else 2))
    day.states += facility.way_to(facilities.depot)
    return day


def _ways_in(arcs: Ints, driven_m: Floats, done_at: Ints, trip_ends: list[int]) -> Ints:
    """For each position on the way back out of a dead end, that of the way in; and else itself.

    Both take as long, and it is easier to be told to collect all the way in.
    """
    found, open_passes = np.arange(len(arcs)), list[int]()
    for first, end in pairwise([0, *trip_ends]):
        open_passes.clear()
        for position in range(done_at[done_at >= first].min(initial=end), end):
            if open_passes and arcs[open_passes[-1]] == twin(arcs[position]):
                way_in = open_passes.pop()
                if np.isclose(driven_m[way_in], driven_m[position]):
                    found[position] = way_in
            else:
                open_passes.append(position)
    return found


@dataclass(frozen=True)
class CourseBuilder:
    """Works out what a day collects and takes."""

    city: City
    network: Network
    turns: Turns
    route_settings: RouteSettings

    @cached_property
    def speeds(self) -> tuple[Floats, Floats]:
        return speeds_of(self.city, self.route_settings)

    @cached_property
    def loading_hours(self) -> Floats:
        return loading_hours_per_unit(self.city, self.route_settings)

    def course(
        self, day: Day, done: Ints, tips: list[int], tasks: Tasks, pickups: Pickups
    ) -> Course:
        """`done` holds the tasks in their order."""
        states, done_at = np.array(day.states, np.int64), np.array(day.done_at, int)
        network = self.network
        arcs, from_m, to_m = network.arc[states], network.from_m[states], network.to_m[states]
        if self.route_settings.visit == "streets":
            on_the_way_in = _ways_in(arcs, to_m - from_m, done_at, day.trip_ends)
            done_at = np.where(tasks.either_way[done], on_the_way_in[done_at], done_at)
        members = tasks.pickups.take(done)
        passed, at = pickups.take(members.items), done_at[members.owners]
        runs_back = is_backward(arcs[at])
        passed_on = np.where(passed.on_right != runs_back, Side.RIGHT, Side.LEFT).astype(np.int64)
        side = np.zeros(len(arcs), np.int64)
        np.bitwise_or.at(side, at, passed_on * ~passed.is_fetched)
        passed_on[passed.is_fetched] = Side.BOTH
        fetched_at, fetched = self._walked(
            at[passed.is_fetched], passed.fetched_from[passed.is_fetched]
        )
        visits = np.lexsort((np.where(runs_back, -passed.from_m, passed.from_m), at))
        is_kerb = passed.stop == NO_STOP
        visits, is_kerb = visits[~is_kerb[visits]], is_kerb & ~passed.is_fetched
        collect_m = np.minimum(sums(done_at, tasks.metres[done], len(arcs)), to_m - from_m)
        load = sums(done_at, tasks.load[done], len(arcs))
        # A heavy street is lifted in parts, so each pass takes its share of its pickups' time.
        lifting_hours = sums(at, passed.load * self.loading_hours[passed.kerb], len(arcs))
        share = load / np.maximum(sums(at, passed.load, len(arcs)), NOT_ZERO)
        walked_m = 2 * self.city.streets.length[fetched]
        return Course(
            arcs=arcs,
            from_m=from_m,
            to_m=to_m,
            side=side,
            collect_m=collect_m,
            load=load,
            seconds=self._seconds(arcs, day.trip_ends, collect_m, to_m - from_m - collect_m)
            + 3600 * lifting_hours * share
            + sums(fetched_at, walked_m, len(arcs)) / (WALKING_KMH * KMH),
            fetched=fetched,
            fetched_at=fetched_at,
            kerbs=passed.kerb[is_kerb],
            kerb_at=at[is_kerb],
            stops=passed.stop[visits],
            stop_at=at[visits],
            stop_side=passed_on[visits],
            trip_ends=np.array(day.trip_ends, np.int64),
            tips=np.array(tips if self.route_settings.tips else [NO_TIP] * len(tips), np.int64),
            tip_off_map_m=np.array(day.tip_off_map_m),
        )

    def _walked(self, at: Ints, streets: Ints) -> Ints:
        """Positions and streets: those with waste to fetch, and those that lead to them."""
        mouths = roads_for(self.city, self.route_settings).mouths
        pairs = zip(at.tolist(), streets.tolist(), strict=True)
        walked = {
            (position, each) for position, street in pairs for each in mouths.with_ways_out(street)
        }
        return np.array(sorted(walked), np.int64).reshape(-1, 2).T

    def _seconds(
        self, arcs: Ints, trip_ends: list[int], collect_m: Floats, empty_m: Floats
    ) -> Floats:
        city, route_settings = self.city, self.route_settings
        turning = np.zeros(len(arcs))
        turning[1:] = turn_seconds(city, route_settings)[self.turns.kinds(arcs[:-1], arcs[1:])]
        # A truck turns round at a facility while it is there.
        if route_settings.has_facilities:
            turning[[end for end in trip_ends if end < len(arcs)]] = 0
        collecting, otherwise = (each[street_of(arcs)] for each in self.speeds)
        driving = (collect_m / collecting + empty_m / otherwise) / KMH
        return turning + driving
