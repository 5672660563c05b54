"""The days of the week and the shifts, as operators write them."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from zonify.text.messages import Message
from zonify.text.names import folded, word_set

WEEK = 7
# From Monday, in English, Spanish, Portuguese, French, Italian and German.
SPELLINGS = (
    "monday mon lunes lun segunda seg lundi lunedi montag mo",
    "tuesday tue tues martes mar terca ter mardi martedi dienstag di",
    "wednesday wed miercoles mie quarta qua mercredi mer mercoledi mittwoch mi",
    "thursday thu thur thurs jueves jue quinta qui jeudi jeu giovedi gio donnerstag do",
    "friday fri viernes vie sexta sex vendredi ven venerdi freitag fr",
    "saturday sat sabado sab samedi sam sabato samstag sa",
    "sunday sun domingo dom dimanche dim domenica sonntag so",
)
DAY_OF = {word: day for day, words in enumerate(SPELLINGS) for word in words.split()}
DAY_NAMES = (
    Message("Monday"),
    Message("Tuesday"),
    Message("Wednesday"),
    Message("Thursday"),
    Message("Friday"),
    Message("Saturday"),
    Message("Sunday"),
)
SHORT_DAY_NAMES = (
    Message("Mon"),
    Message("Tue"),
    Message("Wed"),
    Message("Thu"),
    Message("Fri"),
    Message("Sat"),
    Message("Sun"),
)
SHIFT_SPELLINGS = {
    Message("morning"): "morning am matutino manana manha matin mattina fruh vormittag",
    Message("afternoon"): "afternoon pm vespertino tarde pomeriggio nachmittag",
    Message("night"): "night nocturno noturno noche noite nuit notte nacht",
}
SHIFT_OF = {word: shift for shift, words in SHIFT_SPELLINGS.items() for word in words.split()}
THROUGH = word_set("to through thru a al au ate bis")
AND = word_set("and y e et und")
SHORTEST_WITH_PLURAL = 5
FRIDAY = 4
START_OF_SHIFT = re.compile(r"[:@]|(?=[\d(])")
DASH = re.compile(r"[-–]")


class Schedule(NamedTuple):
    """When a zone is served. Of a text that names no day, such as "A", all is taken as a shift."""

    days: frozenset[int]
    shift: str

    @property
    def collections_per_week(self) -> int:
        """In a week."""
        return max(1, len(self.days))

    def clashes_with(self, other: "Schedule") -> bool:
        """Whether one truck could not do both. With no shift named, a zone takes the whole day."""
        is_same_time = self.shift == other.shift or not (self.shift and other.shift)
        return self == other or (bool(self.days & other.days) and is_same_time)


@lru_cache(maxsize=1024)
def schedule_of(text: str) -> Schedule:
    """Such as that of "Mon+Thu:night" or of "LUNES A SABADOS, de noche"."""
    days_text, shift_text = days_and_shift(text)
    if not (days := _days_in(days_text)):
        return Schedule(days, folded(text))
    # "Night (22 to 6 am)" is the night: the first of such words decides.
    words = folded(text).split()
    shift = next((SHIFT_OF[word] for word in words if word in SHIFT_OF), None)
    # "Morning A" and "morning B" are two shifts, but what is in brackets only explains one.
    is_named = shift is not None and len(folded(shift_text.partition("(")[0]).split()) <= 1
    return Schedule(days, shift if shift and is_named else folded(shift_text))


def weekdays(text: str) -> frozenset[int]:
    """Those that a text names, with Monday as 0."""
    return schedule_of(text).days


def days_and_shift(text: str) -> tuple[str, str]:
    """A shift follows a colon or an @, or starts with an hour or a bracket."""
    head, *rest = START_OF_SHIFT.split(text, maxsplit=1)
    tail = "".join(rest)
    # A word of two letters, such as "do", is too common to be taken for a day there.
    has_more_days = any(len(word) > 2 and _day(word) is not None for word in folded(tail).split())
    return (head, tail.strip()) if _days_in(head) and not has_more_days else (text, "")


def are_other_days(one: str, other: str) -> bool:
    """Another shift on the same days is no change, nor is one to or from days that are unknown."""
    if weekdays(one) and weekdays(other):
        return weekdays(one) != weekdays(other)
    return bool(one and other) and folded(one) != folded(other)


def in_full(text: str) -> str:
    """For a resident. A text that says more than days and a shift stays as it was written."""
    days_text, shift_text = days_and_shift(text)
    words = set(folded(days_text).split()) - THROUGH - AND
    if not words or any(_day(word) is None for word in words):
        return text
    *first, last = (DAY_NAMES[day] for day in sorted(weekdays(text)))
    days = Message("{first} and {last}", first=first, last=last) if first else last
    return _with_shift(days, SHIFT_OF.get(folded(shift_text), shift_text))


def in_brief(text: str) -> str:
    """For a legend or the head of a column."""
    schedule = schedule_of(text)
    if not schedule.days:
        return text or Message("No days")
    days = Message("{days}", days=[SHORT_DAY_NAMES[day] for day in sorted(schedule.days)])
    shift = schedule.shift if schedule.shift in SHIFT_SPELLINGS else days_and_shift(text)[1]
    return _with_shift(days, shift)


def _with_shift(days: Message, shift: str) -> Message:
    if shift.startswith("(") and shift.endswith(")"):
        shift = shift[1:-1]
    return Message("{days} ({shift})", days=days, shift=shift) if shift else days


def _days_in(text: str) -> frozenset[int]:
    words = [word for word in folded(DASH.sub(" dash ", text)).split() if word != "feira"]
    found = [(at, day) for at, word in enumerate(words) if (day := _day(word)) is not None]
    days = {day for _, day in found}
    for (at, first), (next_at, last) in pairwise(found):
        between = words[at + 1 : next_at]
        # Nobody who writes "Mon-Fri" collects on those two days alone.
        is_working_week = (first, len(found)) == (0, 2) and last >= FRIDAY and "dash" in between
        if is_working_week or [word in THROUGH for word in between if word != "dash"] == [True]:
            days |= {(first + step) % WEEK for step in range((last - first) % WEEK)}
    return frozenset(days)


def _day(word: str) -> int | None:
    singular = word.removesuffix("s") if len(word) > SHORTEST_WITH_PLURAL else word
    return DAY_OF.get(word, DAY_OF.get(singular))
