"""A bar for each zone's load against the tolerance, to watch while painting."""

import html

import numpy as np
import streamlit as st

from zonify.plan.checks import ROUNDING
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.settings.fleet import tolerance_of
from zonify.ui.widgets import say, t

LEAST_SCALE_PCT, HEADROOM = 10.0, 1.3
MOST_NUMBERED = 30
MIDDLE = 50.0  # The mean's height, in percent of the chart's.


def show(plan: Plan, chosen: int, changed: list[int]) -> None:
    """Plain boxes, as a chart would take longer to draw than the stroke took. The `chosen` zone and
    those that the last edit `changed` are named under them."""
    is_by_hours = tolerance_of(plan.settings, "hours") is not None and plan.hours is not None
    tolerance = tolerance_of(plan.settings, "hours" if is_by_hours else "load")
    off = departures(plan.workloads if is_by_hours else plan.even_loads)
    limit = None
    if (plan.problem.capacity or plan.typed) and plan.loads.any() and not is_by_hours:
        limit = 100 * (plan.load_limits.mean() / plan.even_loads.mean() - 1)
    is_bad = plan.loads > plan.load_limits * (1 + ROUNDING)
    is_bad |= np.abs(off) > (np.inf if tolerance is None else tolerance + ROUNDING)
    scale = MIDDLE / max(LEAST_SCALE_PCT, 2 * (tolerance or 0), HEADROOM * np.abs(off).max())

    def box(kind: str, low: float, high: float) -> str:
        place = f"bottom: {MIDDLE + scale * low:.1f}%; height: {scale * (high - low):.1f}%"
        return f'<i class="{kind}" style="{place}"></i>'

    def words(label: int) -> str:
        sign = "+" if round(off[label], 1) > 0 else ""
        return f"{say(plan.zones[label].title)}: {sign}{say(round(off[label], 1) or 0)}%"

    guides = [box("band", -tolerance, tolerance)] if tolerance else []
    guides += [box("mean", 0, 0), *([box("limit", limit, limit)] if limit is not None else [])]
    named = dict.fromkeys(number - 1 for number in (chosen, *changed))
    bars = [
        f'<div class="{"named" * (label in named)}" title="{html.escape(words(label))}">'
        + box("bad" if is_bad[label] else "good", min(percent, 0), max(percent, 0))
        + (f"<b>{label + 1}</b>" if plan.count <= MOST_NUMBERED or label == chosen - 1 else "")
        + "</div>"
        for label, percent in enumerate(off.tolist())
    ]
    title = t("Hours, from the mean") if is_by_hours else t("Loads, from the mean")
    legend = [t("green band: ±{n}%", n=tolerance)] * bool(tolerance)
    legend += [t("red line: capacity")] * bool(limit is not None and scale * limit <= MIDDLE)
    st.html(
        f'<div class="load-bars"><p>{" · ".join([title, *legend])}</p>'
        f"<figure>{''.join(guides + bars)}</figure>"
        f"<p>{html.escape(' · '.join(map(words, named)))}</p></div>"
    )
