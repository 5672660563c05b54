"""The path through the app, with the state of each step, and the names of what is open."""

import streamlit as st

from zonify.actions.runs import name_run, open_run
from zonify.plan.edit import LONGEST_NAME
from zonify.project import status
from zonify.project.model import Project
from zonify.project.status import Status
from zonify.text.messages import LANGUAGES, Message
from zonify.ui.links import PAGES
from zonify.ui.widgets import kept, literal, say, t
from zonify.ui.workspace import Workspace

# Each step's own page comes first. Any others belong to it.
PATH = (("city",), ("zones", "adjust", "explore"), ("routes",), ("export",))
OWN_DATA = ("waste", "today")
MARKS: dict[Status, Message] = {
    "to do": Message("to do"),
    "optional": Message("optional"),
    "done": Message("✓ done"),
    "out of date": Message("⚠ out of date"),
}


def show_path(workspace: Workspace, here: str) -> None:
    states, project = _states(workspace), workspace.project
    has_addresses = here == "addresses" or bool(project and project.city.addresses)

    def step(key: str, number: str, page: str, *others: str) -> None:
        state = states[page]
        with st.container(key=f"step_{key}_{state.replace(' ', '_')}", width="content"):
            with st.container(horizontal=True, wrap=False, width="content", gap=None):
                for each in (page, *others):
                    with st.container(
                        key=f"page_{'here' if each == here else each}", width="content"
                    ):
                        st.page_link(PAGES[each][0], label=say(PAGES[each][1]))
            st.markdown(f"{number}{say(MARKS[state])}", width="content")

    with st.container(horizontal=True, vertical_alignment="center", key="top_bar"):
        st.markdown("**zonify**", width="content")
        for number, pages in enumerate(PATH, 1):
            step(f"path{number}", f"{t('Step {number}', number=str(number))} · ", *pages)
        with st.container(
            horizontal=True, vertical_alignment="center", width="content", key="own_data"
        ):
            st.caption(t("Your data"), width="content")
            for page in OWN_DATA:
                step(page, "", page, *["addresses"] * (page == "waste" and has_addresses))
        st.space("stretch")
        kept(st.toggle, t("Background map"), "city.tiles", False, help=t("Needs the internet."))
        st.session_state["language"] = workspace.language
        st.segmented_control(
            t("Language"),
            LANGUAGES,
            format_func=LANGUAGES.__getitem__,
            key="language",
            required=True,
            label_visibility="collapsed",
            on_change=lambda: _set_language(workspace),
        )


def show_names(workspace: Workspace, project: Project) -> None:
    """The project's and the plan's. A click offers to rename the plan, or to open another."""
    if project.run is None:
        st.markdown(literal(workspace.project_name), width="content")
        return

    def rename(name: str) -> None:
        workspace.apply(name_run, name)

    def switch(position: int) -> None:
        workspace.check_idle()
        workspace.apply(open_run, position)

    title = project.title_of(project.current)
    label = f"{literal(workspace.project_name)} / **{literal(title)}**"
    with st.popover(label, type="tertiary", key="names"):
        kept(
            st.text_input,
            t("The plan's name"),
            "plan.name",
            project.run.name,
            rename,
            max_chars=LONGEST_NAME,
            placeholder=say(title),
        )
        titles = [say(project.title_of(position)) for position in range(len(project.runs))]
        # Two plans may have one name, and a list needs them apart.
        titles = [
            f"{each} ({n})" if titles.count(each) > 1 else each for n, each in enumerate(titles, 1)
        ]
        kept(
            st.selectbox,
            t("Open another plan"),
            "plan.open",
            project.current,
            switch,
            options=range(len(titles)),
            format_func=lambda position: dict(enumerate(titles)).get(position, position),
        )


def _states(workspace: Workspace) -> dict[str, Status]:
    project = workspace.project
    if project is None:
        needed = ("city", "zones", "export")
        return {page: "to do" if page in needed else "optional" for page in PAGES}
    handed_over: Status = "to do"
    if workspace.handed_over:
        is_current = workspace.handed_over == workspace.what_is_handed_over
        handed_over = "done" if is_current else "out of date"
    return {
        "city": "done",
        "zones": status.of_zones(project),
        "routes": status.of_routes(project),
        "export": handed_over,
        "waste": status.of_waste(project),
        "today": status.of_today(project),
    }


def _set_language(workspace: Workspace) -> None:
    workspace.language = st.session_state["language"]
    if workspace.autosave:
        workspace.autosave.mark(language=workspace.language)
