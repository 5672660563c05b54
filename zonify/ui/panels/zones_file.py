"""The fields by which a file of today's zones is read."""

from typing import Any

from zonify.project.model import Project
from zonify.readers.files import File
from zonify.settings.reading import ZonesReading
from zonify.text.messages import Message
from zonify.ui.jobs import tasks
from zonify.ui.panels import schedule_values, zones_filter
from zonify.ui.setting_fields import as_choices, encoding_field, in_form, setting_field
from zonify.ui.widgets import action, t, uploader
from zonify.ui.workspace import Workspace

GUESSED = ("name", "day")


def show(workspace: Workspace, for_file: Any, for_system: Any, for_columns: Any) -> None:
    """The last three are the containers to draw in."""
    with for_file:
        label = t("Polygons, or streets or stops with a zone each: a GIS file or a table")
        uploader(label, "zones_file", lambda file: read_new(workspace, file))
    with for_system:
        setting_field(ZonesReading, "crs", "today", None, placeholder="EPSG:32721")
    if (file := workspace.form.get("today.file")) is None:
        return
    with for_file:
        zones_filter.ask(workspace, lambda: _read(workspace, file))
    with for_columns:
        zones_filter.show(workspace)
        headers = as_choices(workspace.form.get("today.headers", ()))
        names = {"": Message("None: each row is a zone")} | headers
        setting_field(
            ZonesReading, "name", "today", None, choices=names, label=Message("Zones are named by")
        )
        setting_field(
            ZonesReading, "day", "today", None, choices={"": Message("No column")} | headers
        )
        setting_field(ZonesReading, "street", "today", None, choices=headers)
        encoding_field(ZonesReading, "today", None)
        schedule_values.column_fields(headers)
        action(t("Read the file again"), _read, workspace, file)


def read_new(workspace: Workspace, file: File) -> None:
    workspace.form |= {
        "today.file": file,
        "today.name": None,
        "today.day": None,
        "today.headers": (),
        "today.street": None,
        "today.encoding": None,
        "today.guessed": {},
        **schedule_values.UNCHOSEN_COLUMNS,
    }
    zones_filter.forget(workspace)
    _read(workspace, file)


def _read(workspace: Workspace, file: File) -> None:
    def keep(attempt: tasks.Attempt) -> None:
        form, result = workspace.form, attempt.result
        if isinstance(result, Project):
            assert result.today and result.today.table
            read = result.today.table
            form["today.name"], form["today.day"] = read.reading.name, read.reading.day
            form["today.headers"] = tuple(read.table.columns)
            form["today.guessed"] = {
                role: getattr(read.reading, role) for role in GUESSED if chosen.get(role) is None
            }
            zones_filter.offer(workspace, read.table)
        elif "likely_value" in result.values:
            zones_filter.note_question(workspace, result)
        elif "code" in result.values:
            form["today.crs"] = result.values["code"]
        else:
            form["today.headers"] = result.values.get("choices", ())

    chosen = in_form(ZonesReading, "today")
    chosen |= {"crs": chosen.get("crs") or None, "only": zones_filter.chosen(workspace)}
    # What was only guessed is guessed again, as another stream has other columns.
    for role, guess in workspace.form.get("today.guessed", {}).items():
        chosen[role] = None if chosen[role] == guess else chosen[role]
    reading = ZonesReading(**chosen)
    workspace.run(tasks.try_today, file, reading, on_done=keep)
