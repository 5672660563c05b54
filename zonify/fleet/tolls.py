"""What a move pays for taking blocks from the zones that have them today."""

from zonify.fleet.goal import Goal
from zonify.fleet.scratch import Move
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel


@inner_kernel
def toll(goal: Goal, blocks: Ints, zone: int) -> float:
    """Writes nothing."""
    cost = 0.0
    if len(goal.tolls):
        for block in blocks:
            cost += goal.tolls[block, zone]
    return cost


@inner_kernel
def match_zones(goal: Goal, move: Move, count: int) -> None:
    """A cut knows nothing of which part is which zone. Swap move.zones while that saves tolls."""
    for part in range(count):
        for slot in range(count):
            move.tolls[part, slot] = 0.0
        for index in range(move.bounds[part], move.bounds[part + 1]):
            for slot in range(count):
                move.tolls[part, slot] += goal.tolls[move.blocks[index], move.zones[slot]]
    tolls, improved = move.tolls, True
    while improved:
        improved = False
        for one in range(count):
            for other in range(one):
                if tolls[one, other] + tolls[other, one] < tolls[one, one] + tolls[other, other]:
                    improved = True
                    move.zones[one], move.zones[other] = move.zones[other], move.zones[one]
                    for part in range(count):
                        tolls[part, one], tolls[part, other] = tolls[part, other], tolls[part, one]
