"""Every value by which the cut method is tuned.

Costs are counted in corners. Budgets are counted in blocks and half-edges visited, never in
seconds, so that a plan does not depend on the machine's speed. Kernels read TUNING as a constant.
"""

import math
from typing import NamedTuple


class FleetTuning(NamedTuple):
    # What a metre of border costs, by what it runs along.
    city_edge_price: float = 0.05
    barrier_price: float = 0.4
    avenue_price: float = 0.7
    street_price: float = 1.0
    open_land_price: float = 1.2

    # The turns of a cut. Between these two angles a turn counts as part of a corner.
    gentle_turn: float = math.radians(12)
    full_turn: float = math.radians(37)
    cut_corner_cost: float = 0.7
    new_word_cost: float = 1.9  # For going on along a street of another name.
    entry_leg_cost: float = 0.3  # For each leg that a cut adds where it meets the outline.
    least_word_share: float = 0.1  # Of that cost, for a stretch that is too short to be said.
    heading_m: float = 70.0
    jog_m: float = 45.0  # A turn beside a shorter edge hardly shows in an outline,
    least_jog_share: float = 0.3  # but it still costs this share.
    bend_wobble_m: float = 28.0  # Bends within an edge are counted on its line simplified so.

    # Choosing a cut.
    corners_per_width: float = 1.5  # What a street border as long as a zone is wide costs.
    length_noise_span: float = 3.0  # Noise scales that cost by e to a power in so wide a range,
    length_noise_low: float = 2.0  # which starts this far under zero.
    share_noise: float = 3.0  # Noise on how many trucks go to each side.
    entry_noise: float = 2.5  # Noise on where a cut leaves the outline.
    shortlist: int = 8  # Cuts kept, as the best may prove not to leave two fit parts.
    shortlist_span: float = 2.5
    most_ways: int = 8  # Ways to the outline tried from each end of a cut's middle edge.
    buckets_per_corner: int = 10  # Path costs closer than one bucket count as equal.
    buckets: int = 4096
    even_tree_cut_pull: float = 0.1  # Of two exact last-resort cuts, prefer the more even.

    # A zone's corners. These are a little stricter than the corners that plans report (30 m,
    # 30 degrees), so that the search cannot hide a bend just under that threshold.
    outline_wobble_m: float = 8.0  # Edges are simplified so once, to shorten every outline.
    wobble_m: float = 29.0
    no_corner: float = math.radians(25)
    full_corner: float = math.radians(31)
    start_slant: float = 0.6  # Simplifying starts at the point farthest along x + slant * y.
    near_border_m: float = 35.0  # A corner of the city's edge counts if a neighbour is so near,
    near_border_points: int = 3  # within so many points along the outline.

    # A zone's legs. Crossings are dropped first, and then stretches too short to be said.
    crossing_m: float = 30.0
    said_m: float = 76.0
    said_open_land_m: float = 115.0  # Its ends are near the streets that it leaves.
    vague_leg: float = 1.2  # What an unnamed street or open land counts for.

    # The grid by which the kerb in a zone's concavities is measured.
    cell_m: float = 30.0
    most_cells: int = 500_000

    # What a zone's shape costs.
    leg_cost: float = 1.7
    many_legs: float = 7.0
    extra_leg_cost: float = 1.0  # Times the square of the legs past `many_legs`.
    concavity_cost: float = 2.0  # For as much kerb in its concavities as in the zone itself.
    deep_concavities: float = 0.165
    deep_concavities_power: float = 1.25  # Of the town's roughness, by which they may be deeper.
    extra_concavity_cost: float = 60.0  # Added for the share past `deep_concavities`.
    corner_cost: float = 1.0
    many_corners: float = 7.0
    extra_corner_cost: float = 1.0  # Added for each corner past `many_corners`.
    sprawl_cost: float = 1.5  # For an outline as long as that of a square of the same area,
    much_sprawl: float = 1.2  # and double past this multiple of it.
    strip_cost: float = 6.0  # Added for a convex hull past that multiple, as a long strip has.
    border_cost: float = 0.1  # For a street border as long as a zone is wide.
    straddle_cost: float = 0.5  # For that much river, railway or motorway inside a zone.
    broken_cost: float = 150.0  # For each extra piece or hole.
    stray_cost: float = 200.0  # For a mean zone's kerb that is cut off from the rest by road.
    link_m: float = 40.0  # Streets are cut into links of this length to test that.
    touching_m: float = 12.0  # A link so near a block is one of its own roads.
    detour_m: float = 60.0  # How far a truck may leave its zone between two of its streets.

    # In a map with few names, shapes are judged by the waste too (`with_waste` in mesh.py).
    least_unnamed_share: float = 0.4
    waste_share: float = 0.5  # Of what a kerb counts for in a concavity; its length is the rest.
    waste_concavity_cost: float = 160.0  # Added to `concavity_cost`, at full weight.
    divided_waste_cost: float = 130.0  # For a mean zone's waste on border streets, likewise.

    # Streets that a zone's truck cannot enter. Another then comes from its own zone for them.
    barred_block_cost: float = 4.0
    barred_kerb_cost: float = 150.0  # Added for a mean zone's kerb.

    # Missing the loads. Misses are measured in units of `miss_unit` times the mean.
    miss_unit: float = 0.05
    step_cost: float = 0.25  # For missing at all, however narrowly.
    squared_miss_cost: float = 0.3
    over_limit_factor: float = 6.0  # Passing a limit is so much worse than being uneven.
    drift_cost: float = 0.008  # A faint pull to the mean lets a surplus drift across the city.
    most_drift: float = 4.0  # In squared units.
    # With no number of trucks, zones need not be equal. The lightest may be under the mean by
    # so many tolerances, or, where load and hours are both limited, hold this share of it.
    tolerances_under: float = 3.0
    lightest_share: float = 0.4

    # Missing the distance range. It is missed far past these shares of its ends, which leave a
    # margin inside what is reported, as a width along few directions is up to 2% short.
    width_directions: int = 8
    width_over: float = 0.22
    width_under: float = 0.19
    near_width_cost: float = 0.2  # Times the share by which it is missed,
    far_width_cost: float = 2.0  # the share by which it is missed far,
    squared_width_cost: float = 3.0  # and the square of that.

    # A redrawn zone keeps this share of its land, so that its number still means the same place.
    least_kept_share: float = 0.38
    uprooting_cost: float = 300.0  # Times the share by which it falls short.

    # One move of the annealing.
    flip_share: float = 0.3  # Of moves that hand over one block, and cut nothing.
    most_united: int = 6
    few_united_power: float = 1.6  # Over 1, moves of few zones are the more frequent.
    most_noise: float = 1.8
    strictness_span: float = 2.0  # A cut weighs the loads less by e to a power of up to this.
    move_overhead: int = 50  # Charged to the budget for each move and each cut, however small.

    district_leeway: float = 0.75  # The share of the tolerance that a district's mean may use up.

    # First drafts. Here and below, a weight is that of the loads against the shapes.
    drafts: int = 6
    first_draft_noise: float = 0.1
    later_draft_noise: float = 0.6
    draft_cut_weight: float = 6.0
    draft_choice_weight: float = 3.0

    # Epochs of annealing. The temperature is the rise in cost that a move is typically allowed.
    zones_per_group: int = 12
    replica_zones: float = 32.0  # A small fleet has so many replicas that they add up to this.
    most_replicas: int = 8
    selections: int = 3  # So often, a copy of the best replica takes the place of the worst.
    fewest_epochs: int = 24
    epoch_budget_per_zone: int = 40_000
    budget_per_half_edge: int = 1_700
    first_temperature: float = 2.7
    last_temperature: float = 0.7
    epochs_per_cold_epoch: int = 16  # The last few settle each zone,
    cold_share: float = 0.25  # at this share of their temperature.
    first_weight: float = 2.0
    last_weight: float = 35.0
    # A draft that costs more than a grid's is rough. It starts as much hotter, and its last
    # temperature, first weight and budget grow by these powers, the last up to `ample_budget`.
    grid_zone_cost: float = 18.0
    most_roughness: float = 3.0
    last_temperature_power: float = 0.3
    weight_power: float = 0.6
    budget_power: float = 3.0
    ample_budget: int = 130_000_000
    small_city_factor: float = 2.4  # Even a grid gets so many times the budget, within that.
    most_extra_temperature: float = 1.3  # The factor by which a larger budget may start hotter.

    # Looking for the fewest zones: a brief trial of each count, then a gentle polish.
    trial_budget_share: float = 0.35
    trial_last_temperature: float = 0.4
    trial_first_weight: float = 2.0
    count_step_growth: float = 1.25
    zones_per_count_step: int = 80  # A large fleet grows by one zone in so many, at least.
    gentle_budget_divisor: int = 2
    gentle_first_temperature: float = 0.8
    gentle_first_weight: float = 6.0

    # Repairing the few zones that still miss their loads, after a polish or after measuring.
    repairs: int = 4
    budget_per_repaired_zone: int = 1_500_000
    repair_weight_growth: float = 4.0
    repair_budget_divisor: int = 12
    repair_temperature: float = 4.0
    mend_budget_divisor: int = 6
    mend_temperature: float = 1.0

    # Iterations of measuring the finished zones (solvers/by_fleet.py). Mending changes routes a
    # little, so each iteration aims at a smaller share of the limits, and of the tolerance.
    aims: tuple[float, ...] = (0.995, 0.99, 0.98, 0.965, 0.94, 0.9, 0.85)
    tolerance_shrink: float = 0.93
    packing_slack: float = 1.04  # Start afresh if a zone is spare even with this much more load.
    most_access_share: float = 0.9  # Of a shift, that the trips to depot and tip may take.

    # Changing a plan as little as can be (anchored.py).
    # What it costs for a mean zone's load to change truck, at each of these tolerances.
    moved_costs: tuple[float, ...] = (106.0, 200.0, 550.0)
    moved_cost_tolerances: tuple[float, ...] = (5.0, 10.0, 30.0)
    other_days_share: float = 0.6  # Added to that if it changes its days too.
    moved_kerb_share: float = (
        0.05  # Of the cost that goes by kerb: a street with no waste moves too.
    )
    moved_land_share: float = 0.05
    # Handing over single blocks makes corners.
    anchored_corner_cost: float = 5.0
    anchored_roughness_power: float = 1.2  # Of today's, whose faults are little reason to move.
    anchored_flip_share: float = 0.45
    most_border_preference: float = 15.0  # See `Aim`.
    old_border_share: float = 0.5  # Of cuts that prefer the old borders to the present ones.
    anchored_squared_cost: float = 0.5
    anchored_margin: float = (
        0.002  # Of the mean. With no step in the cost, aim so far inside the band.
    )
    # One long spell lets the surplus flow, and then short ones settle the zones that still miss.
    anchored_rings: int = 2  # Zones farther than this from any that misses are left as they are.
    least_anchored_budget: int = 20_000_000
    flowing_budget: float = 1.8
    anchored_first_temperature: float = 6.5
    anchored_last_temperature: float = 2.0
    anchored_first_weight: float = 2.0
    usual_moved_cost: float = 200.0  # Past it, the weights grow with that cost.
    anchored_last_weight: float = 18.0
    settling_budget: float = 0.2
    settled_weight: float = 150.0
    anchored_repairs: int = 5
    budget_per_settled_zone: int = 250_000
    added_zone_slack: float = 0.3
    neighbour_weight: float = 1.5  # In where a truck is added or taken away.

    # The districts of a week's rounds, when they are drawn before their zones (solvers/by_week.py).
    round_leeway: float = 0.3  # The share of the tolerance, or of the spare room, that they use.
    round_drafts: int = 3  # With so few, the luck of one search shows in the outlines.
    round_budget_share: float = 0.35

    # Putting finished zones into rounds (grouping.py). A border as long as a zone is wide costs 1.
    changed_day_cost: float = 12.0  # For a mean zone's load.
    shared_day_share: float = 0.1  # Of that, saved if one of its days stays.
    other_shift_share: float = 0.3  # Of that, for another shift on the same days.
    bridge_border: float = 0.1  # Between detached parts of the city.
    loose_piece_cost: float = 2.0  # In zones too many.
    zones_for_a_piece: float = 4.0  # That may change days, to join a piece that is loose today.
    groupings: int = 12
    grouping_moves_per_zone: int = 6_000
    leap_share: float = 0.05  # Of moves that go to any round, and not to a neighbour's.
    first_grouping_temperature: float = 5.0
    last_grouping_temperature: float = 0.3
    first_grouping_weight: float = 1.0
    last_grouping_weight: float = 100.0

    # Dividing an area for other methods (mend.py).
    divide_drafts: int = 4
    many_divided_zones: int = 50  # From here on, one draft is enough.
    split_slack: float = 0.05  # How unequal the halves of a zone split by hand may be.

    # Zones by size (sized.py). A block's land counts only so far from its kerbs.
    land_depth_m: float = 100.0
    least_land: float = 0.35  # Shares of the mean zone's.
    most_land: float = 1.7
    width_weight: float = 13.0  # That of the widths against the shapes, once a search has ended.
    full_zone: float = 0.55  # The land in a part of a cut zone, in squares of the longest diagonal.
    cut_slack: float = 0.3
    cut_drafts: int = 2
    regroup_budget_per_half_edge: int = 50
    regroup_first_temperature: float = 2.0
    regroup_last_temperature: float = 0.3
    regroup_first_weight: float = 10.0
    regroup_epochs: int = 8
    poor_shape_cost: float = 14.0
    redraw_budget_per_half_edge: int = 800
    redraw_first_temperature: float = 1.5
    redraw_last_temperature: float = 0.35
    redraw_first_weight: float = 1.5


TUNING = FleetTuning()
