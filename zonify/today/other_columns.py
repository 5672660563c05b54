"""Find the columns that go with a file's days: those of the shifts, the weeks and the trucks."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from zonify.readers.headers import words_of
from zonify.readers.table import Table
from zonify.schedule.languages import MAIN_LANGUAGES
from zonify.schedule.reading import read_schedules
from zonify.schedule.tokens import kinds_of, names_a_day, tokens_of
from zonify.schedule.vocabulary import Kind
from zonify.today.day_columns import MOST_SCHEDULES, distinct_cells
from zonify.today.schedule_headers import (
    DAY_WORDS,
    NAMING_WORDS,
    SHORTEST_STEM,
    VAGUE_WORDS,
    WORDS,
    streams_in,
)

DURATION = re.compile(r"[\d:.,]+ ?(h\w*)?")


class Companion(NamedTuple):
    """A column that goes with that of the days."""

    used: str = ""
    doubted: str = ""  # One that may be for another stream.


def companion(table: Table, role: str, days: Sequence[str], taken: Sequence[str]) -> Companion:
    """`role` is "shift", "week" or "truck"."""
    own_streams = {stream for header in days for stream in streams_in(header)}
    found = [h for h in table.columns if h not in taken and _may_hold(table, h, role)]
    # One that names the weeks says more than one that says how often.
    found.sort(
        key=lambda header: (bool(VAGUE_WORDS & set(words_of(header))), header != "truck_name")
    )
    # Under "weeks", a 2 is as often every second week as the second week.
    counts = [h for h in found if "weeks" in words_of(h) and "".join(table.texts(h)).isdecimal()]
    own = [header for header in found if streams_in(header) <= own_streams]
    if used := next((header for header in own if header not in counts), ""):
        return Companion(used)
    doubted = (h for h in (own if own_streams else found) if distinct_cells(table, h) != ["1"])
    return Companion(doubted=next(doubted, ""))


def _may_hold(table: Table, header: str, role: str) -> bool:
    words, texts = words_of(header), distinct_cells(table, header)
    own = {w for w in WORDS[role] if w in words or (len(words) == 1 and _is_joined(words[0], w))}
    others = [word for word in words if word not in WORDS[role] | NAMING_WORDS | DAY_WORDS]
    if not texts or table.is_measure(header):
        return False
    is_headed = bool(own) and (len(words) == 1 or all(map(streams_in, others)))
    if role == "truck" or len(texts) > MOST_SCHEDULES:
        return is_headed and role == "truck"
    if is_headed and not own & VAGUE_WORDS:
        return not (role == "week" and all(names_a_day(text, MAIN_LANGUAGES) for text in texts))
    if role == "shift":
        has_hours = is_headed and not any(map(DURATION.fullmatch, texts))
        return all(_tells(text, Kind.SHIFT + Kind.HOURS * has_hours) for text in texts)
    # A column that only ever says "weekly" adds nothing.
    telling = [_tells(text, Kind.INTERVAL + Kind.WEEK_WORD + Kind.MONTH_WORD) for text in texts]
    weekly = read_schedules([f"Mon {text}" for text in texts]) if any(telling) else ()
    return (is_headed or all(telling)) and any(each.collections_per_week != 1 for each in weekly)


def _is_joined(header: str, word: str) -> bool:
    """As in RECYCWEEK or TRUCKNO."""
    rest = header.replace(word, "", 1)
    is_known = rest in NAMING_WORDS | DAY_WORDS or bool(streams_in(rest))
    return len(word) >= SHORTEST_STEM and rest != header and rest != "day" and is_known


def _tells(text: str, kinds: str) -> bool:
    """Whether it is such a word, with nothing unknown beside it."""
    readings = (kinds_of(tokens_of(text, language)) for language in MAIN_LANGUAGES)
    return any(set(own) & set(kinds) and not set(own) & set("?DSE") for own in readings)
