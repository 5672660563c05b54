"""The plan beside the step before it."""

from functools import partial

import streamlit as st

from zonify.export.formats import plan_bytes, street_bytes
from zonify.messages import Message
from zonify.plan.model import Plan
from zonify.plan.words import zone_facts
from zonify.settings import CoverSettings
from zonify.ui.frame import link
from zonify.ui.views import (
    describe_settings,
    pick_zone,
    show_load_chart,
    show_zone_table,
    show_zones,
)
from zonify.ui.widgets import download, file_stem, literal, t, warn
from zonify.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    project, plan = workspace.opened, workspace.plan
    assert plan
    by_size = isinstance(plan.settings, CoverSettings)
    with st.container(horizontal=True, vertical_alignment="center"):
        run = Message(
            "{city}, run {run}: {settings}.",
            city=plan.city.name,
            run=project.current + 1,
            settings=describe_settings(plan),
        )
        st.markdown(f"{literal(run)} {literal(_search_note(plan))}", width="stretch")
        with st.popover("GeoJSON", icon=":material/download:"):
            _downloads(plan, workspace.language, by_size, bool(workspace.edits))
    warn(plan.warnings)
    with st.container(key="before_and_after"):
        before, after = st.columns(2)
    with before:
        title = Message("Before merging") if by_size else Message("First draft")
        show_zones(title, plan.before, plan.city, "before_map")
    with after:
        title = _title(by_size, workspace.edits)
        show_zones(title, plan, plan.city, "after_map", on_click=pick_zone)
    with st.container(
        border=True, horizontal=True, vertical_alignment="center", key="zone_details"
    ):
        if 0 < (number := workspace.form.get("zone", 0)) <= plan.count:
            zone = plan.zones[number - 1]
            facts = f"**{literal(zone.title)}** · {literal(zone_facts(zone, plan.city))}"
            st.markdown(f"{facts} {literal(plan.outlines[number - 1])}", width="stretch")
        else:
            st.markdown(
                t("Click a zone to see its figures and its outline in words."), width="stretch"
            )
        link("adjust", t("Adjust"))
        link("export", t("Print and save"))
    show_load_chart(plan)
    show_zone_table(plan)
    st.caption(literal(plan.city.waste.source))


def _title(by_size: bool, edits: int) -> Message:
    if edits:
        return Message("Edited plan (changes: {count})", count=edits)
    return Message("After merging") if by_size else Message("Final plan")


def _search_note(plan: Plan) -> str:
    figures = plan.solver
    if "selected" in figures:
        bound = Message("at least {lower_bound} needed", **figures)
        return Message(
            "{selected} polygons chosen of {candidates} ({bound}).",
            bound=Message("proven optimal") if figures["optimal"] else bound,
            **figures,
        )
    return (
        Message("No plan can have fewer than {lower_bound} zones.", **figures)
        if "lower_bound" in figures
        else ""
    )


def _downloads(plan: Plan, language: str, by_size: bool, is_edited: bool) -> None:
    stem = file_stem(plan.city.name)
    for label, name, make in (
        (
            t("Edited zones") if is_edited else t("Final zones"),
            "zones",
            partial(plan_bytes, plan, ".geojson", language),
        ),
        (
            t("Zones before merging") if by_size else t("Zones of the first draft"),
            "before",
            partial(plan_bytes, plan.before, ".geojson", language),
        ),
        (
            t("Streets, with the zone on each side"),
            "streets",
            partial(street_bytes, plan, ".geojson"),
        ),
    ):
        download(label, f"{stem}-{name}.geojson", make, width="stretch")
