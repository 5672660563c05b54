"""Weigh today's zones by the weighbridge's log."""

from typing import Any

import streamlit as st

from zonify.actions.today import drop_weighings, planning_in_use
from zonify.city.demo import NAME as DEMO_TOWN
from zonify.city.demo_operation import demo_log
from zonify.city.existing import ExistingZones, Log
from zonify.readers.files import File
from zonify.settings.log import LogColumns
from zonify.settings.setting import settings_of
from zonify.settings.waste import Planning
from zonify.text.messages import Message
from zonify.ui.jobs import tasks
from zonify.ui.jobs.log_preview import LogPreview, preview_log
from zonify.ui.panels import log_reading
from zonify.ui.panels.log_reading import chosen_columns
from zonify.ui.panels.weights_spread import HEAVY_DAY, show_spread
from zonify.ui.setting_fields import (
    in_form,
    optional_field,
    setting_field,
)
from zonify.ui.widgets import action, choice, kept, literal, t, uploader
from zonify.ui.workspace import Workspace
from zonify.waste.columns import uses_pounds

SOURCES = {"log": Message("A weighbridge log"), "columns": Message("Columns of the zones' file")}
OF_ZONE_COLUMNS = ("unit", "decimal", "period")
USUAL_COLLECTIONS = 2.0
Source = File | Log | tuple[str, ...]


def show(workspace: Workspace) -> None:
    project = workspace.opened
    if project.today is None:
        st.info(t("Weighings belong to zones, so give today's zones first."))
        return
    side, main = st.columns([1, 2.1], gap="medium")
    in_use = project.city.waste.weighed_zones
    with side:
        source = _source(workspace, project.today)
        _planning_fields(planning_in_use(project))
        _buttons(workspace, source)
    preview = _unused_preview(workspace, source)
    with main:
        waste = project.city.waste
        if preview and preview.routes:
            log_reading.show_preview(preview)
            return
        st.markdown(f":small[{literal(waste.source)}]")
        if in_use:
            show_spread(project.city, in_use)
        elif not waste.unweighed:
            st.info(t("Without weighings, the zones are balanced by this waste."))


def _buttons(workspace: Workspace, source: Source | None) -> None:
    """A file is used only as it was last shown."""
    project, preview = workspace.opened, _unused_preview(workspace, source)
    if isinstance(source, File) and _must_be_read(workspace):
        action(t("Read the log again"), _read, workspace, source, type="primary", width="stretch")
    else:
        kind = "primary" if preview else "secondary"
        label = t("Use these weighings")
        action(label, use, workspace, source, type=kind, disabled=not source, width="stretch")
        kind = "primary" if project.city.waste.weighed_zones and not preview else "secondary"
        unused = source if preview else None
        action(t("Go on to rebalance"), _go_on, workspace, unused, type=kind, width="stretch")
    if project.weighings or preview:
        action(t("Do without weighings"), drop, workspace, type="tertiary")


def _unused_preview(workspace: Workspace, source: Source | None) -> LogPreview | None:
    is_unused = isinstance(source, File) and not workspace.form.get("weigh.is_used")
    return workspace.form.get("weigh.preview") if is_unused else None


def _must_be_read(workspace: Workspace) -> bool:
    preview = workspace.form.get("weigh.preview")
    return not (preview and preview.routes and preview.columns == chosen_columns(workspace))


def _source(workspace: Workspace, today: ExistingZones) -> Source | None:
    project, form = workspace.opened, workspace.form
    kept_log = project.weighings and project.weighings.log
    sources = SOURCES if today.table else {"log": SOURCES["log"]}
    source = choice(st.radio, t("Where are the weights?"), "weigh.source", sources, horizontal=True)
    if source == "columns" and today.table:
        label = t("Each a mean weight of one collection")
        chosen = kept(
            st.multiselect,
            label,
            "weigh.columns",
            [],
            options=list(today.table.table.columns),
            placeholder="",
        )
        for name in OF_ZONE_COLUMNS:
            setting_field(LogColumns, name, "weigh", None)
        return tuple(chosen)
    if project.city.name == DEMO_TOWN and not kept_log and "weigh.file" not in form:
        label = t("Use the demo's fictional log")
        action(label, _use_demo, workspace, type="primary", width="stretch")
    label = t("A table with a date, a route and a net weight in each row")
    uploader(label, "weighings_file", lambda file: _read_new(workspace, file))
    if preview := form.get("weigh.preview"):
        log_reading.show_fields(preview)
    return form.get("weigh.file", kept_log)


def _planning_fields(last: Planning) -> None:
    with st.expander(t("Plan for a heavy day, or for growth")):
        optional_field(
            Planning, "heavy_day", "weigh", last.heavy_day, HEAVY_DAY, t("Plan for a heavy day")
        )
        setting_field(Planning, "growth", "weigh", last.growth)
        question = t("Plan for another number of collections")
        optional_field(
            Planning, "collections", "weigh", last.collections, USUAL_COLLECTIONS, question
        )


def _chosen_planning(workspace: Workspace) -> dict[str, Any]:
    unticked = {
        name: None
        for name in settings_of(Planning)
        if workspace.form.get(f"weigh.has_{name}") is False
    }
    return in_form(Planning, "weigh") | unticked


def _forget_file(workspace: Workspace) -> None:
    log_reading.forget_choices(workspace)
    for key in ("weigh.file", "weigh.preview", "weigh.is_used"):
        workspace.form.pop(key, None)


def _use_demo(workspace: Workspace) -> None:
    """There is nothing to check in it."""
    _forget_file(workspace)
    use(workspace, demo_log())


def _read_new(workspace: Workspace, file: File) -> None:
    _forget_file(workspace)
    workspace.form["weigh.file"] = file
    _read(workspace, file)


def _read(workspace: Workspace, file: File) -> None:
    def keep(attempt: tasks.Attempt) -> None:
        workspace.form |= {"weigh.preview": attempt.understood, "weigh.is_used": False}
        city = workspace.opened.city
        log_reading.fill_in_likely_answer(workspace, attempt.understood, uses_pounds(city))

    columns, planning = chosen_columns(workspace), _chosen_planning(workspace)
    workspace.run(preview_log, file, columns, planning, on_done=keep, wait=0.5)


def _go_on(workspace: Workspace, unused: Source | None) -> None:
    if unused:
        use(workspace, unused)
    workspace.form["today.tab"] = "rebalance"


def use(workspace: Workspace, source: Source) -> None:
    def keep(attempt: tasks.Attempt) -> None:
        form, result = workspace.form, attempt.result
        if isinstance(result, Message):
            return
        form["weigh.is_used"] = form.get("weigh.is_used") or isinstance(source, File)
        if result.today and result.today.table and "today.name" in form:  # The log may choose it.
            form["today.name"] = result.today.table.reading.name

    columns = chosen_columns(workspace)
    if isinstance(source, tuple):
        columns = LogColumns(**in_form(LogColumns, "weigh", OF_ZONE_COLUMNS))
    workspace.run(
        tasks.try_weighings, source, columns, _chosen_planning(workspace), on_done=keep, wait=0.5
    )


def drop(workspace: Workspace) -> None:
    _forget_file(workspace)
    workspace.apply(drop_weighings)
