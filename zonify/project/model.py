"""Everything that a user has done with one city."""

from dataclasses import dataclass, field

from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.numeric.arrays import Ints
from zonify.plan.model import Plan
from zonify.routes.basis import still_right
from zonify.routes.route import Route
from zonify.settings import CoverSettings, RouteSettings, Settings
from zonify.settings.rates import Rates
from zonify.text.messages import Message
from zonify.today.measured import Survey
from zonify.waste.weighed import Weighings


@dataclass(frozen=True)
class Run:
    """One solve, and the edits made to its plan.

    Attributes:
        versions: The plan as it was solved, then as each edit left it.
        routes: Those found for it. An edit may have outdated some; see `Project.routes`.
        plan: The last of the versions.
    """

    versions: tuple[Plan, ...]
    routes: tuple[Route, ...] = ()

    @property
    def plan(self) -> Plan:
        return self.versions[-1]


@dataclass(frozen=True)
class SweepTable:
    """For each value tried: its position among the runs, or why it gave no plan."""

    parameter: str
    rows: tuple[tuple[str, int | Message], ...]


@dataclass(frozen=True, eq=False)
class Sketch:
    """Today's zones as far as they have been painted."""

    labels: Ints  # By block; -1 where there is no paint.
    names: tuple[str, ...]
    days: tuple[str, ...]


@dataclass(frozen=True)
class Project:
    """Everything that a user has done with one city. Made as `Project(city, (Run((plan,)),))`.

    Attributes:
        city: With its present waste.
        runs: Every solve that is kept.
        current: The position in `runs` of the one that is open, counted from 0.
        settings: The latest that were chosen.
        rates: The `Rates` that the app's report uses.
        plan: The open run's plan, or None if there are no runs.
        routes: The open run's routes that still fit its zones.
    """

    city: City
    runs: tuple[Run, ...] = ()
    current: int = 0
    settings: Settings = field(default_factory=CoverSettings)
    work: RouteSettings = field(default_factory=RouteSettings)
    today: Survey | None = None
    sweep: SweepTable | None = None
    origin: CityRequest | None = None  # What the app built the city from.
    weighings: Weighings | None = None  # For today's zones.
    sketch: Sketch | None = None
    rates: Rates = field(default_factory=Rates)

    @property
    def plan(self) -> Plan | None:
        return self.runs[self.current].plan if self.runs else None

    @property
    def routes(self) -> tuple[Route, ...]:
        if not self.runs:
            return ()
        run = self.runs[self.current]
        works = dict.fromkeys(route.work for route in run.routes)
        found = {r.zone: r for work in works for r in still_right(run.routes, run.plan, work)}
        return tuple(found[zone] for zone in sorted(found))
