"""The fields by which a file of today's zones is read."""

from dataclasses import replace
from typing import Any

import streamlit as st

from zonify.readers.files import File
from zonify.text.messages import Message
from zonify.today.measured import Survey
from zonify.ui.jobs import tasks
from zonify.ui.widgets import action, choice, kept, t, uploader
from zonify.ui.workspace import Workspace


def show(workspace: Workspace, for_file: Any, for_system: Any, for_columns: Any) -> None:
    """The last three are the containers to draw in."""
    with for_file:
        label = t("Polygons, or street lines or stops with a zone each: a GIS file or a table")
        uploader(label, "zones_file", lambda file: read_new(workspace, file))
    with for_system:
        label = t("Coordinate system, if a file does not state it")
        kept(st.text_input, label, "today.crs", "", placeholder="EPSG:32721")
    if (file := workspace.form.get("today.file")) is None:
        return
    with for_columns:
        headers = {header: header for header in workspace.form.get("today.headers", ())}
        names = {None: Message("Detect"), "": Message("None: each row is a zone"), **headers}
        choice(st.selectbox, t("Zones are named by"), "today.name", names)
        days = {None: Message("Detect"), "": Message("No column"), **headers}
        choice(st.selectbox, t("Their days are in"), "today.day", days)
        action(t("Read the file again"), _read, workspace, file)


def read_new(workspace: Workspace, file: File) -> None:
    workspace.form |= {
        "today.file": file,
        "today.name": None,
        "today.day": None,
        "today.headers": (),
    }
    _read(workspace, file)


def use(workspace: Workspace, today: Survey) -> None:
    """Weights that were spread over other zones no longer hold."""
    city = workspace.opened.city
    workspace.update(
        today=today,
        city=replace(city, waste=city.waste.unweighed) if city.waste.unweighed else city,
    )


def _read(workspace: Workspace, file: File) -> None:
    def keep(found: Survey | Message) -> None:
        if isinstance(found, Survey):
            assert found.reading
            use(workspace, found)
            workspace.form |= {
                "today.name": found.name_column,
                "today.day": found.reading.day_column,
                "today.headers": found.headers,
            }
            return
        workspace.report(problem=found)
        if "code" in found.values:
            workspace.form["today.crs"] = found.values["code"]
        else:
            workspace.form["today.headers"] = found.values.get("choices", ())

    form = workspace.form
    reading = (form.get("today.crs") or None, form.get("today.name"), form.get("today.day"))
    workspace.start(tasks.score_zones, workspace.opened.city, file, *reading, on_done=keep)
