"""From texts to schedules: those of a column, and the rounds that were typed for a week."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from zonify.schedule.cell import Value
from zonify.schedule.column import read_column
from zonify.schedule.model import Schedule, any_clash
from zonify.schedule.notation import from_notation
from zonify.schedule.released import released_round
from zonify.schedule.weeks import speaks_of_weeks

NAMES_WEEKS = re.compile(r"@[\w+]+/")


def read_schedules(texts: Sequence[str]) -> tuple[Schedule, ...]:
    """Those of one column, whose cells share a language and a way of writing."""
    found = read_column([Value(text) for text in dict.fromkeys(texts)])
    return tuple(found[Value(text)] for text in texts)


def read_rounds(texts: Sequence[str]) -> tuple[Schedule, ...]:
    """Those that were typed for a week, and that `is_round` lets through."""
    return _rounds(tuple(texts))


def is_round(text: str) -> bool:
    return bool(read_rounds([text])[0].days)


@lru_cache(maxsize=256)
def _rounds(texts: tuple[str, ...]) -> tuple[Schedule, ...]:
    column = read_column([Value(text) for text in texts], is_typed=True)
    released = [None if NAMES_WEEKS.search(text) else released_round(text) for text in texts]
    rounds = tuple(_round(column[Value(t)], old) for t, old in zip(texts, released, strict=True))
    if len(texts) > 1:  # Each was let through alone, and may be in a language of its own.
        rounds = tuple(each if each.days else _rounds((each.text,))[0] for each in rounds)
    # Hours that overlap, as in Mon:6-14 and Mon:12-20, were once only two names of shifts.
    earlier = tuple(filter(None, released))
    has_same_days = [each.days for each in earlier] == [each.days for each in rounds]
    return earlier if has_same_days and any_clash(rounds) and not any_clash(earlier) else rounds


def _round(read: Schedule, released: Schedule | None) -> Schedule:
    likely = from_notation(read.likely) if read.likely else None
    # A letter or a number in the place of a shift is still one, as in "Mon (A)" or "Mon 2".
    has_cycle = (likely or read).cycle > 1
    if released and released.shift and has_cycle and not speaks_of_weeks(read.text):
        return released
    if not read.unread:
        return read
    # Whoever plans "every other Monday" is free to choose the week.
    if likely and likely.cycle > 1:
        return replace(likely, text=read.text)
    if released and likely and len(likely.days) > len(released.days):
        return replace(released, days=likely.days)
    return released or from_notation(read.text) or read
