"""The settings of zones by size."""

from dataclasses import dataclass
from typing import Literal

from zonify.errors import InputError
from zonify.settings.checks import checked_switch
from zonify.settings.search import SearchSettings
from zonify.settings.setting import KM, setting
from zonify.text.messages import Message

DIAGONALS_KM, QUADRANTS_KM = (0.01, 50.0), (0.05, 1000.0)
RANGE_HELP = Message("Distance range: how far a zone measures from corner to corner.")
QUADRANT_HELP = Message(
    "How much of the city changes at a time. Small quadrants are quicker but need "
    "more polygons; ones over two diagonals wide are slower and hardly better."
)


@dataclass(frozen=True, kw_only=True)
class CoverSettings(SearchSettings):
    """Zones of a given size, whatever their waste. The defaults are the thesis's.

    Attributes:
        min_km: The shortest diagonal of a candidate polygon, in kilometres.
        max_km: The longest.
        quadrant_width_km: The width of the part of the city that the search changes at a time.
        quadrant_height_km: Its height.
        max_overlap: The most chosen polygons on one street.
        alpha: The cost of a street covered twice, where a polygon costs 1.
        clip_order: Which polygons keep what they share: "largest", "smallest" or "unsorted".
        merge_threshold: A zone under this share of the mean area joins its smallest neighbour.
        tidy: Whether misshapen zones are redrawn after merging. Their number stays.
        seed: Another seed gives another plan.
        time_limit: Seconds after which the best plan so far is returned, or None.
        border_streets: "each-kerb" gives each side of a border street to its own zone, and
            "one-truck" gives both to one.
        effort: "quick" searches a quarter as long as "normal", and "thorough" six times as long.

    Raises:
        InputError: A value is out of range, or `min_km` is over `max_km`.
    """

    min_km: float = setting(
        0.9, Message("Shortest diagonal"), RANGE_HELP, unit=KM, bounds=DIAGONALS_KM
    )
    max_km: float = setting(
        1.1, Message("Longest diagonal"), RANGE_HELP, unit=KM, bounds=DIAGONALS_KM
    )
    quadrant_width_km: float = setting(
        1.7, Message("Quadrant width"), QUADRANT_HELP, unit=KM, bounds=QUADRANTS_KM
    )
    quadrant_height_km: float = setting(
        1.7, Message("Quadrant height"), QUADRANT_HELP, unit=KM, bounds=QUADRANTS_KM
    )
    max_overlap: int = setting(
        5,
        Message("Overlap limit"),
        Message("How many polygons may share a street before clipping."),
        bounds=(1, 1000),
    )
    alpha: float = setting(
        0.001,
        Message("Overlap penalty (alpha)"),
        Message("The cost of a shared street; a polygon costs 1."),
        bounds=(0.0, 1000.0),
    )
    clip_order: Literal["largest", "smallest", "unsorted"] = setting(
        "largest",
        Message("Clip order"),
        Message("Later polygons lose what earlier ones have taken."),
        choices={
            "largest": Message("largest first"),
            "smallest": Message("smallest first"),
            "unsorted": Message("unsorted"),
        },
    )
    merge_threshold: float = setting(
        0.5,
        Message("Merge threshold"),
        Message("A zone under this share of the mean area joins its smallest neighbour."),
        bounds=(0.0, 1.0),
    )
    tidy: bool = setting(
        True,
        Message("Tidy the outlines after merging"),
        Message("Misshapen zones are redrawn along streets. Their number stays."),
        check=checked_switch,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.min_km > self.max_km:
            raise InputError(
                "The distance range runs backwards, from {low} to {high} km; "
                "put the smaller number first.",
                low=self.min_km,
                high=self.max_km,
            )
