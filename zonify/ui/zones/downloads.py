"""The plan as GeoJSON in one click, and its other layers in two."""

from functools import partial

import streamlit as st

from zonify.export.formats import change_bytes, plan_bytes, street_bytes
from zonify.plan.model import Plan
from zonify.settings.cover import CoverSettings
from zonify.ui.widgets import current, download, stream_stem, t


def show(plan: Plan, language: str, is_on_the_map: bool) -> None:
    """While a draft is on the map, nothing can be downloaded."""
    stem, disabled = stream_stem(current().opened), not is_on_the_map

    def offer(label: str, name: str, stage: str) -> None:
        def make() -> bytes:
            return plan_bytes(getattr(plan, stage), ".geojson", language)

        download(label, f"{stem}-{name}.geojson", make, width="stretch")

    zones = partial(plan_bytes, plan, ".geojson", language)
    download(
        "GeoJSON",
        f"{stem}-zones.geojson",
        zones,
        hands_over=True,
        type="primary",
        disabled=disabled,
    )
    with st.popover(t("More files"), disabled=disabled):
        offer(_earlier_label(plan), "before", "before")
        if plan.stages and (plan.stages.merged != plan.labels).any():
            offer(t("Zones after merging"), "merged", "merged")
        streets = partial(street_bytes, plan, ".geojson")
        label = t("Streets, with the zone on each side")
        download(label, f"{stem}-streets.geojson", streets, width="stretch")
        if plan.baseline:
            changes = partial(
                change_bytes, plan, ".xlsx", language, current().opened.route_settings
            )
            download(t("What changes"), f"{stem}-changes.xlsx", changes, width="stretch")


def _earlier_label(plan: Plan) -> str:
    if plan.baseline and plan.baseline.is_drawn:
        return t("Today's zones, fitted to the blocks")
    if plan.baseline:
        return t("Zones before the change")
    by_size = isinstance(plan.settings, CoverSettings)
    return t("Zones before merging") if by_size else t("Zones of the first draft")
