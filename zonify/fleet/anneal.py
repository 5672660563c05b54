"""Improve a plan: unite a few neighbouring zones, split them again, and mostly keep the better."""

from typing import NamedTuple

import numpy as np

from zonify.fleet.cost import balance_cost, outline_cost, stray_cost
from zonify.fleet.cuts import split_region
from zonify.fleet.goal import Goal
from zonify.fleet.mesh import Mesh, sides_of
from zonify.fleet.paths import Aim
from zonify.fleet.reassignment import assign_parts, has_old_zones, reassignment_cost
from zonify.fleet.regions import flood
from zonify.fleet.scratch import (
    BALANCE_COST,
    COSTS,
    NONE,
    SHAPE_COST,
    SPENT,
    Move,
    Scratch,
    mark_blocks,
    new_stamp,
)
from zonify.fleet.sizes import write_sizes
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.compiled import inner_kernel, lean_kernel, pasted_kernel
from zonify.numeric.random_numbers import pick, uniform

PAIR = 2


class Layout(NamedTuple):
    """A plan under change. Each zone's blocks form a linked list that ends with NONE."""

    label: Ints  # By block, with a last entry for the outside, which stays NONE.
    first_block: Ints  # By zone.
    next_block: Ints
    costs: Floats  # By zone.
    movable: Flags  # By zone.


class Epoch(NamedTuple):
    """A pass of annealing at one temperature."""

    budget: int
    temperature: float
    weight: float  # Of the loads against the shapes.


@lean_kernel
def anneal(
    mesh: Mesh, goal: Goal, scratch: Scratch, layout: Layout, focus: Ints, epoch: Epoch
) -> None:
    """Spend an epoch's budget on the movable zones, starting each move from one in `focus`.

    Reads layout.label; writes it, the lists, and the costs of the movable zones. The number of
    zones stays, and a zone that a move redraws is connected and has a street.
    """
    _link_blocks(layout)
    _score_zones(mesh, goal, scratch, layout)
    most_spent = scratch.counters[SPENT] + epoch.budget
    while scratch.counters[SPENT] < most_spent:
        scratch.counters[SPENT] += TUNING.move_overhead
        count = _propose(mesh, goal, scratch, layout, focus, epoch.weight)
        if count and _is_accepted(mesh, goal, scratch, layout, count, epoch):
            _adopt(layout, scratch.move, count)


@inner_kernel
def _link_blocks(layout: Layout) -> None:
    """Write the zones' lists from the labels."""
    layout.first_block[:] = NONE
    for block in range(len(layout.next_block)):
        if layout.label[block] >= 0:
            _prepend(layout, layout.label[block], block)


@pasted_kernel
def _score_zones(mesh: Mesh, goal: Goal, scratch: Scratch, layout: Layout) -> None:
    """Write the costs that are not yet known."""
    for zone in range(len(layout.first_block)):
        if np.isnan(layout.costs[zone, SHAPE_COST]):
            blocks = scratch.move.blocks[: _gather(layout, zone, scratch.move.blocks)]
            layout.costs[zone, BALANCE_COST] = balance_cost(goal, blocks, zone)
            stray = stray_cost(mesh, goal, scratch, blocks)
            layout.costs[zone, SHAPE_COST] = stray + outline_cost(mesh, goal, scratch, blocks)
            layout.costs[zone, SHAPE_COST] += reassignment_cost(goal, blocks, zone)


@pasted_kernel
def _propose(
    mesh: Mesh, goal: Goal, scratch: Scratch, layout: Layout, focus: Ints, weight: float
) -> int:
    """Write a move to scratch.move, and return how many zones it redraws: 0 if none changes."""
    move = scratch.move
    one = pick(scratch.random, focus)
    other = pick(scratch.random, focus)
    is_other_worse = _cost(layout, other, weight) > _cost(layout, one, weight)
    move.zones[0] = other if is_other_worse else one
    is_flip, wanted = uniform(scratch.random) < goal.flip_share, PAIR
    if not is_flip:
        wanted += int(uniform(scratch.random) ** TUNING.few_united_power * (TUNING.most_united - 1))
    count, crossing = _unite(mesh, scratch, layout, wanted)
    if count < PAIR:
        return 0
    blocks, bounds = move.blocks[: move.bounds[count]], move.bounds[: count + 1]
    if is_flip:
        made = _flip(mesh, goal, scratch, blocks, bounds, crossing)
    else:
        noise = uniform(scratch.random) * TUNING.most_noise
        strictness = weight * np.exp(-TUNING.strictness_span * uniform(scratch.random))
        guide, border_preference = layout.label, 0.0
        if len(goal.reassignment_penalty):
            border_preference = TUNING.most_border_preference * uniform(scratch.random)
            guide = (
                goal.cheapest_zone if uniform(scratch.random) < TUNING.old_border_share else guide
            )
        aim = Aim(strictness, noise, layout.label, guide, border_preference)
        write_sizes(goal, scratch.shares, move.zones[:count])
        made = split_region(mesh, goal, scratch, blocks, bounds, aim)
        if made and has_old_zones(goal):
            assign_parts(goal, move, count)
    return count if made and not _is_unchanged(layout.label, move, count) else 0


@pasted_kernel
def _is_accepted(
    mesh: Mesh, goal: Goal, scratch: Scratch, layout: Layout, count: int, epoch: Epoch
) -> bool:
    """The Metropolis test. If it is passed, scratch.move.costs holds the new zones' costs.

    The dearer costs are only worked out while the move can still be accepted.
    """
    move, old, new = scratch.move, layout.costs, scratch.move.costs
    allowance = -epoch.temperature * np.log(uniform(scratch.random))
    for i in range(count):
        new[i, BALANCE_COST] = balance_cost(goal, _blocks_of(move, i), move.zones[i])
        gain = old[move.zones[i], BALANCE_COST] - new[i, BALANCE_COST]
        allowance += old[move.zones[i], SHAPE_COST] + epoch.weight * gain
        new[i, SHAPE_COST] = reassignment_cost(goal, _blocks_of(move, i), move.zones[i])
        allowance -= new[i, SHAPE_COST]
    for i in range(count):
        if allowance > 0:
            outline = outline_cost(mesh, goal, scratch, _blocks_of(move, i))
            new[i, SHAPE_COST] += outline
            allowance -= outline
    for i in range(count):
        if allowance > 0:
            stray = stray_cost(mesh, goal, scratch, _blocks_of(move, i))
            new[i, SHAPE_COST] += stray
            allowance -= stray
    return allowance > 0


@inner_kernel
def _adopt(layout: Layout, move: Move, count: int) -> None:
    """Write the move's labels, lists and costs to the layout."""
    for i in range(count):
        zone = move.zones[i]
        for column in range(COSTS):
            layout.costs[zone, column] = move.costs[i, column]
        layout.first_block[zone] = NONE
        for block in _blocks_of(move, i):
            layout.label[block] = zone
            _prepend(layout, zone, block)


@pasted_kernel
def _unite(mesh: Mesh, scratch: Scratch, layout: Layout, wanted: int) -> tuple[int, int]:
    """Add movable neighbours to the move's first zone, those with long borders more often.

    Writes scratch.move as the zones now are. Returns how many there are, and the half-edge that
    the last was reached across.
    """
    move, borders, crossing = scratch.move, 0, NONE
    move.bounds[0] = 0
    for count in range(1, wanted + 1):
        latest, start = move.zones[count - 1], move.bounds[count - 1]
        move.bounds[count] = start + _gather(layout, latest, move.blocks[start:])
        if count == wanted:
            break
        for block in _blocks_of(move, count - 1):
            for half in sides_of(mesh, block):
                other = layout.label[mesh.opposite[half]]
                if other != latest and other >= 0 and layout.movable[other]:
                    scratch.listed[borders] = half
                    borders += 1
        borders = _keep_outward(mesh, layout, scratch.listed[:borders], move.zones[:count])
        if borders == 0:
            return count, crossing
        crossing = pick(scratch.random, scratch.listed[:borders])
        move.zones[count] = layout.label[mesh.opposite[crossing]]
    return wanted, crossing


@inner_kernel
def _keep_outward(mesh: Mesh, layout: Layout, borders: Ints, united: Ints) -> int:
    """Move to the front, in order, the borders that lead out of the united zones; count them."""
    kept = 0
    for half in borders:
        borders[kept] = half
        kept += 1
        for zone in united:
            kept -= layout.label[mesh.opposite[half]] == zone
    return kept


@pasted_kernel
def _flip(
    mesh: Mesh, goal: Goal, scratch: Scratch, blocks: Ints, bounds: Ints, crossing: int
) -> bool:
    """Hand one block, or one cell, across the border between two zones, by rewriting `blocks`
    and `bounds`.

    Returns whether the zone that gave it is still connected, and still has a street.
    """
    first_gives = uniform(scratch.random) < 0.5
    given = mesh.block[crossing] if first_gives else mesh.opposite[crossing]
    row = int(uniform(scratch.random) * len(goal.cells)) if len(goal.cells) else NONE
    # Through the giver's blocks, from the place that lies next to the other zone's.
    step, end = (-1, -1) if first_gives else (1, len(blocks))
    for index in range(bounds[1] - first_gives, end, step):
        block = blocks[index]
        if block == given or (row != NONE and goal.cells[row, block] == goal.cells[row, given]):
            place = bounds[1] - first_gives
            blocks[index], blocks[place] = blocks[place], block
            bounds[1] += step
    rest = blocks[: bounds[1]] if first_gives else blocks[bounds[1] :]
    if len(rest) == 0:
        return False
    stamp = mark_blocks(scratch.block_mark, scratch.counters, rest)
    no_wall = new_stamp(scratch.counters)
    size, housed = flood(mesh, scratch, rest[0], stamp, no_wall)
    scratch.counters[SPENT] += size
    return size == len(rest) and housed > 0


@inner_kernel
def _is_unchanged(label: Ints, move: Move, count: int) -> bool:
    """Whether each of the move's zones is one that the labels already have."""
    for i in range(count):
        blocks = _blocks_of(move, i)
        for block in blocks:
            if label[block] != label[blocks[0]]:
                return False
    return True


@inner_kernel
def _cost(layout: Layout, zone: int, weight: float) -> float:
    """Read a zone's whole cost."""
    return layout.costs[zone, SHAPE_COST] + weight * layout.costs[zone, BALANCE_COST]


@pasted_kernel
def _blocks_of(move: Move, index: int) -> Ints:
    """A view of the blocks that the move gives to one of its zones."""
    return move.blocks[move.bounds[index] : move.bounds[index + 1]]


@inner_kernel
def _prepend(layout: Layout, zone: int, block: int) -> None:
    """Write a block to the front of a zone's list."""
    layout.next_block[block] = layout.first_block[zone]
    layout.first_block[zone] = block


@inner_kernel
def _gather(layout: Layout, zone: int, into: Ints) -> int:
    """Copy a zone's list into an array, and return its length."""
    size, block = 0, layout.first_block[zone]
    while block != NONE:
        into[size] = block
        size, block = size + 1, layout.next_block[block]
    return size
