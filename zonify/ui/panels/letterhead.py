"""The Print and save page's part for the names, the crest and the date that handouts carry."""

from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.city import name_city
from zonify.actions.operation import change_letterhead
from zonify.actions.runs import name_run
from zonify.plan.edit import LONGEST_NAME
from zonify.project.letterhead import Letterhead
from zonify.settings.setting import settings_of
from zonify.ui.panels.dates import date_field
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import action, kept, say, t, uploader
from zonify.ui.workspace import Workspace

CREST_PIXELS = 56


def show(workspace: Workspace) -> None:
    project = workspace.opened
    assert project.run
    with st.expander(t("Name, crest and date on the handouts"), icon=":material/account_balance:"):
        of_owner, of_crest, of_plan = st.columns(3, gap="medium")
        with of_owner:
            for name in ("municipality", "contact"):
                value, change = getattr(project.letterhead, name), partial(_change, workspace, name)
                setting_field(Letterhead, name, "letterhead", value, on_set=change)
            label, rename = (
                t("The city's name, as it is printed"),
                partial(workspace.apply, name_city),
            )
            kept(
                st.text_input,
                label,
                "export.city_name",
                project.city.name,
                rename,
                max_chars=LONGEST_NAME,
            )
        with of_crest:
            _crest(workspace)
        with of_plan:
            label, rename = (
                t("The plan's name, as it is printed"),
                partial(workspace.apply, name_run),
            )
            kept(
                st.text_input,
                label,
                "export.plan_name",
                project.run.name,
                rename,
                max_chars=LONGEST_NAME,
            )
            date_field(workspace, "plan_from")


def _crest(workspace: Workspace) -> None:
    declared, change = settings_of(Letterhead)["crest"], partial(_change, workspace, "crest")
    uploader(say(declared.label), "letterhead.crest", change, help=say(declared.help))
    if crest := workspace.opened.letterhead.crest:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.image(crest.data, width=CREST_PIXELS, output_format="PNG", alt=say(declared.label))
            action(t("Remove the crest"), change, None)


def _change(workspace: Workspace, name: str, value: Any) -> None:
    workspace.apply(change_letterhead, **{name: value})
