"""Pick a schedule from a grid of days, with its shift and its weeks."""

import streamlit as st

from zonify.schedule.model import LONGEST_CYCLE, NO_SCHEDULE, WEEK, Schedule
from zonify.schedule.notation import from_notation, notation, weeks_notation
from zonify.schedule.reading import read_rounds
from zonify.schedule.shifts import SHIFTS
from zonify.schedule.words import SHORT_DAY_NAMES, shift_in_words, weeks_in_words
from zonify.text.messages import Message
from zonify.text.names import one_line
from zonify.ui.widgets import choice, kept, say, t

IN_MONTH = ("1", "2", "3", "4", "last", "1+3", "2+4")
USUAL_WEEKS = (
    "",
    *(f"@{week}/{cycle}" for cycle in range(2, LONGEST_CYCLE + 1) for week in range(1, cycle + 1)),
    *(f"@{which}/month" for which in IN_MONTH),
)


def pick_round(group: str, start: Schedule = NO_SCHEDULE) -> Schedule:
    """Its text is in notation. It has no days until one is ticked."""
    with st.container(horizontal=True):
        days = frozenset(
            day
            for day in range(WEEK)
            if kept(st.checkbox, say(SHORT_DAY_NAMES[day]), f"{group}.day{day}", day in start.days)
        )
    left, right = st.columns(2)
    with left:
        shift = one_line(_pick_shift(group, start) or "")
    with right:
        weeks = _pick_weeks(group, start)
    if not days:
        return NO_SCHEDULE
    text = notation(Schedule(days)) + weeks + (f":{shift}" if shift else "")
    (picked,) = read_rounds([text])
    return picked if picked.days == days else from_notation(text) or NO_SCHEDULE


def _pick_shift(group: str, start: Schedule) -> str:
    own = start.shift_name or start.shift
    shifts = {own: shift_in_words(start)} if start.shift and start.shift not in SHIFTS else {}
    labels = {"": Message("The whole day")} | {str(each): each for each in SHIFTS} | shifts
    tip = t("Or type its hours, such as 06:00-14:00, or your own name for it.")
    return choice(
        st.selectbox, t("Shift"), f"{group}.shift", labels, own, accept_new_options=True, help=tip
    )


def _pick_weeks(group: str, start: Schedule) -> str:
    usual = {weeks: from_notation(f"Mon{weeks}") or NO_SCHEDULE for weeks in USUAL_WEEKS}
    own = weeks_notation(start)
    labels = {weeks: weeks_in_words(each) for weeks, each in (usual | {own: start}).items()}
    return choice(st.selectbox, t("Weeks"), f"{group}.weeks", labels, own)
