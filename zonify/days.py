"""The days of the week, as operators write them."""

from functools import lru_cache
from itertools import pairwise

from zonify.names import folded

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
THROUGH = {"to", "through", "thru", "a", "al", "au", "ate", "bis"}
SHORTEST_WITH_PLURAL = 5


@lru_cache(maxsize=1024)
def weekdays(text: str) -> frozenset[int]:
    """Those that a text names, with Monday as 0: "Mon/Thu" or "LUNES A SABADOS, de noche"."""
    words = [word for word in folded(text).split() if word != "feira"]
    found = [(at, day) for at, word in enumerate(words) if (day := _day(word)) is not None]
    days = {day for _, day in found}
    for (at, first), (next_at, last) in pairwise(found):
        # Nobody who writes "Mon-Fri" collects on those two days alone.
        is_working_week = (first, len(found)) == (0, 2) and last >= 4 and "-" in text
        if words[at + 1 : next_at] in [[word] for word in THROUGH] or is_working_week:
            days |= {(first + step) % WEEK for step in range((last - first) % WEEK)}
    return frozenset(days)


def are_other_days(one: str, other: str) -> bool:
    """Another shift on the same days is no change, nor is one to or from days that are unknown."""
    if weekdays(one) and weekdays(other):
        return weekdays(one) != weekdays(other)
    return bool(one and other) and folded(one) != folded(other)


def _day(word: str) -> int | None:
    singular = word.removesuffix("s") if len(word) > SHORTEST_WITH_PLURAL else word
    return DAY_OF.get(word, DAY_OF.get(singular))
