"""The plan beside the step before it."""

from functools import partial

import streamlit as st

from zonify.actions.rebalancing import balance_plan
from zonify.export.formats import change_bytes, plan_bytes, street_bytes
from zonify.plan.model import Plan
from zonify.plan.week_words import describe_days
from zonify.plan.words import IGNORES_THE_WASTE, zone_facts
from zonify.project.findings import findings_of, of_plan
from zonify.settings.cover import CoverSettings
from zonify.text.messages import Message
from zonify.ui.frame import link
from zonify.ui.panels.steps import MAIN_STEP, choose_step, final_stage_note, show_step
from zonify.ui.settings_words import describe_settings
from zonify.ui.views import show_load_chart, show_zone_table
from zonify.ui.week_views import show_week, wants_colours_by_day
from zonify.ui.widgets import action, download, file_stem, literal, show_findings, t
from zonify.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    project, plan = workspace.opened, workspace.plan
    assert plan
    run = Message(
        "{city}, run {run}: {settings}.",
        city=plan.city.name,
        run=project.current + 1,
        settings=describe_settings(plan),
    )
    line = f"{literal(run)} {literal(_search_note(plan))}"
    if isinstance(plan.settings, CoverSettings):
        line += f" **{literal(IGNORES_THE_WASTE)}**"
    if plan.stages:
        st.markdown(f":small[{line}]")
    with st.container(horizontal=True, vertical_alignment="center"):
        if plan.stages:
            step = choose_step(plan, workspace.edits)
        else:
            step = MAIN_STEP
            st.markdown(line, width="stretch")
        by_day = wants_colours_by_day(plan)
        if plan.baseline:
            name = f"{file_stem(plan.city.name)}-changes.xlsx"
            download(t("What changes"), name, partial(change_bytes, plan, ".xlsx"))
        with st.popover("GeoJSON", icon=":material/download:"):
            _downloads(plan, workspace.language, workspace.edits)
    show_findings(findings_of(project, of_plan))
    shown = show_step(plan, workspace.edits, step, by_day)
    with st.container(
        border=True, horizontal=True, vertical_alignment="center", key="zone_details"
    ):
        if 0 < (number := workspace.form.get("zone", 0)) <= shown.count:
            zone = shown.zones[number - 1]
            facts = f"**{literal(zone.title)}** · {literal(zone_facts(zone, plan.city))}"
            facts += f" {literal(describe_days(zone))}" if zone.day else ""
            st.markdown(f"{facts} {literal(shown.outlines[number - 1])}", width="stretch")
        else:
            st.markdown(
                t("Click a zone to see its figures and its outline in words."), width="stretch"
            )
        if isinstance(plan.settings, CoverSettings):
            tip = t("Move as few blocks as will bring every load within 5% of the mean.")
            action(t("Balance these zones"), _balance, workspace, help=tip)
        link("adjust", t("Adjust"))
        link("export", t("Print and save"))
    if plan.stages:
        st.markdown(literal(final_stage_note(plan, workspace.edits)))
    if plan.days:
        show_week(plan)
    show_load_chart(plan, by_day)
    show_zone_table(plan)
    st.caption(literal(plan.city.waste.source))


def _balance(workspace: Workspace) -> None:
    workspace.check_room_for_runs(1)
    workspace.run(balance_plan)


def _search_note(plan: Plan) -> str:
    figures = plan.solver
    if "selected" in figures:
        bound = Message("at least {lower_bound} needed", **figures)
        return Message(
            "{count} polygon chosen of {candidates} ({bound}).",
            "{count} polygons chosen of {candidates} ({bound}).",
            count=figures["selected"],
            bound=Message("proven optimal") if figures["optimal"] else bound,
            **figures,
        )
    return (
        Message(
            "No plan can have fewer than {count} zone.",
            "No plan can have fewer than {count} zones.",
            count=figures["lower_bound"],
            **figures,
        )
        if "lower_bound" in figures
        else ""
    )


def _downloads(plan: Plan, language: str, edits: int) -> None:
    stem = file_stem(plan.city.name)

    def offer(label: str, name: str, zones: Plan) -> None:
        make = partial(plan_bytes, zones, ".geojson", language)
        download(label, f"{stem}-{name}.geojson", make, width="stretch")

    offer(t("Edited zones") if edits else t("Final zones"), "zones", plan)
    if plan.stages:
        st.caption(literal(final_stage_note(plan, edits)))
        offer(t("Zones after merging"), "merged", plan.merged)
    first = t("Zones before the change") if plan.baseline else t("Zones of the first draft")
    if plan.baseline and plan.baseline.is_drawn:
        first = t("Today's zones, fitted to the blocks")
    by_size = isinstance(plan.settings, CoverSettings)
    offer(t("Zones before merging") if by_size else first, "before", plan.before)
    label, streets = (
        t("Streets, with the zone on each side"),
        partial(street_bytes, plan, ".geojson"),
    )
    download(label, f"{stem}-streets.geojson", streets, width="stretch")
