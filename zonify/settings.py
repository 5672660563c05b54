"""Everything that a user can set, checked on creation (docs/parameters.md)."""

import math
import re
from dataclasses import dataclass, field, fields, replace
from numbers import Real
from typing import Any, Literal

from zonify.errors import InputError
from zonify.messages import LANGUAGES, Message

LABELS = {
    "min_km": Message("Shortest diagonal (km)"),
    "max_km": Message("Longest diagonal (km)"),
    "quadrant_width_km": Message("Quadrant width (km)"),
    "quadrant_height_km": Message("Quadrant height (km)"),
    "max_overlap": Message("Overlap limit"),
    "alpha": Message("Overlap penalty (alpha)"),
    "merge_threshold": Message("Merge threshold"),
    "clip_order": Message("Clip order"),
    "tidy": Message("Tidy the outlines after merging"),
    "trucks": Message("Trucks"),
    "capacity": Message("Truck capacity"),
    "trips": Message("Trips per shift"),
    "tolerance": Message("Tolerance (%)"),
    "balance": Message("Balance by"),
    "shift_hours": Message("Shift length (hours)"),
    "border_streets": Message("Border streets"),
    "effort": Message("Effort"),
    "seed": Message("Random seed"),
    "time_limit": Message("Time limit (seconds)"),
    "collecting_kmh": Message("Speed while collecting (km/h)"),
    "driving_kmh": Message("Speed while driving empty (km/h)"),
    "minutes_per_tonne": Message("Loading time (minutes per tonne)"),
    "minutes_per_item": Message("Loading time (minutes per item)"),
    "tip_minutes": Message("Time at the tip (minutes)"),
    "depot": Message("Depot"),
    "tip": Message("Tip"),
}
SEEDS = 2**32
RANGES: dict[str, tuple[float, float]] = {
    "min_km": (0.01, 50.0),
    "max_km": (0.01, 50.0),
    "quadrant_width_km": (0.05, 1000.0),
    "quadrant_height_km": (0.05, 1000.0),
    "max_overlap": (1, 1000),
    "alpha": (0.0, 1000.0),
    "merge_threshold": (0.0, 1.0),
    "trucks": (1, 1_000_000),
    "capacity": (0.001, 1e12),
    "trips": (1, 50),
    "tolerance": (0.0, 100.0),
    "shift_hours": (0.1, 100.0),
    "seed": (0, SEEDS - 1),
    "time_limit": (0.001, 86_400.0),
    "collecting_kmh": (0.5, 100.0),
    "driving_kmh": (1.0, 130.0),
    "minutes_per_tonne": (0.0, 600.0),
    "minutes_per_item": (0.0, 600.0),
    "tip_minutes": (0.0, 600.0),
}
# What each effort multiplies the work of a search by.
EFFORTS = {"quick": 0.25, "normal": 1.0, "thorough": 6.0}
CHOICES = {
    "effort": tuple(EFFORTS),
    "clip_order": ("largest", "smallest", "unsorted"),
    "balance": ("load", "hours"),
    "border_streets": ("each-kerb", "one-truck"),
}
OPTIONAL = {"trucks", "capacity", "shift_hours", "time_limit"}


def checked_number(label: Message, value: Any, low: float, high: float) -> Any:
    """Return the value as a plain number. Whole-number bounds ask for a whole number."""
    is_number = isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)
    if not is_number or not low <= value <= high:
        raise InputError(
            "{label} is {value}; give a number from {low} to {high}.",
            label=label,
            value=str(value),
            low=low,
            high=high,
        )
    if isinstance(low, int) and value != int(value):
        raise InputError("{label} is {value}; give a whole number.", label=label, value=str(value))
    return int(value) if isinstance(low, int) else float(value)


def checked_point(label: Message, point: Any) -> tuple[float, float]:
    try:
        lat, lon = (
            float(part) for part in (_two_parts(point) if isinstance(point, str) else point)
        )
    except (TypeError, ValueError):
        lat = lon = math.nan
    if not (abs(lat) <= 90 and abs(lon) <= 180):
        raise InputError(
            "{label} is “{value}”; give a latitude and a longitude, such as -34.92, -57.95.",
            label=label,
            value=str(point),
        )
    return lat, lon


def _two_parts(text: str) -> list[str]:
    """With decimal commas, a semicolon or a space must stand between the numbers."""
    parts = re.split(r"\s*;\s*|\s*,\s+|\s+,?", text.strip())
    if len(parts) == 1:
        return text.split(",")
    return [part.replace(",", ".") for part in parts]


def checked_language(language: Any) -> str:
    if not isinstance(language, str) or language not in LANGUAGES:
        raise InputError(
            "{label} is “{value}”; choose one of: {choices}.",
            label=Message("Language"),
            value=str(language),
            choices=list(LANGUAGES),
        )
    return language


class _Checked:
    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if name in RANGES and not (value is None and name in OPTIONAL):
                object.__setattr__(self, name, checked_number(LABELS[name], value, *RANGES[name]))
            elif name in CHOICES and value not in CHOICES[name]:
                raise InputError(
                    "{label} is “{value}”; choose one of: {choices}.",
                    label=LABELS[name],
                    value=str(value),
                    choices=CHOICES[name],
                )
            elif name in ("depot", "tip") and value is not None:
                object.__setattr__(self, name, checked_point(LABELS[name], value))


@dataclass(frozen=True, kw_only=True)
class RouteSettings(_Checked):
    """How a truck works. The defaults are assumptions.

    Attributes:
        collecting_kmh: Speed while collecting, in km/h.
        driving_kmh: Speed while driving empty.
        minutes_per_tonne: Loading time, for waste in kg.
        minutes_per_item: Loading time, for waste that is a count.
        tip_minutes: Time spent at the tip, on each visit.
        shift_hours: Longer routes are flagged. To make it a limit, see `FleetSettings`.
        depot: The (latitude, longitude) where routes start and end.
        tip: The (latitude, longitude) where trucks empty. Either place stands in for the other.

    Raises:
        InputError: A value is out of range.
    """

    collecting_kmh: float = 7.0
    driving_kmh: float = 25.0
    minutes_per_tonne: float = 10.0
    minutes_per_item: float = 2.0
    tip_minutes: float = 20.0
    shift_hours: float = 8.0
    depot: tuple[float, float] | None = None
    tip: tuple[float, float] | None = None


@dataclass(frozen=True, kw_only=True)
class _SolveSettings(_Checked):
    seed: int = 0
    time_limit: float | None = 300.0
    border_streets: Literal["each-kerb", "one-truck"] = "each-kerb"
    effort: Literal["quick", "normal", "thorough"] = "normal"


# The fields that both methods have.
SHARED = tuple(item.name for item in fields(_SolveSettings))


@dataclass(frozen=True, kw_only=True)
class CoverSettings(_SolveSettings):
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

    min_km: float = 0.9
    max_km: float = 1.1
    quadrant_width_km: float = 1.7
    quadrant_height_km: float = 1.7
    max_overlap: int = 5
    alpha: float = 0.001
    clip_order: Literal["largest", "smallest", "unsorted"] = "largest"
    merge_threshold: float = 0.5
    tidy: bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.tidy, bool):
            raise InputError(
                "{label} is “{value}”; choose one of: {choices}.",
                label=LABELS["tidy"],
                value=str(self.tidy),
                choices=["True", "False"],
            )
        if self.min_km > self.max_km:
            raise InputError(
                "The distance range runs backwards, from {low} to {high} km; "
                "put the smaller number first.",
                low=self.min_km,
                high=self.max_km,
            )


@dataclass(frozen=True, kw_only=True)
class FleetSettings(_SolveSettings):
    """Zones for a fleet: exactly `trucks`, or the fewest within `capacity` and `shift_hours`.

    Attributes:
        trucks: The number of zones.
        capacity: What a truck carries on one trip, in the unit of the city's waste.
        trips: Trips to the tip in a shift. A zone may hold `capacity` times this.
        tolerance: The percentage by which a zone may differ from the mean.
        balance: What the zones share equally: "load", or the routes' "hours".
        shift_hours: No route may take longer. It overrides that of `work`.
        work: The speeds, times, depot and tip from which hours are worked out.
        seed: Another seed gives another plan.
        time_limit: Seconds after which the best plan so far is returned, or None.
        border_streets: "each-kerb" gives each side of a border street to its own zone, and
            "one-truck" gives both to one.
        effort: "quick" searches a quarter as long as "normal", and "thorough" six times as long.

    Raises:
        InputError: A value is out of range, or none of trucks, capacity and shift is given.
    """

    trucks: int | None = None
    capacity: float | None = None
    trips: int = 1
    tolerance: float = 5.0
    balance: Literal["load", "hours"] = "load"
    shift_hours: float | None = None
    work: RouteSettings = field(default_factory=RouteSettings)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.trucks is None and self.capacity is None and self.shift_hours is None:
            raise InputError("Give a number of trucks, a truck capacity or a shift length.")

    @property
    def is_timed(self) -> bool:
        return self.balance == "hours" or self.shift_hours is not None

    @property
    def load_limit(self) -> float:
        """What one truck can collect in a shift."""
        return self.capacity * self.trips if self.capacity else math.inf


Settings = CoverSettings | FleetSettings


def work_of(settings: Settings) -> RouteSettings:
    """How the trucks of a plan work. Its `shift_hours` is the one shift length that counts: the
    limit that the plan was solved for, or else the assumption over which routes are flagged."""
    if not isinstance(settings, FleetSettings):
        return RouteSettings()
    return replace(settings.work, shift_hours=settings.shift_hours or settings.work.shift_hours)
