"""Use the real pages without a browser, through Streamlit's AppTest.

A visitor reads what the server would send to a browser, and answers with what a browser would
send back. So callbacks, jobs and downloads all run as they do in the app, but nothing is drawn:
whatever needs a script or a layout is tested in tests/browser.
"""

import base64
import itertools
import json
import re
import sys
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from unittest.mock import patch

import streamlit as st
from streamlit.proto.WidgetStates_pb2 import WidgetState, WidgetStates
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.testing.v1 import AppTest
from streamlit.testing.v1.element_tree import Block

from tests.budgets import lower_the_floor
from tests.pages.steps import Steps
from zonify.numeric.memo import Memo
from zonify.ui.jobs import Job
from zonify.ui.visitors import VISITORS

ROOT = Path(__file__).parents[2]
PATIENCE_SECONDS = 180
EVENTS_CONTAINER = 2  # Streamlit puts dialogs there, after the page and the sidebar.
ALERTS = ("error", "warning", "info", "success")
MARKDOWN = ("markdown", "caption", "title", "header", *ALERTS)
COUNT_OF_FINDINGS = re.compile(r"\d+ (problem|to check|note)")
_page_is_running = Lock()


@contextmanager
def fresh_app():
    """For one test. All tests share a real worker process, as a new one takes seconds to start."""
    # No test may pass on an earlier one's work. And with a worker at hand, the app warms up none.
    for prepare in (Memo.forget_all, lower_the_floor):
        assert Job(prepare, (), lambda _: None).finished.wait(PATIENCE_SECONDS)
    main, start_job = sys.modules["__main__"], Job.__init__

    def start_patient_job(job, function, arguments, on_done, *more, **options):
        """A result that lands halfway down a page would make tests depend on the clock."""

        def between_runs(result):
            with _page_is_running:
                return on_done(result)

        start_job(job, function, arguments, between_runs, *more, **options)

    try:
        with patch.object(Job, "__init__", start_patient_job):
            yield
    finally:
        sys.modules["__main__"] = main  # Streamlit leaves the last page in its place.
        while VISITORS.workspaces:  # The app holds the cities of only so many.
            VISITORS.workspaces.popitem()[1].autosave.wait()


class Visitor(Steps):
    """One tab of a new visitor. Each action returns once the page and its job have ended."""

    def __init__(self, locale="en-GB", cookies=None):
        self._app = AppTest.from_file(ROOT / "app.py", default_timeout=PATIENCE_SECONDS)
        self._app.context["locale"] = locale
        self._cookies = cookies or {}
        self._unfolded, self._downloads, self._click_ids = set(), {}, itertools.count(1)
        self._send()

    @property
    def _workspace(self):
        return self._app.session_state["tab"].workspace

    # What a visitor does.

    def open(self, path=""):
        """Go to a page by its address, such as "Result"."""
        (script,) = ROOT.glob(f"pages/*_{path}.py" if path else "app.py")
        self._app.switch_page(str(script.relative_to(ROOT)))
        self._unfolded.clear()
        self._send()

    def go(self, step):
        self.open(self._find(step, "page_link").proto.page)

    def unfold(self, label):
        """Open a popover or an expander. Until then, nothing in it can be seen or used."""
        folds = [_fold_label(node) for node in self._visible() if _fold_label(node)]
        assert label in folds, f"“{label}” is not among {folds}"
        self._unfolded.add(label)

    def press(self, label):
        self._send(WidgetState(id=self._find(label, "button").id, trigger_value=True))

    def choose(self, text):
        """Click a check box, a toggle, or one option of a radio or a segmented control."""
        for node in self._visible("checkbox", "toggle", "radio", "button_group"):
            if node.proto.disabled:
                continue
            if node.type in ("checkbox", "toggle"):
                if plain(node.label) == text:
                    return self._send(WidgetState(id=node.id, bool_value=not node.value))
            elif options := [
                option for option in node.options if plain(_without_icon(option)) == text
            ]:
                if node.type == "radio":
                    return self._send(WidgetState(id=node.id, string_value=options[0]))
                return self._send(WidgetState(id=node.id, string_array_value={"data": options}))
        raise AssertionError(f"“{text}” cannot be chosen on this page:\n{self.text()}")

    def select(self, label, option):
        """Take the first option that has this text in it."""
        box = self._find(label, "selectbox")
        matches = [each for each in box.options if option in each]
        assert matches, f"“{option}” is not among {box.options}"
        self._send(WidgetState(id=box.id, string_value=matches[0]))

    def add(self, label, text):
        """Choose or type one more entry of a multiselect."""
        box = self._find(label, "multiselect")
        assert text in box.options or box.proto.accept_new_options, f"“{text}” is not offered"
        self._send(WidgetState(id=box.id, string_array_value={"data": [*self.chosen(label), text]}))

    def remove(self, text):
        """Click the cross of an entry in a multiselect."""
        boxes = [box for box in self._visible("multiselect") if text in box.proto.raw_values]
        assert boxes, f"“{text}” is not chosen anywhere"
        rest = [each for each in boxes[0].proto.raw_values if each != text]
        self._send(WidgetState(id=boxes[0].id, string_array_value={"data": rest}))

    def fill(self, label, value):
        """Type and press Enter, which in a form also presses its button."""
        field = self._find(label, "text_input")
        buttons = [b for b in self._visible("button") if b.form_id and b.form_id == field.form_id]
        self._send(
            WidgetState(id=field.id, string_value=str(value)),
            *(WidgetState(id=button.id, trigger_value=True) for button in buttons[:1]),
        )

    def slide(self, label, *ticks):
        """Let go of a slider, with a value for each of its handles."""
        slider, shown = self._find(label, "select_slider"), [f"{tick:g}" for tick in ticks]
        assert set(shown) <= set(slider.options), f"{shown} is not among {slider.options}"
        self._send(WidgetState(id=slider.id, string_array_value={"data": shown}))

    def upload(self, files, label=""):
        """Give these files, as {name: bytes}, to the only visible uploader with such a label."""
        (uploader,) = (each for each in self._visible("file_uploader") if label in each.label)
        assert len(files) == 1 or uploader.accept_multiple_files, "It takes only one file"
        uploader.set_value([(name, data, "") for name, data in files.items()])
        self._send(uploader._widget_state)

    def download(self, label):
        """As in the app, the file is made only now, and outside the page's script."""
        return self._downloads[self._find(label, "download_button").proto.deferred_file_id]()

    def click_map(self, lat, lon, index=0):
        self._report([[lat, lon]], index, is_stroke=False)

    def drag_on_map(self, *places):
        assert self.map().overlay["tool"], "Dragging only pans this map"
        self._report(places, 0, is_stroke=True)

    def click_row(self, row):
        (table,) = (table for table in self._visible("dataframe") if table.proto.selection_mode)
        selection = json.dumps({"selection": {"rows": [row]}})
        self._send(WidgetState(id=table.proto.id, string_value=selection))

    # What a visitor reads.

    def text(self):
        return _text(self._visible())

    def sees(self, text):
        assert text in self.text(), f"“{text}” is not on this page:\n{self.text()}"

    def finds_no(self, text):
        """Not even in a popover or an expander that is closed."""
        assert text not in _text(self._app.main), f"“{text}” is on this page"

    def details(self):
        """The text about the selected zone."""
        return _text(self._app.main.get_by_key("zone_details"))

    def findings_line(self):
        """What the list of findings says until it is opened."""
        labels = (_fold_label(node) or "" for node in self._visible("popover"))
        return next((label for label in labels if COUNT_OF_FINDINGS.match(label)), "")

    def steps(self):
        """The state of each step of the path, and then of the waste and of today's zones."""
        marks = self._app.main.get_by_key("top_bar").get("markdown")[1:]
        return [re.sub(r".*[·✓⚠] ", "", each.value) for each in marks]

    def alerts(self):
        return [plain(node.value) for node in self._app.main if node.type in ALERTS]

    def metric(self, label, index=0):
        return [each.value for each in self._visible("metric") if each.label == label][index]

    def value(self, label):
        """The text in a field."""
        return self._find(label, "text_input").value

    def chosen(self, label):
        """The entries of a multiselect."""
        return list(self._find(label, "multiselect").proto.raw_values)

    def count(self, kind):
        """How many elements of a kind there are, by Streamlit's name, as "vega_lite_chart"."""
        return len(self._visible(kind))

    def count_in_dialog(self, kind):
        return len(self._app._tree[EVENTS_CONTAINER].get(kind))

    def map(self, index=0):
        return Map(self._visible("component_instance")[index])

    # How it works.

    def _visible(self, *kinds):
        def walk(node):
            yield node
            if isinstance(node, Block) and not self._is_folded(node):
                for _, child in sorted(node.children.items()):
                    yield from walk(child)

        return [node for node in walk(self._app.main) if not kinds or node.type in kinds]

    def _is_folded(self, block):
        if block.type == "expander" and block.proto.expanded:
            return False
        if COUNT_OF_FINDINGS.match(_fold_label(block) or ""):  # A visitor who looks will open it.
            return False
        return bool(label := _fold_label(block)) and label not in self._unfolded

    def _find(self, label, kind):
        nodes = self._visible(kind)
        labels = [plain(node.proto.label) for node in nodes]
        assert label in labels, f"No {kind} “{label}” among {labels}"
        node = nodes[labels.index(label)]
        assert not node.proto.disabled, f"“{label}” is disabled"
        return node

    def _report(self, places, index, is_stroke):
        """As static/map.js does. It reaches the handler that `show_map` was given."""
        shown = self.map(index)
        assert shown.options["clickable"], "This map takes no clicks"
        click = {"id": next(self._click_ids), "places": places, "isStroke": is_stroke}
        self._send(WidgetState(id=shown.id, json_value=json.dumps({"clicks": [click]})))

    def _send(self, *changes):
        """Run the page, and then do what a browser does unasked: follow a job to its end."""
        self._run(changes)
        while "job" in (parts := self._keyed_containers()):
            assert self._workspace.job.finished.wait(PATIENCE_SECONDS), "The job did not end"
            self._run(())
        if "onward" in parts:
            self.open(parts["onward"].get("page_link")[0].proto.page)

    def _keyed_containers(self):
        return {node.key: node for node in self._app.main if isinstance(node, Block)}

    def _run(self, changes):
        add_deferred = MediaFileManager.add_deferred

        def remember(manager, make, *arguments, **options):
            """AppTest forgets how to make a page's downloads as soon as the page has run."""
            file_id = add_deferred(manager, make, *arguments, **options)
            self._downloads[file_id] = make
            return file_id

        with (
            _page_is_running,
            patch.object(MediaFileManager, "add_deferred", remember),
            patch.object(type(st.context), "cookies", self._cookies),  # AppTest has none to give.
        ):
            # The public `run` cannot click a map or a table. It also calls each `format_func`
            # outside the script, where ours cannot tell the visitor's language.
            self._app._run(WidgetStates(widgets=changes))
        assert not self._app.exception, "The page crashed; its traceback is in the captured output"


class Map:
    """What static/map.js was told to draw. `overlay` has the fields of an `Overlay`."""

    def __init__(self, component):
        arguments = json.loads(component.proto.json_args)
        self.id = component.proto.id
        self.options = _argument_of("start", arguments["script"])
        self.overlay = _argument_of("show", arguments["feature_group"])
        self.zones, self.pins = self.overlay["zones"], self.overlay["pins"]

    def drawn(self, *roles):
        """The lines and areas that have one of these roles."""
        shapes = self.overlay["lines"] + self.overlay["areas"]
        return [shape for shape in shapes if shape["role"] in roles]


def plain(markdown):
    """Roughly as it is shown. Stars and backticks vanish unless they were escaped."""
    return re.sub(r"\\(.)|[*`\u2060]", lambda found: found[1] or "", markdown)


def _without_icon(label):
    return re.sub(r"^:material/\w+: ", "", label)


def _argument_of(function, script):
    encoded = re.search(rf"zonify\.{function}\(\w+, '(.*?)'\)", script)[1]
    return json.loads(base64.b64decode(encoded))


def _fold_label(node):
    if node.type == "popover":
        return plain(node.proto.popover.label)
    return plain(node.label) if node.type == "expander" else None


def _text(nodes):
    lines = []
    for node in nodes:
        if node.type in MARKDOWN:
            lines.append(plain(node.value))
        else:
            lines.append(_fold_label(node) or plain(getattr(node.proto, "label", "")))
        if node.type in ("radio", "button_group"):
            lines += map(plain, node.options)
        if node.type == "selectbox":
            lines.append(node.proto.raw_value)
    return "\n".join(filter(None, lines))
