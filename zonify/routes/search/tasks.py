"""Group what is to be collected into tasks: passes along a street, one way or either way."""

from typing import NamedTuple

import numpy as np

from zonify.city.model import City, Streets
from zonify.fleet.demand import ROUNDING
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, ranks, sums
from zonify.numeric.half_edges import edge_of, street_of
from zonify.routes.network.graph import Network
from zonify.routes.pickups import NO_STOP, Pickups
from zonify.routes.service import Share
from zonify.routes.stretches import Stretches
from zonify.routes.tuning import TUNING


class Tasks(NamedTuple):
    arc: Ints  # If either direction will do, the forward one.
    either_way: Flags
    stretches: Stretches  # What a pass must drive of the street.
    load: Floats
    metres: Floats  # Driven while collecting.
    pickups: Ragged  # Positions in the `Pickups`, in order along the street's line.
    is_part: Flags  # Its kerbs have more waste than the truck holds, and take several passes.

    @property
    def street(self) -> Ints:
        return street_of(self.arc)


class Ways(NamedTuple):
    """Pairs of a task and a state in which it can be done, task after task."""

    task: Ints
    state: Ints


def tasks_of(city: City, share: Share, capacity: float) -> Tasks:
    pickups, passes = share.reached, np.column_stack([share.arc, share.stretch])
    group = np.unique(passes, return_inverse=True, axis=0)[1].ravel()
    is_heavy = np.bincount(group, pickups.load)[group] > TUNING.most_load_share * capacity
    alone = np.where(is_heavy & (pickups.stop != NO_STOP), pickups.stop, NO_STOP)
    _, first, task = np.unique(np.column_stack([group, alone]), True, True, axis=0)
    task, count = task.ravel(), len(first)
    load = sums(task, pickups.load, count)
    in_order = np.argsort(pickups.from_m, kind="stable")
    are_kerbs = pickups.stop[first] == NO_STOP
    times = np.where(are_kerbs, np.ceil(load / capacity - ROUNDING), 1).clip(1).astype(np.int64)
    each = np.repeat(np.arange(count), times)
    return Tasks(
        arc=share.arc[first][each],
        either_way=~share.one_side[first][each],
        stretches=Stretches._make(column[each] for column in Stretches.around(pickups, task)),
        load=(load / times)[each],
        metres=(_metres(city, pickups, task, first) / times)[each],
        pickups=Ragged.grouped(in_order, task[in_order], count).take(each),
        is_part=times[each] > 1,
    )


def _metres(city: City, pickups: Pickups, task: Ints, first: Ints) -> Floats:
    """The two kerbs of an edge are collected in the same metres. A stop takes its whole street."""
    whole = city.streets.length[pickups.street[first]]
    passed = np.column_stack([task, edge_of(pickups.kerb)])[~pickups.is_fetched]
    owner, edge = np.unique(passed, axis=0).T
    served = np.minimum(sums(owner, city.blocks.street_m[edge], len(first)), whole)
    return np.where(pickups.stop[first] == NO_STOP, served, whole)


def ways_of(tasks: Tasks, streets: Streets, network: Network, is_offered: Flags) -> Ways:
    """`is_offered` is by state of the network."""
    options = 1 + tasks.either_way
    task = np.repeat(np.arange(len(options)), options)
    arcs = tasks.arc[task] + ranks(options)
    row, state = network.passing(arcs, *tasks.stretches.along(streets, task, arcs))
    return Ways(task[row[is_offered[state]]], state[is_offered[state]])
