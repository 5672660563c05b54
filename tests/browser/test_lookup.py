"""The residents' page, opened from a file on a phone with the network off."""

import pytest
from playwright.sync_api import expect

import zonify
from tests.today.operations import QUARTERS, today_plan
from tests.towns import HOSTILE, grid, latlon
from zonify.export.formats import plan_bytes

BREAKOUT = "</script><img src=x onerror=alert(1)>"
DAYS = ["Mon+Thu", "Tue:night", "Wed", ""]


@pytest.fixture(scope="module")
def plan():
    town = grid(8, 8)
    for row, name in enumerate((BREAKOUT, HOSTILE, "Perón"), 1):
        town.renamed((0, row), (8, row), name)
    town.street([(6, 1), (6.5, 1.5)], "Short Lane")
    zones = {BREAKOUT if name == "SW" else name: bounds for name, bounds in QUARTERS.items()}
    return today_plan(town.city(), zones, day=DAYS)


@pytest.fixture
def resident(browser, plan, tmp_path):
    contexts, faults = [], []

    def resident(language="en", route_settings=None, **options):
        (file := tmp_path / "lookup.html").write_bytes(
            plan_bytes(plan, ".html", language, route_settings=route_settings)
        )
        phone = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
        contexts.append(browser.new_context(offline=True, **phone, **options))
        page = contexts[-1].new_page()
        for event in ("pageerror", "dialog", "console"):
            page.on(event, lambda fault: faults.append(fault))
        page.on("request", lambda request: request.url == file.as_uri() or faults.append(request))
        page.goto(file.as_uri())
        return page

    yield resident
    for context in contexts:
        context.close()
    assert faults == []


def ask(page, text):
    page.get_by_role("searchbox").fill(text)
    page.keyboard.press("Enter")
    return page.locator("#answer")


def tap(page, x, y):
    spot = page.evaluate(
        """(at) => zonifyLookup.map.setView(at, 17, {animate: false}).latLngToContainerPoint(at)""",
        latlon(x, y),
    )
    page.locator("#map").tap(position={"x": spot["x"], "y": spot["y"]})
    return page.locator("#answer")


def test_a_typed_street_gives_its_days_and_zone(resident):
    page = resident()
    expect(ask(page, "short")).to_have_text("Short Lane Tuesday (night) · Zone 2: SE")
    expect(ask(page, "PERON").get_by_role("button")).to_have_text(
        [
            f"Between Avenida 0 and Avenida 4, both sides Monday and Thursday · Zone 1: {BREAKOUT}",
            "Between Avenida 4 and Avenida 8, both sides Tuesday (night) · Zone 2: SE",
        ]
    )
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    expect(page.locator("footer")).to_contain_text("OpenStreetMap")


def test_a_street_that_is_not_quite_there_is_offered_and_never_answered(resident):
    page = resident()
    expect(ask(page, "Short Lane 120")).to_be_empty()
    expect(page.locator("#matches button")).to_have_text(["Short Lane"])
    expect(ask(page, "Nowhere")).to_be_empty()
    expect(page.get_by_role("status")).to_contain_text("No street with collection has that name")


def test_a_tap_tells_the_two_sides_of_a_border_street_apart(resident):
    page = resident("es")
    expect(tap(page, 1.5, 4.1)).to_contain_text(
        "lado norte miércoles · Zona 3: NW", ignore_case=True
    )
    expect(tap(page, 1.5, 3.9)).to_contain_text("lado sur lunes y jueves", ignore_case=True)
    expect(tap(page, 6.5, 6.5)).to_have_text("Días sin definir · Zona 4: NE")
    expect(tap(page, 10, 4)).to_contain_text("fuera del área")


def test_the_keyboard_is_enough(resident):
    page = resident()
    page.keyboard.press("Tab")
    page.keyboard.type("aven")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("heading", level=2)).to_have_text("Avenida 1")
    for key in ("Tab", "Enter", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".leaflet-popup")).to_contain_text("Wednesday · Zone 3: NW")


def test_names_stay_text(resident):
    page = resident()
    for name in (BREAKOUT, HOSTILE):
        expect(ask(page, name).get_by_role("heading")).to_have_text(name)
    tap(page, 0.5, 2.5)
    expect(page.locator(".leaflet-popup")).to_contain_text(BREAKOUT)
    expect(page.locator("img")).to_have_count(0)


def test_a_street_that_the_operator_does_not_serve_is_promised_no_day(resident):
    route_settings = zonify.RouteSettings(corrections=[("not-served", *latlon(6.3, 1.3))])
    expect(ask(resident(route_settings=route_settings), "short").locator("b")).to_have_text(
        "No collection at the door."
    )


def test_a_preview_that_runs_no_scripts_still_lists_every_street(resident):
    page = resident(java_script_enabled=False)
    page.get_by_text("Short Lane").click()
    expect(page.locator("details[open]")).to_contain_text("Tuesday (night) · Zone 2: SE")
