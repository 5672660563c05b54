"""Print the sheets, export for other programs, and save the project."""

from functools import partial

import streamlit as st

from zonify.export.formats import (
    format_findings,
    project_file,
    street_bytes,
    truck_sheet_bytes,
)
from zonify.project.file import project_bytes
from zonify.ui.addresses import link
from zonify.ui.panels import handing_over
from zonify.ui.widgets import download, file_stem, show_findings, t
from zonify.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    project, plan = workspace.opened, workspace.plan
    stem = file_stem(project.city.name)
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
    routes, plan = project.current_routes, project.printed_plan

    def offer(label: str, suffix: str, kind: str = "secondary") -> None:
        make = partial(project_file, project, suffix, workspace.language)
        download(label, f"{stem}-zones{suffix}", make, hands_over=True, width="stretch", type=kind)

    with sheets:
        st.header(t("Sheets for the drivers"), anchor=False)
        st.markdown(
            t(
                "An overview, and an A4 sheet for the zone, with its map, outline and streets.",
                "An overview, and an A4 sheet for each of the {count} zones with its map, "
                "outline and streets.",
                count=plan.count,
            )
        )
        offer(t("Sheets as PDF"), ".pdf", "primary")
        if plan.trucks:
            make = partial(truck_sheet_bytes, plan, workspace.language, routes)
            download(
                t("A PDF for each truck (zip)"),
                f"{stem}-trucks.zip",
                make,
                hands_over=True,
                width="stretch",
            )
        show_findings(format_findings(plan, ".pdf", project.route_settings))
        st.caption(
            t("Routes on the sheets: {found} of {count}.", found=len(routes), count=plan.count)
        )
        if len(routes) < plan.count:
            link("routes", t("Find the routes first"))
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
    with first.container(border=True):
        handing_over.for_the_residents(workspace, plan)
    with first:
        handing_over.ask_for_name(workspace)
    with third.container(border=True):
        handing_over.for_the_council(workspace, plan)
