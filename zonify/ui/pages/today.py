"""The Explore page's view of the zones that a city uses now, beside the plan."""

import streamlit as st

from zonify.messages import Message
from zonify.plan.survey import Survey, remeasured
from zonify.readers.files import File
from zonify.ui.frame import link
from zonify.ui.jobs import tasks
from zonify.ui.views import HEADLINE, show_zones
from zonify.ui.widgets import action, choice, kept, t, uploader, warn
from zonify.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    project = workspace.opened
    _file_fields(workspace)
    if project.today is None:
        return
    # Both sides are weighed with the plan's waste, or their figures would not compare.
    city = project.plan.city if project.plan else project.city
    today = remeasured(project.today, city)
    workspace.update(today=today)
    warn(today.warnings)
    names = (*HEADLINE, "covered_pct", "overlap_pct")
    left, right = st.columns(2)
    with left:
        show_zones(Message("Today: {name}", name=today.name), today, city, "today_map", names)
    with right:
        if project.plan:
            show_zones(
                Message("Run {run}", run=project.current + 1), project.plan, city, "plan_map", names
            )
        else:
            st.info(t("There is no plan yet."))
            link("solve", t("Make zones"))


def _file_fields(workspace: Workspace) -> None:
    file = workspace.form.get("explore.file")
    is_open = workspace.opened.today is None or file is not None
    with st.expander(t("The zones that the city uses now"), expanded=is_open):
        left, middle, right = st.columns([2, 1, 1])
        with left:
            label = t("Polygons, or street lines with a zone each: any GIS file, or a table")
            uploader(label, "zones_file", lambda file: _read_new(workspace, file))
        with middle:
            label = t("Coordinate system, if a file does not state it")
            kept(st.text_input, label, "explore.crs", "", placeholder="EPSG:32721")
        if file is None:
            return
        with right:
            headers = {header: header for header in workspace.form.get("explore.headers", ())}
            columns = {None: Message("Detect"), "": Message("None: each row is a zone"), **headers}
            choice(st.selectbox, t("Zones are named by"), "explore.name", columns)
            action(t("Read the file again"), _read, workspace, file)


def _read_new(workspace: Workspace, file: File) -> None:
    workspace.form |= {"explore.file": file, "explore.name": None, "explore.headers": ()}
    _read(workspace, file)


def _read(workspace: Workspace, file: File) -> None:
    def keep(found: Survey | Message) -> None:
        if isinstance(found, Survey):
            workspace.update(today=found)
            workspace.form |= {"explore.name": found.name_column, "explore.headers": found.headers}
            return
        workspace.report(problem=found)
        if "code" in found.values:
            workspace.form["explore.crs"] = found.values["code"]
        else:
            workspace.form["explore.headers"] = found.values.get("choices", ())

    crs, column = workspace.form.get("explore.crs") or None, workspace.form.get("explore.name")
    workspace.start(tasks.score_zones, workspace.opened.city, file, crs, column, on_done=keep)
