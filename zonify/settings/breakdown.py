"""Whose truck has broken down, and who is to help."""

from collections.abc import Sequence
from dataclasses import dataclass

from zonify.settings.setting import Checked, Listed, setting
from zonify.text.messages import Message

ZONE_NUMBERS = (1, 1_000_000)


@dataclass(frozen=True, kw_only=True)
class Breakdown(Checked):
    zone: int = setting(1, Message("The zone that has no truck"), bounds=ZONE_NUMBERS)
    day: str | None = setting(
        None, Message("Day"), Message("By default, the first of the zone's days."), form="DAY"
    )
    helpers: Sequence[int] = setting(
        (),
        Message("Zones whose trucks help"),
        Message("By default, up to four of the nearest that are out at that time."),
        bounds=ZONE_NUMBERS,
        listed=Listed.WORDS,
        form="ZONE",
    )
