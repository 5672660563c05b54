"""Say where the waste is, and see it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from zonify.city.even_waste import KG_PER_KM
from zonify.city.model import City
from zonify.export.tables import left_out_csv
from zonify.messages import Message
from zonify.plan.words import amount_of
from zonify.readers.crs import utm_code
from zonify.ui.frame import link
from zonify.ui.jobs import tasks
from zonify.ui.maps.load_map import show_load_map
from zonify.ui.widgets import action, choice, download, kept, literal, t, uploader, warn
from zonify.ui.workspace import Workspace
from zonify.waste import estimates
from zonify.waste.columns import UNITS, WasteColumns

SOURCES = {
    "length": Message("By street length"),
    "buildings": Message("By the buildings in the map"),
    "table": Message("From my own table or GIS file"),
}
PLACINGS = {
    "points": Message("Longitude and latitude, or X and Y"),
    "street": Message("Street name"),
    "way": Message("OSM way id"),
    "shapes": Message("The file's own shapes"),
}
ENCODINGS = ("utf-8", *(f"cp{page}" for page in range(1250, 1259)), "cp850", "mac-roman")


def show(workspace: Workspace) -> None:
    city = workspace.opened.city
    side, main = st.columns([1, 2], gap="medium")
    with side:
        source = choice(st.radio, t("Where is the waste?"), "waste.source", SOURCES)
        if source == "length":
            rate = _assumption(t("Kilograms per street kilometre"), "kg_per_km", KG_PER_KM, 10.0)
            _apply_button(workspace, partial(estimates.waste_by_length, kg_per_km=rate))
        elif source == "buildings":
            st.caption(
                t("The map has {count} buildings in the service area.", count=len(city.buildings))
            )
            room = _assumption(
                t("Floor area per person (m²)"), "floor", estimates.FLOOR_M2_PER_PERSON, 5.0
            )
            _apply_button(
                workspace,
                partial(estimates.waste_by_buildings, floor_m2_per_person=room, **_people()),
            )
        else:
            _table(workspace, city)
        link("solve", t("Go on to solve"))
    with main:
        total = Message(
            "{load} at each collection.", load=amount_of(city.waste.total, city.waste.unit)
        )
        st.markdown(f"**{literal(total)}** {literal(city.waste.source)}")
        warn(city.waste.notes)
        if city.waste.left_out:
            label = t("Rows left out ({count})", count=len(city.waste.left_out))
            download(
                label, "rows-left-out.csv", partial(left_out_csv, city.waste, workspace.language)
            )
        show_load_map(city, 590)


def _assumption(label: str, name: str, default: float, step: float) -> float:
    label = t("{label}, assumed", label=label)
    return kept(
        st.number_input, label, f"waste.{name}", default, min_value=0.0, step=step, format="%g"
    )


def _people() -> dict[str, Any]:
    return {
        "kg_per_person_day": _assumption(
            t("Kilograms per person per day"), "daily", estimates.KG_PER_PERSON_DAY, 0.1
        ),
        "days": _assumption(t("Days between collections"), "days", estimates.DAYS, 1.0),
    }


def _apply_button(workspace: Workspace, change: Callable[[City], City]) -> None:
    def apply() -> None:
        workspace.update(city=change(workspace.opened.city))

    action(t("Use this waste"), apply, type="primary", width="stretch")


def _read(workspace: Workspace, request: tasks.WasteRequest) -> None:
    def loaded(result: tasks.LoadedWaste) -> None:
        if not workspace.waste_table or workspace.waste_table[0].file is not request.file:
            workspace.form = {k: v for k, v in workspace.form.items() if not k.startswith("table.")}
        workspace.waste_table = (request, result)
        if isinstance(result.city, Message):
            workspace.problem = result.city
        else:
            workspace.update(city=result.city)

    workspace.start(tasks.read_waste, workspace.opened.city, request, on_done=loaded, wait=0.5)


def _table(workspace: Workspace, city: City) -> None:
    uploader(
        t("Points, streets or areas: CSV, xlsx or a GIS file"),
        "waste_file",
        lambda file: _read(workspace, tasks.WasteRequest(file)),
    )
    if workspace.waste_table is None:
        return
    request, result = workspace.waste_table
    st.caption(literal(request.file.name))
    columns = _columns(result)
    options: dict[str, Any] = _people() if columns.unit == "persons" else {}
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        hint = utm_code(city.projection.lon, city.projection.lat)
        label, tip = (
            t("Coordinate system"),
            t("Only for projected X and Y. This city's UTM zone is {code}.", code=hint),
        )
        options["crs"] = kept(st.text_input, label, "table.crs", "", help=tip) or None
    with right, st.popover(t("Numbers and text"), width="stretch"):
        marks = {None: Message("Detect"), ".": "1,234.5", ",": "1.234,5"}
        options["decimal"] = choice(st.selectbox, t("Decimal mark"), "table.decimal", marks)
        encodings = {name: name or Message("Detect") for name in (None, *ENCODINGS)}
        encoding = choice(st.selectbox, t("Encoding"), "table.encoding", encodings)
    changed = replace(request, columns=columns, encoding=encoding, options=options)
    action(t("Use this waste"), _read, workspace, changed, type="primary", width="stretch")
    with st.expander(t("The first rows")):
        st.dataframe(result.preview, hide_index=True)


def _columns(result: tasks.LoadedWaste) -> WasteColumns:
    """The guessed columns, open to correction."""
    guess, headers = result.columns, {name: name for name in result.preview}
    guessed = (
        "points" if guess.x else "street" if guess.street else "way" if guess.way else "shapes"
    )
    placings = PLACINGS if headers else {"shapes": PLACINGS["shapes"]}
    placing = choice(st.selectbox, t("Placed by"), "table.placing", placings, guessed)
    roles = {
        "points": {"x": t("Longitude or X"), "y": t("Latitude or Y")},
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
    left, right = st.columns(2)
    with left:
        amounts = {"": Message("1 for each row"), **headers}
        weight = choice(st.selectbox, t("Amount"), "table.weight", amounts, guess.weight)
    with right:
        unit = choice(st.selectbox, t("Unit"), "table.unit", UNITS, guess.unit)
    return WasteColumns(**chosen, weight=weight, unit=unit)
