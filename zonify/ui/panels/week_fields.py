"""Fields for the rounds of a week, and for one zone's days and truck."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import streamlit as st

from zonify.errors import InputError
from zonify.plan import edit
from zonify.plan.model import Plan
from zonify.plan.week_words import truck_titles
from zonify.schedule.model import WEEK, Schedule
from zonify.schedule.notation import notation
from zonify.schedule.reading import read_rounds
from zonify.schedule.words import SHORT_DAY_NAMES, in_brief
from zonify.settings.fleet import FleetSettings
from zonify.ui.panels.round_grid import pick_round
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import guarded, kept, literal, say, t, take
from zonify.ui.workspace import Workspace
from zonify.week.rounds import rounds_of
from zonify.week.usual_week import as_round, week_of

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
    default = list(last) or week_of(days) or _usual_rounds()[:WORKING_DAYS]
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
    with st.popover(t("Pick days"), width="stretch"):
        _grid(group, rounds)
    try:
        FleetSettings(trucks=1, week=rounds)
    except InputError as error:
        st.error(literal(error.message))


def _grid(group: str, rounds: Sequence[str]) -> None:
    picked = pick_round(f"{group}.grid")
    st.caption(t("It takes the place of any round that a truck could not do as well."))
    st.button(
        t("Add this round"),
        on_click=guarded(_add_round, group, rounds, picked),
        disabled=not picked,
    )


def _add_round(group: str, rounds: Sequence[str], picked: Schedule) -> None:
    others = [each for each in read_rounds(rounds) if not each.clashes_with(picked)]
    added = replace(picked, text=_in_own_language(picked))
    take(f"{group}.week", [each.schedule.text for each in rounds_of([*others, added])], None)
    for day in picked.days:  # The next round starts with no days.
        take(f"{group}.grid.day{day}", False, None)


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
            list(titles := truck_titles(plan)),
            key="zone_truck",
            format_func=lambda truck: say(titles.get(truck, str(truck))),
            on_change=guarded(lambda: apply(edit.set_truck, number, state["zone_truck"])),
            help=t("If that truck has a zone then, the two zones swap trucks."),
        )


def _in_own_language(schedule: Schedule) -> str:
    """As the exports will have it."""
    days = "+".join(say(SHORT_DAY_NAMES[day]) for day in sorted(schedule.days))
    text = days + notation(schedule).removeprefix(notation(Schedule(schedule.days)))
    return as_round(replace(schedule, text=text))


def _usual_rounds() -> list[str]:
    return [_in_own_language(Schedule(frozenset(days))) for days in USUAL_ROUNDS]


def _offered(own: Sequence[Schedule]) -> dict[str, str]:
    """Each round's text, and how it is shown."""
    usual = (each for each in read_rounds(_usual_rounds()) if each not in own)
    return {each.text: in_brief(each) for each in (*own, *usual)}
