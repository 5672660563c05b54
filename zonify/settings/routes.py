"""The way of working: how a truck drives, collects and empties."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from zonify.errors import InputError
from zonify.settings.checks import checked_areas, checked_point
from zonify.settings.corrections import CORRECTIONS, checked_correction
from zonify.settings.hours import MeasuredHours
from zonify.settings.setting import (
    HOURS_UNIT,
    KMH_UNIT,
    LOAD_UNIT,
    METRES,
    MINUTES,
    NO_FLAG,
    SECONDS,
    Checked,
    Listed,
    NotGiven,
    setting,
)
from zonify.support.road_kinds import ONE_SIDE_KINDS, WIDE
from zonify.text.messages import Message

KMH = 1000 / 3600  # In metres a second.
CAPACITIES, STOPS_MINUTES, TURNS_SECONDS = (0.001, 1e12), (0.0, 600.0), (0.0, 900.0)
PLACE = "LAT,LON"
BUSY_ROADS = {
    "trunk": Message("Trunk roads"),
    "primary": Message("Primary roads"),
    "secondary": Message("Secondary roads"),
    "tertiary": Message("Tertiary roads"),
    WIDE: Message("Roads of four lanes or more"),
}


SIDE_STREET_KMH: float = NotGiven(25.0)
USUAL_SECONDS_PER_HOUSEHOLD = 10.0  # See ways_of_working.py for its source.


def shift_length(default: float | None, **facts: Any) -> Any:
    """One setting, though it is a limit in `FleetSettings` and only flags a route here."""
    return setting(default, Message("Shift length"), unit=HOURS_UNIT, bounds=(0.1, 100.0), **facts)


@dataclass(frozen=True, kw_only=True)
class RouteSettings(Checked):
    """How a truck works. The defaults are assumptions.

    Attributes:
        collecting_kmh: Speed while collecting, in km/h.
        driving_kmh: One speed for driving empty on every road. If it is not given, each road has
            the speed of its class or of its limit, and this holds that of a side street.
        one_speed: Whether `driving_kmh` was given.
        minutes_per_tonne: Loading time, for waste in kg.
        minutes_per_item: Loading time, for waste that is a count.
        seconds_per_household: Loading time of a household's bin, in place of those two. Without
            it, waste that was given by households takes 10 seconds each.
        tip_minutes: Time spent in emptying at the tip, or at a depot that stands in for it.
        break_minutes: The crew's breaks in one shift.
        shift_hours: Longer routes are flagged. To make it a limit, see `FleetSettings`.
        depot: The (latitude, longitude) where routes start and end.
        tip: The (latitude, longitude) where trucks empty. Either place stands in for the other.
        more_tips: Further tips. Each trip ends at the one that suits it.
        trip_capacity: What a truck carries on one trip, for a plan that has no capacity.
        turn_seconds: The time lost in a turn that crosses no traffic.
        cross_turn_seconds: In one that does: to the left, where traffic keeps right.
        u_turn_seconds: In turning round.
        drive_on: "right" or "left". "auto" goes by the country.
        collect: "both-sides" in one pass; or "right-side" or "left-side", which passes each kerb
            on that side of the truck.
        one_side_roads: With "both-sides", the roads to collect one side at a time: `highway`
            kinds such as "primary", and "wide" for four lanes or more.
        visit: All the "streets", or only the "stops" of a waste table of points.
        serve: All the "streets", or only those that have some "waste".
        from_mouth_under_m: Shorter dead ends are collected from their mouth, on foot.
        height_m: The truck's height. It keeps out of streets with a lower limit.
        weight_t: Its laden weight in tonnes, likewise.
        width_m: Its width, likewise.
        length_m: Its length, likewise.
        axle_load_t: The load on its heaviest axle in tonnes, likewise.
        corrections: Rows of (action, latitude, longitude), each for the street at that place:
            "close", "open", "reverse", "two-way", "not-served", "skip-kerb", "from-mouth",
            "one-side" or "start".
        measured_hours: From `load_hours`. They then set each zone's hours, and the speeds and
            times only share those out among its streets.
        keeps_out_of: Areas that the truck may not enter, each as WKT in WGS 84.

    Raises:
        InputError: A value is out of range.
    """

    collecting_kmh: float = setting(
        7.0, Message("Speed while collecting"), unit=KMH_UNIT, bounds=(0.5, 100.0)
    )
    driving_kmh: float = setting(
        SIDE_STREET_KMH,
        Message("Speed while not collecting"),
        Message("On every road. Without it, main roads are faster than side streets."),
        unit=KMH_UNIT,
        bounds=(1.0, 130.0),
    )
    one_speed: bool | None = None
    minutes_per_tonne: float = setting(
        10.0, Message("Loading time"), unit=Message("minutes per tonne"), bounds=STOPS_MINUTES
    )
    minutes_per_item: float = setting(
        2.0, Message("Loading time"), unit=Message("minutes per item"), bounds=STOPS_MINUTES
    )
    seconds_per_household: float | None = setting(
        None,
        Message("A household's bin"),
        Message("It takes the place of the loading time by the tonne or by the item."),
        unit=SECONDS,
        bounds=TURNS_SECONDS,
    )
    tip_minutes: float = setting(
        20.0, Message("Time at the tip"), unit=MINUTES, bounds=STOPS_MINUTES
    )
    break_minutes: float = setting(
        0.0, Message("Breaks in a shift"), unit=MINUTES, bounds=STOPS_MINUTES
    )
    turn_seconds: float = setting(
        5.0, Message("Turning with the traffic"), unit=SECONDS, bounds=TURNS_SECONDS
    )
    cross_turn_seconds: float = setting(
        18.0, Message("Turning across the traffic"), unit=SECONDS, bounds=TURNS_SECONDS
    )
    u_turn_seconds: float = setting(
        45.0, Message("Turning round"), unit=SECONDS, bounds=TURNS_SECONDS
    )
    shift_hours: float = shift_length(8.0, flag=NO_FLAG)
    depot: tuple[float, float] | None = setting(
        None, Message("Depot"), check=checked_point, form=PLACE
    )
    tip: tuple[float, float] | None = setting(
        None, Message("Tip"), check=checked_point, flag=NO_FLAG
    )
    # The flag gives them all, and its first is the `tip`.
    more_tips: Sequence[tuple[float, float]] = setting(
        (), Message("Tip"), check=checked_point, listed=Listed.REPEATED, flag="tip", form=PLACE
    )
    trip_capacity: float | None = setting(
        None,
        Message("Load of one trip"),
        Message("The truck is emptied when it is full, as often as it takes."),
        unit=LOAD_UNIT,
        bounds=CAPACITIES,
    )
    height_m: float | None = setting(None, Message("Height"), unit=METRES, bounds=(0.5, 6.0))
    weight_t: float | None = setting(None, Message("Laden weight"), unit="t", bounds=(0.1, 80.0))
    width_m: float | None = setting(None, Message("Width"), unit=METRES, bounds=(0.5, 4.0))
    length_m: float | None = setting(None, Message("Length"), unit=METRES, bounds=(1.0, 30.0))
    axle_load_t: float | None = setting(None, Message("Axle load"), unit="t", bounds=(0.1, 30.0))
    visit: Literal["streets", "stops"] = setting(
        "streets",
        Message("The truck visits"),
        choices={
            "streets": Message("Every street"),
            "stops": Message("Only the stops in my table"),
        },
    )
    serve: Literal["streets", "waste"] = setting(
        "streets",
        Message("Streets to serve"),
        choices={"streets": Message("All streets"), "waste": Message("Only those that have waste")},
    )
    from_mouth_under_m: float | None = setting(
        None,
        Message("Stay out of dead ends under"),
        Message(
            "They are collected from their mouth, on foot, so that the truck need not reverse."
        ),
        unit=METRES,
        bounds=(1.0, 1000.0),
    )
    collect: Literal["both-sides", "right-side", "left-side"] = setting(
        "both-sides",
        Message("Way of collecting"),
        choices={
            "both-sides": Message("Both sides in one pass"),
            "right-side": Message("The right side only"),
            "left-side": Message("The left side only"),
        },
    )
    one_side_roads: Sequence[str] = setting(
        (),
        Message("One side at a time on"),
        choices=BUSY_ROADS | {kind: kind for kind in ONE_SIDE_KINDS if kind not in BUSY_ROADS},
        listed=Listed.COMMAS,
        form="KIND",
    )
    drive_on: Literal["auto", "right", "left"] = setting(
        "auto",
        Message("Traffic keeps to the"),
        Message("It is detected from the country that the city is in."),
        choices={"auto": Message("Detect"), "right": Message("right"), "left": Message("left")},
    )
    corrections: Sequence[tuple[str, float, float]] = setting(
        (),
        Message("Correction"),
        Message("For the street at that place: {actions}.", actions=list(CORRECTIONS)),
        check=checked_correction,
        listed=Listed.REPEATED,
        flag="correct",
        form=f"ACTION={PLACE}",
    )
    measured_hours: MeasuredHours | None = None
    keeps_out_of: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        is_given = self.one_speed is None and not isinstance(self.driving_kmh, NotGiven)
        super().__post_init__()
        object.__setattr__(self, "keeps_out_of", checked_areas(self.keeps_out_of))
        if not isinstance(self.measured_hours, MeasuredHours | None):
            raise InputError("The measured hours must come from load_hours.")
        is_one = bool(self.one_speed) or is_given or self.driving_kmh != SIDE_STREET_KMH
        object.__setattr__(self, "one_speed", is_one)

    @property
    def tips(self) -> tuple[tuple[float, float], ...]:
        return (self.tip, *self.more_tips) if self.tip else tuple(self.more_tips)

    @property
    def has_facilities(self) -> bool:
        return bool(self.depot or self.tips)
