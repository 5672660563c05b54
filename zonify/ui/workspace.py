"""One visitor's work. It lives outside Streamlit's session, so a reload loses nothing."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from threading import RLock
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from zonify.actions.city import request_of
from zonify.actions.runs import edit_plan, open_plan, undo, with_version
from zonify.actions.waste import WasteTable
from zonify.city.request import CityRequest
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.plan.model import Plan
from zonify.project.file import check_size
from zonify.project.findings import Topic
from zonify.project.model import Project
from zonify.readers.places import Place
from zonify.readers.street_columns import StreetReading
from zonify.routes.route import Route
from zonify.text.messages import Message
from zonify.ui.jobs.hand_over import HandOver
from zonify.ui.jobs.job import Job
from zonify.ui.jobs.tasks import Attempt, TablePreview
from zonify.ui.saving.autosave import Autosave
from zonify.ui.saving.store import new_project_id
from zonify.ui.screen import Screen

MOST_RUNS = 200
QUICK_JOB_SECONDS = 0.05
WASTE_FIELDS = ("waste.", "table.")
SHARED_FIELDS = ("city.", "addresses.", "dates.")  # By all the streams.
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
    _is_replaceable: bool = False  # The job.
    screen: Screen = field(default_factory=Screen)
    handed_over: tuple[object, ...] = ()  # What the last downloaded files were made from.
    findings: tuple[Project, dict[Topic, tuple[Finding, ...]]] | None = None  # As last gathered.
    seen_notes: dict[str, str] = field(default_factory=dict)  # The page that first showed each.

    # The latest request for a city. It is the project's own, unless it has failed.
    request: CityRequest | None = None
    boundaries: dict[str, bool] = field(default_factory=dict)
    reading: StreetReading | None = None  # Of the request's street lines.
    places: list[Place] = field(default_factory=list)
    drawn: list[tuple[float, float]] = field(default_factory=list)
    waste_table: tuple[WasteTable, TablePreview] | None = None
    # For each edited plan, the zone that was selected when the edit was made.
    _edited_zones: WeakKeyDictionary[Plan, int] = field(default_factory=WeakKeyDictionary)
    # For each plan that an undo went back to, the one that it took away.
    _undone: WeakKeyDictionary[Plan, Plan] = field(default_factory=WeakKeyDictionary)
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
    def is_trying(self) -> bool:
        """Whether the running job is one that a newer value may replace."""
        return self.busy and self._is_replaceable

    @property
    def opened(self) -> Project:
        if self.project is None:
            raise InputError("Load a city first.")
        return self.project

    @property
    def what_is_handed_over(self) -> tuple[object, ...]:
        """Files hold the routes too, so new routes outdate them."""
        return self.plan, *(route.basis for route in self.opened.current_routes)

    def check_idle(self) -> None:
        if self.busy:
            raise InputError("A job is still running; wait for it, or stop it.")

    def apply(self, action: Callable[..., Project], *arguments: Any, **values: Any) -> None:
        """Do a quick action of zonify.actions on the open project."""
        with self._lock:
            self._go_on_with(action(self.opened, *arguments, **values))

    def run(
        self,
        action: Callable[..., Project | Attempt],
        *arguments: Any,
        on_done: Callable[[Attempt], None] | None = None,
        journey: tuple[str, str] | None = None,
        wait: float = QUICK_JOB_SECONDS,
        replaceable: bool = False,
    ) -> None:
        """Do a slow one in a worker. `on_done` is for a task that has more to tell the page."""
        hand_over = HandOver(self.opened)

        def land(outcome: Project | Attempt) -> None:
            attempt = outcome if isinstance(outcome, Attempt) else Attempt(outcome)
            if isinstance(attempt.result, Project):
                self._go_on_with(hand_over.merged(self.opened, attempt.result))
            else:
                self.report(problem=attempt.result)
            if on_done:
                on_done(attempt)

        self.start(
            action,
            hand_over.sent,
            *arguments,
            on_done=land,
            shared=hand_over.shared,
            journey=journey,
            wait=wait,
            replaceable=replaceable,
        )

    def _go_on_with(self, project: Project) -> None:
        """An edit may change the zones' numbers, so the selection follows the zone's blocks."""
        earlier = self.opened
        if project is earlier:
            return
        before, after = earlier.plan, project.plan
        is_same_run = (earlier.current, len(earlier.runs)) == (project.current, len(project.runs))
        if before and after and before is not after and is_same_run:
            selected = self.form.get("zone", 1)
            self._edited_zones.setdefault(after, selected)
            if "zone" in self.form:
                self.form["zone"] = _successor(before, selected, after)
            before.forget_derived()
        self.project = project
        self.save()

    def change_stream(self, action: Callable[..., Project], *arguments: Any) -> None:
        """Do an action that opens another stream. What the fields hold was typed for this one."""
        with self._lock:
            self.discard_try()
            if not self.is_trying:
                self.check_idle()
            self.project = action(self.opened, *arguments)
            self.form = {k: v for k, v in self.form.items() if k.startswith(SHARED_FIELDS)}
            self.screen, self.waste_table, self.unapplied = Screen(), None, {}
            self.save()

    def save(self) -> None:
        if self.autosave:
            self.autosave.keep(self.project_id, self.project_name, self.opened)

    def start(
        self,
        function: Callable[..., Any],
        *arguments: Any,
        on_done: Callable[[Any], None],
        shared: list[Any] | None = None,
        journey: tuple[str, str] | None = None,
        wait: float = QUICK_JOB_SECONDS,
        replaceable: bool = False,
    ) -> None:
        """Only a job opens another project while it runs, so its result lands in its own.

        A `replaceable` job takes the place of another such.
        """

        def land(result: Any) -> None:
            with self._lock:
                if not job.discarded:
                    self.revision += 1
                    on_done(result)

        with self._lock:
            replaced = self.job if replaceable and self.is_trying else None
            if replaced is None:
                self.check_idle()
            self.journey, self._is_replaceable = journey, replaceable
            self.job = job = Job(function, arguments, land, shared, replaced)
        job.finished.wait(wait)

    def discard_try(self) -> None:
        with self._lock:
            if self.job and self.is_trying:
                self.job.discard()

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
        request = request_of(project)
        with self._lock:
            if self.project and self.project.run_count and project_id != self.project_id:
                self.previous_id = self.project_id
            self.close()
            self.project, self.request = replace(project, origin=request), request
            self.project_id, self.project_name = (
                project_id or self.project_id,
                name or project.city.name,
            )

    def close(self) -> None:
        self.project = self.request = self.reading = self.waste_table = None
        self.project_id, self.boundaries, self.drawn, self.unapplied = new_project_id(), {}, [], {}
        self.screen, self.handed_over, self.findings, self.seen_notes = Screen(), (), None, {}
        self.form = {key: self.form[key] for key in LASTING_FIELDS if key in self.form}

    def check_room_for_runs(self, count: int) -> None:
        check_size(self.opened)
        if len(self.opened.runs) + count > MOST_RUNS:
            raise InputError(
                "A project holds up to {limit} plans; save it, and clear the list on the "
                "Explore page.",
                limit=MOST_RUNS,
            )

    def edit(self, change: Callable[..., Plan], *arguments: Any) -> None:
        self.check_idle()
        check_size(self.opened)
        self.apply(edit_plan, change, *arguments)

    def undo(self) -> None:
        undone, selected = open_plan(self.opened), self.form.get("zone", 1)
        self.apply(undo)
        if open_plan(self.opened) is not undone:
            self._undone[open_plan(self.opened)] = undone
        # After a merge, the larger part need not be the zone that the user was working on.
        edited_zone = self._edited_zones.get(undone)
        if edited_zone and _successor(open_plan(self.opened), edited_zone, undone) == selected:
            self.form["zone"] = edited_zone

    @property
    def can_redo(self) -> bool:
        return self.plan is not None and self.plan in self._undone

    def redo(self) -> None:
        if self.can_redo:
            self.apply(with_version, self._undone[open_plan(self.opened)])

    def routes(self) -> dict[int, Route]:
        """The open plan's routes that fit its zones and the way of working, by zone number."""
        return {route.zone: route for route in self.opened.current_routes}


def _successor(plan: Plan, number: int, later: Plan) -> int:
    """The zone of the later plan that has most of a zone's blocks."""
    labels = later.labels[(plan.labels == number - 1) & (later.labels >= 0)]
    return int(np.bincount(labels).argmax()) + 1 if len(labels) else 1
