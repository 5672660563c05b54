"""What every page has: its visitor, the steps along the top, and the running job."""

from collections.abc import Callable
from importlib import resources

import streamlit as st

from zonify.errors import ZonifyError
from zonify.messages import LANGUAGES, Message
from zonify.progress import describe
from zonify.ui.visitors import VISITORS
from zonify.ui.widgets import current, kept, literal, say, t
from zonify.ui.workspace import Workspace

COOKIE = "zonify_visitor"
POLL_SECONDS = 0.25
PAGES = {
    "city": ("app.py", Message("City")),
    "waste": ("pages/1_Waste.py", Message("Waste")),
    "solve": ("pages/2_Solve.py", Message("Solve")),
    "result": ("pages/3_Result.py", Message("Result")),
    "adjust": ("pages/4_Adjust.py", Message("Adjust")),
    "routes": ("pages/5_Routes.py", Message("Routes")),
    "explore": ("pages/6_Explore.py", Message("Explore")),
    "export": ("pages/7_Export.py", Message("Print and save")),
}
NEED_A_PLAN = ("result", "adjust", "routes")


def run_page(page: str, show: Callable[[Workspace], None]) -> None:
    workspace = _visitor()
    title = f"zonify: {say(PAGES[page][1])}"
    st.set_page_config(title, layout="wide", initial_sidebar_state="collapsed")
    _collect_finished_job(workspace, page)
    if destination := st.session_state.pop("destination", None):
        st.switch_page(PAGES[destination][0])
    _style()
    _top_bar(workspace, page)
    with st.container(key="notices"):
        if workspace.problem:
            st.error(literal(workspace.problem), icon=":material/error:")
        if workspace.job:
            _follow_job(workspace.job.draft)
    try:
        if page != "city" and workspace.project is None:
            _point_to("city", t("There is no city yet."), t("Load a city"))
        elif page in NEED_A_PLAN and workspace.plan is None:
            _point_to("solve", t("There is no plan yet."), t("Make zones"))
        else:
            show(workspace)
    except ZonifyError as error:
        st.error(literal(error.message), icon=":material/error:")
    workspace.problem = None


def go_to(page: str) -> None:
    """Change page from a callback, where Streamlit does not allow it directly."""
    st.session_state["destination"] = page


def link(page: str, label: str) -> None:
    st.page_link(PAGES[page][0], label=label, icon=":material/arrow_forward:")


def _visitor() -> Workspace:
    """A cookie ties the browser to its workspace. A link would give it away when shared."""
    if "workspace" not in st.session_state:
        preferred = (st.context.locale or "en")[:2].lower()
        language = preferred if preferred in LANGUAGES else "en"
        admitted = VISITORS.admit(st.context.cookies.get(COOKIE), language)
        st.session_state["token"], st.session_state["workspace"] = admitted
    VISITORS.seen(st.session_state["token"], current())
    return current()


def _style() -> None:
    css = (resources.files("zonify.ui") / "static/app.css").read_text("utf-8")
    words = f':root {{ --choose-file: "{t("Choose a file")}"; }}'
    st.html(f"<style>{words}{css}</style>")
    cookie = f"{COOKIE}={st.session_state['token']}; path=/; SameSite=Strict"
    script = f"document.cookie = '{cookie}' + (location.protocol === 'https:' ? '; Secure' : '')"
    with st.container(key="unseen"):
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)


def _top_bar(workspace: Workspace, page: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="top_bar"):
        st.markdown("**zonify**", width="content")
        for name, (path, label) in PAGES.items():
            with st.container(key=f"step_{'here' if name == page else name}", width="content"):
                st.page_link(path, label=say(label))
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
            on_change=lambda: setattr(workspace, "language", st.session_state["language"]),
        )


def _collect_finished_job(workspace: Workspace, page: str) -> None:
    job = workspace.job
    if job and job.finished.is_set():
        workspace.job, workspace.problem = None, job.problem or workspace.problem
        if workspace.journey and workspace.journey[0] == page and not workspace.problem:
            go_to(workspace.journey[1])


@st.fragment(run_every=POLL_SECONDS)
def _follow_job(draft_on_screen: object) -> None:
    workspace = current()
    job = workspace.job
    VISITORS.seen(st.session_state["token"], workspace)
    if job is None or job.finished.is_set() or job.draft is not draft_on_screen:
        st.rerun()
    text = Message("{stage} · {seconds} s", stage=describe(job.progress), seconds=int(job.seconds))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(job.progress.fraction, literal(text))
        st.button(
            t("Stop"), on_click=job.stop, disabled=job.stopping, icon=":material/stop:", key="stop"
        )


def _point_to(page: str, reason: str, label: str) -> None:
    st.info(reason)
    link(page, label)
