"""Paint today's zones on the map, for an operator who has them only on paper."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import shapely
import streamlit as st

from zonify.actions.painting import (
    NO_ZONE,
    add_painted_zone,
    label_painted_zone,
    paint_blocks,
    sketch_of,
    use_painted_zones,
    use_sketch,
)
from zonify.numeric.arrays import Floats, Ints
from zonify.plan import strokes
from zonify.plan.edit import LONGEST_NAME
from zonify.project.model import Project
from zonify.text.messages import Message
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import Overlay
from zonify.ui.views import block_at
from zonify.ui.widgets import action, choice, guarded, t
from zonify.ui.workspace import Workspace

TOOLS = {"lasso": Message("Lasso"), "brush": Message("Brush"), "click": Message("One block")}
STROKES = {"brush": strokes.brushed, "lasso": strokes.lassoed}
MOST_UNDO_STEPS = 30
MAP_HEIGHT = 600


def show(workspace: Workspace, for_map: Any) -> None:
    city, sketch = workspace.opened.city, sketch_of(workspace.opened)
    titles = {zone: f"{zone + 1}. {name}" for zone, name in enumerate(sketch.names)}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        zone = choice(
            st.selectbox, t("Paint with"), "paint.zone", titles | {NO_ZONE: Message("Eraser")}
        )
        action(t("New zone"), _add_zone, workspace)
    if zone != NO_ZONE:
        for column, field, label in zip(
            st.columns(2), ("names", "days"), (t("Name"), t("Days")), strict=True
        ):
            st.session_state[f"paint_{field}"] = getattr(sketch, field)[zone]
            write = guarded(_write, workspace, field, zone)
            column.text_input(label, key=f"paint_{field}", on_change=write, max_chars=LONGEST_NAME)
    tool = choice(st.radio, t("Tool"), "paint.tool", TOOLS, horizontal=True)
    st.caption(t("Those blocks go to this zone. Pan with the right button, or two fingers."))
    with st.container(horizontal=True):
        is_blank = bool(shapely.is_empty(sketch.shapes).all())
        action(t("Use these zones"), _use, workspace, type="primary", disabled=is_blank)
        action(t("Undo"), _undo, workspace, disabled=not workspace.form.get("paint.earlier"))
    with for_map:
        overlay = Overlay(city, tool=tool if tool in STROKES else None)
        overlay.add_sketch(sketch.shapes, sketch.names)
        click, stroke = partial(_click, workspace), partial(_stroke, workspace)
        show_map(overlay, "paint_map", MAP_HEIGHT, on_click=click, on_stroke=stroke, blocks=True)


def _click(workspace: Workspace, lat: float, lon: float) -> None:
    if (block := block_at(workspace.opened.city, lat, lon)) is not None:
        _paint(workspace, np.array([block]))


def _stroke(workspace: Workspace, places: Floats) -> None:
    city, tool = workspace.opened.city, STROKES.get(workspace.form.get("paint.tool", ""))
    xy = city.projection.metres(places[:, ::-1])
    if tool and np.isfinite(xy).all():
        _paint(workspace, tool(city, xy))


def _paint(workspace: Workspace, blocks: Ints) -> None:
    _change(workspace, paint_blocks, blocks, workspace.form.get("paint.zone", 0))


def _add_zone(workspace: Workspace) -> None:
    workspace.form["paint.zone"] = len(sketch_of(workspace.opened).names)
    _change(workspace, add_painted_zone)


def _write(workspace: Workspace, field: str, zone: int) -> None:
    _change(workspace, label_painted_zone, zone, field, st.session_state[f"paint_{field}"])


def _change(workspace: Workspace, change: Callable[..., Project], *arguments: Any) -> None:
    earlier = workspace.form.get("paint.earlier", ())
    workspace.form["paint.earlier"] = (*earlier[1 - MOST_UNDO_STEPS :], sketch_of(workspace.opened))
    workspace.apply(change, *arguments)


def _undo(workspace: Workspace) -> None:
    if earlier := workspace.form.get("paint.earlier"):
        workspace.form["paint.earlier"] = earlier[:-1]
        workspace.apply(use_sketch, earlier[-1])


def _use(workspace: Workspace) -> None:
    workspace.apply(use_painted_zones)
    workspace.form |= {"today.source": "file", "today.file": None}
