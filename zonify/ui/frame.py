"""What every page has: its visitor, the steps along the top, and the notices."""

import json
from collections.abc import Callable
from importlib import resources

import streamlit as st

from zonify.errors import ZonifyError
from zonify.support.failures import missing_library
from zonify.text.messages import LANGUAGES, Message
from zonify.ui import findings_list, top_bar
from zonify.ui.links import PAGES, link
from zonify.ui.notices import show_answer, show_notices, show_saving
from zonify.ui.panels import streams
from zonify.ui.tabs import Tab, this_tab
from zonify.ui.visitors import VISITORS
from zonify.ui.widgets import literal, say, t
from zonify.ui.workspace import Workspace

STATIC = resources.files("zonify.ui") / "static"
COOKIE = "zonify_visitor"
# It outlasts the work itself, so that a visitor can be told if that is gone.
WORK_COOKIE = "zonify_has_work"
COOKIE_SECONDS = 400 * 86_400  # The most that browsers allow. Each visit renews it.
# A tab redraws when the user comes back to it. It does not poll: a fragment's timer that fires
# during a change of page can leave Streamlit's page blank.
CATCH_UP_SCRIPT = """document.onvisibilitychange = () =>
    document.hidden || document.querySelector('.st-key-refresh button')?.click()"""
NEED_A_PLAN = ("adjust", "routes")


def run_page(page: str, show: Callable[[Workspace], None]) -> None:
    tab = _tab()
    workspace = tab.workspace
    title = f"zonify: {say(PAGES[page][1])}"
    st.set_page_config(title, layout="wide", initial_sidebar_state="collapsed")
    _catch_up(tab, page)
    if destination := st.session_state.pop("destination", None):
        st.switch_page(PAGES[destination][0])
    _style(tab, page)
    top_bar.show_path(workspace, page)
    if tab.journey:
        _go_on_to(tab.journey[1])
        return
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", key="project_bar"):
        if project := workspace.project:
            top_bar.show_names(workspace, project)
            streams.show_switch(workspace, project)
            findings_list.show(workspace, project, page)
    show_answer(tab, page)
    notices = st.container(key="notices")
    with notices:
        show_notices(tab, page)
    try:
        if page != "city" and workspace.project is None:
            _point_to("city", t("There is no city yet."), t("Load a city"))
        elif page in NEED_A_PLAN and workspace.plan is None:
            _point_to("zones", t("There is no plan yet."), t("Make zones"))
        else:
            show(workspace)
    except ZonifyError as error:
        st.error(literal(error.message), icon=":material/error:")
    except (ImportError, OSError) as error:
        if (cause := missing_library(error)) is None:
            raise
        st.error(literal(cause), icon=":material/error:")
    tab.problem = tab.notice = None
    tab.changed.clear()
    tab.typos = {name: typo for name, typo in tab.typos.items() if name in tab.fields}
    if workspace.autosave:
        with notices:
            show_saving(workspace.autosave)
    _count_run()
    tab.is_drawn = True


def _tab() -> Tab:
    """A cookie ties the browser to its workspace. A link would give it away when shared."""
    if "tab" not in st.session_state:
        preferred = (st.context.locale or "en")[:2].lower()
        language = preferred if preferred in LANGUAGES else "en"
        token, workspace = VISITORS.admit(st.context.cookies.get(COOKIE), language)
        st.session_state["tab"] = Tab(workspace, token)
        if st.context.cookies.get(WORK_COOKIE) == "yes" and token != st.context.cookies.get(COOKIE):
            this_tab().problem = Message(
                "Your earlier work is no longer on this server. If you downloaded its project "
                "file, open that on the City page."
            )
    VISITORS.seen(this_tab().token, this_tab().workspace)
    return this_tab()


def _catch_up(tab: Tab, page: str) -> None:
    """Every tab that saw a job run hears how it ended; if none did, the first to come."""
    workspace, job = tab.workspace, tab.workspace.job
    is_running = workspace.busy
    tab.shown, tab.fields, tab.is_drawn = workspace.revision, set(), False
    tab.problem, workspace.problem = workspace.problem or tab.problem, None
    if job and not is_running and (job is tab.watched or not job.reported):
        job.reported, tab.problem, tab.notice = True, job.problem or tab.problem, job.notice
        tab.journey = None if job.problem else workspace.journey
    if tab.journey and tab.journey[0] != page:
        tab.journey = None
    tab.watched = job if is_running else None


def _style(tab: Tab, page: str) -> None:
    css = (STATIC / "app.css").read_text("utf-8")
    words = f':root {{ --choose-file: "{t("Choose a file")}"; }}'
    st.html(f"<style>{words}{css}</style>")
    rules = f"'; path=/; SameSite=Strict; max-age={COOKIE_SECONDS}'"
    rules += " + (location.protocol === 'https:' ? '; Secure' : '')"
    cookies = {COOKIE: tab.token, WORK_COOKIE: "yes" if tab.workspace.project else "no"}
    script = ";".join(f"document.cookie = '{name}={cookies[name]}' + {rules}" for name in cookies)
    names = {"language": tab.workspace.language, "steps": t("Steps")}
    script += f";({(STATIC / 'landmarks.js').read_text('utf-8')})({json.dumps(names)})"
    script += f";({(STATIC / 'late_download.js').read_text('utf-8')})()"
    st.html(f'<h1 class="unseen-title">zonify: {say(PAGES[page][1])}</h1>')
    with st.container(key="unseen"):
        st.html(f"<script>{script};{CATCH_UP_SCRIPT}</script>", unsafe_allow_javascript=True)
        st.button(t("Refresh"), key="refresh")


def _count_run() -> None:
    """The last thing on a page. It tells a test in a browser that its click has been answered."""
    st.session_state["runs_drawn"] = runs = st.session_state.get("runs_drawn", 0) + 1
    st.html(f'<span id="runs-drawn">{runs}</span>')


def _go_on_to(page: str) -> None:
    """Let the browser follow the link, once it has stopped polling the job. A poll that crosses
    with the server's own change of page can leave the page blank."""
    with st.container(key="onward"):
        link(page, say(PAGES[page][1]))
        # The link may be drawn later than the script is run.
        script = """(function follow(tries) {
            const link = document.querySelector('.st-key-onward a');
            if (link) link.click();
            else if (tries) setTimeout(follow, 50, tries - 1);
        })(200)"""
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)


def _point_to(page: str, reason: str, label: str) -> None:
    st.info(reason)
    link(page, label)
