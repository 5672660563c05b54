"""The wait for the demo town's first plan, with nothing compiled and again afterwards."""

import time
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from benchmarks.measure import measured, print_header, print_row
from benchmarks.release import THIS_CHECKOUT, environment_for

COMMANDS = {"by size": (), "20 trucks": ("--trucks", 20)}
BY_SIZE = "app, by size"
BUTTONS = {BY_SIZE: "Make zones by size", "app, by trucks": "balanced zones"}
ANY_ZONE, FINISHED_ZONE = "path.zone", ".zone-number"
PATIENCE_SECONDS, POLL_MS = 300, 200


class Wait(NamedTuple):
    first_zones: float
    finished: float


def report(scratch: Path, release: Path | None, ways: tuple[str, ...], turns: int) -> None:
    """`release` is a checkout of an earlier zonify, to be run in turns with this one."""
    print_header("demo town", "version", "first run: zones", "plan", "later: zones", "plan")
    versions = {"this": THIS_CHECKOUT} | ({"release": release} if release else {})
    for way in ways:
        waits: dict[str, list[list[float]]] = {version: [] for version in versions}
        for turn in range(turns):
            for version, checkout in versions.items():
                environment = environment_for(checkout, scratch / way / version / str(turn))
                first, later = (_wait(way, scratch, environment) for _ in range(2))
                waits[version].append([*first, *later])
        for version, rows in waits.items():
            print_row([way, version, *(round(median(each), 1) for each in zip(*rows, strict=True))])


def _wait(way: str, scratch: Path, environment: dict[str, str]) -> Wait:
    if way in COMMANDS:
        flags = ("solve", "demo", "--json", *COMMANDS[way])
        seconds = measured("zonify", *flags, environment=environment)["seconds"]
        return Wait(seconds, seconds)
    from tests.browser.driver import Visitor, chromium, running_app

    with chromium() as browser:
        started = time.monotonic()
        with running_app(scratch, **environment) as url:
            visitor = Visitor(browser, url)
            visitor.page.goto(url)
            visitor.button("Try the demo town").click()
            button = visitor.page.get_by_role("button", name=BUTTONS[way])
            if way == BY_SIZE:  # Older releases have another name for it.
                button = button.or_(visitor.button("Make zones now"))
            button.click()
            first_zones = _when_shown(visitor.page, ANY_ZONE) - started
            return Wait(first_zones, _when_shown(visitor.page, FINISHED_ZONE) - started)


def _when_shown(page: Any, selector: str) -> float:
    """On any of the page's maps."""
    from playwright.sync_api import Error

    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        for frame in page.frames:
            with suppress(Error):  # The map was replaced meanwhile.
                if frame.locator(selector).count():
                    return time.monotonic()
        page.wait_for_timeout(POLL_MS)
    raise TimeoutError(f"No map showed {selector}")
