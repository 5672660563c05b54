"""The fields that both methods share, for the Zones page and for the Rebalance step."""

from dataclasses import replace
from typing import Any

import streamlit as st

from zonify.settings.search import TIME_LIMITS, SearchSettings
from zonify.ui.setting_fields import in_form, other_fields, setting_field
from zonify.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    last = workspace.opened.settings
    setting_field(SearchSettings, "effort", "solve", last.effort, widget=st.radio, horizontal=True)
    _, longest = TIME_LIMITS
    values = replace(SearchSettings(**last.shared), time_limit=last.time_limit or longest)
    other_fields(values, "solve", shown=["effort"])


def chosen(workspace: Workspace) -> dict[str, Any]:
    return workspace.opened.settings.shared | in_form(SearchSettings, "solve")
