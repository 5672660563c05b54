"""Choose the order of a route's tasks, the way of doing each, and when to go to which tip."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zonify.fleet.demand import ROUNDING
from zonify.numeric.arrays import Array, Flags, Floats, Ints
from zonify.numeric.compiled import kernel
from zonify.routes.search.anneal import Epoch, anneal
from zonify.routes.search.matching import rematched
from zonify.routes.search.order import new_order
from zonify.routes.search.problem import NEVER_S, FacilityGaps, TourProblem, with_facilities
from zonify.routes.tuning import TUNING

ROWS_AT_ONCE = 256  # Bounds the memory that sorting gaps takes.


class Search(NamedTuple):
    effort: float = 1.0
    should_stop: Callable[[], bool] = lambda: False
    compactness: float = TUNING.compactness
    epochs: int = TUNING.epochs
    rematched_epochs: tuple[int, ...] = TUNING.rematched_epochs


class Trip(NamedTuple):
    ways: Ints
    tip: int


class _Found(NamedTuple):
    order: Ints
    seconds: float  # Infinite if no order was met that is within the capacity.


def closed_tour(problem: TourProblem, search: Search) -> Ints:
    """A cheap closed order of ways, one for each task."""
    start = _nearest_first(problem)
    order = _annealed(problem, start, np.zeros(len(problem.task), bool), math.inf, search).order
    if len(order) == 1:
        return order
    # The first task has kept its way. Out and back along a road, both ways must change at once.
    starts = (np.append(way, order[1:]) for way in problem.ways.row(problem.task[order[0]]))
    others = (_best_ways(problem.gap, problem.task, problem.ways.starts, each) for each in starts)
    return min([order, *others], key=problem.seconds)


def trips_of(
    problem: TourProblem, tour: Ints, facilities: FacilityGaps, capacity: float, search: Search
) -> list[Trip]:
    """Open a closed tour into as few trips from the depot as can be found. A task that is over the
    capacity has a trip to itself."""
    tour, ways = _opened(problem, tour, facilities), len(problem.task)
    loads = np.minimum(problem.load[problem.task[tour]], capacity)
    sure_ends = ends_when_full(loads, capacity)
    fewest = max(1, math.ceil(loads.sum() / capacity - ROUNDING))
    # Which streets share a trip is settled early in a search, so several are made.
    shifts = (
        len(tour) * np.arange(TUNING.trip_searches if fewest > 1 else 1) // TUNING.trip_searches
    )
    for trips in range(fewest, min(fewest + TUNING.spare_trips, len(sure_ends)) + 1):
        starts = [(np.roll(tour, n), even_ends(np.roll(loads, n), trips)) for n in shifts]
        found = _best_trips(problem, facilities, starts, capacity, search)
        if found.seconds < NEVER_S:
            break
    else:
        found = _best_trips(problem, facilities, [(tour, sure_ends)], capacity, search)
    runs = np.split(found.order[1:], np.flatnonzero(found.order[1:] > ways) + 1)
    tips = len(facilities.tip_to_depot)
    return [Trip(run[:-1], int(run[-1] - ways - 1) % tips) for run in runs if len(run) > 1]


def _best_trips(
    problem: TourProblem,
    facilities: FacilityGaps,
    starts: list[tuple[Ints, Ints]],
    capacity: float,
    search: Search,
) -> _Found:
    """Each start is a tour, and the positions at which its trips end."""
    depot, trips = len(problem.task), len(starts[0][1])
    whole = with_facilities(problem, facilities, trips)
    first_tips = depot + 1 + len(facilities.tip_to_depot) * np.arange(trips)
    ends_trip = np.arange(len(whole.task)) > depot
    orders = (np.append(depot, np.insert(tour, ends, first_tips)) for tour, ends in starts)
    found = (_annealed(whole, order, ends_trip, capacity, search) for order in orders)
    return min(found, key=lambda each: each.seconds)


def trips_in_place(
    problem: TourProblem, tour: Ints, first: int | None, capacity: float
) -> list[Trip]:
    """With no tip to go to, the tour is only cut where the truck is full. It starts with the
    `first` task, or else after its longest gap."""
    empty_s = problem.gap[np.roll(tour, 1), tour] - problem.own[tour]
    tour = np.roll(tour, -(empty_s if first is None else problem.task[tour] == first).argmax())
    ends = ends_when_full(problem.load[problem.task[tour]], capacity)
    return [Trip(ways, 0) for ways in np.split(tour, ends[:-1])]


def ends_when_full(loads: Floats, capacity: float) -> Ints:
    """Where each trip ends, if the truck goes on until the next load would not fit."""
    ends, carried = [], 0.0
    for index, load in enumerate(loads.tolist()):
        if carried and carried + load > capacity * (1 + ROUNDING / 2):
            ends.append(index)
            carried = 0.0
        carried += load
    return np.array([*ends, len(loads)])


def even_ends(loads: Floats, trips: int) -> Ints:
    shares = loads.sum() * np.arange(1, trips) / trips
    return np.append(np.searchsorted(np.cumsum(loads), shares).clip(1), len(loads))


def _opened(problem: TourProblem, tour: Ints, facilities: FacilityGaps) -> Ints:
    """Start the tour where going by a tip and the depot adds least."""
    before = np.roll(tour, 1)
    home_s = (facilities.to_tip[:, before] + facilities.tip_to_depot[:, None]).min(axis=0)
    return np.roll(
        tour, -(home_s + facilities.from_depot[tour] - problem.gap[before, tour]).argmin()
    )


def _nearest_first(problem: TourProblem) -> Ints:
    order, ways, barred = [0], problem.ways, -problem.own
    for _ in problem.load[1:]:
        barred[ways.row(problem.task[order[-1]])] = np.inf
        order.append(int((problem.gap[order[-1]] + barred).argmin()))
    return np.array(order)


def _annealed(
    problem: TourProblem, start: Ints, ends_trip: Flags, capacity: float, search: Search
) -> _Found:
    tasks, first_ways = len(start), problem.ways.starts
    has_facilities = bool(ends_trip.any())
    if tasks == 1:
        return _Found(start, 0.0)
    unit_s = _usual_seconds(problem)
    amounts = _amounts(problem, ends_trip, capacity, search.compactness * unit_s)
    order = new_order(
        problem.gap, problem.task, problem.opposite, _near(problem), amounts, ends_trip, seed=tasks
    )
    has_trips = len(order.trip_ends) > 1
    tries = search.effort * TUNING.tries_per_task * min(tasks, TUNING.most_tasks_paid_for)
    first_temperature = TUNING.first_temperature
    if has_facilities:
        tries *= TUNING.trips_budget if has_trips else TUNING.one_trip_budget
        first_temperature = TUNING.trips_temperature if has_trips else TUNING.one_trip_temperature
    temperatures = unit_s * np.geomspace(first_temperature, TUNING.last_temperature, search.epochs)
    mean_load = max(problem.load.sum() / tasks, ROUNDING)
    prices = unit_s / mean_load * np.geomspace(*TUNING.overload_prices, search.epochs)
    present, best_s = start, math.inf
    for number, (temperature, price) in enumerate(
        zip(temperatures.tolist(), prices.tolist(), strict=True)
    ):
        if number in search.rematched_epochs and not has_facilities:
            present = min(present, rematched(problem.gap, present), key=problem.seconds)
        present = _best_ways(problem.gap, problem.task, first_ways, present)
        order.way[:-1], order.way[-1] = present, present[0]
        epoch = Epoch(
            tries=0 if search.should_stop() else int(tries / search.epochs),
            temperature=temperature,
            capacity=capacity * (1 + ROUNDING),
            overload_s=price,
            slack_s=TUNING.compactness_slack * search.compactness * unit_s * has_trips,
            best_s=best_s,
        )
        best_s = anneal(order, epoch)
        # No move shifts the first task, so in a closed tour another one takes its place.
        present = np.roll(
            order.way[:-1], 0 if has_facilities else int(tasks * TUNING.roll_share) + 1
        )
    if best_s == math.inf:
        return _Found(start, best_s)
    return _Found(_best_ways(problem.gap, problem.task, first_ways, order.best), best_s)


def _usual_seconds(problem: TourProblem) -> float:
    """What a task and the way to it usually take. Temperatures and prices are in this unit."""
    ways = np.flatnonzero(problem.own)
    sample = ways[:: len(ways) // ROWS_AT_ONCE + 1]
    others = problem.task[sample, None] != problem.task[ways]
    gaps = np.sort(np.where(others, problem.gap[np.ix_(sample, ways)] - problem.own[ways], np.inf))
    usual = gaps[:, : TUNING.usual_choices]
    return max(float(np.median(usual[np.isfinite(usual)])) if others.any() else 0.0, 1.0)


def _amounts(problem: TourProblem, ends_trip: Flags, capacity: float, spread_s: float) -> Floats:
    """By way. A task that lies as far from the middle as is usual adds `spread_s` to the spread."""
    counted = (problem.own > 0) & ~ends_trip
    place = problem.place[problem.task]
    place = (place - place[counted].mean(axis=0)) * counted[:, None]
    mean_square = max(float((place**2).sum() / counted.sum()), 1.0)
    load = np.minimum(problem.load[problem.task], capacity)
    return np.column_stack([load, counted, place * math.sqrt(spread_s / mean_square)])


def _near(problem: TourProblem) -> Ints:
    """For each way, those of other tasks that are cheapest to do next, and last its opposite."""
    count = min(TUNING.near_ways, len(problem.task) - 1)
    near = []
    for rows in np.array_split(np.arange(len(problem.task)), len(problem.task) // ROWS_AT_ONCE + 1):
        seconds = problem.gap[rows] - problem.own
        seconds[problem.task[rows, None] == problem.task] = np.inf
        near.append(_least_in_each_row(seconds, count))
    return np.column_stack([np.vstack(near), problem.opposite])


def _least_in_each_row(values: Floats, count: int) -> Ints:
    """Their columns, least first. For so few, this is much quicker than sorting the rows."""
    left, columns = (
        np.minimum(values, np.finfo(values.dtype).max),
        np.empty((len(values), count), int),
    )
    for rank in range(count):
        columns[:, rank] = left.argmin(axis=1)
        left[np.arange(len(left)), columns[:, rank]] = np.inf
    return columns


@kernel
def _best_ways(gap: Array, task: Ints, first_ways: Ints, order: Ints) -> Ints:
    """The same order of tasks, each done in the way that makes the whole cheapest. The first
    keeps its way."""
    seconds, came_from = np.empty(len(task)), np.empty(len(task), np.int64)
    low, high = order[0], order[0] + 1
    seconds[low] = 0.0
    for position in range(1, len(order) + 1):
        if position < len(order):
            first, end = first_ways[task[order[position]]], first_ways[task[order[position]] + 1]
        else:
            first, end = order[0], order[0] + 1
        for way in range(first, end):
            seconds[way] = np.inf
            for earlier in range(low, high):
                if seconds[earlier] + gap[earlier, way] < seconds[way]:
                    seconds[way], came_from[way] = seconds[earlier] + gap[earlier, way], earlier
        low, high = first, end
    chosen, way = np.empty(len(order), np.int64), order[0]
    for position in range(len(order) - 1, -1, -1):
        way = chosen[position] = came_from[way]
    return chosen
