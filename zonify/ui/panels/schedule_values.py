"""Each value of today's days beside its meaning, and the fields by which they are read."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from zonify.actions.schedules import accept_likely_days, explain_days
from zonify.city.existing import ExistingZones
from zonify.project.model import Project
from zonify.schedule.answers import distinct_values
from zonify.schedule.model import Schedule
from zonify.schedule.notation import from_notation, notation
from zonify.schedule.words import as_understood
from zonify.settings.reading import ZonesReading
from zonify.text.messages import Message
from zonify.today.schedules import ROLES, notes_on_columns
from zonify.ui.panels.round_grid import pick_round
from zonify.ui.setting_fields import as_choices, setting_field
from zonify.ui.tables import show_table
from zonify.ui.widgets import action, choice, literal, say, t
from zonify.ui.workspace import Workspace

COLUMNS = (*ROLES, "truck_type")
UNCHOSEN_COLUMNS = {f"today.{role}": None for role in COLUMNS}


def column_fields(headers: dict[Any, str]) -> None:
    """They stay at "Detect", so that they follow another column of days."""
    for role in COLUMNS:
        setting_field(
            ZonesReading, role, "today", None, choices={"": Message("No column")} | headers
        )


def show(workspace: Workspace, today: ExistingZones) -> None:
    """Values that are not understood need an answer, so their table is open."""
    if not (values := distinct_values(today.schedules)):
        return
    schedules = [schedule for schedule, _ in values]
    is_unread = any(each.unread for each in schedules)
    with st.expander(t("What the days mean"), expanded=is_unread):
        if notes := notes_on_columns(today):
            st.caption(" ".join(map(literal, notes)))
        rows = [
            {
                t("As written"): each.text,
                t("Zones"): zones,
                t("Taken to mean"): say(as_understood(each)),
            }
            for each, zones in values
        ]
        show_table(rows)
        if any(each.likely for each in schedules):
            action(
                t("Accept the likely meanings"),
                _answer,
                workspace,
                accept_likely_days,
                type="primary",
            )
        _change_one(workspace, {each.text: each for each in schedules})


def _change_one(workspace: Workspace, schedules: dict[str, Schedule]) -> None:
    text = choice(st.selectbox, t("Change the meaning of"), "meaning.text", as_choices(schedules))
    start = from_notation(schedules[text].likely) or schedules[text]
    # The fields start anew for each value, and for each meaning that it is given.
    picked = pick_round(f"meaning.{text}.{notation(start)}", start)
    label = t("Use this meaning") if picked else t("It means no days")
    action(label, _answer, workspace, explain_days, [(text, notation(picked))])


def _answer(workspace: Workspace, change: Callable[..., Project], *arguments: Any) -> None:
    """The fields then turn to the next value that needs an answer."""
    workspace.apply(change, *arguments)
    for name in [name for name in workspace.form if name.startswith("meaning.")]:
        del workspace.form[name]
