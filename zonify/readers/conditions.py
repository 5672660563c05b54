"""Tags that hold only at times, or for some trucks: `hgv:conditional=no @ (Mo-Fr 07:00-09:00)`."""

import re
from typing import NamedTuple

# A truck that collects in a street has business there.
BUSINESS = {"destination", "delivery", "access", "service", "services", "garbage", "waste"}
OUTSIDE_BRACKETS = re.compile(r";(?![^(]*\))")


class Clause(NamedTuple):
    value: str
    condition: str

    @property
    def is_for_access(self) -> bool:
        """Whether its only condition is that the truck has business in the street."""
        words = set(re.split(r"\s*(?:[;,]|\bor\b)\s*", self.condition))
        return bool(words & BUSINESS)


def clauses(text: str) -> list[Clause]:
    parts = (part.partition("@") for part in OUTSIDE_BRACKETS.split(text.lower()) if part.strip())
    return [Clause(value.strip(), condition.strip(" ()")) for value, _, condition in parts]
