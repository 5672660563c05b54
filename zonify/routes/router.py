"""From a plan to its routes."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from threading import Event

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import KDTree

from zonify.errors import InputError
from zonify.messages import Message
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.numeric.compiled import side_by_side
from zonify.numeric.half_edges import edge_of, street_of
from zonify.numeric.memo import Memo
from zonify.plan.model import Plan
from zonify.progress import Monitor, ProgressCallback
from zonify.routes.hours import loading_hours_per_unit
from zonify.routes.network import Network, network_of, walk_back
from zonify.routes.postman import Problem, Tour, shortest_tour
from zonify.routes.route import Route
from zonify.routes.yards import Yard
from zonify.settings import LABELS, FleetSettings, RouteSettings

MARGIN_M = 250.0
MOST_STREETS = 6_000
_tours: Memo[Tour] = Memo(600)  # A tour does not depend on speeds, depot or tip.


def plan_routes(
    plan: Plan,
    settings: RouteSettings | None = None,
    *,
    zones: Iterable[int] | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> tuple[Route, ...]:
    """Route every zone, or those numbered. After `stop`, the routes done so far are returned."""
    work = settings or (
        plan.settings.work if isinstance(plan.settings, FleetSettings) else RouteSettings()
    )
    labels = None if zones is None else [plan.label_of(number) for number in zones]
    return route_zones(plan, work, labels, Monitor(progress, stop))


def route_zones(
    plan: Plan, work: RouteSettings, labels: Sequence[int] | None, monitor: Monitor
) -> tuple[Route, ...]:
    labels = range(plan.count) if labels is None else labels
    router, done = _Router(plan, work, monitor), []
    stage = Message("Finding each zone's route")
    monitor.report(stage, 0)

    def route(label: int) -> Route | None:
        if monitor.should_stop():
            return None
        found = router.route(label)
        done.append(label)
        monitor.report(stage, len(done) / len(labels))
        return found

    return tuple(found for found in side_by_side(route, labels) if found)


class _Router:
    def __init__(self, plan: Plan, work: RouteSettings, monitor: Monitor) -> None:
        self.plan, self.work, self.monitor = plan, work, monitor
        self.city, self.network = plan.city, network_of(plan.city)
        self.junctions = KDTree(self.city.streets.junction_points)
        self.yards = cache(self._yards)

    def route(self, label: int) -> Route:
        city, network, blocks = self.city, self.network, self.city.blocks
        kerbs = np.flatnonzero((self.plan.owners == label) & (blocks.kerb_m > 0))
        edges, count = np.unique(edge_of(kerbs)), len(city.streets.length)
        served_m = np.minimum(
            sums(blocks.street[edges], blocks.street_m[edges], count), city.streets.length
        )
        load = sums(blocks.street[edge_of(kerbs)], city.waste.load[kerbs], count)
        if np.count_nonzero(served_m) > MOST_STREETS:
            raise InputError(
                "Zone {zone} has over {limit} streets, too many for one route; use more trucks.",
                zone=str(label + 1),
                limit=MOST_STREETS,
            )
        on_offer = served_m[street_of(network.arc)]
        circuit = int(sums(network.circuit, on_offer, len(network.arc)).argmax())
        home = network.circuit == circuit
        required = np.zeros(count, bool)
        required[street_of(network.arc[home & (on_offer > 0)])] = True
        tour = _tours.get(
            (city.key, circuit, np.flatnonzero(required).tobytes()),
            lambda: self._tour(home, required) if required.any() else Tour([], 0.0, 0.0),
            keep=lambda: not self.monitor.cut_short,
        )
        day = self._day(tour, circuit, load)

        arcs, work = network.arc[np.array(day.states, np.int64)], self.work
        collecting_km = served_m[required].sum() / 1000
        empty_km = (
            city.streets.length[street_of(arcs)].sum() + day.off_map_m
        ) / 1000 - collecting_km
        tipping = day.tips * work.tip_minutes / 60
        hours = collecting_km / work.collecting_kmh + empty_km / work.driving_kmh + tipping
        access_km = max(0.0, collecting_km + empty_km - tour.metres / 1000)
        return Route(
            city=city,
            zone=label + 1,
            arcs=arcs,
            collects=np.array(day.collects, bool),
            stops=tuple(day.stops),
            missed=np.flatnonzero((served_m > 0) & ~required),
            collecting_km=float(collecting_km),
            empty_km=float(max(0.0, empty_km)),
            hours=float(hours + load[required].sum() * loading_hours_per_unit(city, work)),
            access_hours=float(access_km / work.driving_kmh + tipping),
            off_map_km=day.off_map_m / 1000,
            tour_km=tour.metres / 1000,
            lower_bound_km=tour.bound / 1000,
        )

    def _tour(self, home: Flags, required: Flags) -> Tour:
        network, streets = self.network, self.city.streets
        corners = streets.junction_points[np.unique(streets.ends[required])]
        near = np.zeros(len(streets.degree), bool)
        near[np.concatenate(self.junctions.query_ball_point(corners, MARGIN_M))] = True
        nearby = (near[streets.ends[:, 0]] & near[streets.ends[:, 1]])[street_of(network.arc)]
        states = _connected(network, home & nearby, home, required)
        street = street_of(network.arc[states])
        task = np.where(required[street], np.cumsum(required)[street] - 1, -1)
        degree = np.bincount(streets.ends[required].ravel(), minlength=len(near))
        junctions, head = np.unique(network.head[states], return_inverse=True)
        turns = network.turns[states][:, states]
        problem = Problem(turns, network.length[states], street, task, head, degree[junctions])
        tour = shortest_tour(problem, self.monitor.should_stop)
        return tour._replace(stretches=[states[stretch].tolist() for stretch in tour.stretches])

    def _yards(self, circuit: int) -> tuple[Yard, Yard] | None:
        """The depot and the tip. Either stands in for the other."""
        yards = [
            Yard(LABELS[name], place, self.city, self.network, circuit)
            for name, place in (("depot", self.work.depot), ("tip", self.work.tip))
            if place
        ]
        return (yards[0], yards[-1]) if yards else None

    def _day(self, tour: Tour, circuit: int, load: Floats) -> "_Day":
        """Open the tour where the trips cost least, and go to the tip when the truck is full."""
        day = _Day()
        yards = self.yards(circuit) if tour.stretches else None
        if yards is None:
            for stretch in tour.stretches:
                day.serve(stretch)
            return day
        depot, tip = yards
        serving = np.array([stretch[0] for stretch in tour.stretches])
        between = [self.network.length[stretch].sum() for stretch in tour.stretches]
        following = np.roll(serving, -1)
        trips_m = tip.back_m[serving] + depot.out_m[following] - self.network.length[following]
        first = int((trips_m + self.network.length[serving] - between).argmin()) + 1
        stretches = tour.stretches[first:] + tour.stretches[:first]
        collected = np.cumsum(
            [load[street_of(self.network.arc[stretch[0]])] for stretch in stretches]
        )
        settings = self.plan.settings
        capacity = (settings.capacity if isinstance(settings, FleetSettings) else None) or math.inf
        trips = min(max(1, math.ceil(collected[-1] / capacity - 1e-9)), len(stretches))
        full = set(np.searchsorted(collected, collected[-1] * np.arange(1, trips) / trips).tolist())

        day.drive(depot.way_out(stretches[0][0]))
        for index, stretch in enumerate(stretches):
            is_last = index == len(stretches) - 1
            day.serve(stretch[:1] if is_last or index in full else stretch)
            if is_last or index in full:
                day.drive(tip.way_back(stretch[0]))
                day.stops.append(len(day.states))
                day.drive(tip.way_to(depot) if is_last else tip.way_out(stretches[index + 1][0]))
        day.tips = len(day.stops) if self.work.tip else 0
        day.off_map_m = 2 * (len(day.stops) * tip.off_map_m + depot.off_map_m * (depot is not tip))
        return day


class _Day:
    def __init__(self) -> None:
        self.states: list[int] = []
        self.collects: list[bool] = []
        self.stops: list[int] = []
        self.tips, self.off_map_m = 0, 0.0

    def drive(self, states: list[int]) -> None:
        self.states += states
        self.collects += [False] * len(states)

    def serve(self, stretch: list[int]) -> None:
        self.drive(stretch)
        self.collects[-len(stretch)] = True


def _connected(network: Network, nearby: Flags, home: Flags, required: Flags) -> Ints:
    """The nearby states that reach each other, with ways round to any street that they lack."""
    street = street_of(network.arc)
    states = np.flatnonzero(nearby)
    part = connected_components(network.turns[states][:, states], connection="strong")[1]
    core = states[part == np.bincount(part, required[street[states]] + 1e-6).argmax()]
    lacking = np.flatnonzero(home & required[street] & ~np.isin(street, street[core]))
    if len(lacking) or len(core) == 1:
        # Going by way of a next state closes the loop even round a lone street.
        exits = network.turns[core[:1]].indices
        detours = [*lacking, *exits[home[exits]][:1]]
        trees = [
            dijkstra(graph, indices=core, return_predecessors=True, min_only=True)[1]
            for graph in (network.turns, network.reverse)
        ]
        return np.unique(np.concatenate([core, *(walk_back(t, s) for t in trees for s in detours)]))
    return core
