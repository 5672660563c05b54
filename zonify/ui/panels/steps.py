"""The Result page's two maps: one step of the making of a plan, from left to right."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from zonify.plan.model import Plan
from zonify.settings.cover import CoverSettings
from zonify.text.messages import Message
from zonify.today.as_drawn import in_service_area
from zonify.today.measured import MeasuredZones, measured
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import ORANGE, PURPLE, RED, Overlay
from zonify.ui.views import MAP_HEIGHT, pick_zone, show_zones
from zonify.ui.widgets import choice, literal, say, t

STEPS = {
    "clip": Message("1. Clipping"),
    "merge": Message("2. Merging"),
    "tidy": Message("3. Tidying"),
}
MAIN_STEP = list(STEPS).index("merge")  # Other plans have this one only.
POLYGON_FILL = 0.22


class Stage(NamedTuple):
    title: Message
    zones: Plan | MeasuredZones


def stages_of(plan: Plan, edits: int) -> list[Stage]:
    """From the first zones to those that are printed and exported."""
    edited = Message("Edited plan (changes: {count})", count=edits)
    if plan.baseline:
        first = Message("Before rebalancing")
        last = Message("Fitted to the blocks") if plan.is_as_drawn else Message("Final plan")
        if plan.baseline.is_drawn:
            today = measured(plan.city, in_service_area(plan.city, plan.baseline))
            return [Stage(Message("Today's zones"), today), Stage(edited if edits else last, plan)]
    elif not isinstance(plan.settings, CoverSettings):
        first, last = Message("First draft"), Message("Final plan")
    elif plan.stages is None:  # Its project file kept no other stage.
        first, last = Message("Clipped polygons"), Message("Final plan")
    else:
        first, last = Message("Before merging"), Message("After merging")
        if plan.settings.tidy or edits:
            tidied = Stage(edited if edits else Message("After tidying"), plan)
            return [Stage(first, plan.before), Stage(last, plan.merged), tidied]
    return [Stage(first, plan.before), Stage(edited if edits else last, plan)]


def final_stage_note(plan: Plan, edits: int) -> Message:
    return Message(
        "The final zones are the last stage, “{stage}”. Tables, sheets, "
        "routes and exports hold them.",
        stage=stages_of(plan, edits)[-1].title,
    )


def choose_step(plan: Plan, edits: int) -> int:
    """Offer the steps of a plan by size, and say what the chosen one did."""
    steps = dict(list(STEPS.items())[: len(stages_of(plan, edits))])
    if edits:
        steps["tidy"] = Message("3. Tidying and edits") if _is_tidied(plan) else Message("3. Edits")
    step = choice(
        st.segmented_control,
        t("Step"),
        "result.step.edited" if edits else "result.step",
        steps,
        "tidy" if edits else "merge",
        required=True,
        label_visibility="collapsed",
    )
    st.markdown(literal(_what_happened(plan, step)), width="stretch")
    return list(steps).index(step)


def show_step(plan: Plan, edits: int, step: int, by_day: bool) -> Plan:
    """A step leads to the stage of the same number. Returns the zones of that stage."""
    stages = stages_of(plan, edits)
    with st.container(key="before_and_after"):
        before, after = st.columns(2)
    with before:
        if step:
            show_zones(*stages[step - 1], plan.city, "before_map")
        else:
            _show_polygons(plan)
    title, shown = stages[step]
    assert isinstance(shown, Plan)
    with after:
        on_click, by_day = partial(pick_zone, plan=shown), by_day and bool(shown.days)
        show_zones(title, shown, plan.city, "after_map", on_click=on_click, by_day=by_day)
    return shown


def _is_tidied(plan: Plan) -> bool:
    return isinstance(plan.settings, CoverSettings) and plan.settings.tidy


def _what_happened(plan: Plan, step: str) -> Message:
    if step == "clip":
        unreached = sum(fate.unreached for fate in plan.before.fates)
        return Message(
            "Clipping left {count} zone, and what no polygon reached made {more} more.",
            "Clipping left {count} zones, and what no polygon reached made {more} more.",
            count=plan.before.count - unreached,
            more=unreached,
        )
    if step == "merge":
        return Message(
            "{count} of {before} zones went into their neighbours, which leaves {after}.",
            count=plan.before.count - plan.merged.count,
            before=plan.before.count,
            after=plan.merged.count,
        )
    blocks = plan.city.blocks
    moved = (plan.labels != plan.merged.labels) & ~blocks.void
    return Message(
        "{count} of {blocks} blocks changed zone.",
        count=int(moved.sum()),
        blocks=plan.city.block_count,
    )


def _show_polygons(plan: Plan) -> None:
    assert plan.stages and isinstance(plan.settings, CoverSettings)
    blocks, limit = plan.city.blocks, plan.settings.max_overlap
    times = plan.stages.polygons_on_edges(blocks)
    overlay = Overlay(plan.city, fill=POLYGON_FILL).add_polygons(plan.stages.polygon_shapes(blocks))
    legend = [f"**{t('Chosen polygons')}**"]
    for edges, role, colour, ink, words in (
        ((times == 2) & (times <= limit), "overlap", PURPLE, "violet", t("in two")),
        ((times > 2) & (times <= limit), "deep-overlap", ORANGE, "orange", t("in more")),
        (times > limit, "breach", RED, "red", t("over the limit")),
    ):
        overlay.mark_edges(edges, role, colour)
        legend += [f":{ink}[━ {words}]"] * bool(edges.any())
    st.markdown(" &nbsp; ".join(legend))
    show_map(overlay, "before_map", MAP_HEIGHT, view="half")
    shared_km = round(float(blocks.street_m[times > 1].sum()) / 1000, 1)
    with st.container(horizontal=True, gap="medium"):
        st.metric(t("Polygons chosen"), say(len(plan.stages.polygons.sizes)), width="content")
        st.metric(t("Shared streets (km)"), say(shared_km), width="content")
        st.metric(t("Most on one street"), say(int(times.max())), width="content")
