"""What the operator knows of costs and emissions. zonify assumes none of them."""

from dataclasses import dataclass
from typing import Any

from zonify.settings.setting import KG, Checked, setting
from zonify.text.messages import Message
from zonify.text.names import one_line

LONGEST_CURRENCY = 12
MONEY = {"bounds": (0.0, 1e12), "form": "MONEY"}


def _currency(_: Message, text: Any) -> str:
    return one_line(text)[:LONGEST_CURRENCY]


@dataclass(frozen=True, kw_only=True)
class Rates(Checked):
    """For the report. What is left at 0 is not known, and the report leaves it out.

    Attributes:
        cost_per_km: Such as fuel and wear.
        cost_per_hour: Of a truck with its crew.
        cost_per_truck_year: Of having a truck, whether it goes out or not.
        co2_kg_per_km: What a truck emits.
        collections_a_week: How often a zone is served, where no days say so.
        currency: Printed after each sum, such as "EUR".

    Raises:
        InputError: A value is out of range.
    """

    cost_per_km: float = setting(0.0, Message("Cost of a kilometre"), None, **MONEY)
    cost_per_hour: float = setting(
        0.0, Message("Cost of an hour"), Message("Of a truck with its crew."), **MONEY
    )
    cost_per_truck_year: float = setting(0.0, Message("Cost of a truck for a year"), None, **MONEY)
    co2_kg_per_km: float = setting(0.0, Message("CO₂ of a kilometre"), unit=KG, bounds=(0.0, 100.0))
    collections_a_week: float = setting(
        0.0,
        Message("Collections a week"),
        Message("For zones that have no days."),
        bounds=(0.0, 21.0),
    )
    currency: str = setting("", Message("Currency"), check=_currency, form="NAME")
