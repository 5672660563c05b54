"""Draw what a control acts on: candidates, quadrants, or the streets that polygons share."""

import shapely
import streamlit as st

from zonify.cover.preview import quadrant_lines, sample_candidates
from zonify.plan.model import Plan
from zonify.settings.cover import CoverSettings
from zonify.text.messages import Message
from zonify.ui.maps.overlay import BLUE, ORANGE, PURPLE, Overlay
from zonify.ui.tabs import this_tab
from zonify.ui.widgets import kept, say, t
from zonify.ui.workspace import Workspace
from zonify.ui.zones.controls import OVERLAP, QUADRANT, RANGE

EFFECTS = {
    "candidates": Message("Candidates"),
    "quadrants": Message("Quadrants"),
    "polygons": Message("Polygons"),
    "shared": Message("Overlap"),
}
CONTROLS = {"candidates": RANGE, "quadrants": QUADRANT, "shared": OVERLAP}


def follow_the_controls(workspace: Workspace) -> None:
    for effect, names in CONTROLS.items():
        if any(f"solve.{name}" in this_tab().changed for name in names):
            workspace.form["zones.effect"] = [effect]


def choose(has_polygons: bool) -> list[str]:
    offered = list(EFFECTS) if has_polygons else ["candidates", "quadrants"]
    labels = {effect: say(label) for effect, label in EFFECTS.items()}
    return kept(
        st.pills,
        t("Also show"),
        "zones.effect",
        [],
        options=offered,
        format_func=lambda effect: labels.get(effect, effect),
        selection_mode="multi",
        label_visibility="collapsed",
    )


def draw_candidates(overlay: Overlay, settings: CoverSettings) -> list[str]:
    """Each of these returns its legend."""
    candidates = sample_candidates(overlay.city, settings)
    if not len(candidates):
        return [t("A quick look found no candidate polygon in this range.")]
    overlay.add_lines(shapely.boundary(candidates), "candidates", BLUE, 3.5)
    return [f":blue[▢ {t('a few candidates')}]"]


def draw_quadrants(overlay: Overlay, settings: CoverSettings) -> list[str]:
    overlay.add_lines(quadrant_lines(overlay.city, settings), "quadrants", PURPLE, 2, dashed=True)
    return [f":violet[┅ {t('quadrants')}]"]


def draw_shared_streets(overlay: Overlay, plan: Plan, limit: int) -> list[str]:
    """`limit` is the control's, so the streets that would break it show before it is solved."""
    assert plan.stages
    blocks = plan.city.blocks
    times = plan.stages.polygons_on_edges(blocks)
    legend = [t("{km} km shared:", km=round(float(blocks.street_m[times > 1].sum()) / 1000, 1))]
    for edges, role, colour, ink, words in (
        ((times == 2) & (times <= limit), "overlap", PURPLE, "violet", t("in two polygons")),
        ((times > 2) & (times <= limit), "deep-overlap", ORANGE, "orange", t("in more")),
        (times > limit, "breach", BLUE, "blue", t("over the limit")),
    ):
        overlay.mark_edges(edges, role, colour)
        legend += [f":{ink}[━ {words}]"] * bool(edges.any())
    return legend
