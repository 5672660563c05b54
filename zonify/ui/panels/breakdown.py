"""The sheet for a morning when a truck has broken down."""

import streamlit as st

from zonify.export.imprint import imprint_of
from zonify.plan.model import Plan
from zonify.plan.week_words import brief_title
from zonify.schedule.model import Schedule
from zonify.schedule.notation import notation
from zonify.schedule.words import in_full
from zonify.settings.breakdown import Breakdown
from zonify.settings.setting import settings_of
from zonify.ui.jobs import tasks
from zonify.ui.jobs.hand_over import HandOver
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import action, choice, download, kept, say, stream_stem, t
from zonify.ui.workspace import Workspace


def show(workspace: Workspace, plan: Plan) -> None:
    with st.expander(t("When a truck breaks down")):
        st.caption(
            t("A sheet of who takes which of its streets that day. The plan stays as it is.")
        )
        asked = _asked(plan)
        project = workspace.opened
        inputs = project.plan, project.operation, imprint_of(project), asked, workspace.language
        made_from, sheet = workspace.form.get("breakdown.made", (None, b""))
        if made_from == inputs:
            name = f"{stream_stem(workspace.opened)}-breakdown.pdf"
            download(t("The sheet as PDF"), name, lambda: sheet, type="primary", width="stretch")
            return

        def keep(made: bytes) -> None:
            workspace.form["breakdown.made"] = inputs, made

        def share() -> None:
            project = HandOver(workspace.opened).sent
            workspace.start(tasks.make_breakdown, project, asked, workspace.language, on_done=keep)

        action(t("Share its streets"), share, width="stretch")


def _asked(plan: Plan) -> Breakdown:
    declared, titles = settings_of(Breakdown), {z.number: brief_title(z) for z in plan.zones}
    zone, day = choice(st.selectbox, say(declared["zone"].label), "breakdown.zone", titles), None
    if len(own := plan.zone_schedules[zone - 1].days) > 1:
        days = (Schedule(frozenset([each])) for each in sorted(own))
        choices = {notation(each): in_full(each) for each in days}
        day = setting_field(Breakdown, "day", "breakdown", None, choices=choices, detects=False)
    helpers = kept(
        st.multiselect,
        say(declared["helpers"].label),
        "breakdown.helpers",
        [],
        options=[number for number in titles if number != zone],
        format_func=lambda number: titles.get(number, str(number)),
        placeholder=t("The nearest"),
    )
    return Breakdown(zone=zone, day=day, helpers=helpers)
