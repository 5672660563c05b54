"""One visitor's work. It lives outside Streamlit's session, so a reload loses nothing."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.errors import InputError
from zonify.messages import Message
from zonify.plan.model import Plan
from zonify.project.model import Project, Run
from zonify.readers.places import Place
from zonify.readers.street_columns import StreetReading
from zonify.routes.route import Route
from zonify.settings import RouteSettings, work_of
from zonify.ui.jobs.job import Job
from zonify.ui.jobs.tasks import LoadedWaste, WasteRequest

MOST_UNDO_STEPS = 100
MOST_RUNS = 200
QUICK_JOB_SECONDS = 0.05


@dataclass
class Workspace:
    language: str = "en"
    last_seen: float = field(default_factory=time.monotonic)
    project: Project | None = None
    # The project that the latest city replaced, so that loading one by mistake loses nothing.
    previous: Project | None = None
    # What the widgets hold; Streamlit forgets it when the page changes.
    form: dict[str, Any] = field(default_factory=dict)
    problem: Message | None = None

    job: Job | None = None
    # The page that started the job, and the one to go on to from there when it is done.
    journey: tuple[str, str] | None = None

    request: CityRequest | None = None
    boundaries: dict[str, bool] = field(default_factory=dict)
    reading: StreetReading | None = None  # Of the request's street lines.
    places: list[Place] = field(default_factory=list)
    drawn: list[tuple[float, float]] = field(default_factory=list)
    waste_table: tuple[WasteRequest, LoadedWaste] | None = None
    _routes: tuple[Any, Any, dict[int, Route]] | None = None

    @property
    def plan(self) -> Plan | None:
        return self.project.plan if self.project else None

    @property
    def busy(self) -> bool:
        return self.job is not None and not self.job.finished.is_set()

    @property
    def opened(self) -> Project:
        if self.project is None:
            raise InputError("Load a city first.")
        return self.project

    def update(self, **changes: Any) -> None:
        self.project = replace(self.opened, **changes)

    def start(
        self,
        function: Callable[..., Any],
        *arguments: Any,
        on_done: Callable[[Any], None],
        journey: tuple[str, str] | None = None,
        wait: float = QUICK_JOB_SECONDS,
    ) -> None:
        if self.busy:
            raise InputError("A job is still running; wait for it, or stop it.")
        cities = [
            a.city if isinstance(a, Plan) else a for a in arguments if isinstance(a, Plan | City)
        ]
        shared = [part for c in cities for part in (c, c.blocks, c.streets, c.area, c.buildings)]
        self.job, self.journey = Job(function, arguments, on_done, shared), journey
        self.job.finished.wait(wait)

    def open(self, project: Project) -> None:
        if self.project and self.project.runs:
            self.previous = self.project
        if project.work == RouteSettings():  # Never set, so the settings know better.
            project = replace(project, work=work_of(project.settings))
        self.project, self.waste_table, self._routes = project, None, None
        self.form = {key: value for key, value in self.form.items() if key.startswith("city.")}

    def add_run(self, plan: Plan) -> None:
        if "seconds" not in plan.solver and self.job:
            plan = plan.timed(self.job.seconds, cut_short=True)
        runs = (*self.opened.runs, Run((plan,)))
        self.update(runs=runs, current=len(runs) - 1)

    def check_room_for_runs(self, count: int) -> None:
        if len(self.opened.runs) + count > MOST_RUNS:
            raise InputError(
                "A project holds up to {limit} runs; save it, and clear the list on the "
                "Explore page.",
                limit=MOST_RUNS,
            )

    def edit(self, plan: Plan, run: int | None = None) -> None:
        run = self.opened.current if run is None else run
        versions = self.opened.runs[run].versions
        self._set_versions(run, (versions[0], *versions[1:][1 - MOST_UNDO_STEPS :], plan))

    def undo(self) -> None:
        versions = self.opened.runs[self.opened.current].versions
        self._set_versions(self.opened.current, versions[:-1] or versions)

    def _set_versions(self, run: int, versions: tuple[Plan, ...]) -> None:
        runs = list(self.opened.runs)
        runs[run].plan.forget_derived()
        runs[run] = Run(versions)
        self.update(runs=tuple(runs))

    def routes(self, plan: Plan) -> dict[int, Route]:
        """The routes found so far for these zones and the present assumptions, by zone number."""
        work = vars(self.opened.work) | {"shift_hours": None}  # It only decides what is flagged.
        if not self._routes or self._routes[0] is not plan.owners or self._routes[1] != work:
            self._routes = (plan.owners, work, {})
        return self._routes[2]
