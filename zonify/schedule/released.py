"""How release 2 read a round: by the days that it found, whatever else was there.

Scripts and projects hold such rounds, so those that are not understood whole keep this meaning.
"""

import re
from itertools import pairwise

from zonify.schedule.model import WEEK, Schedule
from zonify.schedule.shifts import AFTERNOON, MORNING, NIGHT
from zonify.text.names import folded, word_set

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
SHIFT_SPELLINGS = {
    MORNING: "morning am matutino manana manha matin mattina fruh vormittag",
    AFTERNOON: "afternoon pm vespertino tarde pomeriggio nachmittag",
    NIGHT: "night nocturno noturno noche noite nuit notte nacht",
}
SHIFT_OF = {word: shift for shift, words in SHIFT_SPELLINGS.items() for word in words.split()}
THROUGH = word_set("to through thru a al au ate bis")
AND = word_set("and y e et und")
SHORTEST_WITH_PLURAL = 5
FRIDAY = 4
START_OF_SHIFT = re.compile(r"[:@]|(?=[\d(])")
DASH = re.compile(r"[-–]")


def released_round(text: str) -> Schedule | None:
    """None if that release refused it."""
    days_text, shift_text = _days_and_shift(text)
    if not all(map(_days_in, days_text.split("+"))):
        return None
    days = _days_in(days_text)
    # "Night (22 to 6 am)" is the night: the first of such words decides.
    words = folded(text).split()
    shift = next((SHIFT_OF[word] for word in words if word in SHIFT_OF), None)
    # "Morning A" and "morning B" are two shifts, but what is in brackets only explains one.
    is_named = shift is not None and len(folded(shift_text.partition("(")[0]).split()) <= 1
    if shift and is_named:
        return Schedule(days, str(shift), text=text)
    is_bracketed = shift_text.startswith("(") and shift_text.endswith(")")
    name = shift_text[1:-1] if is_bracketed else shift_text
    return Schedule(days, folded(name), text=text, shift_name=name if folded(name) else "")


def _days_and_shift(text: str) -> tuple[str, str]:
    """A shift follows a colon or an @, or starts with an hour or a bracket."""
    head, *rest = START_OF_SHIFT.split(text, maxsplit=1)
    tail = "".join(rest)
    # A word of two letters, such as "do", is too common to be taken for a day there.
    has_more_days = any(len(word) > 2 and _day(word) is not None for word in folded(tail).split())
    return (head, tail.strip()) if _days_in(head) and not has_more_days else (text, "")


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
