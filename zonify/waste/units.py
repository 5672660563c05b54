"""How an amount in each unit becomes a load at one collection."""

from collections.abc import Collection

from zonify.findings.model import Finding
from zonify.findings.waste import IDLE_ASSUMPTION
from zonify.settings.setting import settings_of
from zonify.settings.units import DAYS_IN, KG_PER_UNIT, PERIODS, UNITS
from zonify.settings.waste import Assumptions
from zonify.text.messages import Message

OF_PEOPLE = ("kg_per_person_day", "days")
ASSUMED_FOR = {
    "persons": OF_PEOPLE,
    "households": ("persons_per_household", *OF_PEOPLE),
    "litres": ("kg_per_litre",),
}


def assumed_for(unit: str | None, period: str | None) -> set[str]:
    """The names of the assumptions that an amount's load rests on."""
    return {*ASSUMED_FOR.get(unit or "", ()), *["days"] * (period in DAYS_IN)}


def load_of_one(unit: str, period: str, assumed: Assumptions) -> float:
    """The load at one collection that one of the unit stands for."""
    per_person = assumed.kg_per_person_day * assumed.days
    factors = KG_PER_UNIT | {
        "litres": assumed.kg_per_litre,
        "persons": per_person,
        "households": per_person * assumed.persons_per_household,
        "count": 1.0,
    }
    return factors[unit] * (assumed.days / DAYS_IN[period] if period in DAYS_IN else 1)


def describe_unit(unit: str, period: str, assumed: Assumptions) -> Message:
    """The unit in words, with every assumption that its factor rests on."""
    people = {"kg": assumed.kg_per_person_day, "days": assumed.days}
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
            persons=assumed.persons_per_household,
            **people,
        )
    if unit == "count":
        return UNITS[unit]
    said = Message("{unit} {period}", unit=UNITS[unit], period=PERIODS[period])
    rates = [Message("{kg} kg a litre", kg=assumed.kg_per_litre)] * (unit == "litres")
    rates += [
        Message(
            "{count} day between collections",
            "{count} days between collections",
            count=assumed.days,
        )
    ] * (period in DAYS_IN)
    return Message("{unit}, assuming {what}", unit=said, what=rates) if rates else said


def idle_assumptions(names: Collection[str]) -> list[Finding]:
    labels = [each.label for name, each in settings_of(Assumptions).items() if name in names]
    return [IDLE_ASSUMPTION(setting=label) for label in labels]
