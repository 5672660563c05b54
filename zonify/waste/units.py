"""The units that an amount can be in, and how each becomes a load at one collection."""

from dataclasses import dataclass

from zonify.settings import checked_number
from zonify.text.messages import Message

UNITS = {
    "kg": Message("kg"),
    "tonnes": Message("tonnes"),
    "pounds": Message("pounds"),
    "short-tons": Message("short tons (US)"),
    "litres": Message("litres"),
    "persons": Message("persons"),
    "households": Message("households"),
    "count": Message("a plain count"),
}
KG_PER_UNIT = {"kg": 1.0, "tonnes": 1000.0, "pounds": 0.45359237, "short-tons": 907.18474}
PERIODS = {
    "collection": Message("per collection"),
    "day": Message("per day"),
    "week": Message("per week"),
    "month": Message("per month"),
    "year": Message("per year"),
}
DAYS_IN = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "year": 365.25}
# The units that measure the waste itself, and so can be of a period.
FLOWING = (*KG_PER_UNIT, "litres")

# Assumptions: round figures, not measurements.
KG_PER_PERSON_DAY = 1.0
DAYS = 2.0
PERSONS_PER_HOUSEHOLD = 2.5
KG_PER_LITRE = 0.1


@dataclass(frozen=True)
class Assumptions:
    kg_per_person_day: float = KG_PER_PERSON_DAY
    days: float = DAYS
    persons_per_household: float = PERSONS_PER_HOUSEHOLD
    kg_per_litre: float = KG_PER_LITRE

    def __post_init__(self) -> None:
        checked_number(Message("Kilograms per person per day"), self.kg_per_person_day, 0.0, 1000.0)
        checked_number(Message("Days between collections"), self.days, 0.01, 365.0)
        checked_number(Message("Persons per household"), self.persons_per_household, 0.1, 100.0)
        checked_number(Message("Kilograms per litre"), self.kg_per_litre, 0.001, 10.0)

    def factor(self, unit: str, period: str = "collection") -> float:
        """The load at one collection that one of the unit stands for."""
        per_person = self.kg_per_person_day * self.days
        factors = KG_PER_UNIT | {
            "litres": self.kg_per_litre,
            "persons": per_person,
            "households": per_person * self.persons_per_household,
            "count": 1.0,
        }
        return factors[unit] * (self.days / DAYS_IN[period] if period in DAYS_IN else 1)

    def gap_days(self, unit: str, period: str) -> float | None:
        """The days between collections, if the factor rests on them."""
        return self.days if unit in ("persons", "households") or period in DAYS_IN else None

    def describe(self, unit: str, period: str) -> Message:
        """The unit in words, with every assumption that its factor rests on."""
        people = {"kg": self.kg_per_person_day, "days": self.days}
        if unit == "persons":
            return Message(
                "persons, assuming {kg} kg a day for {count} day",
                "persons, assuming {kg} kg a day for {count} days",
                count=people["days"],
                **people,
            )
        if unit == "households":
            return Message(
                "households, assuming {persons} persons in each and {kg} kg a day for {days} days",
                persons=self.persons_per_household,
                **people,
            )
        if unit == "count":
            return UNITS[unit]
        said = Message("{unit} {period}", unit=UNITS[unit], period=PERIODS[period])
        assumed = [Message("{kg} kg a litre", kg=self.kg_per_litre)] * (unit == "litres")
        assumed += [
            Message(
                "{count} day between collections",
                "{count} days between collections",
                count=self.days,
            )
        ] * (period in DAYS_IN)
        return Message("{unit}, assuming {what}", unit=said, what=assumed) if assumed else said
