"""All the findings in one list. Until it is opened, it is one line: their count, and the first."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from zonify.findings.model import CHECK, NOTE, PROBLEM, Finding, ranked
from zonify.project import findings as topics
from zonify.project.findings import findings_of
from zonify.project.model import Project
from zonify.text.messages import Message, first_few
from zonify.ui.links import go_to
from zonify.ui.remedies import remedies
from zonify.ui.tabs import Spotlight, this_tab
from zonify.ui.widgets import action, literal, say, t
from zonify.ui.workspace import Workspace

# The pages that can show each topic on a map. From any other, the first is opened.
MAPS = {
    topics.of_plan: ("zones", "adjust", "routes"),
    topics.of_routes: ("routes",),
    topics.of_city: ("city", "zones", "adjust", "routes"),
}
# Of findings that are equally grave, those of the open page's own topic come first.
OWN_TOPICS = {
    "city": topics.of_city,
    "waste": topics.of_waste,
    "today": topics.of_today,
    "addresses": topics.of_addresses,
    "routes": topics.of_routes,
}


def show(workspace: Workspace, project: Project, page: str) -> None:
    tab = this_tab()
    by_topic = _by_topic(workspace, project)
    first = (topics.of_earlier_waste, OWN_TOPICS.get(page, topics.of_plan))
    findings = ranked(each for topic in (*first, *by_topic) for each in by_topic[topic])
    pages_of = {each.text: MAPS[topic] for topic in MAPS for each in by_topic[topic]}
    if tab.spotlight and (tab.spotlight.page != page or tab.spotlight.finding.text not in pages_of):
        tab.spotlight = None
    if not findings:
        st.markdown(f":material/check_circle: {t('Nothing to check')}", width="stretch")
        return
    # A note leads the line only on the page where it was first shown.
    lead = next((each for each in findings if each.level != NOTE), None) or next(
        (each for each in findings if workspace.seen_notes.setdefault(each.text, page) == page),
        None,
    )
    line = f"**{_counts(findings)}**" + (f" · {literal(lead.text)}" if lead else "")
    level = findings[0].level
    icon = {PROBLEM: "error", CHECK: "warning", NOTE: "info"}[level]
    # With a new key the list closes, and leaves the map in view.
    key = f"findings_{level}_{tab.lists_closed}"
    with st.popover(line, icon=f":material/{icon}:", width="stretch", key=key):
        notes = [each for each in findings if each.level == NOTE]
        for position, finding in enumerate(findings[: len(findings) - len(notes)]):
            _entry(workspace, finding, f"finding{position}", page, pages_of.get(finding.text, ()))
        if notes:
            title = t("{count} note", "{count} notes", count=len(notes))
            with st.expander(title, expanded=len(notes) == len(findings)):
                for position, note in enumerate(notes):
                    _entry(workspace, note, f"note{position}", page, pages_of.get(note.text, ()))


def _by_topic(workspace: Workspace, project: Project) -> dict[topics.Topic, tuple[Finding, ...]]:
    """Checking the routes is too slow to repeat at each click."""
    if workspace.findings is None or workspace.findings[0] is not project:
        workspace.findings = project, {each: findings_of(project, each) for each in topics.TOPICS}
    _, by_topic = workspace.findings
    return by_topic


def _counts(findings: Sequence[Finding]) -> str:
    count = Counter(finding.level for finding in findings)
    words = {
        PROBLEM: Message("{count} problem", "{count} problems", count=count[PROBLEM]),
        CHECK: Message("{count} to check", count=count[CHECK]),
        NOTE: Message("{count} note", "{count} notes", count=count[NOTE]),
    }
    return say([words[level] for level in words if count[level]])


def _entry(
    workspace: Workspace, finding: Finding, key: str, page: str, maps: Sequence[str]
) -> None:
    tab = this_tab()

    def closing(act: Callable[[], Any]) -> None:
        tab.lists_closed += 1
        act()

    def show_on_map() -> None:
        tab.spotlight = Spotlight(finding, page if page in maps else maps[0])
        if finding.zones:
            workspace.form["zone"] = finding.zones[0]
        if page not in maps:
            go_to(maps[0])

    {PROBLEM: st.error, CHECK: st.warning, NOTE: st.info}[finding.level](literal(finding.text))
    if maps and (plan := workspace.plan):  # The maps show names where there are any.
        named = [plan.zones[number - 1].title for number in finding.zones if plan.names[number - 1]]
        st.caption(literal(first_few(named)))
    with st.container(horizontal=True, key=f"buttons_of_{key}"):
        if maps and (finding.zones or finding.place):
            label, icon = t("Show on the map"), ":material/location_on:"
            action(label, closing, show_on_map, icon=icon, key=f"{key}_map")
        for position, (label, act) in enumerate(remedies(workspace, finding)):
            action(say(label), closing, act, type="primary", key=f"{key}_remedy{position}")
