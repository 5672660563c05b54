"""From a plan to its routes."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from threading import Event

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra

from zonify.errors import InputError
from zonify.messages import Message
from zonify.numeric.arrays import Flags, Ints, sums
from zonify.numeric.half_edges import edge_of, street_of
from zonify.numeric.memo import Memo
from zonify.numeric.nearest import tree_of
from zonify.numeric.threads import side_by_side
from zonify.plan.model import Plan
from zonify.progress import Monitor, ProgressCallback
from zonify.routes.day import plan_day
from zonify.routes.hours import loading_hours_per_unit
from zonify.routes.network import Network, network_of, walk_back
from zonify.routes.postman import Problem, Tour, shortest_tour
from zonify.routes.route import Route
from zonify.routes.tuning import TUNING
from zonify.routes.yards import Yard
from zonify.settings import LABELS, FleetSettings, RouteSettings, work_of

MOST_STREETS = 6_000
TIE_BREAK = 1e-6
# A tour does not depend on speeds, depot or tip.
_tours: Memo[Tour] = Memo(TUNING.remembered_tours)


def plan_routes(
    plan: Plan,
    settings: RouteSettings | None = None,
    *,
    zones: Iterable[int] | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> tuple[Route, ...]:
    """Find a legal closed route along the streets of each zone.

    Args:
        plan: From `solve`, or from a project.
        settings: Speeds, times, depot and tip. By default, those that the plan was solved with.
        zones: The numbers of the zones to route, counted from 1. By default, all.
        progress: Called with each `Progress`, perhaps from another thread.
        stop: Set it to return only the routes done so far.

    Returns:
        The routes, in the order of their zones. Read each one's `unreachable`.

    Raises:
        InputError: There is no such zone, a zone has too many streets for one route, or the depot
            or the tip is far from the city.
    """
    work = settings or work_of(plan.settings)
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
        self.junctions = tree_of(self.city.streets.junction_points)
        self.yards = cache(self._yards)
        capacity = plan.settings.capacity if isinstance(plan.settings, FleetSettings) else None
        self.capacity = capacity or math.inf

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
        yards = self.yards(circuit) if tour.stretches else None
        day = plan_day(network, tour, yards, load, self.capacity)

        arcs, work = network.arc[np.array(day.states, np.int64)], self.work
        collecting_km = served_m[required].sum() / 1000
        empty_km = (
            city.streets.length[street_of(arcs)].sum() + day.off_map_m
        ) / 1000 - collecting_km
        tipping = len(day.stops) * work.tip_minutes / 60 if work.tip else 0.0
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
        near[np.concatenate(self.junctions.query_ball_point(corners, TUNING.margin_m))] = True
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


def _connected(network: Network, nearby: Flags, home: Flags, required: Flags) -> Ints:
    """The nearby states that reach each other, with ways round to any street that they lack."""
    street = street_of(network.arc)
    states = np.flatnonzero(nearby)
    part = connected_components(network.turns[states][:, states], connection="strong")[1]
    core = states[part == np.bincount(part, required[street[states]] + TIE_BREAK).argmax()]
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
