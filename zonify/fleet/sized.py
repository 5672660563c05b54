"""The cut method in the service of zones by size. It weighs outlines and widths, not waste."""

from functools import cached_property

import numpy as np

from zonify.city.across import kerb_extents, united, widths_m
from zonify.city.model import City
from zonify.fleet.cost import outline_cost
from zonify.fleet.goal import TINY, Band, Goal, make_goal
from zonify.fleet.mend import NO_LIMITS
from zonify.fleet.mesh import half_edges_in, mesh_of
from zonify.fleet.scratch import BALANCE_COST, SHAPE_COST, Scratch, new_scratch
from zonify.fleet.search import Schedule, Search, connected_regions
from zonify.fleet.tuning import TUNING
from zonify.fleet.width import cost_of_width
from zonify.numeric.arrays import Array, Flags, Floats, Ints, renumbered, sums
from zonify.settings.cover import CoverSettings
from zonify.settings.search import EFFORTS
from zonify.support.progress import Monitor


class SizedSearch:
    """Each method takes a zone for each block, and returns others."""

    def __init__(self, city: City, settings: CoverSettings, monitor: Monitor) -> None:
        self.blocks, self.mesh = city.blocks, mesh_of(city)
        self.settings, self.monitor = settings, monitor
        self.longest_m = settings.max_km * 1000
        self.extents = kerb_extents(
            self.blocks, self.blocks.block, self.blocks.count, TUNING.width_directions
        )
        # Farmland would otherwise set the scale.
        self.land_m2 = np.minimum(self.mesh.area_m2, self.mesh.kerb_m * TUNING.land_depth_m) + TINY

    def zone_cost(self, blocks: Ints, extents: Array) -> float:
        """That of its outline and its width. `extents` are the whole zone's."""
        goal = self._usual_goal
        width = cost_of_width(goal, float(widths_m(extents)))
        return outline_cost(self.mesh, goal, self._scratch, blocks) + TUNING.width_weight * width

    def cut(self, labels: Ints, most_diagonals: float, repeats: int = 0) -> Ints:
        """Divide each zone that is wider than so many of the longest diagonal.

        The parts are equal in land, so a straggling one may need the cut repeated.
        """
        for _ in range(1 + repeats):
            labels = self._cut_once(labels, most_diagonals)
        return labels

    def _cut_once(self, labels: Ints, most_diagonals: float) -> Ints:
        count = labels.max() + 1
        widths = widths_m(united(self.extents, labels, count)) / (most_diagonals * self.longest_m)
        land_m2 = sums(labels, self.land_m2, count)
        parts = np.maximum(np.ceil(widths), np.round(land_m2 / self._full_zone_m2)).clip(1)
        too_wide = (labels >= 0) & (widths > 1)[labels] & ~self.blocks.void
        if not too_wide.any():
            return labels
        regions = connected_regions(self.mesh, too_wide, labels)
        shares = [min(parts[labels[each[0]]], self.mesh.housed[each].sum()) for each in regions]
        in_parts = too_wide * self.land_m2 / (land_m2 / parts)[labels]
        band = Band(1 - TUNING.cut_slack, 1 + TUNING.cut_slack)
        search = self._search(self._goal(in_parts, too_wide, int(sum(shares)), band))
        drafts = search.drafts(regions, np.array(shares, np.int64), TUNING.cut_drafts)
        region_of_zone = np.repeat(np.arange(len(regions)), np.array(shares, np.int64))
        costs = [
            np.bincount(region_of_zone, draft.costs @ [1, TUNING.width_weight]) for draft in drafts
        ]
        cut = labels.copy()
        for region, best in zip(regions, np.argmin(costs, axis=0), strict=True):
            cut[region] = count + drafts[best].labels[region]
        return renumbered(cut)

    def regroup(self, labels: Ints, cells: Ints) -> Ints:
        """Hand whole cells between neighbours. Each row of `cells` is one set of them."""
        goal = self._whole_goal(labels.max() + 1)._replace(cells=cells, flip_share=1.0)
        schedule = Schedule(
            budget=self._budget(TUNING.regroup_budget_per_half_edge, labels >= 0),
            first_temperature=TUNING.regroup_first_temperature,
            last_temperature=TUNING.regroup_last_temperature,
            first_weight=TUNING.regroup_first_weight,
            fewest_epochs=TUNING.regroup_epochs,
            last_weight=TUNING.width_weight,
        )
        search = self._search(goal)
        return search.improve(search.score(labels), schedule, self._should_stop).labels

    def tidy(self, labels: Ints) -> Ints:
        """Redraw the misshapen zones and those out of range, with their neighbours.

        Each keeps its label, and a good part of its land.
        """
        count = labels.max() + 1
        share = self.land_m2 / sums(labels, self.land_m2, count)[labels]
        search = self._search(self._whole_goal(count)._replace(origin=labels, origin_share=share))
        start = search.score(labels)
        focus = start.costs[:, SHAPE_COST] > TUNING.poor_shape_cost
        focus |= start.costs[:, BALANCE_COST] >= TUNING.step_cost
        schedule = Schedule(
            budget=self._budget(TUNING.redraw_budget_per_half_edge, focus[labels]),
            first_temperature=TUNING.redraw_first_temperature,
            last_temperature=TUNING.redraw_last_temperature,
            first_weight=TUNING.redraw_first_weight,
            last_weight=TUNING.width_weight,
        )
        movable = self.blocks.with_neighbours(labels, focus)
        return search.improve(start, schedule, self._should_stop, focus, movable).labels

    @property
    def _full_zone_m2(self) -> float:
        return TUNING.full_zone * self.longest_m**2

    @cached_property
    def _scratch(self) -> Scratch:
        return new_scratch(self.mesh)

    @cached_property
    def _usual_goal(self) -> Goal:
        return self._whole_goal(max(1, round(self.land_m2.sum() / self._full_zone_m2)))

    def _whole_goal(self, zones: int) -> Goal:
        band = Band(TUNING.least_land, TUNING.most_land)
        return self._goal(self.land_m2, np.ones(self.blocks.count, bool), zones, band)

    def _goal(self, amount: Floats, area: Flags, zones: int, band: Band) -> Goal:
        amounts = np.column_stack([amount, np.zeros_like(amount)])
        kerb_m, area_m2 = self.mesh.kerb_m[area].sum(), self.mesh.area_m2[area].sum()
        goal = make_goal(amounts, zones, (band, Band()), NO_LIMITS, kerb_m, area_m2)
        if self.settings.merge_rule == "smallest":  # It leaves too few zones for the range.
            return goal
        return goal._replace(
            shortest_m=self.settings.min_km * 1000, longest_m=self.longest_m, extents=self.extents
        )

    def _search(self, goal: Goal) -> Search:
        return Search(self.mesh, goal, self.settings.seed)

    def _budget(self, per_half_edge: int, area: Flags) -> int:
        return int(per_half_edge * half_edges_in(self.mesh, area) * EFFORTS[self.settings.effort])

    def _should_stop(self, *_: object) -> bool:
        return self.monitor.should_stop()
