"""The Zones page's field for districts, whose borders no zone may cross."""

from typing import Any

import shapely
import streamlit as st

from zonify.actions.today import read_districts, remove_districts
from zonify.readers.files import File
from zonify.settings.reading import AreasReading
from zonify.ui.maps.overlay import PURPLE, Overlay
from zonify.ui.setting_fields import in_form, setting_field
from zonify.ui.widgets import action, t, uploader
from zonify.ui.workspace import Workspace


def show_in_use(workspace: Workspace) -> None:
    city = workspace.opened.city
    if city.districts:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(
                t(
                    "Zones keep within {count} district.",
                    "Zones keep within {count} districts.",
                    count=len(city.districts.names),
                )
            )
            action(t("Remove them"), workspace.apply, remove_districts)


def show_fields(workspace: Workspace) -> None:
    label = t("Districts that no zone may cross: a file of polygons")
    uploader(label, "districts_file", lambda file: _read(workspace, file))
    setting_field(AreasReading, "name", "districts", None, placeholder=t("Detect"))
    setting_field(AreasReading, "crs", "districts", None, placeholder="EPSG:32721")


def draw(overlay: Overlay, colour: str = PURPLE) -> None:
    if districts := overlay.city.districts:
        shapes = overlay.city.blocks.dissolve(districts.labels, len(districts.names) + 1)
        overlay.add_lines(
            shapely.boundary(shapes[~shapely.is_empty(shapes)]), "districts", colour, 3
        )


def _read(workspace: Workspace, file: File) -> None:
    typed = in_form(AreasReading, "districts")
    given: dict[str, Any] = {name: text.strip() or None for name, text in typed.items()}
    reading = AreasReading(**given)
    workspace.run(read_districts, file, reading, wait=0.5)
