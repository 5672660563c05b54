"""Annealing for the least change: each block pays a penalty for leaving its zone."""

from collections.abc import Callable

import numpy as np

from zonify.city.model import Blocks
from zonify.fleet.demand import ROUNDING
from zonify.fleet.goal import Goal
from zonify.fleet.scratch import SHAPE_COST
from zonify.fleet.search import Schedule, Scored, Search
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Array, Flags, Ints, sums

Reporter = Callable[[float, Scored], bool]


def anchored(
    search: Search,
    blocks: Blocks,
    labels: Ints,
    *,
    reassignment_penalty: Array,
    movable: Flags,
    redrawn: Flags,
    budget: float,
    reporters: tuple[Reporter, Reporter],
) -> Scored:
    """The penalty is in mean zones' loads. `redrawn` zones need mending whatever their loads."""
    asked, (while_flowing, while_settling) = search.goal, reporters
    roughness = np.median(search.score(labels).costs[:, SHAPE_COST]) / TUNING.grid_zone_cost
    roughness = np.clip(roughness**TUNING.anchored_roughness_power, 1, TUNING.most_roughness)
    # Whoever allows a wide tolerance cares the more that little moves.
    tolerance = 100 * (asked.high / asked.mean - 1).min()
    cost = float(np.interp(tolerance, TUNING.moved_cost_tolerances, TUNING.moved_costs))
    search.goal = _with_penalty(asked, cost * reassignment_penalty)._replace(
        roughness=float(roughness)
    )
    plan, dearer = search.score(labels), max(1.0, cost / TUNING.usual_moved_cost)
    near = _around(
        blocks, labels, (_missing(asked, plan) | redrawn) & movable, TUNING.anchored_rings
    )
    budget *= max(near.mean(), min(1.0, TUNING.zones_per_group / len(near)))
    flowing = Schedule(
        budget=int(budget * TUNING.flowing_budget),
        first_temperature=TUNING.anchored_first_temperature,
        last_temperature=TUNING.anchored_last_temperature,
        first_weight=TUNING.anchored_first_weight * dearer,
        last_weight=TUNING.anchored_last_weight * dearer,
    )
    plan = search.improve(plan, flowing, while_flowing, movable=movable & near)
    settling = Schedule(
        budget=int(budget * TUNING.settling_budget),
        first_temperature=TUNING.anchored_last_temperature,
        first_weight=flowing.last_weight,
        last_weight=TUNING.settled_weight,
    )
    plan = search.improve(plan, settling, while_settling, movable=movable & near)
    for attempt in range(1, TUNING.anchored_repairs):
        # The room for a surplus may be several zones away.
        focus = _around(blocks, plan.labels, _missing(asked, plan) & movable, 1 + attempt)
        repair = Schedule(
            budget=min(settling.budget, TUNING.budget_per_settled_zone * int(focus.sum())),
            first_temperature=TUNING.repair_temperature,
            last_temperature=TUNING.anchored_last_temperature,
            first_weight=TUNING.settled_weight * 2 ** (attempt - 1) / TUNING.repair_weight_growth,
            last_weight=TUNING.settled_weight * 2**attempt,
        )
        plan = search.improve(plan, repair, while_settling, focus, movable)
    return plan


def _around(blocks: Blocks, labels: Ints, zones: Flags, rings: int) -> Flags:
    for _ in range(rings):
        zones = blocks.with_neighbours(labels, zones)
    return zones


def _with_penalty(goal: Goal, penalty: Array) -> Goal:
    """A surplus may have to pass along a row of full zones, which a step in the cost would bar."""
    margin = TUNING.anchored_margin * goal.mean
    return goal._replace(
        low=goal.low + margin * (goal.low > 0),
        high=goal.high - margin,
        step_cost=0.0,
        squared_cost=TUNING.anchored_squared_cost,
        corner_cost=TUNING.anchored_corner_cost,
        flip_share=TUNING.anchored_flip_share,
        reassignment_penalty=penalty,
        cheapest_zone=penalty.argmin(axis=1),
    )


def _missing(goal: Goal, plan: Scored) -> Flags:
    loads = np.column_stack([sums(plan.labels, each, plan.zones) for each in goal.amounts.T])
    loads = loads / goal.sizes if len(goal.sizes) else loads
    is_off = (loads > goal.high * (1 + ROUNDING)) | (loads < goal.low * (1 - ROUNDING))
    return np.count_nonzero(is_off, axis=1) > 0
