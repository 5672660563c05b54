"""The City page's view of how a file of street lines was read, open to correction."""

from dataclasses import replace
from itertools import islice
from typing import Any

import shapely
import streamlit as st

from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.readers.street_columns import MOST_VALUES, USUAL, Column, StreetReading
from zonify.readers.street_report import meaning_label, value_label
from zonify.readers.street_values import CLASSES, DIRECTIONS
from zonify.settings.streets import MapSettings, StreetColumns
from zonify.text.messages import Message
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import Overlay
from zonify.ui.panels.loading import load_again
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import action, choice, literal, t
from zonify.ui.workspace import Workspace

MEANINGS = {"direction": DIRECTIONS, "kind": CLASSES, "level": tuple(str(n) for n in range(-3, 5))}
ONE_WAY_COLOUR = "#0b4f9e"
MAP_HEIGHT = 330


def show(workspace: Workspace, request: CityRequest, reading: StreetReading) -> None:
    with st.expander(t("How the street file was read"), expanded=True):
        fields, picture = st.columns([1.1, 1], gap="medium")
        with fields:
            for role, column in reading.columns.items():
                _role_fields(role, column, reading.headers)
            setting_field(MapSettings, "credit", "lines", request.credit)
            action(t("Read it this way"), _apply, workspace, request, reading, width="stretch")
        if workspace.project:
            with picture:
                _one_ways(workspace.project.city)


def _role_fields(role: str, column: Column, headers: list[str]) -> None:
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        options = {"": Message("No column"), **{header: header for header in headers}}
        header = setting_field(
            StreetColumns, role, "lines", column.header, choices=options, detects=False
        )
    if header != column.header or not column.counts:
        return  # Another column's values show once it has been read.
    unknown = sum(bool(value) and value not in column.meanings for value in column.counts)
    label = t("Values ({count} unknown)", count=unknown) if unknown else t("Values")
    with right, st.popover(label, width="stretch", key=f"values_{role}"):
        for value, count in islice(column.counts.items(), MOST_VALUES):
            taken = column.meanings.get(value)
            unsaid = Message("Not known, so {meaning}", meaning=meaning_label(role, USUAL[role]))
            meanings: dict[Any, str] = {taken: meaning_label(role, taken) if taken else unsaid}
            meanings |= {each: meaning_label(role, each) for each in MEANINGS[role]}
            said = Message(
                "{value}: {count} line",
                "{value}: {count} lines",
                value=value_label(value),
                count=count,
            )
            choice(st.selectbox, literal(said), f"lines.{role}.{value}", meanings, taken)


def _one_ways(city: City) -> None:
    streets = city.streets
    one_way = streets.shapes[streets.oneway & ~streets.closed]
    merged = shapely.line_merge(shapely.MultiLineString(list(one_way)), directed=True)
    overlay = Overlay(city).add_lines(
        shapely.simplify(merged, 2), "one-way", ONE_WAY_COLOUR, 1.5, arrows=True
    )
    show_map(overlay, "one_way_map", MAP_HEIGHT, view="one-ways")
    km = round(float(shapely.length(one_way).sum()) / 1000, 1)
    st.caption(t("Blue: {km} km of one-way streets. Zoom in, and check one that you know.", km=km))


def _apply(workspace: Workspace, request: CityRequest, reading: StreetReading) -> None:
    form, chosen = workspace.form, dict[str, Any]()
    for role, column in reading.columns.items():
        header = chosen[role] = form[f"lines.{role}"]
        if header == column.header == "":
            chosen[role] = getattr(request.columns, role, None)  # Its warning still holds.
        if header == column.header and role in USUAL:
            chosen[f"{role}s"] = {
                value: form[key]
                for value in column.counts
                if form.get(key := f"lines.{role}.{value}")
            }
    load_again(
        workspace, replace(request, columns=StreetColumns(**chosen), credit=form["lines.credit"])
    )
