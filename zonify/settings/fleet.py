"""The settings of zones for a fleet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Any, Literal

from zonify.errors import InputError
from zonify.schedule.model import Schedule
from zonify.schedule.reading import read_rounds
from zonify.settings.checks import checked_round
from zonify.settings.cover import CoverSettings
from zonify.settings.district_weeks import checked_district_weeks
from zonify.settings.routes import CAPACITIES, RouteSettings, shift_length
from zonify.settings.search import SearchSettings
from zonify.settings.setting import LOAD_UNIT, NO_FLAG, PERCENT, Listed, setting
from zonify.settings.truck import TruckType
from zonify.settings.truck_types import checked_fleet
from zonify.text.messages import Message

ANY_TOLERANCE = 100.0  # That of zones which were taken as they are.
COUNTS = (1, 1_000_000)


@dataclass(frozen=True, kw_only=True)
class FleetSettings(SearchSettings):
    """Zones for a fleet: exactly `trucks`, or the fewest within `capacity` and `shift_hours`.

    Attributes:
        trucks: The number of zones, or with a week that of each round.
        week: The rounds, such as ["Mon", "Tue"] or ["Mon+Wed+Fri", "Tue+Thu+Sat:night"]. Each
            truck has a zone in each, and the zones of a round form one district.
        zones: With a week and trucks, fewer zones than they make, if some rounds may have one less.
        capacity: What a truck carries on one trip, in the unit of the city's waste.
        fleet: In place of that, a `TruckType` for each kind of truck. Zones are then sized for
            their types, and with no `trucks` the fewest or the cheapest are used.
        district_weeks: In place of one week, the rounds of each district, by its name. Districts
            that it leaves out have the `week`.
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

    trucks: int | None = setting(None, Message("Trucks"), bounds=COUNTS)
    week: Sequence[str] = setting(
        (),
        Message("Rounds"),
        Message("Days and any shift, such as Mon+Thu:night. Each truck has a zone in each round."),
        check=lambda _, text: checked_round(Message("Round"), text),
        listed=Listed.WORDS,
        form="ROUND",
    )
    zones: int | None = setting(None, Message("Zones"), bounds=COUNTS, flag=NO_FLAG)
    capacity: float | None = setting(
        None,
        Message("Truck capacity"),
        Message("What a truck carries on one trip."),
        unit=LOAD_UNIT,
        bounds=CAPACITIES,
    )
    trips: int = setting(
        1,
        Message("Trips per shift"),
        Message("How often a truck empties at the tip."),
        bounds=(1, 50),
    )
    tolerance: float = setting(
        5.0,
        Message("Tolerance"),
        Message("How far a zone may be from the mean."),
        unit=PERCENT,
        bounds=(0.0, ANY_TOLERANCE),
    )
    balance: Literal["load", "hours"] = setting(
        "load",
        Message("Balance by"),
        choices={"load": Message("Waste"), "hours": Message("Hours")},
    )
    shift_hours: float | None = shift_length(None)
    work: RouteSettings = field(default_factory=RouteSettings)
    fleet: Sequence[TruckType] = ()
    district_weeks: Any = ()  # It is kept as pairs of a name and its rounds.

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "fleet", checked_fleet(self.fleet))
        object.__setattr__(self, "district_weeks", checked_district_weeks(self.district_weeks))
        if not (self.trucks or self.capacity or self.shift_hours or self.fleet):
            raise InputError("Give a number of trucks, a truck capacity or a shift length.")
        if self.fleet and self.capacity:
            raise InputError("Each type of the fleet has its own capacity; leave out the other.")
        for one, other in combinations(self.rounds, 2):
            if one.clashes_with(other):
                raise InputError(
                    "A truck cannot do both “{one}” and “{other}”; give them different days, or "
                    "shifts such as Mon:morning and Mon:night. With no week, today's zones keep "
                    "their own rounds.",
                    one=one.text,
                    other=other.text,
                )
        if self.zones and not (self.week and math.ceil(self.zones / len(self.week)) == self.trucks):
            raise InputError(
                "{zones} zones do not fit the trucks and the week; leave the zones out.",
                zones=self.zones,
            )

    @property
    def rounds(self) -> tuple[Schedule, ...]:
        """What the texts of the week mean."""
        return read_rounds(self.week)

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
        rounds = max(1, len(self.week))
        fleet = [replace(each, count=(each.count or 0) * rounds) for each in self.fleet]
        return replace(
            self, trucks=self.zone_count, week=(), zones=None, fleet=fleet, district_weeks=()
        )

    @property
    def is_timed(self) -> bool:
        return self.balance == "hours" or self.shift_hours is not None

    @property
    def load_limit(self) -> float:
        """What the largest truck can collect in a shift."""
        capacity = self.capacity or max((each.capacity or 0 for each in self.fleet), default=0)
        return capacity * self.trips or math.inf


Settings = CoverSettings | FleetSettings


def tolerance_of(settings: Settings, balance: str) -> float | None:
    """None unless the zones were asked to share that equally: their "load", or their "hours"."""
    if not isinstance(settings, FleetSettings) or settings.balance != balance:
        return None
    is_equal = (settings.trucks or settings.fleet) and settings.tolerance < ANY_TOLERANCE
    return settings.tolerance if is_equal else None
