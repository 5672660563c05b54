"""Several kinds of waste in one project: the switch, adding one, and keeping to another's days."""

from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.streams import (
    LONGEST_STREAM_NAME,
    add_demo_recycling,
    add_stream,
    keep_same_days,
    name_stream,
    open_stream,
    remove_stream,
)
from zonify.city.demo import NAME as DEMO_TOWN
from zonify.project.model import Project
from zonify.project.streams import (
    FIRST_STREAM,
    describe_same_days,
    same_days_of,
    usual_week,
)
from zonify.text.messages import Message
from zonify.ui.setting_fields import as_choices
from zonify.ui.widgets import action, choice, kept, literal, say, t
from zonify.ui.workspace import Workspace

SWITCH_WIDTH = 160


def show_switch(workspace: Workspace, project: Project) -> None:
    if project.other_streams:
        choice(
            st.selectbox,
            t("Stream"),
            "stream.open",
            as_choices(each.stream for each in project.streams),
            project.stream,
            on_set=partial(workspace.change_stream, open_stream),
            label_visibility="collapsed",
            width=SWITCH_WIDTH,
        )


def show_fields(workspace: Workspace) -> None:
    project, first_name = workspace.opened, say(FIRST_STREAM)
    with st.expander(t("Other bins, such as recycling"), expanded=bool(project.other_streams)):
        st.caption(t("Each stream has its own waste, trucks, days, zones and routes."))
        options: dict[str, Any] = {"max_chars": LONGEST_STREAM_NAME, "disabled": workspace.busy}
        kept(
            st.text_input,
            t("The open stream's name"),
            "stream.name",
            project.stream,
            partial(workspace.apply, name_stream),
            placeholder=first_name,
            **options,
        )
        kept(st.text_input, t("Name of a new stream"), "stream.new", "", **options)
        action(
            t("Add this stream"),
            lambda: workspace.change_stream(add_stream, workspace.form["stream.new"], first_name),
            width="stretch",
        )
        if project.city.name == DEMO_TOWN and not project.other_streams:
            add = partial(workspace.change_stream, add_demo_recycling, t("recycling"), first_name)
            action(t("Add the demo's fictional recycling"), add, width="stretch")
        if project.other_streams:
            with st.popover(t("Remove the open stream"), width="stretch"):
                said = Message("“{name}” goes, with all its plans.", name=project.stream)
                st.markdown(literal(said))
                action(t("Remove it"), workspace.change_stream, remove_stream)


def ask_for_lead(workspace: Workspace, group: str) -> None:
    """The week's fields of the `group` take the rounds of the stream that is chosen."""
    project = workspace.opened
    if not project.other_streams:
        return

    def keep_to(name: str) -> None:
        workspace.apply(keep_same_days, name)
        week = usual_week(workspace.opened) if name else []
        if week and group == "solve" and not workspace.form.get("solve.has_week"):
            workspace.form |= {"solve.has_week": True, "solve.week": week}

    others = as_choices(each.stream for each in project.other_streams)
    choice(
        st.selectbox,
        t("Same weekday as"),
        f"{group}.same_day_as",
        {"": Message("No other stream")} | others,
        project.same_day_as,
        on_set=keep_to,
        help=t("Each household then has one weekday for both bins, in whichever week."),
    )
    show_same_days(project)


def show_same_days(project: Project) -> None:
    for each in same_days_of(project):
        for said in describe_same_days(each) if project.stream in (each.stream, each.lead) else ():
            st.caption(literal(said))
