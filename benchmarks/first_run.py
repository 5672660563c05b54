"""The wait for the demo town's first plan, with nothing compiled and again afterwards."""

import time
from pathlib import Path

from benchmarks.measure import measured, print_header, print_row
from benchmarks.release import THIS_CHECKOUT, environment_for

COMMANDS = {"by size": (), "20 trucks": ("--trucks", 20)}


def report(scratch: Path, release: Path | None, ways: tuple[str, ...]) -> None:
    """`release` is a checkout of an earlier zonify, to be run beside this one."""
    print_header("demo town", "version", "seconds, first run", "seconds, later")
    versions = {"this": THIS_CHECKOUT} | ({"release": release} if release else {})
    for way in ways:
        for version, checkout in versions.items():
            environment = environment_for(checkout, scratch / way / version)
            print_row([way, version, *(_seconds(way, scratch, environment) for _ in range(2))])


def _seconds(way: str, scratch: Path, environment: dict[str, str]) -> float:
    if way in COMMANDS:
        flags = ("solve", "demo", "--json", *COMMANDS[way])
        return measured("zonify", *flags, environment=environment)["seconds"]
    from tests.browser.driver import Visitor, chromium, running_app

    with chromium() as browser:
        started = time.monotonic()
        with running_app(scratch, **environment) as url:
            visitor = Visitor(browser, url)
            visitor.context.set_default_timeout(300_000)
            visitor.page.goto(url)
            visitor.button("Try the demo town").click()
            # The release has another name for it.
            visitor.button("Make zones by size").or_(visitor.button("Make zones now")).click()
            # Only the zones of a finished plan have numbers.
            plan_map = visitor.page.locator("iframe").nth(1).content_frame
            plan_map.locator(".zone-number").first.wait_for()
            return round(time.monotonic() - started, 1)
