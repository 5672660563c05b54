"""Print the sheets, export for other programs, and save the project."""

from functools import partial

import streamlit as st

from zonify.export.for_residents import address_file
from zonify.export.formats import (
    project_file,
    street_bytes,
)
from zonify.project.file import project_bytes
from zonify.ui.panels import breakdown, dates, handing_over, letterhead
from zonify.ui.panels.sheets import for_the_drivers
from zonify.ui.widgets import download, file_stem, stream_stem, t
from zonify.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    project, plan = workspace.opened, workspace.plan
    stem = file_stem(project.city.name)
    if plan:
        letterhead.show(workspace)
    first, second, third = st.columns(3, gap="medium")
    sheets, data, saving = (column.container(border=True) for column in (first, second, third))
    with saving:
        st.header(t("Save the project"), anchor=False)
        st.markdown(
            t(
                "One file with the city, the waste, the settings, every plan, your edits and the "
                "routes. Open it on the City page of any zonify, with no internet."
            )
        )
        # The project as it is at the click, which may come just after a field was typed in.
        download(
            t("Project file"),
            f"{stem}.zonify",
            lambda: project_bytes(workspace.opened),
            width="stretch",
        )
    if plan is None:
        sheets.info(t("There is no plan yet."))
        return
    plan, stem = project.printed_plan, stream_stem(project)

    def offer(label: str, suffix: str) -> None:
        make = partial(project_file, project, suffix, workspace.language)
        download(label, f"{stem}-zones{suffix}", make, hands_over=True, width="stretch")

    with sheets:
        count_pages = for_the_drivers(workspace, plan)
    with data:
        st.header(t("For other programs"), anchor=False)
        offer(t("Zones and streets for Excel"), ".xlsx")
        offer(t("Zones and streets as GeoPackage"), ".gpkg")
        for name, suffix in (
            ("GeoJSON", ".geojson"),
            ("KML", ".kml"),
            ("shapefile (zip)", ".zip"),
            ("CSV", ".csv"),
        ):
            offer(t("Zones as {format}", format=name), suffix)
        for name, suffix in (("GeoJSON", ".geojson"), ("CSV", ".csv")):
            label = t("Streets as {format}", format=name)
            download(
                label,
                f"{stem}-streets{suffix}",
                partial(street_bytes, plan, suffix),
                width="stretch",
            )
        if plan.city.addresses:
            make = partial(address_file, project, ".csv", workspace.language)
            label = t("Addresses with their zones and days")
            download(label, f"{stem}-addresses.csv", make, width="stretch")
    if plan.count > 1:
        with second:
            breakdown.show(workspace, plan)
    with first.container(border=True):
        handing_over.for_the_residents(workspace, plan)
    with third.container(border=True):
        handing_over.for_the_council(workspace, plan)
    with third:
        dates.show(workspace)
    count_pages()
