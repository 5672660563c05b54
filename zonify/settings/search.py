"""What both methods of making zones have in common."""

from dataclasses import dataclass
from typing import Any, Literal

from zonify.settings.checks import checked_number
from zonify.settings.setting import SECONDS, Checked, setting, settings_of
from zonify.text.messages import Message

SEEDS = 2**32
TIME_LIMITS = (0.001, 86_400.0)
# What each effort multiplies a search's budget by.
EFFORTS = {"quick": 0.25, "normal": 1.0, "thorough": 6.0}


def _checked_time_limit(label: Message, seconds: Any) -> float | None:
    return None if seconds is None else checked_number(label, seconds, *TIME_LIMITS)


@dataclass(frozen=True, kw_only=True)
class SearchSettings(Checked):
    effort: Literal["quick", "normal", "thorough"] = setting(
        "normal",
        Message("Effort"),
        Message("Quick searches a quarter as long as normal, and thorough six times as long."),
        choices={
            "quick": Message("Quick"),
            "normal": Message("Normal"),
            "thorough": Message("Thorough"),
        },
    )
    border_streets: Literal["each-kerb", "one-truck"] = setting(
        "each-kerb",
        Message("Border streets"),
        choices={
            "each-kerb": Message("Each kerb by its own zone"),
            "one-truck": Message("One truck for both sides"),
        },
    )
    time_limit: float | None = setting(
        300.0,
        Message("Time limit"),
        Message("When it is up, the best plan so far is kept."),
        unit=SECONDS,
        bounds=TIME_LIMITS,
        check=_checked_time_limit,
    )
    seed: int = setting(
        0,
        Message("Variant"),
        Message(
            "The random seed. The same number gives the same plan; another gives an alternative."
        ),
        bounds=(0, SEEDS - 1),
    )

    @property
    def shared(self) -> dict[str, Any]:
        """To make the other method's settings with."""
        return {name: getattr(self, name) for name in settings_of(SearchSettings)}
