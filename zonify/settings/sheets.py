"""What is printed for the drivers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from zonify.settings.checks import checked_number
from zonify.settings.setting import Checked, Listed, setting
from zonify.text.messages import Message

Detail = Literal["zone", "list", "book"]
MOST_ZONES = 1_000_000


def _checked_zone(label: Message, value: object) -> int:
    return int(
        checked_number(label, int(str(value)) if str(value).isdecimal() else value, 1, MOST_ZONES)
    )


@dataclass(frozen=True, kw_only=True)
class SheetSettings(Checked):
    detail: Detail = setting(
        "book",
        Message("What to print"),
        choices={
            "zone": Message("The zone's sheet alone"),
            "list": Message("The sheet, and a compact list of steps"),
            "book": Message("The full book, with a map for each part"),
        },
        flag="sheets",
    )
    zones: Sequence[int] = setting(
        (),
        Message("Zones to print"),
        Message("By default, all."),
        check=_checked_zone,
        listed=Listed.COMMAS,
        flag="sheet-zones",
        form="ZONE",
    )
