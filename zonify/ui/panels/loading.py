"""Load a city, or build it again with another service area."""

import itertools
import re
from collections.abc import Callable
from dataclasses import replace

from zonify.actions.city import credit_streets
from zonify.actions.streams import with_each_stream
from zonify.city.request import CityRequest
from zonify.project.model import Project
from zonify.text.messages import Message
from zonify.ui.jobs import tasks
from zonify.ui.visitors import VISITORS
from zonify.ui.workspace import Workspace

AREA_FIELDS = ("city.area", "city.roads", "city.crs", "city.credit", "city.boundary")
CARRIED_FIELDS = ("city.", "solve.", "limits.", "waste.", "change.", "today.tab")


def load(workspace: Workspace, request: CityRequest) -> None:
    """Start a new project."""
    _build(workspace, request, earlier=None)


def load_again(
    workspace: Workspace, request: CityRequest, on_built: Callable[[], None] | None = None
) -> None:
    """Build the city anew. If the map is the open project's, its inputs are kept."""
    project = workspace.project
    is_same_map = project and project.origin and project.origin.source is request.source
    _build(workspace, request, project if is_same_map else None, on_built)


def _build(
    workspace: Workspace,
    request: CityRequest,
    earlier: Project | None,
    on_built: Callable[[], None] | None = None,
) -> None:
    def loaded(attempt: tasks.Attempt) -> None:
        result, preview = attempt
        if isinstance(result, Message):
            workspace.report(problem=result)
            if workspace.request is None or workspace.request.source is not request.source:
                workspace.form = {k: v for k, v in workspace.form.items() if k not in AREA_FIELDS}
            workspace.form["city.crs"] = result.values.get("code", request.crs or "")
        elif earlier and result.city.key == earlier.city.key:
            workspace.apply(lambda project: replace(project, origin=request))
            workspace.apply(credit_streets, result.city.credit)
            workspace.report(notice=Message("The streets are the same, so everything was kept."))
        elif earlier:
            _go_on_with(workspace, replace(result, origin=request))
        else:
            workspace.open(replace(result, origin=request))
            workspace.save()
        workspace.request, workspace.boundaries = request, preview.boundaries
        workspace.reading = preview.reading
        if on_built and not isinstance(result, Message):
            on_built()

    VISITORS.make_room(workspace)
    inputs = earlier and with_each_stream(
        replace(earlier, origin=None), lambda each: replace(each, runs=(), sweep=None)
    )
    workspace.start(tasks.try_city, request, inputs, on_done=loaded)


def _go_on_with(workspace: Workspace, project: Project) -> None:
    """Plans are made of the earlier blocks, so a project that has some stays as it is."""
    runs, name = workspace.opened.run_count, workspace.project_name
    fields = {k: v for k, v in workspace.form.items() if k.startswith(CARRIED_FIELDS)}
    unapplied = {k: v for k, v in workspace.unapplied.items() if k in fields}
    name = _unused(workspace, name) if runs else name
    workspace.open(project, None if runs else workspace.project_id, name)
    workspace.form, workspace.unapplied = fields, unapplied
    workspace.save()
    kept = Message("The waste, the settings and today's zones were kept.")
    plans = Message(
        "{kept} The plans ({count}) belong to the earlier streets, and stay with them under "
        "Recent projects.",
        kept=kept,
        count=runs,
    )
    workspace.report(notice=plans if runs else kept)


def _unused(workspace: Workspace, name: str) -> str:
    """Such as "Tandil (2)", so that the two projects can be told apart."""
    taken = {
        name,
        *(card.name for card in (workspace.autosave.cards() if workspace.autosave else ())),
    }
    stem = re.sub(r" \(\d+\)$", "", name)
    return next(each for n in itertools.count(2) if (each := f"{stem} ({n})") not in taken)
