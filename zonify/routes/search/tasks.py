"""Group what is to be collected into tasks: passes along a street, one way or either way."""

from typing import NamedTuple

import numpy as np

from zonify.city.model import City
from zonify.fleet.demand import ROUNDING
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, ranks, sums
from zonify.numeric.half_edges import backward, forward, street_of, twin
from zonify.routes.pickups import NO_STOP, Pickups
from zonify.routes.tuning import TUNING


class Tasks(NamedTuple):
    arc: Ints  # If either direction will do, the forward one.
    either_way: Flags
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


def wanted_arcs(pickups: Pickups, arm_on_left: bool) -> Ints:
    """The arc that has each pickup on the arm's side."""
    street = pickups.street
    return np.where(pickups.on_right != arm_on_left, forward(street), backward(street))


def tasks_of(
    city: City, pickups: Pickups, arc: Ints, one_side: Flags, drivable: Flags, capacity: float
) -> Tasks:
    """`arc` is each pickup's wanted one, which binds where it is `one_side` and `drivable`."""
    arc = np.where(one_side, np.where(drivable[arc], arc, twin(arc)), forward(pickups.street))
    _, group = np.unique(arc, return_inverse=True)
    is_heavy = np.bincount(group, pickups.load)[group] > TUNING.most_load_share * capacity
    alone = np.where(is_heavy & (pickups.stop != NO_STOP), pickups.stop, NO_STOP)
    _, first, task = np.unique(np.column_stack([arc, alone]), True, True, axis=0)
    task, count = task.ravel(), len(first)
    load = sums(task, pickups.load, count)
    in_order = np.argsort(pickups.along, kind="stable")
    are_kerbs = pickups.stop[first] == NO_STOP
    passes = np.where(are_kerbs, np.ceil(load / capacity - ROUNDING), 1).clip(1).astype(np.int64)
    each = np.repeat(np.arange(count), passes)
    return Tasks(
        arc=arc[first][each],
        either_way=~one_side[first][each],
        load=(load / passes)[each],
        metres=(_metres(city, pickups, task, first) / passes)[each],
        pickups=Ragged.grouped(in_order, task[in_order], count).take(each),
        is_part=passes[each] > 1,
    )


def _metres(city: City, pickups: Pickups, task: Ints, first: Ints) -> Floats:
    """The two kerbs of an edge are collected in the same metres. A stop takes its whole street."""
    whole = city.streets.length[pickups.street[first]]
    owner, edge = np.unique(np.column_stack([task, pickups.edge]), axis=0).T
    served = np.minimum(sums(owner, city.blocks.street_m[edge], len(first)), whole)
    return np.where(pickups.stop[first] == NO_STOP, served, whole)


def ways_of(tasks: Tasks, states: Ints, arc: Ints) -> Ways:
    """Those that these states of the network offer. `arc` is by state."""
    options = 1 + tasks.either_way
    task = np.repeat(np.arange(len(options)), options)
    arcs = tasks.arc[task] + ranks(options)
    found = Ragged.grouped(states, arc[states], max(arc.max(), arcs.max()) + 1).take(arcs)
    return Ways(task[found.owners], found.items)
