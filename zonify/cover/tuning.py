"""Every value by which the cover method is tuned. The user's parameters are in CoverSettings.

Costs are counted in polygons. Budgets are counted in matrix entries visited, never in seconds, so
that a plan does not depend on the machine's speed. Kernels read TUNING as a constant.
"""

import math
from typing import NamedTuple


class CoverTuning(NamedTuple):
    # Rays. One goes on by name around a sharper turn than it does by angle alone.
    straight_on: float = math.radians(45)
    straight_on_at_a_bend: float = math.radians(50)
    sharpest_by_name: float = math.radians(110)
    ray_reach: float = 1.5  # Times the longest diagonal: a skewed candidate's side can exceed it.
    seeds_at_once: int = 128  # Bounds the memory that pairs of seeds take.

    # The overlap limit is soft, but breaking it on a street outweighs all else nearby:
    # it costs breach_cost * (1 + breach_alpha_factor * alpha).
    breach_cost: float = 1000.0
    breach_alpha_factor: float = 10.0

    # The budget grows with the quadrant's width, counted in the candidates' diagonals.
    usual_quadrant_diagonals: float = 1.7
    least_budget_share: float = 0.2
    most_budget_share: float = 3.0

    # The first cover, and its lower bound.
    first_cover_epochs: int = 20
    budget_per_entry: int = 800
    least_budget: int = 200_000
    drop_overhead: int = 50
    first_cover_draws: int = 4096  # Random numbers for one epoch, used in a cycle.
    bound_steps: int = 600
    first_step_size: float = 0.02
    last_step_size: float = 0.0003
    smoothing: float = 8.0  # A column that gains less than so many steps pulls only in part.
    momentum: float = 0.9

    # Ruin and repair. Temperatures are in multiples of alpha.
    polish_epochs: int = 16
    moves_per_polygon: int = 140
    first_temperature: float = 8.0
    last_temperature: float = 0.3
    breach_move_every: int = 2  # One move in so many starts on a street over the overlap limit.
    most_ruined: int = 4
    few_ruined_power: int = 2  # Over 1, moves that drop few polygons are the more frequent.
    spare_repairs: int = 2  # A move may add so many more polygons than it dropped.
    most_changes: int = 48
    most_options: int = 120  # Polygons weighed for one uncovered street.
    row_noise_floor: float = 0.3  # A row's options are scaled by this plus a number up to 1.
    price_noise: float = 0.3

    # SCIP, quadrant by quadrant.
    small_model_columns: int = 150  # A model up to this size is solved whole.
    shifts: tuple[float, ...] = (0.0, 0.5, 0.25, 0.75)  # Of the grid, in each pass.
    quadrants_at_once: int = 8
    # Another pass is made if the last gained this share of the cost, or the limit is broken.
    worthwhile_gain: float = 0.0005
    # Columns offered for each freed polygon: those that cover all that it alone does, other
    # substitutes, and those of least reduced cost at the Lagrangian prices.
    exact_substitutes: int = 2
    other_substitutes: int = 5
    priced_columns: int = 4
    least_street_price: float = 1e-3  # So that a column gains by streets that have no price.
    street_worth: float = 0.02  # A substitute gains this for each street that it must cover,
    street_worth_alphas: float = 2.0  # plus so many times alpha.
    window_nodes: int = 15
    window_lp_iterations: int = 20_000
    whole_nodes: int = 300
    whole_separation_passes: int = 4

    # What no polygon reached (solvers/merge_smallest.py). Shares are of the usual zone's streets.
    poor_reach: float = 0.75  # Under this share of the city's streets, the user is warned.
    smallest_own_zone: float = 0.6  # Smaller leftovers go to their neighbours,
    smallest_detached_zone: float = 0.1  # unless they have none.
    leftover_land_factor: float = 1.5  # Times the merging floor: the least land of such a zone.
    leftover_slack: float = 0.4  # How unequal those zones may be.

    # The simplest merging (solvers/merge_simplest.py). Widths are in longest diagonals. A zone a
    # little too wide is not cut, as it can still hand cells to its neighbours.
    widest_clipped: float = 1.45
    widest_merged: tuple[float, ...] = (1.4, 1.3)  # After each pass of handing cells over.
    cut_repeats: int = 2
    widest_kept: float = 1.75  # A wider zone is cut at last, even if that leaves a part too small.


TUNING = CoverTuning()
