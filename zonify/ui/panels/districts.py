"""The Zones page's field for districts, whose borders no zone may cross."""

from typing import Any

import shapely
import streamlit as st

from zonify.actions.today import read_districts, remove_districts
from zonify.readers.files import File
from zonify.settings.district_weeks import DistrictWeeks
from zonify.settings.reading import AreasReading
from zonify.ui.maps.overlay import PURPLE, Overlay
from zonify.ui.setting_fields import in_form, setting_field
from zonify.ui.widgets import action, kept, literal, t, uploader
from zonify.ui.workspace import Workspace
from zonify.week.by_district import district_names

HAS_WEEKS = "solve.has_district_weeks"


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


def ask_for_weeks(workspace: Workspace, last: DistrictWeeks) -> None:
    """Only where there are districts. `chosen_weeks` reads the fields."""
    if not (names := district_names(workspace.opened.city)):
        return
    if not kept(st.checkbox, t("Each district has its own rounds"), HAS_WEEKS, bool(last)):
        return
    with st.popover(t("Rounds by district"), width="stretch"):
        st.caption(
            t(
                "Type the rounds that a district may have, as in Mon+Thu; Tue+Fri. An empty one "
                "has those of the whole week."
            )
        )
        for name in names:
            kept(st.text_input, literal(name), _week_key(name), "; ".join(dict(last).get(name, ())))


def chosen_weeks(workspace: Workspace, last: DistrictWeeks) -> dict[str, Any]:
    form, names = workspace.form, district_names(workspace.opened.city)
    if not form.get(HAS_WEEKS, bool(last)):
        return {}
    return {name: form.get(_week_key(name), dict(last).get(name, ())) for name in names}


def set_weeks_to(workspace: Workspace, weeks: DistrictWeeks) -> None:
    workspace.form |= {_week_key(name): "; ".join(rounds) for name, rounds in weeks}
    workspace.form[HAS_WEEKS] = bool(weeks)


def _week_key(name: str) -> str:
    return f"solve.district_week.{name}"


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
