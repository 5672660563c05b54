"""Start the real app, and use it in Chromium as a visitor would."""

import copy
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlparse

from playwright.sync_api import expect, sync_playwright

PATIENCE_MS = int(os.environ.get("BROWSER_PATIENCE_MS", 120_000))
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# The 3D map needs an emulated graphics card. Everything else is drawn sooner without it.
DRAWING = [
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",
    "--disable-gpu-rasterization",
]


@contextmanager
def running_app(folder, port=0, **environment):
    """The server is ended with kill -9. Unless told otherwise, it saves nothing that lasts."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    data = tempfile.TemporaryDirectory()
    own = {"STREAMLIT_SERVER_HEADLESS": "true", "ZONIFY_DATA": data.name}
    environment = os.environ | own | environment
    command = [sys.executable, "-m", "zonify", "--port", str(port), "--folder", str(folder)]
    server = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
    url = f"http://127.0.0.1:{port}"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(300):
            try:
                direct.open(f"{url}/_stcore/health", timeout=1).close()
                break
            except OSError:
                time.sleep(0.2)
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
        browser = playwright.chromium.launch(executable_path=found, args=[*QUIET, *DRAWING])
        yield browser
        browser.close()


class Visitor:
    """A fresh browser profile on a laptop's screen, with everything but loopback blocked."""

    def __init__(self, browser, url, locale="en-GB"):
        self.url, self.outside, self.errors = url, [], []
        self.context = browser.new_context(viewport={"width": 1366, "height": 768}, locale=locale)
        self.context.set_default_timeout(PATIENCE_MS)
        self.context.route(
            lambda address: urlparse(address).hostname not in ("127.0.0.1", None), self._block
        )
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))

    def _block(self, route):
        self.outside.append(route.request.url)
        route.abort()

    def open(self, path=""):
        self.page.goto(f"{self.url}/{path}")
        self.settle()

    def settle(self):
        """Wait until no job runs and the page has stopped changing."""
        self.page.locator(".st-key-top_bar").wait_for()
        calm = """() => {
            const busy = document.querySelector('.st-key-job, .st-key-onward, [data-stale="true"]')
                || !document.querySelector('[data-test-script-state="notRunning"]');
            window.calmSince = busy ? undefined : window.calmSince ?? Date.now();
            return Date.now() - window.calmSince > 450 && !(window.calmSince = undefined);
        }"""
        self.page.wait_for_function(calm, polling=30)

    def button(self, label):
        return (
            self.page.get_by_role("button")
            .filter(has=self.page.get_by_text(label, exact=True))
            .filter(visible=True)
            .first
        )

    def press(self, label):
        self.button(label).click()
        self.settle()

    def choose(self, text):
        self.page.get_by_text(text, exact=True).filter(visible=True).first.click()
        self.settle()

    def select(self, label, option):
        self.page.get_by_test_id("stSelectbox").filter(
            has=self.page.get_by_text(label, exact=True)
        ).get_by_role("combobox").click()
        self.page.get_by_role("option", name=option).first.click()
        self.settle()

    def fill(self, label, value):
        self.field(label).fill(str(value))
        self.field(label).press("Enter")
        self.settle()

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def go(self, step):
        self.page.locator(".st-key-top_bar").get_by_role("link", name=step).click()
        self.settle()

    def upload(self, path, field="city_file"):
        self.page.locator(f"[class*='st-key-{field}'] input[type=file]").set_input_files(path)
        self.page.wait_for_timeout(400)
        self.settle()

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

    def click_map(self, lat, lon, index=0):
        frame = self.map(index)
        spot = frame.evaluate("(at) => map.latLngToContainerPoint(at)", [lat, lon])
        frame.locator(".leaflet-container").click(position={"x": spot["x"], "y": spot["y"]})

    def drag_on_map(self, *places):
        frame, corner = self.map(), self.page.locator("iframe").first.bounding_box()
        for number, place in enumerate(places):
            spot = frame.evaluate("(at) => map.latLngToContainerPoint(at)", place)
            self.page.mouse.move(corner["x"] + spot["x"], corner["y"] + spot["y"], steps=3)
            if number == 0:
                self.page.mouse.down()
        self.page.mouse.up()
        self.settle()

    def details(self):
        return self.page.locator(".st-key-zone_details")

    def another_tab(self):
        tab = copy.copy(self)
        tab.page = self.context.new_page()
        return tab

    def sees(self, text):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()

    def open_first_row(self):
        """A table is a canvas, which ignores clicks until it has drawn and seen the mouse."""
        table, here = self.page.get_by_test_id("stDataFrame"), self.page.url
        table.locator("canvas").first.wait_for()
        table.scroll_into_view_if_needed()
        corner = table.bounding_box()
        for attempt in range(10):
            self.page.mouse.move(corner["x"] + 200 + 90 * attempt, corner["y"] + 50, steps=5)
            self.page.wait_for_timeout(300)
            self.page.mouse.down()
            self.page.mouse.up()
            self.page.wait_for_timeout(500)
            self.settle()
            if self.page.url != here:
                return

    def solve_for(self, trucks):
        self.go("Solve")
        self.choose("By number of trucks")
        self.fill("Trucks", trucks)
        self.press("Make zones")
        self.sees("Final plan")


def attachment(name, data):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}
