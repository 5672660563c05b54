"""Everything that a user has done with one city."""

from dataclasses import dataclass, field

from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.messages import Message
from zonify.plan.model import Plan
from zonify.plan.survey import Survey
from zonify.settings import CoverSettings, RouteSettings, Settings


@dataclass(frozen=True)
class Run:
    """One solve, and the edits made to its plan.

    Attributes:
        versions: The plan as it was solved, then as each edit left it.
        plan: The last of them.
    """

    versions: tuple[Plan, ...]

    @property
    def plan(self) -> Plan:
        return self.versions[-1]


@dataclass(frozen=True)
class SweepTable:
    """For each value tried: its position among the runs, or why it gave no plan."""

    parameter: str
    rows: tuple[tuple[str, int | Message], ...]


@dataclass(frozen=True)
class Project:
    """Everything that a user has done with one city. Made as `Project(city, (Run((plan,)),))`.

    Attributes:
        city: With its present waste.
        runs: Every solve that is kept.
        current: The position in `runs` of the one that is open, counted from 0.
        settings: The latest that were chosen.
        plan: The open run's plan, or None if there are no runs.
    """

    city: City
    runs: tuple[Run, ...] = ()
    current: int = 0
    settings: Settings = field(default_factory=CoverSettings)
    work: RouteSettings = field(default_factory=RouteSettings)
    today: Survey | None = None
    sweep: SweepTable | None = None
    origin: CityRequest | None = None  # What the app built the city from.

    @property
    def plan(self) -> Plan | None:
        return self.runs[self.current].plan if self.runs else None
