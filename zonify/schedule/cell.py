"""Read one value in one language, as far as that can be done without the rest of its column."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from zonify.schedule.days import Days, days_of
from zonify.schedule.languages import SHORTEST_NAME, Token, plain
from zonify.schedule.model import WEEK, Schedule
from zonify.schedule.notation import NOTATION, notation
from zonify.schedule.tokens import kinds_of, tokens_of
from zonify.schedule.vocabulary import EVERY_ONE, NOTHING, SHIFT_CELLS, Kind, listed
from zonify.schedule.weeks import Weeks, weeks_of
from zonify.text.names import folded

# Holidays move single collections, and leave the week as it is.
HOLIDAYS = re.compile(r"[x,(-]*y(?![,(-]*[DS])")
DAYS = re.compile(r"[DSE](?:[DSE,>x(-]*[DSE])?")
OWN_SHIFT = re.compile(r"(?<=[^\d\s]):(?=\S)")


class Value(NamedTuple):
    """The cells of a row that say when it is served."""

    days: str
    week: str = ""
    shift: str = ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, self))


class Cell(NamedTuple):
    days: Days = Days()
    weeks: Weeks = Weeks()
    shift: str = ""
    is_whole: bool = False  # Every word has its place.
    is_short: bool = False  # Its days have one or two letters, which languages share.
    days_named: int = 0  # Even if they make no sense together.


def says_nothing(text: str) -> bool:
    return folded(text) in listed(NOTHING) or not text.strip(" -–—_.")


def spelled_out(values: Sequence[Value], language: str) -> set[int]:
    """The days that have a short form of their own, such as Th or X."""
    tokens = (token for value in values for token in tokens_of(value.days, language))
    return {t.value[0] for t in tokens if _is_short_day(t) and len(t.value) == 1}


def read_cell(value: Value, language: str, spelled: Collection[int]) -> Cell:
    text, own_shift = _without_own_shift(value.days, language)
    if numbered := _numbered_days(text):
        guess = value._replace(days=notation(Schedule(numbered)))
        return read_cell(guess, language, spelled)._replace(is_whole=False)
    tokens = tokens_of(text, "en" if NOTATION.fullmatch(text) else language)
    for found in reversed(list(HOLIDAYS.finditer(kinds_of(tokens)))):
        del tokens[found.start() : found.end()]
    named = sum(token.kind in "DSE" for token in tokens)
    span = DAYS.search(kinds_of(tokens))
    if not (span and (days := days_of(tokens[span.start() : span.end()], spelled))):
        return Cell(days_named=named)
    rest = tokens[: span.start()] + tokens[span.end() :]
    if re.search("[DSEx]", kinds_of(rest)):  # Those that were found are not even a fair guess.
        return Cell(days_named=named)
    shift, rest = _shift_in(rest)
    shifts = {shift, own_shift, _shift_of_cell(value.shift, language)} - {""}
    times = {token.value for token in rest if token.kind == Kind.TIMES}
    rest = [token for token in rest if token.kind != Kind.TIMES]
    in_own_cell = _weeks_of_cell(value.week, language)
    weeks = _one_of(weeks_of(rest), in_own_cell)
    # "Mon (Thu)" may mean "or else", and "Mon, Thu (twice a week)" must add up.
    is_whole = not re.match(r"D[^x]*\([^x]*D", span[0]) and times <= {
        len(days.if_pair),
        len(days.if_range),
    }
    is_whole = is_whole and weeks is not None and len(shifts) <= 1 and None not in shifts
    is_short = any(map(_is_short_day, tokens))
    return Cell(
        days,
        weeks or in_own_cell or Weeks(),
        min(filter(None, shifts), default=""),
        is_whole,
        is_short,
        named,
    )


def _numbered_days(text: str) -> frozenset[int]:
    """Such as "1,3,5", "135" or "1-5", if Monday is 1. It is only ever a guess."""
    if span := re.fullmatch(r"([1-7]) ?[-–] ?([1-7])", text):
        return frozenset(range(int(span[1]) - 1, int(span[2])))
    digits = re.findall(r"\d", text)
    if re.fullmatch(r"[0-7 ,;/+.&-]+", text) and len(set(digits)) == len(digits):
        return frozenset((int(digit) - 1) % WEEK for digit in digits)
    return frozenset()


def _is_short_day(token: Token) -> bool:
    is_brief = len(token.written) < SHORTEST_NAME and "ª" not in token.written
    return token.kind == Kind.DAY and is_brief and plain(token.written).isascii()


def _without_own_shift(text: str, language: str) -> tuple[str, str]:
    """As in Mon:extra, one word straight after a colon names a shift."""
    head, *tail = OWN_SHIFT.split(text, maxsplit=1)
    is_own = tail and re.fullmatch("[ln?]+", kinds_of(tokens_of(tail[0], language)))
    return (head, tail[0]) if is_own and " " not in tail[0] else (text, "")


def _shift_in(tokens: list[Token]) -> tuple[str | None, list[Token]]:
    """The shift, or None if there are several, and the other tokens. Hours only explain a name."""
    names = {str(token.value) for token in tokens if token.kind == Kind.SHIFT}
    hours = {token.value for token in tokens if token.kind == Kind.HOURS}
    if own := re.search("z[nl]", kinds_of(tokens)):
        names = names or {tokens[own.end() - 1].written}
        tokens = tokens[: own.start()] + tokens[own.end() :]
    shifts = names or hours or {""}
    rest = [token for token in tokens if token.kind not in "shz"]
    return (shifts.pop() if len(shifts) == 1 else None), rest


def _shift_of_cell(text: str, language: str) -> str | None:
    if says_nothing(text) or folded(text) in listed(EVERY_ONE):
        return ""
    if folded(text) in SHIFT_CELLS:
        return str(SHIFT_CELLS[folded(text)])
    shift, rest = _shift_in(tokens_of(text, language, has_days=False))
    kinds = kinds_of(rest).strip("(-,")
    if shift == "" and re.fullmatch("[ln?]n?|n[l?]", kinds):  # A code, such as T1 or Early.
        return text
    return shift if not kinds or (shift and re.fullmatch("[ln]", kinds)) else None


def _weeks_of_cell(text: str, language: str) -> Weeks | None:
    if says_nothing(text) or folded(text) in listed(EVERY_ONE):
        return Weeks()
    if written := re.fullmatch(r"([1-8])/([2-8])", text.removeprefix("@")):
        # "1/3" is as often the first and the third of the month.
        week, cycle = written.groups()
        return Weeks((week,), cycle=int(cycle), is_marked=True, is_sure=cycle == "2")
    tokens = tokens_of(text, language, has_days=False)
    if re.fullmatch(r"[WwSs]\d", text):  # W1, or S1 for "semana 1".
        tokens = tokens[1:]
    if re.fullmatch(r"w?\?w?", kinds_of(tokens)):  # The owner's own name for a week.
        tokens = [t._replace(kind=Kind.LABEL) if t.kind == Kind.UNKNOWN else t for t in tokens]
    weeks = weeks_of(tokens)
    return weeks and weeks._replace(is_marked=True)


def _one_of(in_days: Weeks | None, in_own_cell: Weeks | None) -> Weeks | None:
    """Either cell may name the weeks, and both may if they agree."""
    if in_days is None or in_own_cell is None:
        return None
    if not (in_own_cell.labels or in_own_cell.cycle or in_own_cell.in_month):
        return in_days
    agree = in_days.labels in ((), in_own_cell.labels) and not in_days.in_month
    cycles = {in_days.cycle, in_own_cell.cycle} - {0}
    if not agree or len(cycles) > 1:
        return None
    return in_own_cell._replace(cycle=max(cycles, default=0))
