"""The Waste page's fields for the user's own table."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from zonify.actions.waste import ASSUMPTIONS_OF, WasteTable, assumptions_in_use, table_in_use
from zonify.settings.reading import TableReading, WasteColumns
from zonify.settings.setting import settings_of
from zonify.settings.units import FLOWING, UNITS
from zonify.settings.waste import Assumptions
from zonify.text.messages import Message
from zonify.ui.jobs import tasks
from zonify.ui.setting_fields import as_choices, encoding_field, setting_field
from zonify.ui.widgets import action, choice, kept, literal, t, uploader
from zonify.ui.workspace import Workspace
from zonify.waste.fractions import fraction_column
from zonify.waste.units import assumed_for

PLACINGS = {
    "points": Message("Longitude and latitude, or X and Y"),
    "point": Message("Both coordinates in one column"),
    "street": Message("Street name"),
    "way": Message("OSM way id"),
    "shapes": Message("The file's own shapes"),
}


def assumed(workspace: Workspace, *names: str) -> dict[str, Any]:
    return {
        name: setting_field(
            Assumptions,
            name,
            "waste",
            _latest(workspace, name),
            label=Message("{label}, assumed", label=declared.title()),
        )
        for name, declared in settings_of(Assumptions).items()
        if name in names
    }


def _latest(workspace: Workspace, name: str) -> float:
    """An assumption as it was typed, or else as the present waste has it."""
    in_use = assumptions_in_use(workspace.opened).get(name, getattr(Assumptions, name))
    return workspace.form.get(f"waste.{name}", in_use)


def _read(workspace: Workspace, source: WasteTable, rates: dict[str, float]) -> None:
    def loaded(attempt: tasks.Attempt) -> None:
        if not workspace.waste_table or workspace.waste_table[0].file is not source.file:
            workspace.form = {k: v for k, v in workspace.form.items() if not k.startswith("table.")}
        workspace.waste_table = (source, attempt.understood)
        if isinstance(attempt.result, Message):
            workspace.unapplied["waste.file"] = None
            if suggested := attempt.result.values.get("code"):
                workspace.form["table.crs"] = suggested
        else:
            workspace.unapplied = {}

    workspace.run(tasks.try_waste, source, rates, on_done=loaded, wait=0.5)


def _read_anew(workspace: Workspace, source: WasteTable) -> None:
    _read(workspace, source, {name: _latest(workspace, name) for name in ASSUMPTIONS_OF["table"]})


def show(workspace: Workspace) -> None:
    label = t("Points, streets or areas: a table or a GIS file")
    uploader(label, "waste_file", lambda file: _read_anew(workspace, WasteTable(file)))
    if workspace.waste_table is None:
        if source := table_in_use(workspace.opened):
            st.caption(literal(source.file.name))
            action(t("Change how it is read"), _read_anew, workspace, source, width="stretch")
        return
    source, preview = workspace.waste_table
    st.caption(literal(source.file.name))
    columns, reading = _columns(preview), source.reading
    rates = assumed(workspace, *assumed_for(columns.unit, columns.period))
    only = _filters(preview, reading.only)
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        tip = t("Only for projected X and Y. zonify suggests one that puts them on the streets.")
        crs = setting_field(
            TableReading, "crs", "table", reading.crs, label=Message("Coordinate system"), help=tip
        )
    with right, st.popover(t("Numbers and text"), width="stretch"):
        decimal = setting_field(TableReading, "decimal", "table", reading.decimal)
        encoding = encoding_field(TableReading, "table", reading.encoding)
        if not (columns.street or columns.way):
            ids = {"": Message("Row numbers")} | as_choices(preview.rows)
            columns = replace(
                columns,
                id=setting_field(WasteColumns, "id", "table", source.columns.id, choices=ids),
            )
    changed = WasteTable(
        source.file, columns, TableReading(crs=crs, decimal=decimal, encoding=encoding, only=only)
    )
    action(t("Use this waste"), _read, workspace, changed, rates, type="primary", width="stretch")
    with st.expander(t("The first rows")):
        st.dataframe(preview.rows, hide_index=True)


def _columns(preview: tasks.TablePreview) -> WasteColumns:
    """The guessed columns, open to correction."""

    def chosen_for(name: str, value: Any, group: str = "table", **options: Any) -> Any:
        return setting_field(WasteColumns, name, group, value, detects=False, **options)

    guess, headers = preview.columns, as_choices(preview.rows)
    found = (role for role in ("point", "street", "way") if getattr(guess, role))
    guessed = "points" if guess.x else next(found, "shapes")
    placings = PLACINGS if headers else {"shapes": PLACINGS["shapes"]}
    placing = choice(st.selectbox, t("Placed by"), "table.placing", placings, guessed)
    roles = {"points": ["x", "y"], "shapes": []}.get(placing, [placing])
    chosen = {}
    for column, role in zip(st.columns(len(roles) or 1), roles, strict=False):
        with column:
            label = Message("Column") if len(roles) == 1 else None
            chosen[role] = chosen_for(role, getattr(guess, role), choices=headers, label=label)
    weight = chosen_for("weight", guess.weight, choices={"": Message("1 for each row"), **headers})
    # Each column has fields of its own, so that one's unit is never left on another.
    suggested, group = preview.suggested[weight], f"table.of.{weight}"
    left, right = st.columns(2)
    with left:
        unknown: dict[Any, Message] = {} if suggested.unit else {None: Message("Choose…")}
        unit = chosen_for("unit", suggested.unit, group, choices=unknown | UNITS)
    with right:
        period = chosen_for("period", suggested.period, group) if unit in FLOWING else None
    return WasteColumns(**chosen, weight=weight, unit=unit, period=period)


def _filters(
    preview: tasks.TablePreview, in_use: Mapping[str, Sequence[str]]
) -> dict[str, list[str]]:
    """Once a column is chosen, another can be."""
    only: dict[str, list[str]] = {}
    likely = [*in_use] or [fraction_column(preview.categories) or ""]
    while others := [header for header in preview.categories if header not in only]:
        label, nothing = t("Filter by"), Message("Nothing: use every row")
        if only:
            label, nothing = t("And by"), Message("Nothing else")
        first = next((header for header in likely if header in others), None)
        header = choice(
            st.selectbox,
            label,
            f"table.filters.{len(only)}",
            {None: nothing} | as_choices(others),
            first,
        )
        if header is None:
            break
        values = preview.categories[header]
        chosen = [value for value in values if value in in_use.get(header, values)]
        only[header] = kept(
            st.multiselect, t("Values to keep"), f"table.filter.{header}", chosen, options=values
        )
    return only
