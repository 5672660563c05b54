"""The settings of the least change."""

from dataclasses import dataclass

from zonify.settings.checks import checked_switch
from zonify.settings.setting import PERCENT, Checked, setting
from zonify.text.messages import Message


@dataclass(frozen=True, kw_only=True)
class ChangeSettings(Checked):
    max_moved: float | None = setting(
        None,
        Message("Most waste to move"),
        Message("At 0, the zones stay as they are."),
        unit=PERCENT,
        bounds=(0.0, 100.0),
    )
    change_frequency: bool = setting(
        False,
        Message("Let a street's collections a week change"),
        Message("A street may then move to a zone that is collected more often, or less."),
        check=checked_switch,
    )
