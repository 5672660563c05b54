"""What a move pays for taking blocks from the zones that have them today, and for giving
them to a truck that cannot enter their streets."""

from zonify.fleet.goal import Goal
from zonify.fleet.scratch import Move
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel


@inner_kernel
def reassignment_cost(goal: Goal, blocks: Ints, zone: int) -> float:
    """Writes nothing."""
    cost = 0.0
    if len(goal.reassignment_penalty):
        for block in blocks:
            cost += goal.reassignment_penalty[block, zone]
    elif len(goal.origin):
        kept = 0.0
        for block in blocks:
            kept -= _penalty(goal, block, zone)
        cost = TUNING.uprooting_cost * max(0.0, TUNING.least_kept_share - kept)
    if len(goal.barred_cost):
        for block in blocks:
            cost += goal.barred_cost[block, goal.type_of_zone[zone]]
    return cost


@inner_kernel
def has_old_zones(goal: Goal) -> bool:
    """Read whether it matters which zone gets which blocks."""
    return len(goal.reassignment_penalty) + len(goal.origin) > 0


@inner_kernel
def _penalty(goal: Goal, block: int, zone: int) -> float:
    """Read what a block costs in a zone. With only an origin, that is a gain for being at home."""
    if len(goal.reassignment_penalty):
        return goal.reassignment_penalty[block, zone]
    return -goal.origin_share[block] * (goal.origin[block] == zone)


@inner_kernel
def assign_parts(goal: Goal, move: Move, count: int) -> None:
    """A cut knows nothing of which part is which zone. Swap move.zones while that costs less."""
    for part in range(count):
        for slot in range(count):
            move.penalty[part, slot] = 0.0
        for index in range(move.bounds[part], move.bounds[part + 1]):
            for slot in range(count):
                move.penalty[part, slot] += _penalty(goal, move.blocks[index], move.zones[slot])
    penalty, improved = move.penalty, True
    while improved:
        improved = False
        for one in range(count):
            for other in range(one):
                if (
                    penalty[one, other] + penalty[other, one]
                    < penalty[one, one] + penalty[other, other]
                ):
                    improved = True
                    move.zones[one], move.zones[other] = move.zones[other], move.zones[one]
                    for part in range(count):
                        penalty[part, one], penalty[part, other] = (
                            penalty[part, other],
                            penalty[part, one],
                        )
