"""The steps from one zone of a plan to its route."""

import hashlib
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.numeric import lines
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import edge_of, street_of
from zonify.numeric.memo import Memo
from zonify.numeric.nearest import tree_of
from zonify.plan.model import Plan
from zonify.routes.basis import basis_of, capacity_of, paced_hours, start_in
from zonify.routes.course import NOWHERE, Course, Remarks
from zonify.routes.day import CourseBuilder, Day, plan_day
from zonify.routes.detours import detours_of
from zonify.routes.pickups import NO_STOP, Pickups
from zonify.routes.route import Route
from zonify.routes.search.bound import least_metres
from zonify.routes.search.facilities import Facilities, facilities_of
from zonify.routes.search.patch import Patch, connected
from zonify.routes.search.preferences import Preferences
from zonify.routes.search.problem import NEVER_S, TourProblem
from zonify.routes.search.sequence import Search, Trip, closed_tour, trips_in_place, trips_of
from zonify.routes.search.tasks import Tasks, Ways, tasks_of, ways_of
from zonify.routes.service import Service, Share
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
    """A rough route is good for its kilometres and hours: it has a short search, and no bound."""

    def __init__(
        self, plan: Plan, route_settings: RouteSettings, monitor: Monitor, is_rough: bool = False
    ) -> None:
        self.plan, self.route_settings, self.monitor, self.city = (
            plan,
            route_settings,
            monitor,
            plan.collected_city,
        )
        self.service = Service(plan, route_settings)
        self.network = self.service.network
        self.state_m = self.network.to_m - self.network.from_m
        self.course_builder = CourseBuilder(
            self.city, self.network, self.service.turns, route_settings
        )
        self.junctions = tree_of(self.city.streets.junction_points)
        self.preferences = Preferences(self.city.streets, self.network, route_settings)
        self.facilities = cache(
            lambda circuit: facilities_of(self.city, self.network, circuit, route_settings)
        )
        self.paced_hours = paced_hours(plan, route_settings)
        self.is_rough, self.search = is_rough, self._search(is_rough)

    def _search(self, is_rough: bool) -> Search:
        budget = TUNING.stops_budget if self.route_settings.visit == "stops" else 1
        if not is_rough:
            return Search(budget * EFFORTS[self.plan.settings.effort], self.monitor.should_stop)
        return Search(
            budget * TUNING.rough_budget,
            self.monitor.should_stop,
            epochs=TUNING.rough_epochs,
            rematched_epochs=TUNING.rough_rematched_epochs,
        )

    def route(self, label: int) -> Route:
        (job, remarks), capacity = self.job(label), self._capacity(label)
        tour, course, bound_m, detour_m, facilities = NOWHERE, NOWHERE, 0.0, 0.0, None
        if job:
            ways, bound_m = self.tour(job)
            first, facilities = self._first_task(job, label), self.facilities(job.circuit)
            (closed,) = trips_in_place(job.problem, ways, first, np.inf)
            day, tour = self._course(job, [closed], None)
            _, course = self._course(
                job, self._trips(job, ways, first, facilities, capacity), facilities
            )
            done = job.problem.task[closed.ways]
            far_tasks, detour_m = detours_of(day, tour, job.tasks, done, job.patch, self.state_m)
            far_kerbs = job.pickups.kerb[job.tasks.pickups.take(far_tasks).items]
            remarks = remarks._replace(detour_kerbs=np.unique(far_kerbs))
        return Route(
            city=self.city,
            zone=label + 1,
            route_settings=self.route_settings,
            capacity=capacity,
            basis=basis_of(self.plan, label, self.route_settings),
            course=course,
            remarks=remarks,
            depot_off_map_m=facilities.depot.off_map_m if facilities else 0.0,
            tour_m=float(tour.driven_m.sum()),
            tour_hours=float(tour.seconds.sum()) / 3600,
            bound_m=bound_m,
            detour_m=detour_m,
            paced_hours=self.paced_hours[label],
        )

    def job(self, label: int) -> tuple[Job | None, Remarks]:
        """There is no job if no legal route reaches anything of the zone."""
        share = self.service.share_of(label)
        self._check_size(label, share.reached)
        tasks = tasks_of(self.city, share, self._capacity(label))
        remarks = self._remarks(label, share, tasks)
        if not len(tasks.arc):
            return None, remarks
        patch = self._patch(tasks, label, share.circuit)
        in_patch = np.bincount(patch.states, minlength=len(self.network.arc)) > 0
        ways = ways_of(tasks, self.city.streets, self.network, in_patch)
        problem = self.preferences.problem(tasks, patch, ways)
        return Job(tasks, share.reached, share.circuit, patch, ways.state, problem), remarks

    def tour(self, job: Job) -> Tour:
        def search() -> Tour:
            order = self._shortest_if_one_pass(job, closed_tour(job.problem, self.search))
            if self.is_rough:
                return Tour(order, 0.0)
            streets, ways = self.city.streets, Ways(job.problem.task, job.state)
            return Tour(
                order, least_metres(streets, self.network, job.patch.states, job.tasks, ways)
            )

        digest = hashlib.sha256(job.problem.gap.data).digest()
        key = (
            self.network.key,
            self.search.effort,
            self.is_rough,
            digest,
            job.problem.task.tobytes(),
            job.problem.own.tobytes(),
        )
        return _tours.get(key, search, keep=lambda: not self.monitor.cut_short)

    def _shortest_if_one_pass(self, job: Job, tour: Ints) -> Ints:
        """The search sees no cost in a tour of one state, however much of the street that is."""
        if len(np.unique(job.state[tour])) > 1:
            return tour
        states, tasks_done = np.unique(job.state, return_counts=True)
        loops = (
            [state, *job.patch.between(state, state)]
            for state in states[tasks_done == len(tour)].tolist()
        )
        best, *_ = min(loops, key=lambda loop: self.network.seconds[loop].sum())
        return np.flatnonzero(job.state == best)[job.problem.task[tour]]

    def _remarks(self, label: int, share: Share, tasks: Tasks) -> Remarks:
        lost, wrong = share.lost, share.wrong_side
        return Remarks(
            missed=np.unique(lost.street),
            too_small=self.service.lost_for_size(label, lost),
            not_served=np.unique(share.skipped.street),
            wrong_side=np.unique(wrong.street),
            in_parts=np.unique(tasks.street[tasks.is_part]),
            no_waste=np.unique(share.empty.street),
            detour_kerbs=lost.kerb[:0],
            missed_stops=lost.stop[lost.stop != NO_STOP],
            carried_stops=share.carried.stop,
            wrong_side_stops=wrong.stop[wrong.stop != NO_STOP],
        )

    def _capacity(self, label: int) -> float:
        return capacity_of(self.plan, self.route_settings, label)

    def _check_size(self, label: int, pickups: Pickups) -> None:
        if len(np.unique(pickups.street)) > MOST_STREETS:
            raise InputError(
                "Zone {zone} has over {limit} streets, too many for one route; use more trucks.",
                zone=str(label + 1),
                limit=MOST_STREETS,
            )
        is_stop, capacity = pickups.stop != NO_STOP, self._capacity(label)
        loads = np.where(is_stop, np.minimum(pickups.load, capacity), pickups.load)
        if loads.sum() > MOST_TRIPS * capacity:
            raise InputError(
                "Zone {zone} would take over {limit} trips; check the truck's capacity and the "
                "waste's unit.",
                zone=str(label + 1),
                limit=MOST_TRIPS,
            )

    def _patch(self, tasks: Tasks, label: int, circuit: int) -> Patch:
        network, streets = self.network, self.city.streets
        kerbs = self.service.kerbs.row(label)
        own = np.union1d(self.city.blocks.street[edge_of(kerbs)], tasks.street)
        corners = streets.junction_points[np.unique(streets.ends[own])]
        near = np.zeros(len(streets.degree), bool)
        margin_m = TUNING.rough_margin_m if self.is_rough else TUNING.margin_m
        near[np.concatenate(self.junctions.query_ball_point(corners, margin_m))] = True
        home = network.circuit == circuit
        nearby = home & near[network.tail] & near[network.head]
        ways = ways_of(tasks, streets, network, home)
        states = connected(network, nearby, home, ways)
        street = street_of(network.arc[states])
        is_barred = self.service.roads.for_access[street] & ~np.isin(street, tasks.street)
        return Patch(network, states, TUNING.through_access_s * is_barred)

    def _trips(
        self,
        job: Job,
        tour: Ints,
        first: int | None,
        facilities: Facilities | None,
        capacity: float,
    ) -> list[Trip]:
        problem = job.problem
        if facilities is None:
            return trips_in_place(problem, tour, first, capacity)
        gaps = facilities.gaps(job.state, self.route_settings)
        gaps.from_depot[:] += self.preferences.outward_s(job.state)
        if first is not None:
            gaps.from_depot[job.problem.task != first] = NEVER_S
        return trips_of(problem, tour, gaps, capacity, self.search)

    def _first_task(self, job: Job, label: int) -> int | None:
        """The nearest to where the operator wants the route to start."""
        if (start := start_in(self.plan, label, self.route_settings)) is None:
            return None
        streets, (street, from_m, to_m) = self.city.streets, job.tasks.stretches
        along = shapely.line_locate_point(streets.shapes[street], shapely.Point(start))
        nearest = lines.places_and_courses(streets.lines, street, along.clip(from_m, to_m))[0]
        gaps = np.hypot(*(nearest - start).T)
        return int(gaps.argmin())

    def _course(
        self, job: Job, trips: list[Trip], facilities: Facilities | None
    ) -> tuple[Day, Course]:
        day = plan_day(job.patch, job.state, trips, facilities)
        done = job.problem.task[np.concatenate([trip.ways for trip in trips])]
        return day, self.course_builder.course(
            day, done, [trip.tip for trip in trips], job.tasks, job.pickups
        )
