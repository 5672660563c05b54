"""When a changed value is solved: at once, on a button, or after asking."""

from typing import Any

import streamlit as st

from zonify.actions.runs import open_plan, open_run
from zonify.actions.solving import choose_settings, is_solved_with, solve
from zonify.errors import InputError
from zonify.findings.search import STOPPED_EARLY
from zonify.project.model import Project, Run
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.text.messages import Message
from zonify.ui.links import go_to, link
from zonify.ui.panels import limit_fields
from zonify.ui.tabs import this_tab
from zonify.ui.widgets import action, guarded, literal, t
from zonify.ui.workspace import Workspace
from zonify.ui.zones import controls, pace

SOLVED_FIELDS = ("solve.", "limits.", "route.")


def keep_in_step(workspace: Workspace) -> None:
    """If a plan was opened or made on another page, the controls take its values."""
    project, screen = workspace.opened, workspace.screen
    if screen.in_step_with == _position(project):
        return
    plan = project.run and project.run.versions[0]
    # A project that was just opened has the values that were chosen last, if any were.
    if plan and (screen.in_step_with or plan.baseline or project.settings == CoverSettings()):
        controls.set_to(workspace, plan)
    _note_opened(workspace, previous=None)


def answer_changes(workspace: Workspace) -> Settings | None:
    """Call it once the controls are drawn. Returns their settings, if they are sound."""
    tab, screen = this_tab(), workspace.screen
    changed = {name for name in tab.changed if name.startswith(SOLVED_FIELDS)}
    tab.changed -= changed
    screen.is_waiting |= bool(changed)
    # After choosing a method, the user has its values to set first.
    has_new_value = bool(changed - {"solve.method"})
    replaces = has_new_value and workspace.is_trying
    if replaces:
        workspace.discard_try()
    try:
        settings = controls.chosen_settings(workspace)
    except InputError:  # The field says what is wrong, and so does the button.
        return None
    workspace.apply(choose_settings, settings)
    if has_new_value and not tab.typos:
        try:
            _solve_unasked(workspace, settings, replaces)
        except InputError as error:
            st.error(literal(error.message))
    return settings


def why_waiting(workspace: Workspace, settings: Settings) -> Message | None:
    """Why Make zones would not give the open plan again. It is None if it would."""
    run, project = workspace.opened.run, controls.as_chosen(workspace)
    if run is None or is_solved_with(project, run, settings):
        return None
    made, has_new_values = run.versions[0], workspace.screen.is_waiting
    if made.baseline and not has_new_values:  # It was never asked for with these controls.
        return None
    if has_new_values or is_solved_with(project, run, made.settings):
        return Message("Your new values are not on the maps yet; press Make zones.")
    if any(finding.is_of(STOPPED_EARLY) for finding in made.recorded):
        return Message("This search was stopped early; press Make zones to solve in full.")
    return Message(
        "The waste, limits or districts have changed; press Make zones to solve with them."
    )


def show_button(workspace: Workspace, is_due: bool) -> None:
    run = workspace.opened.run
    if run and workspace.screen.is_asking and (question := _what_is_left_behind(run)):
        st.warning(literal(question))
        with st.container(horizontal=True):
            action(t("Make new zones"), _start, workspace, type="primary")
            action(t("Keep this plan"), bring_back, workspace, workspace.opened.current)
        if run.plan.baseline:
            action(t("Rebalance with the least change"), _to_rebalancing, workspace)
        elif run.plan.locked:
            link("adjust", t("Solve only the unlocked zones"))
        return
    st.button(
        t("Make zones"),
        on_click=guarded(_ask_or_start, workspace),
        type="primary" if is_due else "secondary",
        width="stretch",
        disabled=workspace.busy and not is_being_replaced(workspace),
    )


def is_being_replaced(workspace: Workspace) -> bool:
    """Whether the running job is of values that have changed since."""
    return workspace.job is not None and workspace.job.discarded


def bring_back(workspace: Workspace, position: int) -> None:
    """Open an earlier try, with its values."""
    workspace.discard_try()
    if not workspace.is_trying:
        workspace.check_idle()
    plan = workspace.opened.runs[position].versions[0]
    controls.set_to(workspace, plan)
    limit_fields.set_to(workspace, plan)
    _open(workspace, position)


def solve_again_with(workspace: Workspace, **values: Any) -> None:
    """The open plan's own values, but for these."""
    keep_in_step(workspace)
    controls.set_to(workspace, open_plan(workspace.opened))
    workspace.form |= {f"solve.{name}": value for name, value in values.items()}
    _ask_or_start(workspace)
    go_to("zones")


def offer_starts(workspace: Workspace) -> None:
    """Both methods with one click each, for the City page."""
    keep_in_step(workspace)
    trucks, week = controls.trucks_and_rounds(workspace)

    def start(method: str) -> None:
        workspace.form["solve.method"] = method
        _ask_or_start(workspace)
        go_to("zones")

    zones = trucks * max(1, len(week))
    label = t("Make {count} zone", "Make {count} balanced zones", count=zones)
    action(label, start, "trucks", type="primary", width="stretch")
    action(t("Make zones by size"), start, "size", width="stretch")


def _solve_unasked(workspace: Workspace, settings: Settings, replaces: bool) -> None:
    project = workspace.opened
    run = project.run
    if run and is_solved_with(controls.as_chosen(workspace), run, settings):
        workspace.screen.is_asking = False
    elif replaces:  # The user has asked for new zones already.
        _start(workspace)
    elif run and _what_is_left_behind(run):
        workspace.screen.is_asking = True
    elif run and len(run.versions) > 1:
        return  # Work by hand is not put aside by a touch on a slider.
    elif _earlier_try(workspace, settings) is not None or pace.is_quick(project, settings):
        _start(workspace)


def _ask_or_start(workspace: Workspace) -> None:
    controls.chosen_settings(workspace)  # Faulty values are refused before any question.
    run = workspace.opened.run
    workspace.screen.is_asking = bool(run and _what_is_left_behind(run))
    if not workspace.screen.is_asking:
        _start(workspace)


def _start(workspace: Workspace) -> None:
    settings, earlier = controls.chosen_settings(workspace), workspace.opened.current
    position = _earlier_try(workspace, settings)
    if not workspace.is_trying:
        workspace.check_idle()
    if position is None:
        workspace.check_room_for_runs(1)
    controls.use_chosen_limits(workspace)
    workspace.apply(choose_settings, settings)
    workspace.screen.is_asking = False
    if position is not None:
        _open(workspace, position)
        return
    had_a_plan = workspace.plan is not None
    workspace.run(
        solve,
        settings,
        on_done=lambda _: _note_opened(workspace, earlier if had_a_plan else None),
        wait=0,
        replaceable=True,
    )


def _open(workspace: Workspace, position: int) -> None:
    earlier = workspace.opened.current
    workspace.apply(open_run, position)
    _note_opened(workspace, workspace.screen.previous_run if position == earlier else earlier)


def _note_opened(workspace: Workspace, previous: int | None) -> None:
    screen = workspace.screen
    screen.previous_run, screen.is_waiting, screen.is_asking = previous, False, False
    screen.in_step_with = _position(workspace.opened)


def _position(project: Project) -> tuple[int, int]:
    return project.current, len(project.runs)


def _earlier_try(workspace: Workspace, settings: Settings) -> int | None:
    project = controls.as_chosen(workspace)
    for position, run in reversed(list(enumerate(project.runs))):
        if len(run.versions) == 1 and is_solved_with(project, run, settings):
            return position
    return None


def _what_is_left_behind(run: Run) -> Message | None:
    """A warning, if new zones would lack something that the open plan has."""
    if run.plan.baseline:
        return Message(
            "This plan comes from earlier zones, with their names and days. New zones start from "
            "nothing. This plan stays among your plans."
        )
    locked, named = len(run.plan.locked), sum(map(bool, run.plan.names))
    if not (locked or named):
        return None
    return Message(
        "New zones will not keep your locks ({locked}) and names ({named}). This plan stays among "
        "your plans.",
        locked=locked,
        named=named,
    )


def _to_rebalancing(workspace: Workspace) -> None:
    """With the tolerance that was typed here."""
    form = workspace.form
    form |= {
        "today.tab": "rebalance",
        "change.tolerance": form.get("solve.tolerance", FleetSettings.tolerance),
    }
    bring_back(workspace, workspace.opened.current)
    go_to("today")
