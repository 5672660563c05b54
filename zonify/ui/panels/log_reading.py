"""How a log is read: the question that it raises, its fields, and what it would give."""

from itertools import cycle

import streamlit as st

from zonify.settings.log import LogColumns
from zonify.settings.setting import settings_of
from zonify.text.messages import Message
from zonify.ui.jobs.log_preview import LogPreview
from zonify.ui.panels.weights_spread import route_row
from zonify.ui.setting_fields import as_choices, encoding_field, in_form, setting_field
from zonify.ui.tables import show_table
from zonify.ui.widgets import choice, kept, literal, show_findings, t
from zonify.ui.workspace import Workspace

GROUP, FILTERS, VALUES = "weigh", "weigh.filters.", "weigh.filter."
FIELDS = [name for name in settings_of(LogColumns) if name != "only"]
FIELD_OF_OPTION = {"from": "since", "to": "until"}
MOST_ROWS_SHOWN, ROW_PX = 9, 35


def forget_choices(workspace: Workspace) -> None:
    own = (FILTERS, VALUES, *(f"{GROUP}.{name}" for name in FIELDS))
    workspace.form = {key: each for key, each in workspace.form.items() if not key.startswith(own)}


def chosen_columns(workspace: Workspace) -> LogColumns:
    chosen = {name: value or None for name, value in in_form(LogColumns, GROUP, FIELDS).items()}
    only = {header: workspace.form.get(VALUES + header, []) for header in _filtered(workspace)}
    return LogColumns(**chosen, only={header: own for header, own in only.items() if own})


def fill_in_likely_answer(workspace: Workspace, preview: LogPreview, uses_pounds: bool) -> None:
    values, form = preview.said.values, workspace.form
    if preview.option == "filter" and "likely" in values:
        if values["column"] not in (filtered := _filtered(workspace)):
            form[f"{FILTERS}{len(filtered)}"] = values["column"]
            form.pop(f"{FILTERS}{len(filtered) + 1}", None)
        form[VALUES + values["column"]] = [values["likely"]]
    elif preview.option in FIELDS:
        order = "mdy" if uses_pounds else "dmy"
        likely = order if preview.option == "dates" else values.get("likely")
        form[f"{GROUP}.{preview.option}"] = likely


def show_fields(preview: LogPreview) -> None:
    """The one that is asked for stands under its question, and the rest are folded away."""
    asked = FIELD_OF_OPTION.get(preview.option or "", preview.option)
    if not preview.routes:
        st.warning(literal(preview.said), icon=":material/help:")
    if asked == "filter":
        _filters(preview)
    elif asked in FIELDS:
        _field(asked, preview)
    with st.expander(t("How the file is read")):
        for name, column in zip([n for n in FIELDS if n != asked], cycle(st.columns(2))):
            with column:
                _field(name, preview)
        if asked != "filter":
            _filters(preview)


def show_preview(preview: LogPreview) -> None:
    st.info(t("These weighings are not in use yet. Check that the weights and days look right."))
    st.markdown(f":small[{literal(preview.said)}]")
    rows = list(map(route_row, preview.routes))
    show_table(rows, height=ROW_PX * (min(len(rows), MOST_ROWS_SHOWN) + 1) + 3)
    show_findings(preview.findings)


def _field(name: str, preview: LogPreview) -> None:
    declared = settings_of(LogColumns)[name]
    if name == "encoding":
        encoding_field(LogColumns, GROUP, None)
    elif declared.form == "DATE":
        setting_field(LogColumns, name, GROUP, None, placeholder="2025-03-31")
    else:
        choices = declared.choices or as_choices(preview.headers)
        setting_field(LogColumns, name, GROUP, None, choices=choices)


def _filters(preview: LogPreview) -> None:
    """Once a column is chosen, another can be."""
    used: list[str] = []
    while others := [header for header in preview.categories if header not in used]:
        label, nothing = t("Filter by"), Message("Nothing: use every row")
        if used:
            label, nothing = t("And by"), Message("Nothing else")
        labels = {None: nothing} | as_choices(others)
        header = choice(st.selectbox, label, f"{FILTERS}{len(used)}", labels)
        if header is None:
            break
        values = preview.categories[header]
        kept(st.multiselect, t("Values to keep"), VALUES + header, values, options=values)
        used.append(header)


def _filtered(workspace: Workspace) -> list[str]:
    headers: list[str] = []
    while header := workspace.form.get(f"{FILTERS}{len(headers)}"):
        headers.append(header)
    return headers
