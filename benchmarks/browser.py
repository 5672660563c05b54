"""What a visitor waits for, in Chromium. Needs the test extras."""

import runpy
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import mean, median
from typing import Any

from benchmarks.measure import print_header, print_row
from benchmarks.release import THIS_CHECKOUT

WORKER_START_SECONDS, REST_SECONDS = 8, 2
POLL_MS = 25
ALPHA = "Overlap penalty (alpha)"
ALPHAS = (0.01, 0.003, 0.02, 0.005)  # Their waits differ widely, so the mean is reported.
WAITS = (
    "first draft", "final plan", "solve's end to maps", "move a block", "Stop",
    "by size: solve's end to maps", "new alpha to maps", "the same, tidied",
)  # fmt: skip
FINAL_ZONE = ".zone:not(.draft)"
# Zones that are on the maps before a step are marked as old.
MAPS = "[...document.querySelectorAll('iframe')].map((frame) => frame.contentDocument)"
MARK_OLD = f"""{MAPS}.forEach((map) =>
    map.querySelectorAll('.zone').forEach((each) => (each.isOld = true)))"""
HAS_NEW = f"""([kind, least]) => least <= {MAPS}.filter((map) =>
    [...(map?.querySelectorAll(kind) ?? [])].some((each) => !each.isOld)).length"""
HAS_NO_JOB = "!document.querySelector('.st-key-job, .st-key-onward')"


def report(cities: list[tuple[Path, int]], release: Path | None, turns: int) -> None:
    """Each figure is the median of the turns, which alternate with the release's."""
    print_header("city", *WAITS)
    checkouts = [THIS_CHECKOUT, *filter(None, [release])]
    for path, trucks in cities:
        timings = [[_visit(each, path, trucks) for each in checkouts] for _ in range(turns)]
        ours, *theirs = (
            [median(wait) for wait in zip(*own, strict=True)] for own in zip(*timings, strict=True)
        )
        print_row([path.name.split(".")[0], *(f"{wait:.2f}" for wait in ours)])
        for waits in theirs:
            print_row(["release", *(f"{wait:.2f}" for wait in waits)])
            print_row(["ratio", *(f"{a / b:.2f}" for a, b in zip(ours, waits, strict=True))])


def _visit(checkout: Path, path: Path, trucks: int) -> list[float]:
    from tests.browser.driver import chromium, running_app

    # Each checkout's own visitor knows when its pages have settled.
    driver = runpy.run_path(str(checkout / "tests/browser/driver.py"))
    with tempfile.TemporaryDirectory() as scratch:
        end_file = Path(scratch) / "end"
        app = running_app(
            path.parent.resolve(),
            start=[str(Path(__file__).with_name("timed_app.py"))],
            PYTHONPATH=str(checkout.resolve()),
            PYTHONSAFEPATH="1",
            JOB_END_FILE=str(end_file),
        )
        with app as url, chromium() as browser:
            visitor = driver["Visitor"](browser, url)
            visitor.context.set_default_timeout(60_000)
            visitor.open()
            time.sleep(WORKER_START_SECONDS)
            visitor.select("Ready on this server", path.name)
            visitor.press("Open")
            has_one_screen = (checkout / "zonify/ui/pages/zones.py").exists()
            tour = (_OneScreen if has_one_screen else _TwoPages)(visitor, end_file)
            return [*tour.by_trucks(trucks), *tour.by_size()]


class _OneScreen:
    PAGE, BY_TRUCKS, BY_SIZE, FLEET_MAPS = "Zones", "By trucks", "By size", 1
    MOVE_TOOL = "Block"

    def __init__(self, visitor: Any, end_file: Path) -> None:
        self.visitor, self.page, self.end_file = visitor, visitor.page, end_file

    def by_trucks(self, trucks: int) -> Iterator[float]:
        self._to_controls(self.BY_TRUCKS)
        began = self._solve("Trucks", trucks)
        yield self._until_new(".zone", 1) - began
        ended = self._until_final(self.FLEET_MAPS)
        yield from (ended - began, ended - self._solves_end())
        yield self._move_a_block()
        self._to_controls(self.BY_TRUCKS)
        self._solve("Trucks", trucks + 1)
        self._until_new(".zone", 1)
        began = self._begin(self.visitor.button("Stop").click)
        yield self._until_final(self.FLEET_MAPS) - began

    def by_size(self) -> Iterator[float]:
        self._to_controls(self.BY_SIZE)
        self.visitor.press("Make zones")
        waits = []
        for alpha in ALPHAS:
            self._to_controls(self.BY_SIZE)
            began, ended = self._solve(ALPHA, alpha), self._until_final(2)
            waits.append((ended - self._solves_end(), ended - began))
        yield from (mean(each) for each in zip(*waits, strict=True))
        self._to_controls(self.BY_SIZE)
        self._switch_tidying_on()
        began = self._solve(ALPHA, 0.002)
        yield self._until_final(2) - began

    def _switch_tidying_on(self) -> None:
        self.visitor.choose("Tidy the outlines")

    def _to_controls(self, method: str) -> None:
        self.visitor.settle()
        if not self.page.url.endswith("Solve"):
            self.visitor.go(self.PAGE)
        self.visitor.choose(method)
        self.visitor.map()

    def _solve(self, label: str, value: float) -> float:
        """Returns when it was asked for: by the new value, or by the button in a large city."""
        field = self.visitor.field(label)
        field.fill(str(value))
        began = self._begin(lambda: field.press("Enter"))
        while time.time() < began + REST_SECONDS:
            if self.page.locator(".st-key-job").count():
                return began
            self.page.wait_for_timeout(POLL_MS)
        return self._begin(self.visitor.button("Make zones").click)

    def _begin(self, act: Callable[[], Any]) -> float:
        if not self.page.locator(".st-key-job").count():
            time.sleep(REST_SECONDS)
        self.page.evaluate(MARK_OLD)
        act()
        return time.time()

    def _until_new(self, kind: str, maps: int) -> float:
        self.page.wait_for_function(HAS_NEW, arg=[kind, maps], polling=POLL_MS)
        return time.time()

    def _until_final(self, maps: int) -> float:
        self.page.wait_for_function(HAS_NO_JOB, polling=POLL_MS)
        return self._until_new(FINAL_ZONE, maps)

    def _solves_end(self) -> float:
        return float(self.end_file.read_text())

    def _move_a_block(self) -> float:
        self.visitor.settle()
        self.visitor.go("Adjust")
        self.visitor.choose(self.MOVE_TOOL)
        frame = self.visitor.map()
        number = frame.locator(".zone-number").last
        spot = number.evaluate("(marker) => marker.getBoundingClientRect().toJSON()")
        surface, position = frame.locator(".leaflet-container"), {"x": spot["x"], "y": spot["y"]}
        began = self._begin(lambda: surface.click(position=position))
        return self._until_new(".zone", 1) - began


class _TwoPages(_OneScreen):
    """The release 4761177, which always tidies. Getting back to its form is not timed."""

    PAGE, BY_TRUCKS, BY_SIZE, FLEET_MAPS = "Solve", "By number of trucks", "By zone size", 2
    MOVE_TOOL = "moves a block to this zone"

    def _switch_tidying_on(self) -> None:
        pass

    def _solve(self, label: str, value: float) -> float:
        self.visitor.fill(label, value)
        return self._begin(self.visitor.button("Make zones").click)

    def _until_final(self, maps: int) -> float:
        self.page.wait_for_function("location.pathname.endsWith('Result')", polling=POLL_MS)
        return self._until_new(FINAL_ZONE, maps)
