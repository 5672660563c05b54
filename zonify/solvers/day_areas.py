"""Divide the city into areas by the rounds that keep another stream's weekday there."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from zonify.city.model import City
from zonify.fleet.mesh import mesh_of
from zonify.fleet.search import connected_regions
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.numeric.half_edges import edge_of
from zonify.plan.model import Plan
from zonify.schedule.model import Schedule
from zonify.solvers.frequencies import within_areas
from zonify.week.loads import weekly_weights
from zonify.week.same_days import share_a_weekday

# Of a zone's waste. A smaller piece joins a neighbour all of whose rounds suit it too,
SMALL_PIECE = 0.75
# and a still smaller one joins any, as no truck would be sent for it.
CRUMB = 0.05
KERB_PULL = 1e-3  # So that blocks with no waste count a little too.


@dataclass(frozen=True)
class DayAreas:
    rounds: Sequence[Schedule]
    suits: Flags  # By area and round. The rounds of one area have one frequency.
    labels: Ints  # By block.

    @property
    def frequencies(self) -> Floats:
        """By block."""
        of_rounds = np.array([each.collections_per_week for each in self.rounds])
        return of_rounds[self.suits.argmax(axis=1)][self.labels]


def day_areas(
    city: City, lead: Plan, rounds: Sequence[Schedule], zones: int | None, start: Plan | None
) -> DayAreas:
    """A block is collected as often as in `start`, if a round allows that."""
    present = [each.collections_per_week for each in start.zone_schedules] if start else [0.0]
    own = start.labels if start else np.zeros(city.blocks.count, np.int64)
    pairs, pair = np.unique(np.column_stack([lead.labels, own]), axis=0, return_inverse=True)
    by_pair = [_suiting(lead.zone_schedules[at], rounds, present[zone]) for at, zone in pairs]
    by_block = np.array(by_pair)[pair.ravel()]
    if start:
        _keep_zones_whole(by_block, start, rounds)
    suits, labels = np.unique(by_block, axis=0, return_inverse=True)
    labels = _without_crumbs(city, labels.ravel(), suits, zones or lead.count)
    used, labels = np.unique(labels, return_inverse=True)
    return DayAreas(rounds, suits[used], labels)


def _suiting(lead: Schedule, rounds: Sequence[Schedule], frequency: float) -> list[bool]:
    """The same days are best, and any will do where none agrees."""
    choices = (
        [each for each in rounds if each.days == lead.days],
        [each for each in rounds if share_a_weekday(each, lead)],
        [each for each in rounds if each.days & lead.days],
        list(rounds),
    )
    as_often = [each for each in choices[1] if each.collections_per_week == frequency]
    chosen = (
        [each for each in as_often if each in choices[0]] or as_often or next(filter(None, choices))
    )
    usual, _ = Counter(each.collections_per_week for each in chosen).most_common(1)[0]
    return [each in chosen and each.collections_per_week == usual for each in rounds]


def _keep_zones_whole(suits: Flags, start: Plan, rounds: Sequence[Schedule]) -> None:
    """A zone whose day suits two areas need not be cut between them. Changes `suits`, by block."""
    for zone, schedule in enumerate(start.zone_schedules):
        if schedule in rounds:
            suited = (start.labels == zone) & suits[:, rounds.index(schedule)]
            suits[suited] = suits[suited].all(axis=0)


def pieces_of(city: City) -> Ints:
    """By block: the part of a district that needs zones of its own."""
    piece = np.full(city.blocks.count, -1)
    everything = np.ones(city.blocks.count, bool)
    for number, own in enumerate(
        connected_regions(mesh_of(city), everything, city.district_labels)
    ):
        piece[own] = number
    return piece


def _shares_of_waste(city: City) -> Floats:
    """By block."""
    blocks = city.blocks
    weekly, kerb_m = (
        blocks.total(city.waste.load * weekly_weights(city.waste)),
        blocks.total(blocks.kerb_m),
    )
    return weekly / (weekly.sum() or 1) + KERB_PULL * kerb_m / kerb_m.sum()


def _without_crumbs(city: City, labels: Ints, suits: Flags, zones: int) -> Ints:
    """One piece at a time, the smallest first."""
    blocks, district, weight = city.blocks, city.district_labels, _shares_of_waste(city)
    inner = blocks.inner[
        district[blocks.block[blocks.inner]] == district[blocks.opposite[blocks.inner]]
    ]
    here, there, shared_m = (
        blocks.block[inner],
        blocks.opposite[inner],
        blocks.length[edge_of(inner)],
    )
    given, labels = suits[labels], labels.copy()
    while True:
        piece = pieces_of(within_areas(city, labels))
        in_zones = zones * sums(piece, weight, piece.max() + 1)
        for each in np.argsort(in_zones, kind="stable"):
            if in_zones[each] >= SMALL_PIECE:
                return labels
            own, facing = piece == each, (piece[here] == each) & (piece[there] != each)
            border_m = sums(labels[there[facing]], shared_m[facing], len(suits))
            suiting_m = border_m * (suits <= given[own & (weight > 0)].all(axis=0)).all(axis=1)
            if suiting_m.any() or (border_m.any() and in_zones[each] < CRUMB):
                labels[own] = (suiting_m if suiting_m.any() else border_m).argmax()
                break
        else:
            return labels
