"""A slider, with boxes above it in which exact values can be typed."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import streamlit as st

from zonify.ui.setting_fields import setting_field
from zonify.ui.tabs import this_tab
from zonify.ui.widgets import say, take

BOX_WIDTH, PAIRED_BOX_WIDTH = 62, 46


def boxes(
    title: str, tip: str | None, values: Any, group: str, *names: str, between: str = ""
) -> list[Any]:
    """A row with a title, and a box for each of these settings of the record `values`."""
    typed: list[Any] = []
    width = PAIRED_BOX_WIDTH if between else BOX_WIDTH
    with st.container(horizontal=True, vertical_alignment="center", key=f"boxes_{names[0]}"):
        st.markdown(title, help=tip, width="stretch")
        for name in names:
            if typed:
                st.markdown(between, width="content")
            options = {"help": None, "label_visibility": "collapsed", "width": width}
            typed.append(setting_field(type(values), name, group, getattr(values, name), **options))
    return typed


def slider(label: str, ticks: Sequence[float], *names: str, is_range: bool = False) -> None:
    """It sets the fields of these names, which have been shown: to its two handles if it
    `is_range`, or else all to its one. A typed value becomes a tick."""
    tab = this_tab()
    held = [tab.workspace.form[name] for name in names]
    name, value = f"{names[0]}.slider", tuple(sorted(held)) if is_range else held[0]
    key = tab.key_for(name, value)
    shown = {tick: say(tick) for tick in sorted({*ticks, *held})}

    def moved() -> None:
        chosen = st.session_state[key]
        if not tab.is_news(name, key, chosen):
            return
        for each, number in zip(names, chosen if is_range else [chosen] * len(names), strict=True):
            tab.typos.pop(each, None)
            take(each, number, None)

    st.select_slider(
        label,
        list(shown),
        value,
        format_func=lambda tick: shown.get(tick, tick),
        key=key,
        on_change=moved,
        label_visibility="collapsed",
    )


def steps(first: float, last: float, step: float) -> list[float]:
    return np.arange(first, last + step / 2, step).round(2).tolist()


def round_numbers(low: float, high: float) -> list[float]:
    """Those of two digits, spread evenly by ratio."""
    return sorted({float(f"{tick:.2g}") for tick in np.geomspace(low, high, 40)})
