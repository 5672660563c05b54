"""The rounds that each district may have, where their service differs."""

import re
from collections.abc import Mapping
from typing import Any

from zonify.errors import InputError
from zonify.schedule.reading import read_rounds
from zonify.settings.checks import checked_round
from zonify.text.messages import Message

DistrictWeeks = tuple[tuple[str, tuple[str, ...]], ...]
BETWEEN_ROUNDS = re.compile(r"[;|]| or | o ")


def checked_district_weeks(given: Any) -> DistrictWeeks:
    """From a mapping or from pairs. A district's rounds may be one text."""
    weeks = []
    for name, own in given.items() if isinstance(given, Mapping) else given:
        label = Message("{label} (“{name}”)", label=Message("Rounds"), name=name)
        texts = rounds_in(own) if isinstance(own, str) else own
        rounds = read_rounds([checked_round(label, text) for text in texts])
        if len({each.collections_per_week for each in rounds}) > 1:
            raise InputError(
                "The rounds of “{name}” do not all come as often; give them the same number of "
                "days, or divide the district.",
                name=name,
            )
        weeks += [(str(name), tuple(each.text for each in dict.fromkeys(rounds)))] * bool(rounds)
    return tuple(weeks)


def rounds_in(cell: str) -> list[str]:
    """Semicolons divide rounds. So do spaces and commas, where + joins the days of each."""
    parts = BETWEEN_ROUNDS.split(cell)
    words = re.split(r"[\s,]+", cell.strip())
    if len(parts) == 1 and all(re.search(r"\w\+\w", word) for word in words):
        parts = words
    return [part.strip() for part in parts if part.strip()]
