"""Tune the values and see the zones, on one screen."""

from typing import Any

import streamlit as st

from zonify.actions.rebalancing import balance_plan
from zonify.plan.model import Plan
from zonify.plan.words import IGNORES_THE_WASTE
from zonify.project.model import Project
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import Settings
from zonify.text.messages import Message
from zonify.ui.links import link
from zonify.ui.notices import follow_job
from zonify.ui.setting_fields import setting_field
from zonify.ui.settings_words import describe_settings
from zonify.ui.tabs import this_tab
from zonify.ui.views import show_load_chart, show_zone_table
from zonify.ui.week_views import show_weeks
from zonify.ui.widgets import action, kept, literal, t
from zonify.ui.workspace import Workspace
from zonify.ui.zones import controls, downloads, effects, maps, sentences, solving, tries

CONTROLS_WIDTH, COMPARE_WIDTH = 310, 190
SCROLL_SCRIPT = """setTimeout(() => document.querySelector('[data-testid="stMain"]')
    .scrollTo({ top: innerHeight / 2, behavior: 'smooth' }), 400)"""


def show(workspace: Workspace) -> None:
    solving.keep_in_step(workspace)
    effects.follow_the_controls(workspace)
    with st.container(horizontal=True, gap="medium", key="screen"):
        side = st.container(width=CONTROLS_WIDTH, key="controls")
        main = st.container(width="stretch", key="results")
    with side:
        fields, button, advanced = st.container(), st.container(), st.expander(t("Advanced"))
        with fields:
            method = controls.show(workspace, advanced)
        with button:
            settings = solving.answer_changes(workspace)
    # A job may land at any moment. All below shows one state, and the bar tells of a later one.
    tab = this_tab()
    tab.watched = workspace.job if workspace.busy else tab.watched
    project, draft = workspace.opened, tab.watched.draft if tab.watched else None
    waiting = solving.why_waiting(workspace, settings) if settings else None
    with button:
        solving.show_button(workspace, is_due=bool(waiting or not (settings and project.plan)))
    with side:
        _offer_balance(workspace, project.plan)
    with main:
        is_live = isinstance(draft, Project) and not solving.is_being_replaced(workspace)
        drafted = draft.plan if draft and is_live else None
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="status"):
            with st.container(width="stretch", key="sentences"):
                if tab.watched:
                    follow_job(draft)
                else:
                    _say_how_it_stands(workspace, project, waiting)
            if project.plan:
                downloads.show(project.plan, workspace.language, is_on_the_map=drafted is None)
        map_row, other = st.container(key="before_and_after"), _show_tries(workspace, project)
        with map_row:
            _show_maps(project, method, settings, drafted, other)
    if project.plan and workspace.form.get("zones.table"):
        _show_tables(project, project.plan)


def _say_how_it_stands(workspace: Workspace, project: Project, waiting: Message | None) -> None:
    plan, previous = project.plan, workspace.screen.previous_run
    if plan is None:
        hint = t("Change a value, or press **Make zones**.")
        st.markdown(
            t("Press Make zones to use these values.") if workspace.screen.is_waiting else hint
        )
        return
    st.markdown(f"**{literal(sentences.summary(plan))}**")
    if waiting and not workspace.screen.is_asking:  # The question says so already.
        st.markdown(f":orange[{literal(waiting)}]")
    elif previous in range(len(project.runs)) and previous != project.current:
        assert previous is not None
        st.markdown(literal(sentences.what_changed(project.runs[previous].plan, plan)))
    else:
        st.markdown(literal(describe_settings(plan)))


def _offer_balance(workspace: Workspace, plan: Plan | None) -> None:
    def balance() -> None:
        workspace.check_room_for_runs(1)
        workspace.run(balance_plan)

    if plan and isinstance(plan.settings, CoverSettings):
        st.caption(literal(IGNORES_THE_WASTE))
        tip = t("Bring every load within 5% of the mean, moving as few blocks as possible.")
        action(t("Balance these zones"), balance, help=tip, width="stretch")
    elif plan:
        st.caption(literal(sentences.search_note(plan)))


def _show_tries(workspace: Workspace, project: Project) -> int | None:
    """Returns the try to compare with."""
    if project.plan is None:
        return None
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="try_row"):
        with st.container(width="stretch"):
            tries.show_strip(workspace)
        with st.container(width=COMPARE_WIDTH):
            other = tries.choose_other(workspace)
        with st.container(width="content", key="onward_links"):
            kept(st.toggle, t("Table and chart, below"), "zones.table", False)
            with st.container(horizontal=True, wrap=False, width="content"):
                link("adjust", t("Adjust"))
                link("export", t("Print and save"))
    return other


def _show_maps(
    project: Project, method: str, settings: Settings | None, draft: Plan | None, other: int | None
) -> None:
    plan = project.plan
    shown = draft or plan
    is_fleets = shown is None or not (shown.baseline or isinstance(shown.settings, CoverSettings))
    may_be_one = method != "size" and is_fleets and other is None
    is_one = may_be_one and not this_tab().workspace.form.get("zones.first_draft")
    left, right = (None, st.container()) if is_one else st.columns(2)
    with right:
        title, header = maps.pane_header("plan_map")
        with header:
            colour_by = _plan_controls(project, method, may_be_one)
        if draft:
            pane = maps.draft_pane(draft)
        elif plan and project.run:
            pane = maps.plan_pane(plan, len(project.run.versions) - 1, colour_by)
        else:
            words = Message("After merging") if method == "size" else Message("No zones yet")
            pane = maps.empty_pane(words, project.city)
        if other is not None:
            name = project.title_of(project.current)
            pane.title = Message("{name}: {what}", name=name, what=pane.title)
        maps.show_pane(pane, title, "plan_map", "wide" if is_one else "half")
    if left:
        with left:
            _show_left_map(project, settings, draft, other, colour_by)


def _plan_controls(project: Project, method: str, may_be_one: bool) -> str:
    """Returns what the plan is coloured by."""
    plan = project.plan
    if may_be_one and plan:
        kept(st.toggle, t("First draft"), "zones.first_draft", False)
    colour_by = "zone"
    if plan and (plan.days or not isinstance(plan.settings, CoverSettings)):
        colour_by = maps.choose_colours(plan)
    if method == "size":
        is_on = controls.last_by_size(project).tidy
        label = Message("Tidy the outlines")
        setting_field(CoverSettings, "tidy", "solve", is_on, widget=st.toggle, label=label)
    return colour_by


def _show_left_map(
    project: Project,
    settings: Settings | None,
    draft: Plan | None,
    other: int | None,
    colour_by: str,
) -> None:
    plan, (title, header) = project.plan, maps.pane_header("before_map")
    if other is not None:
        compared = project.runs[other].plan
        words = Message(
            "{name}: {what}", name=project.title_of(other), what=describe_settings(compared)
        )
        pane = maps.zones_pane(
            words, compared, compared.city, "load" if colour_by == "load" else "zone"
        )
    elif draft:
        pane = maps.earlier_draft_pane(draft)
    elif plan:
        pane = maps.earlier_pane(plan)
    else:
        pane = maps.empty_pane(Message("Before merging"), project.city)
    if plan and colour_by == "day" and not draft:
        pane.overlay.colour_by_days_of(plan, pane.schedules)
    if isinstance(settings, CoverSettings) and other is None:
        chosen: Any = ["candidates", "quadrants"]
        if plan:
            with header:
                chosen = effects.choose(has_polygons=plan.stages is not None)
        maps.add_effects(pane, chosen, plan, settings)
    maps.show_pane(pane, title, "before_map", "half")


def _show_tables(project: Project, plan: Plan) -> None:
    script = SCROLL_SCRIPT * ("zones.table" in this_tab().changed)
    st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
    show_weeks(project)
    show_load_chart(plan, by_day=bool(plan.days) and not plan.baseline)
    show_zone_table(plan)
    st.caption(literal(plan.city.waste.source))
