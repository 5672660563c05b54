"""The steps from one zone of a plan to its route."""

from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.numeric.arrays import Flags, Ints, sums
from zonify.numeric.half_edges import edge_of, street_of
from zonify.numeric.memo import Memo
from zonify.numeric.nearest import tree_of
from zonify.plan.model import Plan
from zonify.routes.basis import basis_of, capacity_of, start_in
from zonify.routes.course import NOWHERE, Course, Remarks
from zonify.routes.day import CourseBuilder, plan_day
from zonify.routes.network.graph import Network, network_of
from zonify.routes.network.roads import roads_for
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.network.turns import turns_of
from zonify.routes.pickups import (
    NO_STOP,
    Pickups,
    kerb_pickups,
    stop_pickups,
    stops_in,
    streets_of_stops,
)
from zonify.routes.route import Route
from zonify.routes.search.bound import least_metres
from zonify.routes.search.facilities import Facilities, facilities_of
from zonify.routes.search.patch import Patch, connected
from zonify.routes.search.preferences import Preferences
from zonify.routes.search.problem import NEVER_S, TourProblem
from zonify.routes.search.sequence import Search, Trip, closed_tour, trips_in_place, trips_of
from zonify.routes.search.tasks import Tasks, tasks_of, wanted_arcs, ways_of
from zonify.routes.tuning import TUNING
from zonify.settings.routes import RouteSettings
from zonify.settings.search import EFFORTS
from zonify.support.progress import Monitor

MOST_STREETS = 6_000
MOST_TRIPS = 200


class Tour(NamedTuple):
    ways: Ints
    bound_m: float


class Job(NamedTuple):
    """One zone's work."""

    tasks: Tasks
    pickups: Pickups
    circuit: int
    patch: Patch
    state: Ints  # By way.
    problem: TourProblem


# A closed tour does not depend on the depot, the tips or the loading times.
_tours: Memo[Tour] = Memo(TUNING.remembered_tours)


class ZoneRouter:
    def __init__(self, plan: Plan, route_settings: RouteSettings, monitor: Monitor) -> None:
        self.plan, self.route_settings, self.monitor, self.city = (
            plan,
            route_settings,
            monitor,
            plan.collected_city,
        )
        self.stop_streets = streets_of_stops(self.city) if route_settings.visit == "stops" else None
        self.roads, self.turns = roads_for(self.city, route_settings), turns_of(self.city)
        self.network = network_of(self.city, self.roads, self.turns, route_settings)
        self.course_builder = CourseBuilder(self.city, self.network, self.turns, route_settings)
        self.junctions = tree_of(self.city.streets.junction_points)
        self.preferences = Preferences(self.city.streets, self.network, route_settings)
        self.facilities = cache(
            lambda circuit: facilities_of(self.city, self.network, circuit, route_settings)
        )
        self.capacity = capacity_of(plan, route_settings)
        effort = EFFORTS[plan.settings.effort] * (
            TUNING.stops_budget if route_settings.visit == "stops" else 1
        )
        self.search = Search(effort, monitor.should_stop)

    def route(self, label: int) -> Route:
        job, remarks = self.job(label)
        tour, course, bound_m, facilities = NOWHERE, NOWHERE, 0.0, None
        if job:
            ways, bound_m = self.tour(job)
            first, facilities = self._first_task(job, label), self.facilities(job.circuit)
            tour = self._course(job, trips_in_place(job.problem, ways, first, np.inf), None)
            course = self._course(job, self._trips(job, ways, first, facilities), facilities)
        return Route(
            city=self.city,
            zone=label + 1,
            route_settings=self.route_settings,
            capacity=self.capacity,
            basis=basis_of(self.plan, label, self.route_settings),
            course=course,
            remarks=remarks,
            depot_off_map_m=facilities.depot.off_map_m if facilities else 0.0,
            tour_m=float(self.city.streets.length[street_of(tour.arcs)].sum()),
            tour_hours=float(tour.seconds.sum()) / 3600,
            bound_m=bound_m,
        )

    def job(self, label: int) -> tuple[Job | None, Remarks]:
        """There is no job if no legal route reaches anything of the zone."""
        kerbs = np.flatnonzero((self.plan.owners == label) & (self.city.blocks.kerb_m > 0))
        circuit = self._main_circuit(self.network, kerbs)
        tasks, pickups, remarks = self._tasks(label, kerbs, self._drivable(self.network, circuit))
        if not len(tasks.arc):
            return None, remarks
        patch = self._patch(tasks, kerbs, circuit)
        ways = ways_of(tasks, patch.states, self.network.arc)
        problem = self.preferences.problem(tasks, patch, ways)
        return Job(tasks, pickups, circuit, patch, ways.state, problem), remarks

    def tour(self, job: Job) -> Tour:
        def search() -> Tour:
            bound_m = least_metres(self.network, job.patch.states, job.tasks)
            return Tour(closed_tour(job.problem, self.search), bound_m)

        arrays = (array.tobytes() for array in (job.problem.task, job.state, job.patch.states))
        key = (self.network.key, self.route_settings.visit, self.search.effort, *arrays)
        return _tours.get(key, search, keep=lambda: not self.monitor.cut_short)

    def _main_circuit(self, network: Network, kerbs: Ints) -> int:
        """That which passes most of the zone's kerbs."""
        blocks, count = self.city.blocks, len(self.city.streets.ends)
        edges = np.unique(edge_of(kerbs))
        served_m = sums(blocks.street[edges], blocks.street_m[edges], count)
        on_offer = sums(network.circuit, served_m[street_of(network.arc)], len(network.arc))
        return int(on_offer.argmax()) if on_offer.any() else len(network.arc)

    def _drivable(self, network: Network, circuit: int) -> Flags:
        arcs = network.arc[network.circuit == circuit]
        return np.bincount(arcs, minlength=len(self.roads.legal)) > 0

    @cached_property
    def _network_for_any_size(self) -> Network:
        return network_of(self.city, self.roads.for_any_size(), self.turns, self.route_settings)

    def _tasks(self, label: int, kerbs: Ints, drivable: Flags) -> tuple[Tasks, Pickups, Remarks]:
        city, route_settings, roads = self.city, self.route_settings, self.roads
        reached = np.logical_or(*drivable.reshape(-1, 2).T)
        if self.stop_streets is not None:
            own = np.flatnonzero(self.plan.owners[stops_in(city).kerb] == label)
            every, carried = stop_pickups(city, own, self.stop_streets, reached, roads.not_served)
        else:
            every, carried = kerb_pickups(city, kerbs), kerbs[:0]
        skipped = roads.not_served[every.street]
        lost = every.take(~skipped & ~reached[every.street])
        pickups = every.take(~skipped & reached[every.street])
        is_sided = route_settings.collect != "both-sides"
        on_left = (
            route_settings.collect == "left-side"
            if is_sided
            else traffic_side(city, route_settings).is_left
        )
        arc, one_side = wanted_arcs(pickups, on_left), roads.one_side[pickups.street] | is_sided
        self._check_size(label, pickups)
        tasks = tasks_of(city, pickups, arc, one_side, drivable, self.capacity)
        wrong = pickups.take(one_side & ~drivable[arc])
        remarks = Remarks(
            missed=np.unique(lost.street),
            too_small=self._lost_for_size(np.unique(lost.street), kerbs),
            not_served=np.unique(every.street[skipped]),
            wrong_side=np.unique(wrong.street),
            in_parts=np.unique(tasks.street[tasks.is_part]),
            missed_stops=lost.stop[lost.stop != NO_STOP],
            carried_stops=carried,
            wrong_side_stops=wrong.stop[wrong.stop != NO_STOP],
        )
        return tasks, pickups, remarks

    def _check_size(self, label: int, pickups: Pickups) -> None:
        if len(np.unique(pickups.street)) > MOST_STREETS:
            raise InputError(
                "Zone {zone} has over {limit} streets, too many for one route; use more trucks.",
                zone=str(label + 1),
                limit=MOST_STREETS,
            )
        is_stop = pickups.stop != NO_STOP
        loads = np.where(is_stop, np.minimum(pickups.load, self.capacity), pickups.load)
        if loads.sum() > MOST_TRIPS * self.capacity:
            raise InputError(
                "Zone {zone} would take over {limit} trips; check the truck's capacity and the "
                "waste's unit.",
                zone=str(label + 1),
                limit=MOST_TRIPS,
            )

    def _lost_for_size(self, missed: Ints, kerbs: Ints) -> Ints:
        if not (len(missed) and self.roads.too_small.any()):
            return missed[:0]
        network = self._network_for_any_size
        drivable = self._drivable(network, self._main_circuit(network, kerbs))
        return missed[drivable.reshape(-1, 2)[missed].any(axis=1)]

    def _patch(self, tasks: Tasks, kerbs: Ints, circuit: int) -> Patch:
        network, streets = self.network, self.city.streets
        own = np.union1d(self.city.blocks.street[edge_of(kerbs)], tasks.street)
        corners = streets.junction_points[np.unique(streets.ends[own])]
        near = np.zeros(len(streets.degree), bool)
        near[np.concatenate(self.junctions.query_ball_point(corners, TUNING.margin_m))] = True
        home = network.circuit == circuit
        nearby = home & near[network.tail] & near[network.head]
        ways = ways_of(tasks, np.flatnonzero(home), network.arc)
        states = connected(network, nearby, home, ways)
        street = street_of(network.arc[states])
        is_barred = self.roads.for_access[street] & ~np.isin(street, tasks.street)
        return Patch(network, states, TUNING.through_access_s * is_barred)

    def _trips(
        self, job: Job, tour: Ints, first: int | None, facilities: Facilities | None
    ) -> list[Trip]:
        problem = job.problem
        if facilities is None:
            return trips_in_place(problem, tour, first, self.capacity)
        gaps = facilities.gaps(job.state, self.route_settings)
        if first is not None:
            gaps.from_depot[job.problem.task != first] = NEVER_S
        return trips_of(problem, tour, gaps, self.capacity, self.search)

    def _first_task(self, job: Job, label: int) -> int | None:
        """The nearest to where the operator wants the route to start."""
        if (start := start_in(self.plan, label, self.route_settings)) is None:
            return None
        gaps = shapely.distance(self.city.streets.shapes[job.tasks.street], shapely.Point(start))
        return int(gaps.argmin())

    def _course(self, job: Job, trips: list[Trip], facilities: Facilities | None) -> Course:
        day = plan_day(job.patch, job.state, trips, facilities)
        done = job.problem.task[np.concatenate([trip.ways for trip in trips])]
        return self.course_builder.course(
            day, done, [trip.tip for trip in trips], job.tasks, job.pickups
        )
