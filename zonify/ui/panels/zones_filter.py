"""The fields that keep one stream, or one layer, of a file of today's zones."""

from collections.abc import Callable

import streamlit as st

from zonify.readers.table import Table
from zonify.text.messages import Message
from zonify.ui.setting_fields import as_choices
from zonify.ui.widgets import action, choice, kept, literal, t
from zonify.ui.workspace import Workspace
from zonify.waste.fractions import categories

PREFIX = "today.rows."
# The columns that were asked about, and the others that could filter: each with its values.
ASKED, OFFERED = f"{PREFIX}asked", f"{PREFIX}offered"
OPEN_QUESTION, OWN_COLUMN, KEPT = f"{PREFIX}question", f"{PREFIX}column", f"{PREFIX}kept."


def forget(workspace: Workspace) -> None:
    for key in [key for key in workspace.form if key.startswith(PREFIX)]:
        del workspace.form[key]


def note_question(workspace: Workspace, question: Message) -> None:
    form, column = workspace.form, question.values["column"]
    values = [value for value in question.values["choices"] if not isinstance(value, Message)]
    form[ASKED] = form.get(ASKED, {}) | {column: values}
    form[OPEN_QUESTION], form[KEPT + column] = column, [question.values["likely_value"]]


def offer(workspace: Workspace, table: Table) -> None:
    """`table` has only the rows that were kept, so values that were offered before stay."""
    workspace.form[OFFERED] = categories(table) | workspace.form.get(OFFERED, {})
    workspace.form[OPEN_QUESTION] = None


def ask(workspace: Workspace, read: Callable[[], None]) -> None:
    if column := workspace.form.get(OPEN_QUESTION):
        _values_field(column, workspace.form[ASKED][column])
        action(t("Read these zones"), read, type="primary", width="stretch")


def show(workspace: Workspace) -> None:
    form = workspace.form
    asked, offered = form.get(ASKED, {}), form.get(OFFERED, {})
    for column, values in asked.items():
        if column != form.get(OPEN_QUESTION):
            _values_field(column, values)
    if others := [header for header in offered if header not in asked]:
        columns = {None: Message("Nothing: use every row")} | as_choices(others)
        if own := choice(st.selectbox, t("Filter by"), OWN_COLUMN, columns):
            _values_field(own, offered[own])


def chosen(workspace: Workspace) -> dict[str, list[str]]:
    form = workspace.form
    columns = [*form.get(ASKED, {}), *filter(None, [form.get(OWN_COLUMN)])]
    return {column: form[KEPT + column] for column in columns if form.get(KEPT + column)}


def _values_field(column: str, values: list[str]) -> None:
    label = literal(Message("Which “{column}” do you want to plan?", column=column))
    kept(st.multiselect, label, KEPT + column, values, options=values)
