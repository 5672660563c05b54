"""What a zone pays for measuring more or less across than the distance range."""

from zonify.fleet.goal import Goal
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import inner_kernel


@inner_kernel
def width_cost(goal: Goal, zone: Ints) -> float:
    """Reads the blocks' extents (see city/across.py). With no distance range it is 0."""
    if not len(goal.extents):
        return 0.0
    across_m, directions = 0.0, TUNING.width_directions
    for direction in range(directions):
        ahead, behind = (
            goal.extents[zone[0], direction],
            goal.extents[zone[0], direction + directions],
        )
        for block in zone:
            ahead = max(ahead, goal.extents[block, direction])
            behind = max(behind, goal.extents[block, direction + directions])
        across_m = max(across_m, ahead + behind)
    return cost_of_width(goal, across_m)


@inner_kernel
def cost_of_width(goal: Goal, across_m: float) -> float:
    """A little for leaving the range, and much for leaving it far. Writes nothing."""
    over, under = across_m / goal.longest_m - 1, 1 - across_m / goal.shortest_m
    cost = TUNING.near_width_cost * max(0.0, max(over, under))
    far = max(over - TUNING.width_over, under - TUNING.width_under)
    if far > 0:
        cost += goal.step_cost + TUNING.far_width_cost * far + TUNING.squared_width_cost * far**2
    return cost
