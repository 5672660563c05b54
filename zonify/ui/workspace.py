"""One visitor's work. It lives outside Streamlit's session, so a reload loses nothing."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from threading import RLock
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from zonify.city.model import City
from zonify.city.rebuild import served_kinds
from zonify.city.request import CityRequest
from zonify.errors import InputError
from zonify.plan.model import Plan
from zonify.project.file import check_size
from zonify.project.model import Project, Run
from zonify.readers.places import Place
from zonify.readers.street_columns import StreetReading
from zonify.routes.basis import still_right
from zonify.routes.route import Route
from zonify.settings import RouteSettings, work_of
from zonify.text.messages import Message
from zonify.ui.jobs.job import Job
from zonify.ui.jobs.tasks import LoadedWaste, WasteRequest
from zonify.ui.saving.autosave import Autosave
from zonify.ui.saving.shelf import new_project_id

MOST_UNDO_STEPS = 100
MOST_RUNS = 200
QUICK_JOB_SECONDS = 0.05
WASTE_FIELDS = ("waste.", "table.")
# The fields that are about the visitor, and not about a project.
LASTING_FIELDS = ("city.tiles", "city.prepared", "city.match", "city.round", "city.buildings")


@dataclass(eq=False)
class Workspace:
    language: str = "en"
    last_seen: float = field(default_factory=time.monotonic)
    autosave: Autosave | None = None
    project: Project | None = None
    project_id: str = field(default_factory=new_project_id)
    project_name: str = ""
    previous_id: str | None = None  # Of the last project that had plans.
    # What the widgets hold; Streamlit forgets it when the page changes.
    form: dict[str, Any] = field(default_factory=dict)
    # For each field of the Waste page that was changed but not applied: the value in use.
    unapplied: dict[str, Any] = field(default_factory=dict)
    problem: Message | None = None  # For the next tab that is shown.
    # It rises with all that a tab or a job does, so that other tabs can tell they are behind.
    revision: int = 0

    job: Job | None = None
    # The page that started the job, and the one to go on to from there when it is done.
    journey: tuple[str, str] | None = None

    # The latest request for a city. It is the project's own, unless it has failed.
    request: CityRequest | None = None
    boundaries: dict[str, bool] = field(default_factory=dict)
    reading: StreetReading | None = None  # Of the request's street lines.
    places: list[Place] = field(default_factory=list)
    drawn: list[tuple[float, float]] = field(default_factory=list)
    waste_table: tuple[WasteRequest, LoadedWaste] | None = None
    _routes: tuple[Run, RouteSettings, dict[int, Route]] | None = None
    # For each edited plan, the zone that was selected when the edit was made.
    _edited_zones: WeakKeyDictionary[Plan, int] = field(default_factory=WeakKeyDictionary)
    _lock: RLock = field(default_factory=RLock)

    @property
    def plan(self) -> Plan | None:
        return self.project.plan if self.project else None

    @property
    def edits(self) -> int:
        return len(self.opened.runs[self.opened.current].versions) - 1

    @property
    def busy(self) -> bool:
        return self.job is not None and not self.job.finished.is_set()

    @property
    def opened(self) -> Project:
        if self.project is None:
            raise InputError("Load a city first.")
        return self.project

    def check_idle(self) -> None:
        if self.busy:
            raise InputError("A job is still running; wait for it, or stop it.")

    def update(self, **changes: Any) -> None:
        with self._lock:
            if any(getattr(self.opened, name) != value for name, value in changes.items()):
                self.project = replace(self.opened, **changes)
                self.save()

    def save(self) -> None:
        if self.autosave:
            self.autosave.keep(self.project_id, self.project_name, self.opened)

    def start(
        self,
        function: Callable[..., Any],
        *arguments: Any,
        on_done: Callable[[Any], None],
        journey: tuple[str, str] | None = None,
        wait: float = QUICK_JOB_SECONDS,
    ) -> None:
        """Only a job opens another project while it runs, so its result lands in its own."""
        cities = [
            a.city if isinstance(a, Plan) else a for a in arguments if isinstance(a, Plan | City)
        ]
        shared = [part for c in cities for part in (c, c.blocks, c.streets, c.area, c.buildings)]

        def land(result: Any) -> None:
            with self._lock:
                self.revision += 1
                on_done(result)

        with self._lock:
            self.check_idle()
            self.journey = journey
            self.job = job = Job(function, arguments, land, shared)
        job.finished.wait(wait)

    def report(self, *, problem: Message | None = None, notice: Message | None = None) -> None:
        """Let a job's `on_done` say how it went."""
        assert self.job
        self.job.problem, self.job.notice = problem, notice

    def set_field(self, name: str, value: Any) -> None:
        if name.startswith(WASTE_FIELDS):
            in_use = self.unapplied.setdefault(name, self.form.get(name))
            if value == in_use:
                del self.unapplied[name]
        self.form[name] = value

    def open(self, project: Project, project_id: str | None = None, name: str = "") -> None:
        """Show a project, as a new one unless it has an id. The caller saves it if need be."""
        if project.work == RouteSettings():  # Never set, so the settings know better.
            project = replace(project, work=work_of(project.settings))
        request = project.origin or CityRequest(project.city, roads=served_kinds(project.city))
        with self._lock:
            if self.project and self.project.runs and project_id != self.project_id:
                self.previous_id = self.project_id
            self.close()
            self.project, self.request = replace(project, origin=request), request
            self.project_id, self.project_name = (
                project_id or self.project_id,
                name or project.city.name,
            )

    def close(self) -> None:
        self.project = self.request = self.reading = self.waste_table = self._routes = None
        self.project_id, self.boundaries, self.drawn, self.unapplied = new_project_id(), {}, [], {}
        self.form = {key: self.form[key] for key in LASTING_FIELDS if key in self.form}

    def add_run(self, plan: Plan) -> None:
        if "seconds" not in plan.solver and self.job:
            plan = plan.timed(self.job.seconds, cut_short=True)
        runs = (*self.opened.runs, Run((plan,)))
        self.update(runs=runs, current=len(runs) - 1)

    def check_room_for_runs(self, count: int) -> None:
        check_size(self.opened)
        if len(self.opened.runs) + count > MOST_RUNS:
            raise InputError(
                "A project holds up to {limit} runs; save it, and clear the list on the "
                "Explore page.",
                limit=MOST_RUNS,
            )

    def editor(self) -> Callable[[Plan], None]:
        """Something that records an edit of the present plan, in the run that it began in."""
        run, zone = self.opened.current, self.form.get("zone", 1)
        check_size(self.opened)

        def record(edited: Plan) -> None:
            first, *later = self.opened.runs[run].versions
            self._edited_zones[edited] = zone
            self._set_versions(run, (first, *later[1 - MOST_UNDO_STEPS :], edited))

        return record

    def undo(self) -> None:
        run = self.opened.current
        *earlier, undone = self.opened.runs[run].versions
        if not earlier:
            return
        selected, edited_zone = self.form.get("zone", 1), self._edited_zones.get(undone)
        self._set_versions(run, tuple(earlier))
        # After a merge, the larger part need not be the zone that the user was working on.
        if edited_zone and _successor(earlier[-1], edited_zone, undone) == selected:
            self.form["zone"] = edited_zone

    def _set_versions(self, run: int, versions: tuple[Plan, ...]) -> None:
        """Numbers may change, so the selection follows the zone's blocks."""
        runs = list(self.opened.runs)
        if run == self.opened.current and "zone" in self.form:
            self.form["zone"] = _successor(runs[run].plan, self.form["zone"], versions[-1])
        runs[run].plan.forget_derived()
        runs[run] = replace(runs[run], versions=versions)
        self.update(runs=tuple(runs))

    def routes(self) -> dict[int, Route]:
        """The open plan's routes that fit its zones and the assumptions, by zone number."""
        run, work = self.opened.runs[self.opened.current], self.opened.work
        if not self._routes or self._routes[0] is not run or self._routes[1] != work:
            found = still_right(run.routes, run.plan, work)
            self._routes = (run, work, {route.zone: route for route in found})
        return self._routes[2]

    def route_keeper(self) -> Callable[[tuple[Route, ...]], None]:
        """Something that adds routes to the open run, in place of those that are outdated."""
        index, known = self.opened.current, self.routes()

        def keep(found: tuple[Route, ...]) -> None:
            by_zone, runs = known | {route.zone: route for route in found}, list(self.opened.runs)
            runs[index] = replace(runs[index], routes=tuple(by_zone.values()))
            self.update(runs=tuple(runs))

        return keep


def _successor(plan: Plan, number: int, later: Plan) -> int:
    """The zone of the later plan that has most of a zone's blocks."""
    labels = later.labels[(plan.labels == number - 1) & (later.labels >= 0)]
    return int(np.bincount(labels).argmax()) + 1 if len(labels) else 1
