"""Find the zones by size that are far outside the distance range, and say why."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zonify.city.across import kerbs_across_m
from zonify.city.model import Blocks
from zonify.findings.model import Finding
from zonify.findings.zones import ZONE_TOO_NARROW, ZONE_TOO_WIDE
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.settings.cover import CoverSettings
from zonify.text.messages import Message

# With less kerb than so many times its width, a zone is little more than a road or two.
SPARSE_KERB_WIDTHS = 6.0


class Cause(NamedTuple):
    reason: Message
    remedy: Message


EDITED = Cause(Message("The zones were edited by hand."), Message("Undo the edit, or keep it."))
BY_AREA = Cause(
    Message("The rule of the smallest neighbour looks only at area."),
    Message("Merge by the simplest outline."),
)
WIDE_BLOCK = Cause(
    Message("A single block there is that wide, and cannot be divided."),
    Message("Choose a longer range."),
)
SPARSE = Cause(
    Message("The streets there are few and far apart."),
    Message("Split such a zone on the Adjust page if it is too long to drive."),
)
CUT_OFF = Cause(
    Message("The service area has no more streets that touch them."),
    Message("Choose a shorter range, or merge on the Adjust page."),
)
NOT_MERGED = Cause(Message("The merge threshold is 0."), Message("Raise it."))
UNTIDIED = Cause(
    Message("Merging whole pieces found no simple outline in the range."),
    Message("Tidy the outlines, or try another variant."),
)
NO_SIMPLE_OUTLINE = Cause(
    Message("No simple outline in the range was found there."),
    Message("Try another variant, or move blocks by hand."),
)


def in_range(settings: CoverSettings, across_m: Floats) -> Flags:
    """As the zones' figures are shown: to two decimals."""
    across_km = (across_m / 1000).round(2)
    return (across_km >= settings.narrowest_km) & (across_km <= settings.widest_km)


def range_findings(
    blocks: Blocks, settings: CoverSettings, labels: Ints, solved: Ints, across_m: Floats
) -> Iterator[Finding]:
    """One for each cause. `solved` are the labels before any edit."""
    by_cause: dict[tuple[bool, Cause], list[int]] = defaultdict(list)
    outside = np.flatnonzero(~in_range(settings, across_m))
    if not len(outside):
        return
    in_question = np.where(np.isin(blocks.sides(labels), outside), blocks.block, -1)
    block_m = kerbs_across_m(blocks, in_question, blocks.count)
    kerb_m = sums(labels, blocks.total(blocks.kerb_m), len(across_m))
    has_neighbour = np.isin(np.arange(len(across_m)), blocks.neighbours(labels))
    for zone in outside.tolist():
        own, is_wide = (labels == zone) & ~blocks.void, across_m[zone] > settings.max_km * 1000
        applies = {
            EDITED: not np.array_equal(own, (solved == solved[own.argmax()]) & ~blocks.void),
            WIDE_BLOCK: block_m[own].max() > settings.widest_km * 1000,
            CUT_OFF: not is_wide and not has_neighbour[zone],
            NOT_MERGED: not is_wide and not settings.merge_threshold,
            BY_AREA: settings.merge_rule == "smallest",
            SPARSE: is_wide and kerb_m[zone] < SPARSE_KERB_WIDTHS * across_m[zone],
            UNTIDIED: not settings.tidy,
        }
        cause = next((cause for cause in applies if applies[cause]), NO_SIMPLE_OUTLINE)
        by_cause[is_wide, cause].append(zone)
    for (is_wide, cause), zones in by_cause.items():
        farthest_m = across_m[zones].max() if is_wide else across_m[zones].min()
        yield (ZONE_TOO_WIDE if is_wide else ZONE_TOO_NARROW)(
            zones=[zone + 1 for zone in zones],
            remedy=cause.remedy,
            reason=cause.reason,
            low=settings.min_km,
            high=settings.max_km,
            km=round(float(farthest_m) / 1000, 2),
        )
