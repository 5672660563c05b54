"""A finding, and the kind that gives it its code, its level and its words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from zonify.text.messages import Message, first_few

Level = Literal["problem", "check", "note"]
PROBLEM: Level = "problem"  # A request or a limit is missed, or some waste is not collected.
CHECK: Level = "check"  # Something was guessed or left out, and only the user can judge it.
NOTE: Level = "note"  # Good to know. Nothing needs doing.
LEVELS = (PROBLEM, CHECK, NOTE)
MOST_ZONES_NAMED = 15


class Kind(NamedTuple):
    """Scripts and project files know it by its code, which never changes. Its words may."""

    code: str
    level: Level
    sentence: Message
    remedy: Message | None = None
    leads: bool = False  # It comes before the others of its level.

    def __call__(
        self,
        *,
        zones: Iterable[int] = (),
        place: tuple[float, float] | None = None,
        other_places: Iterable[tuple[float, float]] = (),
        remedy: Message | None = None,
        **values: Any,
    ) -> "Finding":
        """A `remedy` that suits the cause takes the place of the kind's own."""
        kind = self._replace(remedy=remedy) if remedy else self
        numbers = tuple(int(number) for number in zones)
        return Finding(kind, values, numbers, place, tuple(other_places))


@dataclass(frozen=True)
class Finding:
    kind: Kind
    values: Mapping[str, Any]
    zones: tuple[int, ...] = ()  # Their numbers in the plan.
    place: tuple[float, float] | None = None  # A latitude and a longitude.
    other_places: tuple[tuple[float, float], ...] = ()  # Only the maps show these.

    @property
    def code(self) -> str:
        return self.kind.code

    @property
    def level(self) -> Level:
        return self.kind.level

    @property
    def remedy(self) -> Message | None:
        return self.kind.remedy and self.kind.remedy.with_values(**self.values)

    @property
    def statement(self) -> Message:
        """What was found, for a reader who cannot mend it."""
        # A project of format 2 stored only the zones that its sentence named.
        named = self.values.get("zones")
        zones = _as_zones(named) if named else zones_in_words(self.zones)
        return self.kind.sentence.with_values(**{**self.values, "zones": zones})

    @property
    def text(self) -> Message:
        """What was found, and then the remedy."""
        said = self.statement
        return Message("{said} {more}", said=said, more=self.remedy) if self.remedy else said

    def is_of(self, *kinds: Kind) -> bool:
        return any(self.code == kind.code for kind in kinds)


def zones_in_words(numbers: Iterable[int], most: int = MOST_ZONES_NAMED) -> Message:
    return _as_zones(first_few([str(number) for number in numbers], most))


def _as_zones(named: list[Any]) -> Message:
    return Message("zone {numbers}", "zones {numbers}", numbers=named, count=len(named))


def texts_of(findings: Iterable[Finding]) -> tuple[Message, ...]:
    return tuple(finding.text for finding in findings)


def ranked(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Problems first, and each finding once."""
    distinct = {finding.text: finding for finding in findings}
    return tuple(
        sorted(distinct.values(), key=lambda each: (LEVELS.index(each.level), not each.kind.leads))
    )
