"""What it costs to move each block away from the zone that had it."""

import numpy as np
from scipy.sparse import csr_array

from zonify.fleet.demand import Anchor
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags
from zonify.plan.changes import other_days
from zonify.plan.model import Plan
from zonify.waste.claims import claims_of

# Around an edit by hand, a simpler outline is no reason to move anything.
EDIT_RELUCTANCE = 12.0
PINNED_SHARE = 10.0  # Moving a pinned block counts as moving all the waste so many times.


def anchor_of(plan: Plan, pinned: Flags | None = None) -> Anchor:
    assert plan.baseline and plan.changes
    blocks, baseline, held = plan.city.blocks, plan.baseline, plan.changes.holdings
    kerbs = np.flatnonzero(blocks.kerb_m > 0)
    by_kerb = TUNING.moved_kerb_share * blocks.kerb_m[kerbs] / blocks.kerb_m.sum()
    # A large block with little waste, such as the city's rim, would make a cheap tail for any zone.
    size = np.sqrt(blocks.area_m2) / blocks.total(np.sign(blocks.kerb_m)).clip(1)
    by_kerb += TUNING.moved_land_share * size[blocks.block[kerbs]] / size[blocks.block[kerbs]].sum()
    block = blocks.block[np.append(held.kerb, kerbs)]
    old = np.append(held.zone, claims_of(plan.city, baseline).owners[kerbs])
    share = np.append(held.weekly / held.weekly.sum(), by_kerb)
    # By block and zone of the baseline. What had no zone costs nothing anywhere.
    had = csr_array(
        (share[old >= 0], (block[old >= 0], old[old >= 0])),
        (blocks.count, len(baseline.names)),
        np.float32,
    )
    elsewhere = plan.changes.matched_zone[:, None] != np.arange(plan.count + 1)
    moved = had @ elsewhere.astype(np.float32)
    # A locked zone carries itself on, even if most of its waste is on shared borders.
    stays = np.isin(plan.labels, list(plan.locked))
    if pinned is not None:
        moved *= EDIT_RELUCTANCE
        stays |= pinned
    moved[stays] += PINNED_SHARE * (plan.labels[stays, None] != np.arange(plan.count + 1))
    return Anchor(
        labels=plan.labels,
        moved=moved,
        other_days=had @ other_days(baseline.schedules, plan.zone_schedules).astype(np.float32),
    )
