"""The operator's corrections to the map's streets."""

from typing import Any, NamedTuple

from zonify.settings.checks import checked_choice, checked_point
from zonify.text.messages import Message

CORRECTIONS = {
    "close": Message("Closed"),
    "open": Message("Opened"),
    "reverse": Message("Reversed"),
    "two-way": Message("Two-way"),
    "not-served": Message("Not served"),
    "skip-kerb": Message("One kerb not served"),
    "from-mouth": Message("Collected from its mouth"),
    "one-side": Message("One side at a time"),
    "start": Message("Starts here"),
}
OF_THE_MAP = ("close", "open", "reverse", "two-way")  # The others say how one stream is collected.


class Correction(NamedTuple):
    """What the operator knows of the street at a place. A place outlasts any plan or map."""

    action: str
    lat: float
    lon: float


def checked_correction(label: Message, entry: Any) -> Correction:
    action, *place = entry if isinstance(entry, tuple | list) and entry else (entry,)
    return Correction(
        checked_choice(label, action, CORRECTIONS),
        *checked_point(label, place[0] if len(place) == 1 else place),
    )
