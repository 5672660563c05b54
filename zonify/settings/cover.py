"""The settings of zones by size."""

from dataclasses import dataclass
from typing import Literal

from zonify.errors import InputError
from zonify.settings.checks import checked_switch
from zonify.settings.search import SearchSettings
from zonify.settings.setting import KM, setting
from zonify.text.messages import Message

DIAGONALS_KM, QUADRANTS_KM = (0.01, 50.0), (0.05, 1000.0)
# Streets seldom allow an exact size, so a zone counts as in range within these shares of its ends.
NARROWEST_SHARE, WIDEST_SHARE = 0.8, 1.25
RANGE_HELP = Message("Distance range: how far a zone measures from corner to corner.")
QUADRANT_HELP = Message(
    "How much of the city changes at a time. Small quadrants are quicker but need "
    "more polygons; ones over two diagonals wide are slower and hardly better."
)


@dataclass(frozen=True, kw_only=True)
class CoverSettings(SearchSettings):
    """Zones of a given size, whatever their waste. The default numbers are the thesis's.

    Attributes:
        min_km: The shortest diagonal of a candidate polygon, in kilometres.
        max_km: The longest.
        quadrant_width_km: The width of the part of the city that the search changes at a time.
        quadrant_height_km: Its height.
        max_overlap: The most chosen polygons on one street.
        alpha: The cost of a street covered twice, where a polygon costs 1.
        clip_order: Which polygons keep what they share: "largest", "smallest" or "unsorted".
        merge_rule: "simplest" clips and merges by outline and width, so that zones keep to the
            distance range. With "smallest", the thesis's rule, a zone joins its smallest neighbour.
        merge_threshold: A zone under this share of the mean area joins a neighbour.
        tidy: Whether misshapen zones are redrawn after merging. Each keeps its number.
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
    merge_rule: Literal["simplest", "smallest"] = setting(
        "simplest",
        Message("Merge rule"),
        Message(
            "Simplest looks at each zone's outline and width. Smallest, the rule of the thesis, "
            "looks only at area, and may make zones far wider than the distance range."
        ),
        choices={
            "simplest": Message("simplest outline"),
            "smallest": Message("smallest neighbour"),
        },
    )
    merge_threshold: float = setting(
        0.5,
        Message("Merge threshold"),
        Message("A zone under this share of the mean area joins a neighbour."),
        bounds=(0.0, 1.0),
    )
    tidy: bool = setting(
        True,
        Message("Tidy the outlines after merging"),
        Message("Misshapen zones are redrawn along streets. Each keeps its number."),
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

    @property
    def narrowest_km(self) -> float:
        return NARROWEST_SHARE * self.min_km

    @property
    def widest_km(self) -> float:
        return WIDEST_SHARE * self.max_km
