"""The strip of earlier tries."""

import base64
import io
from weakref import WeakKeyDictionary

import numpy as np
import shapely
import streamlit as st
from PIL import Image, ImageDraw

from zonify.plan.model import Plan
from zonify.text.messages import Message
from zonify.ui.settings_words import describe_settings
from zonify.ui.widgets import choice, guarded, literal, t
from zonify.ui.workspace import Workspace
from zonify.ui.zones.solving import bring_back

MOST_SHOWN = 12
THUMBNAIL_PIXELS = 112  # Twice its size on the page, so that its lines are smooth.
FILL_ALPHA = "a0"
_thumbnails: WeakKeyDictionary[Plan, str] = WeakKeyDictionary()


def show_strip(workspace: Workspace) -> None:
    """The latest comes first. Plans that the user has edited or named never drop out."""
    project = workspace.opened
    own = [n for n, run in enumerate(project.runs) if run.name or len(run.versions) > 1]
    shown = sorted({*range(len(project.runs))[-MOST_SHOWN:], *own, project.current}, reverse=True)
    rules = [f".st-key-try_{project.current} button {{ outline: 2px solid #1b7a4e; }}"]
    # With a new key, the strip scrolls back to the latest.
    with st.container(horizontal=True, wrap=False, key=f"tries_{len(project.runs)}"):
        for position in shown:
            plan = project.runs[position].plan
            rules.append(
                f".st-key-try_{position} button {{ background-image: url({_thumbnail(plan)}); }}"
            )
            st.button(
                literal(project.title_of(position))
                + " ✎" * (len(project.runs[position].versions) > 1),
                key=f"try_{position}",
                help=literal(_described(plan)),
                on_click=guarded(bring_back, workspace, position),
                disabled=workspace.busy and not workspace.is_trying,
            )
    st.html(f"<style>{''.join(rules)}</style>")


def choose_other(workspace: Workspace) -> int | None:
    """The try to set beside the open one."""
    project = workspace.opened
    labels: dict[int | None, str] = {None: Message("Nothing")}
    for position, run in reversed(list(enumerate(project.runs))):
        if position != project.current:
            labels[position] = Message(
                "{name}: {what}", name=project.title_of(position), what=_described(run.plan)
            )
    if len(labels) == 1:
        return None
    return choice(st.selectbox, t("Compare with"), "zones.other", labels)


def _described(plan: Plan) -> Message:
    zones = Message("{count} zone", "{count} zones", count=plan.count)
    return Message("{zones}; {settings}", zones=zones, settings=describe_settings(plan))


def _thumbnail(plan: Plan) -> str:
    if plan not in _thumbnails:
        low, high = np.reshape(shapely.total_bounds(plan.shapes), (2, 2))
        metres_a_pixel = (high - low).max() / (THUMBNAIL_PIXELS - 2)
        parts, zone = shapely.get_parts(plan.shapes, return_index=True)
        image = Image.new("RGBA", (THUMBNAIL_PIXELS,) * 2)
        pen = ImageDraw.Draw(image)
        for part in np.argsort(-shapely.area(parts)):  # One may lie in another's hole.
            xy = shapely.get_coordinates(parts[part].exterior) - (low + high) / 2
            pixels = xy / metres_a_pixel * [1, -1] + THUMBNAIL_PIXELS / 2
            pen.polygon(pixels.ravel().tolist(), plan.colours[zone[part]] + FILL_ALPHA, "#57606a")
        image.save(file := io.BytesIO(), "PNG")
        _thumbnails[plan] = f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"
    return _thumbnails[plan]
