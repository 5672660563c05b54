"""The Solve page's field for districts, whose borders no zone may cross."""

from dataclasses import replace

import shapely
import streamlit as st

from zonify.city.model import City
from zonify.readers.files import File
from zonify.ui.jobs import tasks
from zonify.ui.maps.overlay import PURPLE, Overlay
from zonify.ui.widgets import action, kept, t, uploader, warn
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
            action(t("Remove them"), lambda: workspace.update(city=replace(city, districts=None)))
        warn(city.districts.notes)


def show_fields(workspace: Workspace) -> None:
    label = t("Districts that no zone may cross: a file of polygons")
    uploader(label, "districts_file", lambda file: _read(workspace, file))
    label = t("Coordinate system, if a file does not state it")
    kept(st.text_input, label, "districts.crs", "", placeholder="EPSG:32721")


def draw(overlay: Overlay) -> None:
    if districts := overlay.city.districts:
        shapes = overlay.city.blocks.dissolve(districts.labels, len(districts.names) + 1)
        overlay.add_lines(
            shapely.boundary(shapes[~shapely.is_empty(shapes)]), "districts", PURPLE, 3
        )


def _read(workspace: Workspace, file: File) -> None:
    def keep(city: City) -> None:
        workspace.update(city=replace(workspace.opened.city, districts=city.districts))

    crs = workspace.form.get("districts.crs") or None
    workspace.start(tasks.load_districts, workspace.opened.city, file, crs, on_done=keep, wait=0.5)
