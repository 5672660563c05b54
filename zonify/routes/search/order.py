"""An order of tasks as the kernels hold it, and the one kind of move that changes it.

A move lifts a run of tasks out of the order, closes the run into a ring, opens the ring at any
link, and puts it back at any link of the rest, perhaps backwards. That includes moving a street,
driving a stretch the other way, and swapping two long stretches.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zonify.numeric.arrays import Array, Flags, Floats, Ints
from zonify.numeric.bundles import Bundle
from zonify.numeric.compiled import inner_kernel

# The columns of `Order.pieces`, and of `Order.amounts` and its running totals.
FIRST, LAST, BACKWARDS = 0, 1, 2
LOAD, COUNT, EAST, NORTH = 0, 1, 2, 3
PIECES, AMOUNTS = 5, 4


@dataclass(frozen=True, eq=False)
class Order(Bundle):
    """Link i leads from position i to position i + 1. The first way is repeated at the end, and
    no move shifts it."""

    gap: Array
    task: Ints
    opposite: Ints
    near: Ints  # For each way, the ways that are cheapest to do next.
    amounts: Floats  # By way.
    ends_trip: Flags  # By way.

    way: Ints  # By position.
    position: Ints  # By task.
    ahead: Floats  # The seconds of all the links before each position.
    behind: Floats  # The same, if each of those links were taken backwards.
    totals: Floats  # The amounts of all the ways before each position.
    trips_before: Ints  # By position.
    trip_ends: Ints  # Their positions.

    best: Ints
    pieces: Ints
    spare: Ints
    random: Array


class Move(NamedTuple):
    before: int  # The run starts after this position,
    last: int  # and ends at this one.
    opened: int  # The link of the run at which its ring is opened; `last` is the closing one.
    target: int  # The link of the rest that takes it; `before` is the one that closes the hole.
    backwards: bool


@inner_kernel
def link(order: Order, position: int) -> float:
    return order.ahead[position + 1] - order.ahead[position]


@inner_kernel
def added_seconds(order: Order, move: Move) -> float:
    """What a move would add to the order's links."""
    way, gap, opposite = order.way, order.gap, order.opposite
    before, last, opened, target, backwards = move
    head, tail = way[before + 1], way[last]
    added = -link(order, before) - link(order, last)
    onward = way[last + 1]
    if target != before:
        added += gap[way[before], onward] - link(order, target)
        onward = way[target + 1]
    if backwards:
        added += order.behind[last] - order.behind[before + 1]
        added -= order.ahead[last] - order.ahead[before + 1]
    if opened != last:
        if backwards:
            added += gap[opposite[head], opposite[tail]]
            added -= order.behind[opened + 1] - order.behind[opened]
        else:
            added += gap[tail, head] - link(order, opened)
        head, tail = way[opened + 1], way[opened]
    if backwards:
        head, tail = opposite[tail], opposite[head]
    return added + gap[way[target], head] + gap[tail, onward]


@inner_kernel
def _set_piece(order: Order, row: int, first: int, last: int, backwards: bool) -> None:
    order.pieces[row, FIRST] = first
    order.pieces[row, LAST] = last
    order.pieces[row, BACKWARDS] = backwards


@inner_kernel
def lay_out(order: Order, move: Move) -> None:
    """Write the order after a move into `pieces`, as runs of its present positions."""
    before, last, opened, target, backwards = move
    is_earlier = target < before
    run, between = (1, 3) if is_earlier else (2, 1)
    _set_piece(order, 0, 0, min(target, before), False)
    if is_earlier:
        _set_piece(order, between, target + 1, before, False)
    else:
        _set_piece(order, between, last + 1, target, False)
    _set_piece(order, run + backwards, opened + 1, last, backwards)
    _set_piece(order, run + 1 - backwards, before + 1, opened, backwards)
    _set_piece(order, PIECES - 1, max(target, last) + 1, len(order.position) - 1, False)


@inner_kernel
def take_pieces(order: Order) -> None:
    """Make the order that `lay_out` wrote the present one."""
    unchanged = order.pieces[0, LAST]
    end = unchanged + 1
    for row in range(1, PIECES - 1):
        first, last = order.pieces[row, FIRST], order.pieces[row, LAST]
        for step in range(last + 1 - first):
            if order.pieces[row, BACKWARDS]:
                order.spare[end] = order.opposite[order.way[last - step]]
            else:
                order.spare[end] = order.way[first + step]
            end += 1
    for position in range(unchanged + 1, end):
        order.way[position] = order.spare[position]
    recount(order, unchanged, end)


@inner_kernel
def recount(order: Order, start: int, end: int) -> None:
    """Bring all that is derived up to date, when only the links from `start` to `end` are new."""
    way, opposite = order.way, order.opposite
    ahead_was, behind_was = order.ahead[end], order.behind[end]
    for position in range(start, end):
        here, there = way[position], way[position + 1]
        order.position[order.task[here]] = position
        order.ahead[position + 1] = order.ahead[position] + order.gap[here, there]
        order.behind[position + 1] = (
            order.behind[position] + order.gap[opposite[there], opposite[here]]
        )
    ahead_gain, behind_gain = order.ahead[end] - ahead_was, order.behind[end] - behind_was
    for position in range(end + 1, len(way)):
        order.ahead[position] += ahead_gain
        order.behind[position] += behind_gain
    if len(order.trip_ends) > 1:
        _recount_trips(order, start, end)


@inner_kernel
def _recount_trips(order: Order, start: int, end: int) -> None:
    """The totals past `end` stay as they are, as the same tasks come before them."""
    for position in range(start, end):
        here, trips = order.way[position], order.trips_before[position]
        for column in range(AMOUNTS):
            order.totals[position + 1, column] = (
                order.totals[position, column] + order.amounts[here, column]
            )
        order.trips_before[position + 1] = trips + order.ends_trip[here]
        if order.ends_trip[here]:
            order.trip_ends[trips] = position


def new_order(
    gap: Array, task: Ints, opposite: Ints, near: Ints, amounts: Floats, ends_trip: Flags, seed: int
) -> Order:
    tasks = int(task.max()) + 1
    return Order(
        gap=gap,
        task=task,
        opposite=opposite,
        near=near,
        amounts=amounts,
        ends_trip=ends_trip,
        way=np.zeros(tasks + 1, np.int64),
        position=np.zeros(tasks, np.int64),
        ahead=np.zeros(tasks + 1),
        behind=np.zeros(tasks + 1),
        totals=np.zeros((tasks + 1, AMOUNTS)),
        trips_before=np.zeros(tasks + 1, np.int64),
        trip_ends=np.zeros(len(np.unique(task[ends_trip])), np.int64),
        best=np.zeros(tasks, np.int64),
        pieces=np.zeros((PIECES, 3), np.int64),
        spare=np.zeros(tasks + 1, np.int64),
        random=np.array([seed], np.uint64),
    )
