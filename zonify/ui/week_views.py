"""How pages show a plan's week."""

import streamlit as st

from zonify.export.streams import shown_streams
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.plan.week_words import describe_rounds, roster_of, truck_titles
from zonify.project.model import Project
from zonify.schedule.words import in_brief
from zonify.ui.tables import show_table
from zonify.ui.widgets import kept, literal, say, t
from zonify.week.trucks import weeks_of_trucks


def wants_colours_by_day(plan: Plan) -> bool:
    """Offer the choice, if there are days. A changed plan first shows what has changed."""
    if not plan.days:
        return False
    name = "map.changes_by_day" if plan.baseline else "map.by_day"
    return kept(st.toggle, t("Colour by day"), name, plan.baseline is None)


def show_weeks(project: Project) -> None:
    """Of every stream, as each has trucks of its own."""
    for stream in shown_streams(project):
        if project.other_streams and stream.plan.trucks:
            st.subheader(literal(stream.title), anchor=False)
        _show_week(stream.plan)


def _show_week(plan: Plan) -> None:
    """Trucks against days, and the outline of each round that was planned."""
    if not plan.trucks:
        return
    days, roster = roster_of(plan, plan.zones)
    in_use = [truck - 1 for truck in roster]
    off = departures(weeks_of_trucks(plan.trucks, plan.schedules, plan.workloads)[in_use])
    titles = truck_titles(plan)
    rows = [
        {
            t("Truck"): say(titles[truck]) if plan.truck_names else truck,
            **{say(in_brief(day)): say(cell) for day, cell in zip(days, cells, strict=True)},
            t("Its week, from the mean (%)"): round(percent, 1) or 0.0,  # Never -0.
        }
        for (truck, cells), percent in zip(roster.items(), off.tolist(), strict=True)
    ]
    st.markdown(t("**The week:** the zone of each truck in each round"))
    show_table(rows)
    if plan.week:
        st.caption("  \n".join(literal(sentence) for sentence in describe_rounds(plan)))
