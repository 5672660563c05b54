"""The residents' page, opened from a file on a phone with the network off."""

import re
from datetime import datetime

import pytest
import vobject
from playwright.sync_api import expect

import zonify
from tests.addresses.lists import placed
from tests.today.operations import QUARTERS, today_plan, zones_file
from tests.towns import HOSTILE, box, grid, latlon, lonlat
from zonify.actions.operation import change_calendar
from zonify.actions.rebalancing import open_today_as_plan
from zonify.actions.runs import edit_plan
from zonify.actions.streams import add_stream, open_stream
from zonify.actions.today import read_today
from zonify.export.formats import plan_bytes, project_file
from zonify.plan.edit import set_day
from zonify.settings.reading import ZonesReading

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


@pytest.fixture(scope="module")
def two_bins():
    """On Monday the 11th, the south-west goes from Monday to Tuesday. Thursday the 7th is free."""
    town = grid(8, 8).number_houses(8, 8)
    for x, name in enumerate(("Lindenstraße", "Mühlenweg", "Saint Anne's Road", "Araucarias"), 1):
        town.renamed((x, 0), (x, 8), name)
    town.street([(8, 0), (30, 0)], "Ruta")
    town.street([(30, 0), (30, 1)], "Lindenstraße")
    town.village((4, 4.5), "Arriba")
    town.village((30, 0.5), "Abajo")
    city = zonify.load_addresses(town.city(boundary=box(-1, -1, 31, 9)))
    zones = QUARTERS | {"SE": (4, -1, 31, 4)}
    project = read_today(
        zonify.Project(city), zones_file(zones, day=["Mon", "Tue", "Thu", "Thu"]), ZonesReading()
    )
    project = edit_plan(open_today_as_plan(project), set_day, 1, "Tue")
    paper = zones_file({"All": (-1, -1, 31, 9)}, day=["Fri@2/2"])
    project = open_stream(
        read_today(add_stream(project, "paper; card"), paper, ZonesReading()), "refuse"
    )
    dates = {
        "cycle_start": "2027-01-04",
        "plan_from": "2027-01-11",
        "since": "2027-01-01",
        "until": "2027-01-31",
    }
    return project_file(
        change_calendar(project, exceptions=["2027-01-07=later"], **dates), ".html", "en"
    )


@pytest.fixture
def resident(browser, plan, tmp_path):
    contexts, faults = [], []

    def resident(language="en", route_settings=None, html=None, now=None, **options):
        (file := tmp_path / "lookup.html").write_bytes(
            html or plan_bytes(plan, ".html", language, route_settings=route_settings)
        )
        phone = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
        contexts.append(browser.new_context(offline=True, locale="en-GB", **phone, **options))
        page = contexts[-1].new_page()
        for event in ("pageerror", "dialog", "console"):
            page.on(event, lambda fault: faults.append(fault))
        page.on("request", lambda request: request.url == file.as_uri() or faults.append(request))
        if now:
            page.clock.set_fixed_time(now)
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
    expect(ask(page, "short").locator(".usual")).to_have_text("Tuesday (night) · Zone 2: SE")
    expect(page.locator(".next")).to_contain_text("Next collection Tuesday")
    expect(ask(page, "PERON").locator(".usual")).to_have_text(
        [f"Monday and Thursday · Zone 1: {BREAKOUT}", "Tuesday (night) · Zone 2: SE"]
    )
    expect(page.locator(".where")).to_have_text(
        [
            "Between Avenida 0 and Avenida 4, both sides",
            "Between Avenida 4 and Avenida 8, both sides",
        ]
    )
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    expect(page.locator("footer")).to_contain_text("OpenStreetMap")


def test_a_street_that_is_not_quite_there_is_offered_and_never_answered(resident):
    page = resident()
    for text in ("Old Short Lane", "Shrot Lane"):
        expect(ask(page, text)).to_be_empty()
        expect(page.locator("#matches button")).to_have_text(["Short Lane"])
    expect(ask(page, "Nowhere")).to_be_empty()
    expect(page.get_by_role("status")).to_contain_text("No street with collection has that name")


def test_a_tap_tells_the_two_sides_of_a_border_street_apart(resident):
    page = resident("es")
    expect(tap(page, 1.5, 4.1)).to_contain_text(re.compile("lado norte.*miércoles · Zona 3: NW"))
    expect(tap(page, 1.5, 3.9)).to_contain_text(re.compile("lado sur.*lunes y jueves"))
    expect(tap(page, 6.5, 6.5).locator(".card")).to_have_text("Días sin definir · Zona 4: NE")
    expect(tap(page, 10, 4)).to_contain_text("fuera del área")


def test_the_keyboard_is_enough(resident):
    page = resident()
    page.keyboard.press("Tab")
    page.keyboard.type("aven")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("heading", level=2)).to_have_text("Avenida 1")
    for key in ("Tab", "Enter", *["Tab"] * 4, "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".leaflet-popup")).to_contain_text("Wednesday · Zone 3: NW")


def test_names_stay_text(resident):
    page = resident()
    for name in (BREAKOUT, HOSTILE):
        expect(ask(page, name).get_by_role("heading", level=2)).to_have_text(name)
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


def on(day):
    return datetime(2027, 1, day, 12)


def test_a_house_gets_the_next_date_of_each_bin_by_the_residents_clock(resident, two_bins):
    page = resident(html=two_bins, now=on(7))
    expect(ask(page, "Calle 4 11, 1900 La Plata").locator(".next")).to_have_text(
        [
            re.compile(r"Refuse Friday,? 8 January \(tomorrow, moved by a holiday\)"),
            re.compile("Paper; card Friday,? 15 January"),
        ]
    )
    expect(ask(page, "72 calle 4").locator(".usual").first).to_have_text(
        "Refuse: Tuesday · Zone 2: SE"
    )
    expect(ask(page, "Calle 4 75")).to_contain_text("This is for 71 and 77.")
    expect(ask(page, "Calle 4 39").locator(".card")).to_have_count(1)
    expect(ask(page, "Calle 4 40")).to_contain_text("so this is for the whole street")


def test_a_change_of_day_is_told_and_todays_day_holds_until_then(resident, two_bins):
    answer = ask(resident(html=two_bins, now=on(2)), "Calle 1 12")
    expect(answer.locator(".next").first).to_have_text(re.compile("Monday,? 4 January"))
    expect(answer.locator(".change")).to_have_text(
        re.compile("Refuse: From Monday,? 11 January 2027: Tuesday, in place of Monday.")
    )
    with answer.page.expect_download() as download:
        answer.get_by_role("button", name="Add to my calendar").click()
    events = vobject.readOne(download.value.path().read_text("utf-8"), validate=True).vevent_list
    assert [(each.summary.value, each.dtstart.value.day) for each in events] == [
        *(("Refuse", day) for day in (4, 12, 19, 26)),
        *(("Paper; card", day) for day in (15, 29)),
    ]


def test_stretches_with_one_answer_are_one_card_and_a_crossing_has_its_own(resident, two_bins):
    page = resident(html=two_bins, now=on(20))
    expect(ask(page, "Calle 6").locator(".card")).to_have_count(1)  # Two zones, on one day.
    expect(ask(page, "Araucarias y Calle 5").locator(".usual").first).to_have_text(
        "Refuse: Thursday"
    )
    expect(ask(page, "calle 4 & muehlenweg").locator(".card")).to_have_count(2)


def test_other_spellings_are_found_and_namesakes_have_their_villages(resident, two_bins):
    page = resident(html=two_bins, now=on(20))
    for typed, name in (("Muehlenweg", "Mühlenweg"), ("St Anne Rd", "Saint Anne's Road")):
        expect(ask(page, typed).get_by_role("heading", level=2)).to_have_text(name)
    expect(ask(page, "Lindenstrasse")).to_be_empty()
    expect(page.locator("#matches button")).to_have_text(
        ["Lindenstraße (Arriba)", "Lindenstraße (Abajo)"]
    )
    expect(ask(page, "Lindenstr. Abajo").locator(".usual").first).to_have_text(
        "Refuse: Tuesday · Zone 2: SE"
    )


def test_addresses_are_found_as_people_type_them_and_never_in_another_village(resident):
    town = grid(4, 4).number_houses(4, 4)
    town.renamed((1, 0), (1, 4), "Crescent Street")
    town.renamed((2, 0), (2, 4), "5th Avenue")
    town.street([(4, 0), (20, 0)], "Ruta")
    town.village((2, 2.5), "Arriba")
    town.village((20, 1), "Abajo")
    rows = [("3 Crescent St", 1.1, 0.5), ("3 5th Ave", 2.1, 0.5), ("90 Ruta", 15, 0.1)]
    listed = [(text, *lonlat(x, y)) for text, x, y in rows]
    city = placed(town.city(boundary=box(-1, -1, 6, 5)), *listed, header="address,lon,lat")
    plan = today_plan(city, {"All": (-1, -1, 6, 5)}, day=["Mon"])
    page = resident(html=plan_bytes(plan, ".html", "en"))
    for text in ("3 Crescent St", "Flat 2, 3 Crescent St", "3 Fifth Ave Apt 2, Arriba"):
        expect(ask(page, text)).to_contain_text("Monday")
    expect(ask(page, "3/24 Crescent St")).to_contain_text("This is for house number 3.")
    expect(ask(page, "90 Ruta").locator(".card")).to_have_text(re.compile("^That place is outside"))
    expect(ask(page, "3 Crescent St, Abajo")).to_be_empty()
    expect(page.locator("#matches button").first).to_contain_text("(Arriba)")
