"""Fields for numbers. A browser's own drops a decimal comma, and so reads 1,6 as 16."""

import math
import re
from typing import Any

import streamlit as st

from zonify.errors import InputError
from zonify.settings.checks import checked_number
from zonify.text.messages import Message
from zonify.text.numbers import NUMBER_MARKS, number_text
from zonify.ui.tabs import Typo, this_tab
from zonify.ui.widgets import Setter, literal, say, take

SHOWN_DECIMALS = 10


def typed_number(text: str, language: str, most: float = math.inf) -> float | None:
    """Either mark may be the decimal one. Where it could be both, as in 1.500, it is what it is
    in the language, unless that makes the number more than `most`."""
    text = "".join(text.split())
    thousands, decimal = NUMBER_MARKS[language]
    readings = []
    for group, point in ((thousands, decimal), (decimal, thousands)):
        whole = rf"[1-9]\d{{0,2}}(\{group}\d{{3}})+|\d*"
        if re.search(r"\d", text) and re.fullmatch(rf"[-+]?({whole})(\{point}\d*)?", text):
            readings.append(float(text.replace(group, "").replace(point, ".")))
    return next((value for value in readings if value <= most), readings[0] if readings else None)


def number_field(
    label: Message,
    name: str,
    default: float,
    bounds: tuple[float, float],
    on_set: Setter | None = None,
    **options: Any,
) -> Any:
    """Text that is no such number stays in the field, is marked, and holds up every action."""
    tab = this_tab()
    workspace = tab.workspace
    low, high = bounds
    if on_set:  # The project holds the value.
        workspace.form.pop(name, None)
    value = workspace.form.setdefault(name, type(low)(default))
    key = tab.key_for(name, value)

    def remember() -> None:
        text = st.session_state[key]
        number = typed_number(text, workspace.language, high)
        try:
            number = checked_number(label, number, low, high)
        except InputError:
            tab.typos[name] = Typo(text, _wanted(low, high))
        else:
            tab.typos.pop(name, None)
            if tab.is_news(name, key, number):
                take(name, number, on_set)

    tab.fields.add(name)
    typo = tab.typos.get(name)
    st.session_state[key] = (
        typo.text if typo else number_text(value, workspace.language, SHOWN_DECIMALS)
    )
    st.text_input(say(label), key=key, on_change=remember, autocomplete="off", **options)
    if typo:
        st.error(literal(typo.reason))
    return value


def _wanted(low: float, high: float) -> Message:
    if isinstance(low, int):
        return Message("Give a whole number from {low} to {high}.", low=low, high=high)
    return Message("Give a number from {low} to {high}.", low=low, high=high)
