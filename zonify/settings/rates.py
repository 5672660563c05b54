"""What the operator knows of costs and emissions. zonify assumes none of them."""

from dataclasses import dataclass

from zonify.settings import checked_number
from zonify.text.messages import Message
from zonify.text.names import one_line

RATE_LABELS = {
    "cost_per_km": Message("Cost of a kilometre"),
    "cost_per_hour": Message("Cost of an hour"),
    "cost_per_truck_year": Message("Cost of a truck for a year"),
    "co2_kg_per_km": Message("CO₂ of a kilometre (kg)"),
    "collections_a_week": Message("Collections a week"),
}
RATE_RANGES = dict.fromkeys(RATE_LABELS, (0.0, 1e12)) | {
    "co2_kg_per_km": (0.0, 100.0),
    "collections_a_week": (0.0, 21.0),
}
LONGEST_CURRENCY = 12


@dataclass(frozen=True, kw_only=True)
class Rates:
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

    cost_per_km: float = 0.0
    cost_per_hour: float = 0.0
    cost_per_truck_year: float = 0.0
    co2_kg_per_km: float = 0.0
    collections_a_week: float = 0.0
    currency: str = ""

    def __post_init__(self) -> None:
        for name, label in RATE_LABELS.items():
            number = checked_number(label, getattr(self, name), *RATE_RANGES[name])
            object.__setattr__(self, name, number)
        object.__setattr__(self, "currency", one_line(self.currency)[:LONGEST_CURRENCY])
