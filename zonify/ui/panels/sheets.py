"""The Print and save page's part for the drivers."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from zonify.export.formats import file_findings, sheets_of
from zonify.plan.model import Plan
from zonify.plan.week_words import brief_title
from zonify.settings.sheets import SheetSettings
from zonify.ui.links import link
from zonify.ui.panels.handing_over import late_zones
from zonify.ui.previews import pdf_preview
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import download, show_findings, stream_stem, t
from zonify.ui.workspace import Workspace


def for_the_drivers(workspace: Workspace, plan: Plan) -> Callable[[], None]:
    """Returns what counts the pages. That can take seconds, so the page does it last."""
    project, stem = workspace.opened, stream_stem(workspace.opened)
    st.header(t("Sheets for the drivers"), anchor=False)
    st.markdown(t("An overview, and an A4 sheet for each zone with its map, outline and streets."))
    routed, detail = len(project.current_routes), SheetSettings.detail
    if routed:
        detail = setting_field(SheetSettings, "detail", "sheets", detail, widget=st.radio)
    titles = {zone.number: brief_title(zone) for zone in plan.zones}
    workspace.form["sheets.zones"] = [
        n for n in workspace.form.get("sheets.zones", ()) if n in titles
    ]
    zones = setting_field(
        SheetSettings, "zones", "sheets", (), choices=titles, placeholder=t("All zones"), help=None
    )
    settings = SheetSettings(detail=detail, zones=zones)
    sheets = sheets_of(project, workspace.language, settings, late_zones(workspace))
    pages = st.empty()
    options: dict[str, Any] = {"hands_over": True, "width": "stretch"}
    caption = t("These are the first pages. The download has every zone that you chose.")
    pdf_preview(t("Preview the sheets"), sheets.sample().pdf, caption)
    download(t("Sheets as PDF"), f"{stem}-zones.pdf", sheets.pdf, type="primary", **options)
    if plan.trucks:
        download(
            t("A PDF for each truck (zip)"), f"{stem}-trucks.zip", sheets.zip_by_truck, **options
        )
    show_findings(file_findings(project, ".pdf"))
    st.caption(t("Routes on the sheets: {found} of {count}.", found=routed, count=plan.count))
    if routed < plan.count:
        link("routes", t("Find the routes first"))

    def count_pages() -> None:
        count = sheets.page_count()
        pages.markdown(
            t("The sheets have {count} page.", "The sheets have {count} pages.", count=count)
        )

    return count_pages
