"""A row of tools above a map. The chosen one says what a click or a drag on it does."""

from collections.abc import Mapping
from typing import NamedTuple

import streamlit as st

from zonify.text.messages import Message
from zonify.ui.widgets import choice, say, t


class Tool(NamedTuple):
    icon: str  # A Material symbol.
    label: Message
    does: Message


def choose_tool(name: str, tools: Mapping[str, Tool]) -> str:
    labels = {key: f":material/{tool.icon}: {say(tool.label)}" for key, tool in tools.items()}
    with st.container(key="tools", width="content"):
        label = t("A click on the map")
        return choice(st.pills, label, name, labels, required=True, label_visibility="collapsed")
