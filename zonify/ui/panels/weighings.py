"""Weigh today's zones by the weighbridge's log."""

from collections.abc import Iterable
from itertools import cycle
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
from zonify.ui.panels.weights_spread import HEAVY_DAY, show_spread
from zonify.ui.setting_fields import (
    as_choices,
    encoding_field,
    in_form,
    optional_field,
    setting_field,
)
from zonify.ui.widgets import action, choice, kept, literal, t, uploader
from zonify.ui.workspace import Workspace

SOURCES = {"log": Message("A weighbridge log"), "columns": Message("Columns of the zones' file")}
USUAL_COLLECTIONS = 2.0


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
        action(
            t("Use these weighings"), use, workspace, source, disabled=not source, width="stretch"
        )
        go_on = {"today.tab": "rebalance"}
        kind = "primary" if in_use else "secondary"
        action(t("Go on to rebalance"), workspace.form.update, go_on, type=kind, width="stretch")
        if project.weighings:
            action(t("Do without weighings"), drop, workspace, type="tertiary")
    with main:
        waste = project.city.waste
        st.markdown(f":small[{literal(waste.source)}]")
        if in_use:
            show_spread(project.city, in_use)
        elif not waste.unweighed:
            st.info(t("Without weighings, the zones are balanced by this waste."))


def _source(workspace: Workspace, today: ExistingZones) -> File | Log | tuple[str, ...] | None:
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
        for name in ("unit", "decimal"):
            setting_field(LogColumns, name, "weigh", None)
        return tuple(chosen)
    if project.city.name == DEMO_TOWN and not kept_log:
        label = t("Use the demo's fictional log")
        action(label, lambda: _use_new(workspace, demo_log()), type="primary", width="stretch")
    label = t("A table with a date, a route and a net weight in each row")
    uploader(label, "weighings_file", lambda file: _use_new(workspace, file))
    if "weigh.file" in form:
        with st.expander(t("How the file is read"), expanded=form.get("weigh.failed", False)):
            _reading_fields(form.get("weigh.headers", ()))
    return form.get("weigh.file", kept_log)


def _reading_fields(headers: Iterable[str]) -> None:
    for (name, declared), column in zip(settings_of(LogColumns).items(), cycle(st.columns(2))):
        with column:
            if name == "encoding":
                encoding_field(LogColumns, "weigh", None)
            else:
                setting_field(
                    LogColumns, name, "weigh", None, choices=declared.choices or as_choices(headers)
                )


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


def _use_new(workspace: Workspace, file: File) -> None:
    workspace.form |= {"weigh.file": file} | {
        f"weigh.{name}": None for name in settings_of(LogColumns)
    }
    use(workspace, file)


def use(workspace: Workspace, source: File | Log | tuple[str, ...]) -> None:
    def keep(attempt: tasks.Attempt) -> None:
        form = workspace.form
        form["weigh.failed"] = isinstance(attempt.result, Message)
        form["weigh.headers"] = attempt.understood or form.get("weigh.headers", ())

    columns = LogColumns(**in_form(LogColumns, "weigh"))
    workspace.run(
        tasks.try_weighings, source, columns, _chosen_planning(workspace), on_done=keep, wait=0.5
    )


def drop(workspace: Workspace) -> None:
    workspace.form.pop("weigh.file", None)
    workspace.apply(drop_weighings)
