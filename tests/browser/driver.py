"""Start the real app, and use it in Chromium as a visitor would."""

import copy
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread
from urllib.parse import urlparse

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.pages.steps import Steps

PATIENCE_MS = int(os.environ.get("BROWSER_PATIENCE_MS", 120_000))
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# Chromium finds no address but loopback. Intercepting requests instead would turn its cache off.
OFFLINE = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
# The 3D map needs an emulated graphics card. Everything else is drawn sooner without it.
DRAWING = [
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",
    "--disable-gpu-rasterization",
]
# zonify/ui/frame.py ends each run of a page with its number.
RUNS_DRAWN = "Number(document.getElementById('runs-drawn')?.textContent ?? 0)"
STREAMLITS_OWN_FAULTS = ("presentation-role-conflict",)  # In its file uploader.
# A job; the way on from it; what an earlier run left; and a part that is still loading.
BUSY = '.st-key-job, .st-key-onward, [data-stale="true"], [data-testid="stSkeleton"]'


@contextmanager
def running_app(folder, port=0, start=("-m", "zonify"), **environment):
    """The server is ended with kill -9. Unless told otherwise, it saves nothing that lasts."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    data = tempfile.TemporaryDirectory()
    own = {"STREAMLIT_SERVER_HEADLESS": "true", "ZONIFY_DATA": data.name}
    environment = os.environ | own | environment
    command = [sys.executable, *start, "--port", str(port), "--folder", str(folder)]
    server = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE)
    url, started = f"http://127.0.0.1:{port}", Event()

    def read_output():
        """Streamlit prints its address once it listens."""
        with server.stdout:
            for line in server.stdout:
                if url.encode() in line:
                    started.set()
        server.wait()
        started.set()

    Thread(target=read_output, daemon=True).start()
    try:
        assert started.wait(PATIENCE_MS / 1000) and server.poll() is None, "The app did not start"
        yield url
    finally:
        server.kill()
        server.wait()
        data.cleanup()


@contextmanager
def chromium():
    found = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=found, args=QUIET + OFFLINE + DRAWING)
        yield browser
        browser.close()


class Visitor(Steps):
    """A fresh browser profile on a laptop's screen. An action returns once the app has answered."""

    def __init__(self, browser, url, locale="en-GB"):
        self.url, self.outside, self.errors = url, [], []
        self.context = browser.new_context(viewport={"width": 1366, "height": 768}, locale=locale)
        self.context.set_default_timeout(PATIENCE_MS)
        self.context.on("request", self._note_if_outside)
        self.context.on("weberror", lambda fault: self.errors.append(str(fault.error)))
        self.page = self.context.new_page()

    def _note_if_outside(self, request):
        if urlparse(request.url).hostname not in ("127.0.0.1", None):
            self.outside.append(request.url)

    def open(self, path=""):
        self.page.goto(f"{self.url}/{path}")
        self.settle()

    def settle(self, after_run=0):
        """Wait until a later run of the page is drawn in full, and no job is left."""
        is_settled = f"""([run, busy]) => {RUNS_DRAWN} > run
            && document.querySelector('[data-test-script-state="notRunning"]')
            && !document.querySelector(busy)"""
        self.page.wait_for_function(is_settled, arg=[after_run, BUSY], polling=30)

    @contextmanager
    def answered(self):
        """Around anything that makes the page run again."""
        run = self.page.evaluate(RUNS_DRAWN)
        yield
        self.settle(run)

    def button(self, label):
        return (
            self.page.get_by_role("button")
            .filter(has=self.page.get_by_text(label, exact=True))
            .filter(visible=True)
            .first
        )

    def press(self, label):
        with self.answered():
            self.button(label).click()

    def unfold(self, label):
        """Open a popover or an expander, which the browser does without the server."""
        self._text(label).click()

    def choose(self, text):
        is_chosen = """(text) => text.closest('label')?.querySelector('[type=radio]')?.checked
            || text.closest('[role=radio]')?.ariaChecked === 'true'"""
        if not self._text(text).evaluate(is_chosen):  # Or the app would hear nothing.
            with self.answered():
                self._text(text).click()

    def _text(self, text):
        return self.page.get_by_text(text, exact=True).filter(visible=True).first

    def select(self, label, option):
        self.page.get_by_test_id("stSelectbox").filter(
            has=self.page.get_by_text(label, exact=True)
        ).get_by_role("combobox").click()
        wanted = self.page.get_by_role("option", name=option).first
        if wanted.get_attribute("aria-selected") == "true":
            wanted.click()
            return
        with self.answered():
            wanted.click()

    def fill(self, label, value):
        if self.field(label).input_value() != str(value):
            with self.answered():
                self.field(label).fill(str(value))
                self.field(label).press("Enter")

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def go(self, step):
        with self.answered():
            self.page.locator(".st-key-top_bar").get_by_role("link", name=step).click()

    def upload(self, files):
        """Give the page's only visible uploader these files, as {name: bytes}."""
        uploader = self.page.get_by_test_id("stFileUploader").filter(visible=True)
        kind = "application/octet-stream"
        with self.answered():
            uploader.locator("input[type=file]").set_input_files(
                [{"name": name, "mimeType": kind, "buffer": data} for name, data in files.items()]
            )

    def download(self, label):
        with self.page.expect_download() as arrival:
            self.button(label).click()
        return Path(arrival.value.path()).read_bytes()

    def metric(self, label, index=0):
        metrics = self.page.get_by_test_id("stMetric").filter(
            has=self.page.get_by_text(label, exact=True)
        )
        return metrics.nth(index).get_by_test_id("stMetricValue")

    def map(self, index=0):
        frame = self.page.locator("iframe").nth(index).element_handle().content_frame()
        frame.locator(".streets canvas").first.wait_for()
        return frame

    def view(self, index=0):
        return self.map(index).evaluate("[map.getCenter().lat, map.getCenter().lng, map.getZoom()]")

    def click_map(self, *places, index=0):
        """Each place is a latitude and a longitude. No click waits for the one before it."""
        frame = self.map(index)
        with self.answered():
            for place in places:
                frame.locator(".leaflet-container").click(position=_spot(frame, place))

    def drag_on_map(self, *places):
        frame = self.map()
        # The class comes with the brush or the lasso. Without it, dragging would pan.
        surface = frame.locator(".leaflet-container.drawing")
        surface.hover(position=_spot(frame, places[0]))
        corner = surface.bounding_box()
        with self.answered():
            self.page.mouse.down()
            for spot in (_spot(frame, place) for place in places[1:]):
                self.page.mouse.move(corner["x"] + spot["x"], corner["y"] + spot["y"], steps=3)
            self.page.mouse.up()

    def accessibility_faults(self):
        """What axe-core finds in the page and its maps, by rule."""
        for frame in self.page.frames:
            frame.evaluate(Axe().axe_script)
        found = self.page.evaluate("axe.run({ resultTypes: ['violations'] })")["violations"]
        return {
            each["id"]: [node["html"][:200] for node in each["nodes"]]
            for each in found
            if each["id"] not in STREAMLITS_OWN_FAULTS
        }

    def details(self):
        return self.page.locator(".st-key-zone_details")

    def another_tab(self):
        tab = copy.copy(self)
        tab.page = self.context.new_page()
        return tab

    def sees(self, text):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()

    def open_first_row(self):
        """A table is a canvas. Once it is drawn, it lists its cells for screen readers."""
        table = self.page.get_by_test_id("stDataFrame")
        table.get_by_role("gridcell", include_hidden=True).first.wait_for(state="attached")
        first_row = {"x": 200, "y": 50}
        table.hover(position=first_row)
        with self.answered():
            table.click(position=first_row)


def _spot(frame, place):
    return frame.evaluate("(at) => ({ ...map.latLngToContainerPoint(at) })", place)
