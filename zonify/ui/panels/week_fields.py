"""Fields for the rounds of a week, and for one zone's days and truck."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import streamlit as st

from zonify.errors import InputError
from zonify.plan import edit
from zonify.plan.model import Plan
from zonify.schedule.model import WEEK, Schedule
from zonify.schedule.reading import read_rounds
from zonify.schedule.words import SHORT_DAY_NAMES, in_brief
from zonify.settings.fleet import FleetSettings
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import guarded, kept, literal, say, t
from zonify.ui.workspace import Workspace
from zonify.week.rounds import rounds_of

WORKING_DAYS = 5
# With Monday as 0.
USUAL_ROUNDS = (*((day,) for day in range(WEEK)), (0, 2, 4), (1, 3, 5), (0, 3), (1, 4), (2, 5))


def ask_for_rounds(
    workspace: Workspace, group: str, label: str, last: Sequence[str], days: Sequence[Schedule] = ()
) -> None:
    """A check box, and the rounds once it is ticked. `chosen_rounds` reads them.

    They start as the `last` that were planned, or else as those of the zones' own `days`.
    """
    tip = t("Each truck has one zone in each round, and a round's zones lie together.")
    if not kept(st.checkbox, label, f"{group}.has_week", bool(last), help=tip):
        return
    default = list(last) or _week_of(days) or _usual_rounds()[:WORKING_DAYS]
    offered = _offered(read_rounds(workspace.form.get(f"{group}.week", default)))
    rounds = setting_field(
        FleetSettings,
        "week",
        group,
        default,
        choices=offered,
        accept_new_options=True,
        placeholder=t("Choose or type a round"),
    )
    try:
        FleetSettings(trucks=1, week=rounds)
    except InputError as error:
        st.error(literal(error.message))


def chosen_rounds(workspace: Workspace, group: str) -> list[str]:
    form = workspace.form
    return form.get(f"{group}.week", []) if form.get(f"{group}.has_week") else []


def edit_days_and_truck(plan: Plan, number: int, apply: Callable[..., None]) -> None:
    """`apply` takes an edit and its arguments after the plan."""
    zone, state = plan.zones[number - 1], st.session_state
    in_use = [*(each.schedule for each in plan.rounds), *plan.week, zone.schedule]
    offered = _offered(list({each: each for each in in_use if each}.values()))
    state["zone_days"], state["zone_truck"] = zone.day or None, zone.truck
    left, right = st.columns([2, 1])
    left.selectbox(
        t("Days"),
        offered,
        index=None,
        key="zone_days",
        format_func=lambda text: say(offered.get(text, text)),
        accept_new_options=True,
        placeholder=t("No days"),
        on_change=guarded(lambda: apply(edit.set_day, number, state["zone_days"] or "")),
    )
    if zone.truck:
        right.selectbox(
            t("Truck"),
            range(1, max(plan.trucks) + 2),
            key="zone_truck",
            on_change=guarded(lambda: apply(edit.set_truck, number, state["zone_truck"])),
            help=t("If that truck has a zone then, the two zones swap trucks."),
        )


def _week_of(days: Sequence[Schedule]) -> list[str]:
    """The commonest rounds that one truck could do together."""
    week: list[str] = []
    for each in sorted(rounds_of(days), key=lambda each: -len(each.zones)):
        with suppress(InputError):
            week = list(FleetSettings(trucks=1, week=[*week, each.schedule.text]).week)
    return [each.schedule.text for each in rounds_of(read_rounds(week))]


def _usual_rounds() -> list[str]:
    """In the visitor's language, as that is how the exports will have them."""
    return ["+".join(say(SHORT_DAY_NAMES[day]) for day in days) for days in USUAL_ROUNDS]


def _offered(own: Sequence[Schedule]) -> dict[str, str]:
    """Each round's text, and how it is shown."""
    usual = (each for each in read_rounds(_usual_rounds()) if each not in own)
    return {each.text: in_brief(each) for each in (*own, *usual)}
