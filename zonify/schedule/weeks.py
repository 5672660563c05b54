"""The weeks that a cell names, and the cycle that the names in a whole column make."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from string import ascii_lowercase
from typing import NamedTuple

from zonify.schedule.languages import MAIN_LANGUAGES, Token
from zonify.schedule.model import EVEN, FOURTH, LONGEST_CYCLE, ODD, Schedule
from zonify.schedule.notation import in_cycle
from zonify.schedule.tokens import kinds_of, tokens_of
from zonify.schedule.vocabulary import Kind

FORTNIGHT = 2
NUMBERS = tuple(str(week) for week in range(1, LONGEST_CYCLE + 1))
LETTERS = tuple(ascii_lowercase[:LONGEST_CYCLE])
ROMAN = ("i", "ii", "iii", "iv")
PARITY = (ODD, EVEN)


class Weeks(NamedTuple):
    """With no labels and a cycle of over 1, it is every so many weeks, and does not say which."""

    labels: tuple[str, ...] = ()  # Folded, such as "a", "2" or "blue".
    name: str = ""  # As it was written.
    cycle: int = 0  # If the cell says.
    is_marked: bool = False  # Something says that the labels are weeks.
    in_month: frozenset[int] = frozenset()
    is_sure: bool = True


def speaks_of_weeks(text: str) -> bool:
    tokens = (token for language in MAIN_LANGUAGES for token in tokens_of(text, language))
    return any(token.kind in "wfc" or token.value in PARITY for token in tokens)


def weeks_of(tokens: Sequence[Token]) -> Weeks | None:
    """From all of a cell but its days and its shift. None if that says anything else."""
    is_range = bool(re.search("[nol][->]+[nol]", kinds_of(tokens)))
    tokens = [token for token in tokens if token.kind not in ",-("]
    intervals = {token.value for token in tokens if token.kind == Kind.INTERVAL}
    tokens = [token for token in tokens if token.kind != Kind.INTERVAL]
    kinds, cycle = kinds_of(tokens), max(intervals, default=0)
    named = [token for token in tokens if token.kind in "nolc"]
    if len(intervals) > 1 or (cycle == 1 and named):
        return None
    if not named:
        return Weeks(cycle=cycle) if not kinds or (cycle and set(kinds) == {"w"}) else None
    if re.fullmatch("w*cw*", kinds):
        week, of = named[0].value
        return Weeks((str(week),), cycle=of, is_marked=True, is_sure=cycle in (0, of))
    if re.fullmatch("m?w*[on]+w*m?", kinds) and (len(named) > 1 or re.search("[om]", kinds)):
        numbers = frozenset(token.value for token in named)
        fits = all(0 < each.value <= FOURTH or each.kind == Kind.ORDINAL for each in named)
        # "Every 2nd Monday" is often every other one, and a month's first week may have no Monday.
        is_sure = "m" in kinds or (len(named) > 1 and "n" not in kinds)
        is_sure = is_sure and "w" not in kinds and not (is_range or cycle)
        return Weeks(in_month=numbers, is_sure=is_sure) if fits else None
    if not re.fullmatch("w*(n|l+)w*", kinds):
        return None
    labels = tuple(str(token.value) for token in named)
    is_marked = "w" in kinds or cycle > 1
    is_letter = kinds == "l" and len(labels[0]) == 1
    if not is_marked and (len(labels) > 1 or (is_letter and labels[0] not in LETTERS)):
        return None  # Or else L-X-V would be a Dutch Friday, in weeks L and X.
    name = labels[0] if labels[0] in PARITY else "+".join(token.written for token in named)
    name = "" if "n" in kinds else name
    return Weeks(labels, name, cycle, is_marked, is_sure=not is_range)


def _own_place(weeks: Weeks) -> tuple[int, int] | None:
    """The week and the cycle of such as "week 3 of 4" or "odd weeks", which need no other cell."""
    if len(weeks.labels) != 1:
        return None
    if (label := weeks.labels[0]) in PARITY and weeks.cycle in (0, FORTNIGHT):
        return PARITY.index(label) + 1, FORTNIGHT
    return (int(label), weeks.cycle) if label in NUMBERS[: weeks.cycle] else None


class Cycle:
    """The order of a column's weeks, from all the names that it gives them."""

    def __init__(self, column: Sequence[tuple[frozenset[int], Weeks]]) -> None:
        """Each cell is given as its days and its weeks."""
        named = [(days, weeks) for days, weeks in column if weeks.labels and not _own_place(weeks)]
        labels = {label for _, weeks in named for label in weeks.labels}
        series = next((each for each in (NUMBERS, LETTERS, ROMAN) if labels <= set(each)), None)
        self.order, self.is_in_order = series or tuple(sorted(labels)), series is not None
        self.length = max([FORTNIGHT, *(self.order.index(label) + 1 for label in labels)])
        are_two_names = len(labels) == FORTNIGHT and not labels & {*PARITY, *NUMBERS}
        self.is_whole = len(labels) == self.length and (self.is_in_order or are_two_names)
        # "Monday 1" may be a route, and "Monday green, Thursday black" the colours of bins.
        alternate = any(
            days & other_days and weeks.labels != other.labels
            for (days, weeks), (other_days, other) in combinations(set(named), 2)
        )
        self.is_marked = any(weeks.is_marked for _, weeks in named) or (alternate and are_two_names)

    def applied(self, schedule: Schedule, weeks: Weeks) -> tuple[Schedule, bool]:
        """The schedule in those weeks, and whether that is sure."""
        if weeks.in_month:
            return replace(schedule, in_month=weeks.in_month), weeks.is_sure
        if not weeks.labels:
            return in_cycle(schedule, frozenset({1}), weeks.cycle or 1), weeks.cycle <= 1
        if place := _own_place(weeks):
            return in_cycle(schedule, frozenset(place[:1]), place[1], weeks.name), weeks.is_sure
        cycle = weeks.cycle or self.length
        own = frozenset(self.order.index(label) + 1 for label in weeks.labels)
        could_be_weeks = weeks.is_marked or self.is_in_order or self.is_whole
        if not (could_be_weeks and max(own) <= cycle <= LONGEST_CYCLE):
            return schedule, False
        is_known = self.is_whole or bool(weeks.cycle and self.is_in_order)
        is_sure = weeks.is_sure and is_known and self.is_marked
        return in_cycle(schedule, own, cycle, weeks.name), is_sure
