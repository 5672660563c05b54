"""Give the hours that today's crews really work."""

import numpy as np
import streamlit as st

from zonify.actions.operation import change_operation
from zonify.city.demo import NAME as DEMO_TOWN
from zonify.city.demo_operation import demo_timesheets
from zonify.city.existing import ExistingZones
from zonify.project.model import Project
from zonify.readers.files import File
from zonify.routes.pace import describe_pace, pace_of
from zonify.settings.hours import MeasuredHours, TimesheetColumns
from zonify.text.messages import Message
from zonify.ui.jobs import tasks
from zonify.ui.setting_fields import as_choices, encoding_field, in_form, setting_field
from zonify.ui.tables import show_table
from zonify.ui.tabs import this_tab
from zonify.ui.widgets import action, choice, kept, literal, t, uploader
from zonify.ui.workspace import Workspace
from zonify.waste.claims import claims_of
from zonify.week.loads import collected_as_in

SOURCES = {"sheets": Message("Timesheets"), "columns": Message("Columns of the zones' file")}
GROUP = "hours"


def show(workspace: Workspace) -> None:
    project = workspace.opened
    if (today := project.today) is None:
        st.info(t("Hours belong to zones, so give today's zones first."))
        return
    side, main = st.columns([1, 2.1], gap="medium")
    measured = project.operation.way_of_working.measured_hours
    with side:
        sources = SOURCES if today.table else {"sheets": SOURCES["sheets"]}
        source = choice(
            st.radio, t("Where are the hours?"), "hours.source", sources, horizontal=True
        )
        if source == "columns":
            _from_columns(workspace, today)
        else:
            _from_timesheets(workspace, has_hours=measured is not None)
        if measured:
            go_on = {"today.tab": "rebalance", "change.balance": "hours"}
            label = t("Go on to rebalance by hours")
            action(label, workspace.form.update, go_on, type="primary", width="stretch")
            action(t("Do without measured hours"), _drop, workspace, type="tertiary")
    with main:
        if measured:
            _show_measured(project, today, measured)
        else:
            st.info(t("Without measured hours, they are worked out from assumed speeds."))


def _from_columns(workspace: Workspace, today: ExistingZones) -> None:
    assert today.table
    label, headers = (
        t("Each the mean hours of a period, the earliest first"),
        today.table.table.columns,
    )
    chosen = kept(st.multiselect, label, "hours.columns", [], options=list(headers), placeholder="")
    setting_field(TimesheetColumns, "unit", GROUP, None)
    label = t("Use these hours")
    action(label, _read, workspace, tuple(chosen), disabled=not chosen, width="stretch")


def _from_timesheets(workspace: Workspace, has_hours: bool) -> None:
    if workspace.opened.city.name == DEMO_TOWN and not has_hours:
        label = t("Use the demo's fictional timesheets")
        action(
            label, lambda: _read_new(workspace, demo_timesheets()), type="primary", width="stretch"
        )
    label = t("A table with a date, a route, and a start and an end or a duration in each row")
    uploader(label, "timesheets_file", lambda file: _read_new(workspace, file))
    if (file := workspace.form.get("hours.file")) is None:
        return
    with st.expander(t("How the file is read"), expanded=bool(this_tab().problem) or not has_hours):
        headers = as_choices(workspace.form.get("hours.headers", ()))
        for name in ("date", "route"):
            setting_field(TimesheetColumns, name, GROUP, None, choices=headers)
        for name in ("start", "end", "duration"):
            choices = {"": Message("No column")} | headers
            setting_field(TimesheetColumns, name, GROUP, None, choices=choices)
        for name in ("unit", "day_starts", "dates"):
            setting_field(TimesheetColumns, name, GROUP, None)
        encoding_field(TimesheetColumns, GROUP, None)
        columns = {None: Message("No column")} | headers
        if choice(st.selectbox, t("Filter by"), "hours.filter", columns):
            kept(st.text_input, t("The value to keep"), "hours.kept", "")
        action(t("Read the file again"), _read, workspace, file)


def _read_new(workspace: Workspace, file: File) -> None:
    others = {key: value for key, value in workspace.form.items() if not key.startswith("hours.")}
    workspace.form = others | {"hours.file": file}
    _read(workspace, file)


def _read(workspace: Workspace, source: File | tuple[str, ...]) -> None:
    def keep(attempt: tasks.Attempt) -> None:
        workspace.form["hours.headers"] = attempt.understood

    form = workspace.form
    chosen = {
        **in_form(TimesheetColumns, GROUP),
        "day_starts": form.get("hours.day_starts") or None,
    }
    if form.get("hours.filter") and form.get("hours.kept"):
        chosen["only"] = {form["hours.filter"]: form["hours.kept"]}
    workspace.run(tasks.try_hours, source, TimesheetColumns(**chosen), on_done=keep, wait=0.5)


def _drop(workspace: Workspace) -> None:
    workspace.apply(change_operation, measured_hours=None)


def _show_measured(project: Project, today: ExistingZones, measured: MeasuredHours) -> None:
    city, route_settings = project.problem.city, project.problem.route_settings
    for said in describe_pace(city, route_settings):
        st.markdown(f":small[{literal(said)}]")
    pace = pace_of(collected_as_in(city, today), route_settings)
    is_of_today = pace and today.keys == measured.names
    used = pace.hours_of(claims_of(city, today).owners, len(today.keys)) if pace else np.zeros(0)
    rows = [
        {
            t("Zone"): name,
            t("Mean of its records (h)"): round(hours, 1) or None,
            **({t("As zonify takes it (h)"): round(used[zone], 1)} if is_of_today else {}),
        }
        for zone, (name, hours) in enumerate(zip(measured.names, measured.hours, strict=True))
    ]
    show_table(rows)
