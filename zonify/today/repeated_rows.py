"""Rows that share a name but not their days: one place on several days, or several zones."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace

from zonify.schedule.model import Schedule

# Among a zone's streets or stops, days that fewer of them have are taken for slips.
LEAST_SHARE_OF_ROWS = 0.2


def joined_by_place(schedules: Sequence[Schedule], places: Sequence[Hashable]) -> list[Schedule]:
    """By row. A place with a row for Monday and one for Thursday is collected on both."""
    at_place: dict[Hashable, dict[Schedule, None]] = {}
    for schedule, place in zip(schedules, places, strict=True):
        if schedule:
            at_place.setdefault(place, {})[schedule] = None
    joined = {place: _joined(list(own)) for place, own in at_place.items() if len(own) > 1}
    return [joined.get(place) or each for each, place in zip(schedules, places, strict=True)]


def _joined(schedules: list[Schedule]) -> Schedule | None:
    """None unless they differ in their days alone."""
    if len({replace(each, days=frozenset()) for each in schedules}) > 1:
        return None
    days = frozenset().union(*(each.days for each in schedules))
    return replace(schedules[0], days=days, text=", ".join(each.text for each in schedules))


def told_apart(
    names: Sequence[str], schedules: Sequence[Schedule], places: Sequence[Hashable], are_areas: bool
) -> list[str]:
    """By row. Where "route 1" is one area on Monday and another on Tuesday, it takes its days
    into its name."""
    rows_of: dict[str, list[int]] = {}
    for row, name in enumerate(names):
        if name and schedules[row]:
            rows_of.setdefault(name.casefold(), []).append(row)
    found = list(names)
    for rows in rows_of.values():
        counts = Counter(schedules[row] for row in rows)
        least = 0 if are_areas else LEAST_SHARE_OF_ROWS * len(rows)
        usual = {each: each.text for each, count in counts.items() if count >= least}
        # One place under two schedules that cannot be joined is not two zones.
        are_apart = len({places[row] for row in rows}) == len(
            {(places[row], schedules[row]) for row in rows}
        )
        if len(usual) > 1 and are_apart:
            commonest = counts.most_common(1)[0][0].text
            for row in rows:
                found[row] = f"{names[row]} {usual.get(schedules[row], commonest)}"
    return found
