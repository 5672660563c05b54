"""What a visitor waits for, in Chromium. Needs the test extras."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from benchmarks.measure import print_header, print_row

WORKER_START_SECONDS = 8


def report(cities: list[tuple[Path, int]]) -> None:
    from tests.browser.driver import Visitor, chromium, running_app

    print_header(
        "city", "first draft", "final plan", "solve's end to maps", "click a zone", "move a block",
        "Stop", "cover again, new alpha",
    )  # fmt: skip
    for path, trucks in cities:
        with running_app(path.parent.resolve()) as url, chromium() as browser:
            visitor = Visitor(browser, url)
            visitor.context.set_default_timeout(300_000)
            visitor.open()
            time.sleep(WORKER_START_SECONDS)
            visitor.select("Ready on this server", path.name)
            visitor.press("Open")
            print_row(
                [path.name.split(".")[0], *(f"{wait:.1f}" for wait in _waits(visitor, trucks))]
            )


def _waits(visitor: Any, trucks: int) -> list[float]:
    page = visitor.page

    def since(start: Callable[[], Any], *ends: Callable[[], Any]) -> list[float]:
        start()
        began, times = time.monotonic(), []
        for end in ends:
            end()
            times.append(time.monotonic() - began)
        return times

    def zones_on(index: int) -> None:
        visitor.map(index).wait_for_function("document.querySelector('.zone')", polling=50)

    def result_page() -> None:
        page.wait_for_function("location.pathname.endsWith('Result')", polling=50)

    def result_maps() -> None:
        page.wait_for_function("document.querySelectorAll('iframe').length == 2", polling=50)
        zones_on(0)
        zones_on(1)

    def until_details_change(index: int, across: float) -> float:
        details = "document.querySelector('.st-key-zone_details').innerText"
        before, frame = page.evaluate(details), visitor.map(index)
        number = frame.locator(".zone-number").nth(int(across * trucks))
        spot = number.evaluate("(marker) => marker.getBoundingClientRect().toJSON()")
        position = {"x": spot["x"], "y": spot["y"]}
        return since(
            lambda: frame.locator(".leaflet-container").click(position=position),
            lambda: page.wait_for_function(f"(old) => {details} != old", arg=before, polling=50),
        )[0]

    solve = visitor.button("Make zones").click
    visitor.go("Solve")
    visitor.choose("By number of trucks")
    visitor.fill("Trucks", trucks)
    visitor.map()
    draft, ended, final = since(solve, lambda: zones_on(0), result_page, result_maps)
    visitor.settle()
    click = until_details_change(1, 0.5)
    visitor.go("Adjust")
    visitor.choose("moves a block to this zone")
    move = until_details_change(0, 0.3)

    visitor.go("Solve")
    solve()
    zones_on(0)
    (stop,) = since(visitor.button("Stop").click, result_page)
    visitor.settle()
    visitor.go("Solve")
    visitor.choose("By zone size")
    visitor.press("Make zones")
    visitor.go("Solve")
    visitor.fill("Overlap penalty (alpha)", 0.01)
    again = since(solve, result_page, result_maps)[1]
    return [draft, final, final - ended, click, move, stop, again]
