"""In format 2 a load was that of one collection, whatever the days. Its plans keep those loads."""

import math
from collections import Counter
from collections.abc import Sequence

from zonify.findings.frequency import WEIGHED_BY_USUAL_FREQUENCY
from zonify.project.archive import Document
from zonify.project.saved_schedules import schedules_from
from zonify.schedule.model import WEEK
from zonify.text.messages import first_few

# Weighed zones were divided by their own collections only if so many, and such a share, had them.
LEAST_CLASS, LEAST_CLASS_SHARE = 3, 0.05


def wastes_as_they_were(
    wastes: Sequence[Document],
    plans: Sequence[Document],
    existing: Sequence[Document],
    today: int | None,
) -> list[Document]:
    """A plan whose loads would now follow its days is pointed to a waste that has no period."""
    drawn = [each for each in existing if each.get("owners") is None]
    weighed_by = existing[today] if today is not None else next(iter(drawn), None)
    wastes = [
        _weighed(waste, weighed_by) if weighed_by and waste["unweighed"] is not None else waste
        for waste in wastes
    ]
    undated: dict[int, int] = {}
    for plan in plans:
        position = plan["waste"]
        if _other_frequencies(plan, wastes[position]):
            if position not in undated:
                undated[position] = len(wastes)
                wastes.append(wastes[position] | {"gap_days": None})
            plan["waste"] = undated[position]
    return wastes


def _weighed(waste: Document, zones: Document) -> Document:
    """Only the usual period was stored. Without it, each kerb takes that of today's zone."""
    if not (others := _other_frequencies(zones, waste)) or _has_given_collections(zones):
        return waste
    frequencies = _frequencies(zones)
    counts, least = Counter(frequencies), max(LEAST_CLASS, LEAST_CLASS_SHARE * len(frequencies))
    names = [
        name or str(number)
        for number, (name, own) in enumerate(zip(zones["names"], frequencies, strict=True), 1)
        if own in others and counts[own] < least
    ]
    findings = [WEIGHED_BY_USUAL_FREQUENCY(names=first_few(names))] * bool(names)
    return waste | {"gap_days": None, "findings": (*waste["findings"], *findings)}


def _has_given_collections(zones: Document) -> bool:
    return bool(zones["weighings"] and zones["weighings"]["collections"])


def _other_frequencies(zones: Document, waste: Document) -> set[float]:
    """Those of a plan's or today's zones that the waste's period does not fit."""
    gap = waste.get("gap_days")
    return {own for own in _frequencies(zones) if gap and own and not math.isclose(own * gap, WEEK)}


def _frequencies(zones: Document) -> list[float]:
    return [each.collections_per_week for each in schedules_from(zones["schedules"])]
