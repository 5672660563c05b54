"""Fields for the rounds of a week, and for one zone's days and truck."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import streamlit as st

from zonify.errors import InputError
from zonify.plan import edit
from zonify.plan.model import Plan
from zonify.schedule.days import SHORT_DAY_NAMES, WEEK, in_brief, schedule_of
from zonify.settings.fleet import FleetSettings
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import guarded, kept, literal, say, t
from zonify.ui.workspace import Workspace
from zonify.week.rounds import rounds_of

WORKING_DAYS = 5
# With Monday as 0.
USUAL_ROUNDS = (*((day,) for day in range(WEEK)), (0, 2, 4), (1, 3, 5), (0, 3), (1, 4), (2, 5))


def ask_for_rounds(
    workspace: Workspace, group: str, label: str, last: Sequence[str], days: Sequence[str] = ()
) -> None:
    """A check box, and the rounds once it is ticked. `chosen_rounds` reads them.

    They start as the `last` that were planned, or else as those of the zones' own `days`.
    """
    tip = t("Each truck has one zone in each round, and a round's zones lie together.")
    if not kept(st.checkbox, label, f"{group}.has_week", bool(last), help=tip):
        return
    default = list(last) or _week_of(days) or _usual_rounds()[:WORKING_DAYS]
    offered = _offered(workspace.form.get(f"{group}.week", default))
    rounds = setting_field(
        FleetSettings,
        "week",
        group,
        default,
        choices={day: in_brief(day) for day in offered},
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
    in_use = [*(each.day for each in plan.rounds if each.day), *plan.week]
    days = list({schedule_of(day): day for day in (*in_use, zone.day) if day}.values())
    state["zone_days"], state["zone_truck"] = zone.day or None, zone.truck
    left, right = st.columns([2, 1])
    left.selectbox(
        t("Days"),
        _offered(days),
        index=None,
        key="zone_days",
        format_func=_shown,
        accept_new_options=True,
        placeholder=t("No days"),
        on_change=guarded(lambda: apply(edit.set_day, number, _written(state["zone_days"], days))),
    )
    if zone.truck:
        right.selectbox(
            t("Truck"),
            range(1, max(plan.trucks) + 2),
            key="zone_truck",
            on_change=guarded(lambda: apply(edit.set_truck, number, state["zone_truck"])),
            help=t("If that truck has a zone then, the two zones swap trucks."),
        )


def _week_of(days: Sequence[str]) -> list[str]:
    """The commonest rounds that one truck could do together."""
    week: list[str] = []
    for each in sorted(rounds_of(days), key=lambda each: -len(each.zones)):
        with suppress(InputError):
            week = list(FleetSettings(trucks=1, week=[*week, each.day]).week)
    return [each.day for each in rounds_of(week)]


def _written(chosen: str | None, in_use: list[str]) -> str:
    """A round that is typed anew keeps the spelling that the plan has for it."""
    chosen = chosen or ""
    return next((day for day in in_use if schedule_of(day) == schedule_of(chosen)), chosen)


def _usual_rounds() -> list[str]:
    """In the visitor's language, as that is how the exports will have them."""
    return ["+".join(say(SHORT_DAY_NAMES[day]) for day in days) for days in USUAL_ROUNDS]


def _offered(own: Sequence[str]) -> list[str]:
    taken = {schedule_of(day) for day in own}
    return [*own, *(day for day in _usual_rounds() if schedule_of(day) not in taken)]


def _shown(day: str) -> str:
    return say(in_brief(day))
