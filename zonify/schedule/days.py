"""The days that a list, a range or an exception names."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from zonify.schedule.languages import Token
from zonify.schedule.model import WEEK
from zonify.schedule.tokens import SUNDAY, in_week_order, kinds_of
from zonify.schedule.vocabulary import Kind

FRIDAY, SATURDAY = 4, 5
LIST = re.compile(r"[DS](?:,*[DS]|-D|-?>-?D)*")
MOST_DAYS_NAMED = 12


class Days(NamedTuple):
    """Two days round a dash are a pair or a range. Only their column can tell which."""

    if_pair: frozenset[int] = frozenset()
    if_range: frozenset[int] = frozenset()
    dashes: tuple[tuple[int, int], ...] = ()  # The first and the last day of each.
    lists_with_dashes: bool = False  # As in Mon-Wed-Fri.
    has_worded_range: bool = False
    is_sure: bool = True


def days_of(tokens: Sequence[Token], spelled_out: Collection[int]) -> Days | None:
    """`spelled_out` are the days that the column writes in a way that can be no other day."""
    tokens = [token for token in tokens if token.kind != Kind.BRACKET or tokens[0].kind != Kind.DAY]
    kinds = kinds_of(tokens)
    if not (parts := re.fullmatch(r"([^x]*?)(?:[,(-]*x([^x]+))?", kinds)):
        return None
    named, left_out = tokens[: parts.end(1)], tokens[parts.start(2) :] if parts[2] else []
    # In "Daily (Mon-Sat)" the days say what daily means.
    daily = re.match(r"E[(-]*(?=D.+D)", kinds_of(named))
    days = _listed(named[daily.end() :] if daily else named, spelled_out)
    if days and (daily or left_out):
        days = days._replace(if_pair=days.if_range, dashes=())
    if not (days and left_out):
        return days
    less = _listed(left_out, spelled_out)
    if not (less and less.if_pair < days.if_range):
        return None
    rest = days.if_range - less.if_pair
    is_sure = days.is_sure and less.is_sure and not less.dashes
    return days._replace(if_pair=rest, if_range=rest, is_sure=is_sure)


def is_working_week(dash: tuple[int, int]) -> bool:
    return dash[0] == 0 and dash[1] >= FRIDAY


def _listed(tokens: Sequence[Token], spelled_out: Collection[int]) -> Days | None:
    kinds = kinds_of(tokens)
    if kinds == Kind.DAILY:
        return Days(tokens[0].value, tokens[0].value)
    places = [at for at, kind in enumerate(kinds) if kind == Kind.DAY]
    if not LIST.fullmatch(kinds) or len(places) > MOST_DAYS_NAMED:
        return None
    chosen, is_sure = _chosen([tokens[at].value for at in places], spelled_out)
    days = set(chosen).union(*(token.value for token in tokens if token.kind == Kind.DAYS))
    lists_with_dashes, dashes = "D-D-D" in kinds, []
    for (at, first), (next_at, last) in pairwise(zip(places, chosen, strict=True)):
        between = kinds[at + 1 : next_at]
        if Kind.THROUGH in between:
            days |= _through(first, last)
        elif between == Kind.DASH and not lists_with_dashes and (last - first) % WEEK > 1:
            dashes.append((first, last))
    if_range = days.union(*(_through(*dash) for dash in dashes))
    # A day that comes twice was perhaps meant for another, or for another week.
    is_sure = is_sure and len(set(chosen)) == len(chosen) and not re.search(">-?D-?>", kinds)
    # In "Mon-Wed, Fri" the dash may be either, whatever the rest of the column does.
    is_sure = is_sure and not (
        Kind.AND in kinds and any(not is_working_week(dash) for dash in dashes)
    )
    has_worded_range = Kind.THROUGH in kinds
    return Days(
        frozenset(days),
        frozenset(if_range),
        tuple(dashes),
        lists_with_dashes,
        has_worded_range,
        is_sure,
    )


def _through(first: int, last: int) -> set[int]:
    return {(first + step) % WEEK for step in range((last - first) % WEEK + 1)}


def _chosen(
    options: list[tuple[int, ...]], spelled_out: Collection[int]
) -> tuple[tuple[int, ...], bool]:
    """T is Tuesday where Thursday is Th, and in MTW. The flag says that they are sure."""
    fewer = [tuple(day for day in days if day not in spelled_out) or days for days in options]
    options = fewer if in_week_order(fewer) or not in_week_order(options) else options
    if all(len(days) == 1 for days in options):
        return next(product(*options)), True
    ways = in_week_order(options)
    if options[-1] == (SATURDAY, SUNDAY):  # Nobody writes a last S for Sunday, if Saturday is free.
        ways = [days for days in ways if days[-1] == SATURDAY] or ways
    if not ways:
        return next(product(*options)), False
    return max(ways, key=_shortest_gap), len(ways) == 1


def _shortest_gap(days: tuple[int, ...]) -> int:
    """Collections are mostly spread evenly through the week."""
    return min(((last - first) % WEEK for first, last in pairwise(days)), default=0)
