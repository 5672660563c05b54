"""What is assumed, to turn streets, buildings or a table's amounts into waste."""

from dataclasses import dataclass

from zonify.settings.setting import PERCENT, Checked, setting
from zonify.text.messages import Message


@dataclass(frozen=True, kw_only=True)
class Assumptions(Checked):
    """Round figures, and not measurements."""

    kg_per_km: float = setting(250.0, Message("Kilograms per street kilometre"), bounds=(0.0, 1e9))
    floor_m2_per_person: float = setting(
        40.0, Message("Floor area per person"), unit="m²", bounds=(1.0, 1e4)
    )
    kg_per_person_day: float = setting(
        1.0, Message("Kilograms per person per day"), bounds=(0.0, 1000.0)
    )
    days: float = setting(2.0, Message("Days between collections"), bounds=(0.01, 365.0))
    persons_per_household: float = setting(
        2.5, Message("Persons per household"), bounds=(0.1, 100.0)
    )
    kg_per_litre: float = setting(0.1, Message("Kilograms per litre"), bounds=(0.001, 10.0))


@dataclass(frozen=True, kw_only=True)
class Growth(Checked):
    growth: float = setting(
        0.0,
        Message("Growth"),
        Message("Plan for this much more waste."),
        unit=PERCENT,
        bounds=(-90.0, 1000.0),
    )


@dataclass(frozen=True, kw_only=True)
class Planning(Growth):
    """The day that weighings are planned for."""

    heavy_day: float | None = setting(
        None,
        Message("Heavy day"),
        Message("At 90, 10% of the days are heavier than the plan allows for."),
        unit=Message("percentile"),
        bounds=(50.0, 99.9),
    )
    collections: float | None = setting(
        None,
        Message("Collections a week"),
        Message("Load = weekly weight ÷ this number. By default it is the usual one in the log."),
        bounds=(0.1, 21.0),
    )
