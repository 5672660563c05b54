"""The Explore page's view of the zones that a city uses now, beside the plan."""

import streamlit as st

from zonify.today.measured import measured
from zonify.ui.links import link
from zonify.ui.panels import zones_file
from zonify.ui.views import HEADLINE, show_zones, today_title
from zonify.ui.widgets import t
from zonify.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    project = workspace.opened
    is_open = project.today is None or "today.file" in workspace.form
    with st.expander(t("The zones that the city uses now"), expanded=is_open):
        zones_file.show(workspace, *st.columns([2, 1, 1]))
    if project.today is None:
        return
    # Both sides are weighed with the plan's waste, or their figures would not compare.
    city = project.plan.city if project.plan else project.city
    today = measured(city, project.today)
    names = (*HEADLINE, "covered_pct", "overlap_pct")
    left, right = st.columns(2)
    with left:
        show_zones(today_title(project.today), today, city, "today_map", names)
    with right:
        if project.plan:
            show_zones(project.title_of(project.current), project.plan, city, "plan_map", names)
        else:
            st.info(t("There is no plan yet."))
            link("zones", t("Make zones"))
