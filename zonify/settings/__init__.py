"""Everything that a user can set, checked on creation (docs/parameters.md)."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import partial
from itertools import combinations
from numbers import Real
from typing import Any, Literal, NamedTuple

from zonify.errors import InputError
from zonify.schedule.days import days_and_shift, schedule_of, weekdays
from zonify.support.road_kinds import ONE_SIDE_KINDS
from zonify.text.messages import LANGUAGES, Message
from zonify.text.names import one_line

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
    "week": Message("Round"),
    "zones": Message("Zones"),
    "capacity": Message("Truck capacity"),
    "trips": Message("Trips per shift"),
    "tolerance": Message("Tolerance (%)"),
    "balance": Message("Balance by"),
    "shift_hours": Message("Shift length (hours)"),
    "max_moved": Message("Most waste to move (%)"),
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
    "more_tips": Message("Tip"),
    "turn_seconds": Message("Turning with the traffic (seconds)"),
    "cross_turn_seconds": Message("Turning across the traffic (seconds)"),
    "u_turn_seconds": Message("Turning round (seconds)"),
    "drive_on": Message("Traffic keeps to the"),
    "collect": Message("Way of collecting"),
    "one_side_roads": Message("One side at a time on"),
    "visit": Message("The truck visits"),
    "height_m": Message("Height (m)"),
    "weight_t": Message("Laden weight (t)"),
    "width_m": Message("Width (m)"),
    "trip_capacity": Message("Load of one trip"),
    "corrections": Message("Correction"),
}
SEEDS = 2**32
ANY_TOLERANCE = 100.0  # That of zones which were taken as they are.
KMH = 1000 / 3600  # In metres a second.
RANGES: dict[str, tuple[float, float]] = {
    "min_km": (0.01, 50.0),
    "max_km": (0.01, 50.0),
    "quadrant_width_km": (0.05, 1000.0),
    "quadrant_height_km": (0.05, 1000.0),
    "max_overlap": (1, 1000),
    "alpha": (0.0, 1000.0),
    "merge_threshold": (0.0, 1.0),
    "trucks": (1, 1_000_000),
    "zones": (1, 1_000_000),
    "capacity": (0.001, 1e12),
    "trips": (1, 50),
    "tolerance": (0.0, 100.0),
    "max_moved": (0.0, 100.0),
    "shift_hours": (0.1, 100.0),
    "seed": (0, SEEDS - 1),
    "time_limit": (0.001, 86_400.0),
    "collecting_kmh": (0.5, 100.0),
    "driving_kmh": (1.0, 130.0),
    "minutes_per_tonne": (0.0, 600.0),
    "minutes_per_item": (0.0, 600.0),
    "tip_minutes": (0.0, 600.0),
    "turn_seconds": (0.0, 900.0),
    "cross_turn_seconds": (0.0, 900.0),
    "u_turn_seconds": (0.0, 900.0),
    "height_m": (0.5, 6.0),
    "weight_t": (0.1, 80.0),
    "width_m": (0.5, 4.0),
    "trip_capacity": (0.001, 1e12),
}
# What each effort multiplies the work of a search by.
EFFORTS = {"quick": 0.25, "normal": 1.0, "thorough": 6.0}
CHOICES = {
    "effort": tuple(EFFORTS),
    "clip_order": ("largest", "smallest", "unsorted"),
    "balance": ("load", "hours"),
    "border_streets": ("each-kerb", "one-truck"),
    "drive_on": ("auto", "right", "left"),
    "collect": ("both-sides", "right-side", "left-side"),
    "visit": ("streets", "stops"),
}
TRUCK_SIZES = ("height_m", "weight_t", "width_m")
OPTIONAL = {
    "trucks",
    "zones",
    "capacity",
    "shift_hours",
    "time_limit",
    "trip_capacity",
    *TRUCK_SIZES,
}
CORRECTIONS = ("close", "open", "reverse", "two-way", "not-served", "one-side", "start")


class Correction(NamedTuple):
    """What the operator knows of the street at a place. A place outlasts any plan or map."""

    action: str
    lat: float
    lon: float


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


def checked_choice(label: Message, value: Any, choices: Iterable[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(
            "{label} is “{value}”; choose one of: {choices}.",
            label=label,
            value=str(value),
            choices=list(choices),
        )
    return value


def checked_language(language: Any) -> str:
    return checked_choice(Message("Language"), language, LANGUAGES)


def _checked_correction(label: Message, entry: Any) -> Correction:
    action, *place = entry if isinstance(entry, tuple | list) and entry else (entry,)
    return Correction(
        checked_choice(label, action, CORRECTIONS),
        *checked_point(label, place[0] if len(place) == 1 else place),
    )


def checked_round(label: Message, text: Any) -> str:
    parts = days_and_shift(text)[0].split("+") if isinstance(text, str) else [""]
    if not all(map(weekdays, parts)):
        raise InputError(
            "{label} is “{value}”; give its days, and any shift, such as Mon, Mon+Wed+Fri or "
            "Tue+Thu:night.",
            label=label,
            value=str(text),
        )
    return one_line(text)


# The settings that are lists, and what checks each of their items.
ITEM_CHECKS: dict[str, Callable[[Message, Any], Any]] = {
    "week": checked_round,
    "more_tips": checked_point,
    "one_side_roads": partial(checked_choice, choices=ONE_SIDE_KINDS),
    "corrections": _checked_correction,
}


class _Checked:
    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if name in RANGES and not (value is None and name in OPTIONAL):
                object.__setattr__(self, name, checked_number(LABELS[name], value, *RANGES[name]))
            elif name in CHOICES:
                checked_choice(LABELS[name], value, CHOICES[name])
            elif name in ITEM_CHECKS:
                is_list = isinstance(value, Iterable) and not isinstance(value, str)
                items = (
                    ITEM_CHECKS[name](LABELS[name], i) for i in (value if is_list else [value])
                )
                object.__setattr__(self, name, tuple(items))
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
        more_tips: Further tips. Each trip ends at the one that suits it.
        trip_capacity: What a truck carries on one trip, for a plan that has no capacity.
        turn_seconds: The time lost in a turn that crosses no traffic.
        cross_turn_seconds: In one that does: to the left, where traffic keeps right.
        u_turn_seconds: In turning round.
        drive_on: "right" or "left". "auto" goes by the map's roundabouts, and is "right" without.
        collect: "both-sides" in one pass; or "right-side" or "left-side", which passes each kerb
            on that side of the truck.
        one_side_roads: With "both-sides", the roads to collect one side at a time: `highway`
            kinds such as "primary", and "wide" for four lanes or more.
        visit: All the "streets", or only the "stops" of a waste table of points.
        height_m: The truck's height. It keeps out of streets with a lower limit.
        weight_t: Its laden weight in tonnes, likewise.
        width_m: Its width, likewise.
        corrections: Rows of (action, latitude, longitude), each for the street at that place:
            "close", "open", "reverse", "two-way", "not-served", "one-side" or "start".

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
    more_tips: Sequence[tuple[float, float]] = ()
    trip_capacity: float | None = None
    turn_seconds: float = 5.0
    cross_turn_seconds: float = 18.0
    u_turn_seconds: float = 45.0
    drive_on: Literal["auto", "right", "left"] = "auto"
    collect: Literal["both-sides", "right-side", "left-side"] = "both-sides"
    one_side_roads: Sequence[str] = ()
    visit: Literal["streets", "stops"] = "streets"
    height_m: float | None = None
    weight_t: float | None = None
    width_m: float | None = None
    corrections: Sequence[tuple[str, float, float]] = ()

    @property
    def tips(self) -> tuple[tuple[float, float], ...]:
        return (self.tip, *self.more_tips) if self.tip else tuple(self.more_tips)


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
        trucks: The number of zones, or with a week that of each round.
        week: The rounds, such as ["Mon", "Tue"] or ["Mon+Wed+Fri", "Tue+Thu+Sat:night"]. Each
            truck has a zone in each, and the zones of a round form one district.
        zones: With a week and trucks, fewer zones than they make, if some rounds may have one less.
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
        InputError: A value is out of range, none of trucks, capacity and shift is given, or two
            rounds are at the same time.
    """

    trucks: int | None = None
    week: Sequence[str] = ()
    zones: int | None = None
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
        for one, other in combinations(self.week, 2):
            if schedule_of(one).clashes_with(schedule_of(other)):
                raise InputError(
                    "A truck cannot do both “{one}” and “{other}”; give them different days, or "
                    "shifts such as Mon:morning and Mon:night. With no week, today's zones keep "
                    "their own rounds.",
                    one=one,
                    other=other,
                )
        if self.zones and not (self.week and math.ceil(self.zones / len(self.week)) == self.trucks):
            raise InputError(
                "{zones} zones do not fit the trucks and the week; leave the zones out.",
                zones=self.zones,
            )

    @property
    def zone_count(self) -> int | None:
        """How many zones are asked for, if that is not left to the limits."""
        return self.zones or (self.trucks and self.trucks * max(1, len(self.week)))

    def for_zones(self, count: int) -> "FleetSettings":
        """With as many trucks as so many zones need."""
        rounds = max(1, len(self.week))
        zones = count if count % rounds else None
        return replace(self, trucks=math.ceil(count / rounds), zones=zones)

    def for_one_day(self) -> "FleetSettings":
        """The same zones with a truck each, which is how the search sees them."""
        return replace(self, trucks=self.zone_count, week=(), zones=None)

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
