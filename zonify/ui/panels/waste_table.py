"""The Waste page's fields for the user's own table."""

from dataclasses import replace
from typing import Any

import streamlit as st

from zonify.city.even_waste import KG_PER_KM
from zonify.readers.files import File
from zonify.text.messages import Message
from zonify.ui.jobs import tasks
from zonify.ui.number_fields import number_field
from zonify.ui.widgets import action, choice, kept, literal, t, uploader
from zonify.ui.workspace import Workspace
from zonify.waste.columns import WasteColumns
from zonify.waste.estimates import FLOOR_M2_PER_PERSON
from zonify.waste.fractions import fraction_column
from zonify.waste.units import DAYS_IN, FLOWING, PERIODS, UNITS, Assumptions

PLACINGS = {
    "points": Message("Longitude and latitude, or X and Y"),
    "point": Message("Both coordinates in one column"),
    "street": Message("Street name"),
    "way": Message("OSM way id"),
    "shapes": Message("The file's own shapes"),
}
ENCODINGS = ("utf-8", *(f"cp{page}" for page in range(1250, 1259)), "cp850", "mac-roman")
ASSUMPTIONS = {
    "kg_per_km": Message("Kilograms per street kilometre"),
    "floor_m2_per_person": Message("Floor area per person (m²)"),
    "kg_per_person_day": Message("Kilograms per person per day"),
    "days": Message("Days between collections"),
    "persons_per_household": Message("Persons per household"),
    "kg_per_litre": Message("Kilograms per litre"),
}
USUAL = {"kg_per_km": KG_PER_KM, "floor_m2_per_person": FLOOR_M2_PER_PERSON, **vars(Assumptions())}
ANY_AMOUNT = (0.0, 1e9)  # Using the waste checks each against its own range.
ASSUMED_FOR = {
    "persons": ("kg_per_person_day", "days"),
    "households": ("persons_per_household", "kg_per_person_day", "days"),
    "litres": ("kg_per_litre",),
}


def assumed(workspace: Workspace, *names: str) -> dict[str, Any]:
    return {
        name: number_field(
            Message("{label}, assumed", label=label),
            f"waste.{name}",
            _latest(workspace, name),
            ANY_AMOUNT,
        )
        for name, label in ASSUMPTIONS.items()
        if name in names
    }


def _latest(workspace: Workspace, name: str) -> float:
    """An assumption as it was typed, or else as the present waste has it."""
    recipe = workspace.opened.city.waste.recipe
    in_use = recipe.options.get(name, USUAL[name]) if recipe else USUAL[name]
    return workspace.form.get(f"waste.{name}", in_use)


def _read(workspace: Workspace, request: tasks.WasteRequest) -> None:
    def loaded(result: tasks.LoadedWaste) -> None:
        if not workspace.waste_table or workspace.waste_table[0].file is not request.file:
            workspace.form = {k: v for k, v in workspace.form.items() if not k.startswith("table.")}
        workspace.waste_table = (request, result)
        if isinstance(result.city, Message):
            workspace.report(problem=result.city)
            workspace.unapplied["waste.file"] = None
            if suggested := result.city.values.get("code"):
                workspace.form["table.crs"] = suggested
        else:
            workspace.update(city=result.city)
            workspace.unapplied = {}

    workspace.start(tasks.read_waste, workspace.opened.city, request, on_done=loaded, wait=0.5)


def _read_new(workspace: Workspace, file: File) -> None:
    options = {name: _latest(workspace, name) for name in vars(Assumptions())}
    _read(workspace, tasks.WasteRequest(file, options=options))


def _offer_kept_file(workspace: Workspace) -> None:
    recipe = workspace.opened.city.waste.recipe
    if recipe and recipe.file:
        options = dict(recipe.options)
        columns, encoding = WasteColumns(**options.pop("columns")), options.pop("encoding")
        st.caption(literal(recipe.file.name))
        request = tasks.WasteRequest(recipe.file, columns, encoding, options)
        action(t("Change how it is read"), _read, workspace, request, width="stretch")


def show(workspace: Workspace) -> None:
    label = t("Points, streets or areas: a table or a GIS file")
    uploader(label, "waste_file", lambda file: _read_new(workspace, file))
    if workspace.waste_table is None:
        _offer_kept_file(workspace)
        return
    request, result = workspace.waste_table
    st.caption(literal(request.file.name))
    columns = _columns(result)
    is_of_a_period = columns.period in DAYS_IN
    options = assumed(
        workspace, *ASSUMED_FOR.get(columns.unit or "", ()), *["days"] * is_of_a_period
    )
    options["only"] = _filter(result, request.options.get("only", {}))
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        label, tip = (
            t("Coordinate system"),
            t("Only for projected X and Y. zonify suggests one that puts them on the streets."),
        )
        known = request.options.get("crs") or ""
        options["crs"] = kept(st.text_input, label, "table.crs", known, help=tip) or None
    with right, st.popover(t("Numbers and text"), width="stretch"):
        marks = {None: Message("Detect"), ".": "1,234.5", ",": "1.234,5"}
        options["decimal"] = choice(
            st.selectbox, t("Decimal mark"), "table.decimal", marks, request.options.get("decimal")
        )
        encodings = {name: name or Message("Detect") for name in (None, *ENCODINGS)}
        encoding = choice(
            st.selectbox, t("Encoding"), "table.encoding", encodings, request.encoding
        )
        if not (columns.street or columns.way):
            ids: dict[Any, str] = {
                None: Message("Detect"),
                "": Message("Row numbers"),
                **{h: h for h in result.preview},
            }
            chosen = choice(
                st.selectbox, t("Stops are named by"), "table.id", ids, request.columns.id
            )
            columns = replace(columns, id=chosen)
    changed = replace(request, columns=columns, encoding=encoding, options=options)
    action(t("Use this waste"), _read, workspace, changed, type="primary", width="stretch")
    with st.expander(t("The first rows")):
        st.dataframe(result.preview, hide_index=True)


def _columns(result: tasks.LoadedWaste) -> WasteColumns:
    """The guessed columns, open to correction."""
    guess, headers = result.columns, {name: name for name in result.preview}
    found = (role for role in ("point", "street", "way") if getattr(guess, role))
    guessed = "points" if guess.x else next(found, "shapes")
    placings = PLACINGS if headers else {"shapes": PLACINGS["shapes"]}
    placing = choice(st.selectbox, t("Placed by"), "table.placing", placings, guessed)
    roles = {
        "points": {"x": t("Longitude or X"), "y": t("Latitude or Y")},
        "point": {"point": t("Column")},
        "street": {"street": t("Column")},
        "way": {"way": t("Column")},
        "shapes": {},
    }[placing]
    chosen = {}
    for column, (role, label) in zip(st.columns(len(roles) or 1), roles.items(), strict=False):
        with column:
            chosen[role] = choice(
                st.selectbox, label, f"table.{role}", headers, getattr(guess, role)
            )
    amounts = {"": Message("1 for each row"), **headers}
    weight = choice(st.selectbox, t("Amount"), "table.weight", amounts, guess.weight)
    # Each column has fields of its own, so that one's unit is never left on another.
    suggested = result.suggested[weight]
    left, right = st.columns(2)
    with left:
        units: dict[Any, Message] = {} if suggested.unit else {None: Message("Choose…")}
        units |= UNITS
        unit = choice(st.selectbox, t("Unit"), f"table.unit.{weight}", units, suggested.unit)
    period = None
    if unit in FLOWING:
        with right:
            name = f"table.period.{weight}"
            period = choice(st.selectbox, t("Period"), name, PERIODS, suggested.period)
    return WasteColumns(**chosen, weight=weight, unit=unit, period=period)


def _filter(result: tasks.LoadedWaste, in_use: dict[str, list[str]]) -> dict[str, list[str]]:
    if not result.categories:
        return {}
    headers: dict[Any, str] = {None: Message("Nothing: use every row")}
    headers |= {name: name for name in result.categories}
    likely = next(iter(in_use), fraction_column(result.categories))
    header = choice(st.selectbox, t("Filter by"), "table.filter", headers, likely)
    if header is None:
        return {}
    values, name = result.categories[header], f"table.filter.{header}"
    chosen = [value for value in values if value in in_use.get(header, values)]
    return {header: kept(st.multiselect, t("Values to keep"), name, chosen, options=values)}
