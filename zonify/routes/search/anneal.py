"""Improve an order of tasks by simulated annealing."""

from typing import NamedTuple

import numpy as np

from zonify.numeric.compiled import inner_kernel, lean_kernel, pasted_kernel, read_as_constants
from zonify.numeric.random_numbers import uniform
from zonify.routes.search.order import (
    BACKWARDS,
    COUNT,
    EAST,
    FIRST,
    LAST,
    LOAD,
    NORTH,
    PIECES,
    Move,
    Order,
    added_seconds,
    lay_out,
    link,
    recount,
    take_pieces,
)
from zonify.routes.tuning import TUNING

read_as_constants(TUNING)

NO_MOVE = -1


class Epoch(NamedTuple):
    """A pass of annealing at one temperature."""

    tries: int
    temperature: float  # In seconds.
    capacity: float
    overload_s: float  # The price of a unit of load over the capacity.
    slack_s: float  # The most that one move is expected to gain in compactness.
    best_s: float  # The cost of `Order.best`.


class TripCosts(NamedTuple):
    overload: float
    spread_s: float


@lean_kernel
def anneal(order: Order, epoch: Epoch) -> float:
    """Change `way`, and copy each order that is the cheapest yet within the capacity to `best`.

    Returns the cost of `best`.
    """
    tasks, has_trips = len(order.position), len(order.trip_ends) > 1
    recount(order, 0, tasks)
    trips, best_s = TripCosts(0.0, 0.0), epoch.best_s
    if has_trips:
        lay_out(order, Move(0, 1, 1, 0, False))  # This move changes nothing.
        trips = _trip_costs(order, epoch.capacity)
    best_s = _keep_if_best(order, trips, best_s)
    allowance = 0.0
    for attempt in range(epoch.tries):
        if attempt % TUNING.tries_per_allowance == 0:  # A logarithm costs as much as a try.
            allowance = -epoch.temperature * np.log(uniform(order.random))
        threshold = allowance + epoch.slack_s + trips.overload * epoch.overload_s
        move = _propose(order, threshold)
        if move.before == NO_MOVE:
            continue
        added = added_seconds(order, move)
        if added >= threshold:
            continue
        lay_out(order, move)
        if has_trips:
            after = _trip_costs(order, epoch.capacity)
            added += (after.overload - trips.overload) * epoch.overload_s
            if added + after.spread_s - trips.spread_s >= allowance:
                continue
            trips = after
        take_pieces(order)
        best_s = _keep_if_best(order, trips, best_s)
    return best_s


@inner_kernel
def _keep_if_best(order: Order, trips: TripCosts, best_s: float) -> float:
    tasks = len(order.position)
    cost = order.ahead[tasks] + trips.spread_s
    if trips.overload > 0 or cost >= best_s - TUNING.least_gain_s:
        return best_s
    for position in range(tasks):
        order.best[position] = order.way[position]
    return cost


@inner_kernel
def _below(order: Order, count: int) -> int:
    return int(uniform(order.random) * count)


@inner_kernel
def _next_way(order: Order, position: int) -> int:
    """A way that might well follow the one at this position. The nearest are the likeliest."""
    draw = uniform(order.random)
    if len(order.trip_ends) and draw < TUNING.tip_share:
        last_trip = len(order.trip_ends) - 1
        at = order.trip_ends[_below(order, last_trip + 1)] if last_trip else len(order.position) - 1
        return order.way[at]
    if order.ends_trip[order.way[position]] or (position == 0 and len(order.trip_ends)):
        return _below(order, len(order.task))  # From a facility, no street is much the nearest.
    return order.near[order.way[position], int(draw * draw * order.near.shape[1])]


@inner_kernel
def _link_into(order: Order, position: int) -> int:
    return position - 1 if position else len(order.position) - 1


@pasted_kernel
def _propose(order: Order, threshold: float) -> Move:
    """A move that lets some way be followed by one that is near it."""
    tasks, nothing = len(order.position), Move(NO_MOVE, 0, 0, 0, False)
    here = _below(order, tasks)
    wanted = _next_way(order, here)
    there = order.position[order.task[wanted]]
    backwards, draw = order.way[there] != wanted, uniform(order.random)
    if there == here:
        return Move(here - 1, here, here, here - 1, True) if here else nothing
    if draw < TUNING.shift_share:
        more = int((draw / TUNING.shift_share) ** 2 * TUNING.longest_shift)
        before, last = (there - 1 - more, there) if backwards else (there - 1, there + more)
        if before < 0 or last >= tasks or before < here <= last:
            return nothing
        return Move(before, last, last, here, backwards) if backwards or here != before else nothing
    if backwards:
        before, last = min(here, there), max(here, there)
        return Move(before, last, last, before, True)
    other = _link_into(order, there)
    return nothing if other == here else _split_and_joined(order, here, other, threshold)


@inner_kernel
def _split_and_joined(order: Order, one: int, other: int, threshold: float) -> Move:
    """Swapping the ends of two links leaves two rings. Choose where to join them again."""
    way, tasks, nothing = order.way, len(order.position), Move(NO_MOVE, 0, 0, 0, False)
    before, last = min(one, other), max(one, other)
    split_s = order.gap[way[before], way[last + 1]] + order.gap[way[last], way[before + 1]]
    here = other  # Its new link was not chosen, so it is the one to mend.
    is_cheap = split_s - link(order, before) - link(order, last) < threshold
    if is_cheap and uniform(order.random) < TUNING.far_join_share:
        if len(order.trip_ends) > 1 and uniform(order.random) < TUNING.trip_swap_share:
            return _joined_at_tips(order, before, last)
        if 2 * (last - before) < tasks:
            here = before + 1 + _below(order, last - before)
        else:
            here = (last + 1 + _below(order, tasks - (last - before))) % tasks
    wanted = _next_way(order, here)
    there = order.position[order.task[wanted]]
    is_in_run = before < here <= last
    if is_in_run == (before < there <= last):
        return nothing
    backwards = way[there] != wanted
    if not backwards:
        there = _link_into(order, there)
        there = before + last - there if there in (before, last) else there
    opened, target = (here, there) if is_in_run else (there, here)
    return Move(before, last, opened, target, backwards)


@inner_kernel
def _joined_at_tips(order: Order, before: int, last: int) -> Move:
    """Two trips swap their ends."""
    first_inside, first_after = order.trips_before[before + 1], order.trips_before[last + 1]
    if first_inside == first_after or first_after == len(order.trip_ends):
        return Move(NO_MOVE, 0, 0, 0, False)
    opened, target = order.trip_ends[first_inside] - 1, order.trip_ends[first_after] - 1
    return Move(
        before,
        last,
        last if opened == before else opened,
        before if target == last else target,
        False,
    )


@inner_kernel
def _trip_costs(order: Order, capacity: float) -> TripCosts:
    """Of the order in `pieces`.

    The sum of squared distances from the trips' middles is a constant, less the sum over the trips
    of (their places added up)² / (their tasks). Places are scaled so that this is in seconds.
    """
    totals, overload, spread_s = order.totals, 0.0, 0.0
    load = count = east = north = 0.0
    for row in range(PIECES):
        first, end = order.pieces[row, FIRST], order.pieces[row, LAST] + 1
        if end <= first:
            continue
        first_trip, tips = order.trips_before[first], order.trips_before[end]
        tips -= first_trip
        for step in range(tips + 1):
            part = tips - step if order.pieces[row, BACKWARDS] else step
            low = order.trip_ends[first_trip + part - 1] if part else first
            high = order.trip_ends[first_trip + part] if part < tips else end
            load += totals[high, LOAD] - totals[low, LOAD]
            count += totals[high, COUNT] - totals[low, COUNT]
            east += totals[high, EAST] - totals[low, EAST]
            north += totals[high, NORTH] - totals[low, NORTH]
            if step < tips:
                overload += max(0.0, load - capacity)
                spread_s -= (east * east + north * north) / max(count, 1.0)
                load = count = east = north = 0.0
    return TripCosts(overload, spread_s)
