"""What is shown is true, and editing is quick."""

import json

import pytest
from playwright.sync_api import expect

from tests.towns import latlon


def test_a_tab_that_is_behind_is_refused_and_catches_up(planner):
    planner.go("Adjust")
    behind = planner.another_tab()
    behind.open("Adjust")
    planner.press("Split in two")
    expect(behind.metric("Zones")).to_have_text("4")
    behind.press("Merge")
    behind.sees("That was not done")
    expect(behind.metric("Zones")).to_have_text("5")
    behind.press("Undo")
    planner.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(planner.metric("Zones")).to_have_text("4")


def test_changed_waste_is_flagged_wherever_old_loads_show(planner):
    planner.go("Waste")
    planner.fill("Kilograms per street kilometre, assumed", 500)
    planner.go("Solve")
    planner.sees("What you changed on the Waste page is not in use")
    planner.go("Waste")
    planner.press("Use this waste")
    for step in ("Adjust", "Routes", "Explore", "Print and save", "Result"):
        planner.go(step)
        planner.sees("The waste has changed since this plan was made.")
    planner.press("Measure these zones with the new waste")
    expect(planner.page.get_by_test_id("stAlert")).to_have_count(0)
    planner.button("GeoJSON").click()
    zones = json.loads(planner.download("Edited zones"))["features"]
    assert [round(zone["properties"]["load_kg"]) for zone in zones] == [1800] * 4


def test_spanish_numbers_are_taken_and_shown_and_a_typo_holds_up_the_solve(arrive):
    visitor = arrive(locale="es-AR")
    visitor.press("Abrir")
    visitor.go("Calcular")
    shortest, longest, *_, alpha = visitor.page.get_by_role("textbox").filter(visible=True).all()
    for field, text in ((shortest, "0,56"), (longest, "0.57"), (alpha, "O,01")):
        field.fill(text)
        field.press("Enter")
        visitor.settle()
    expect(longest).to_have_value("0,57")
    visitor.press("Crear zonas")
    visitor.sees("corrija primero el campo")
    alpha.fill("0,01")
    visitor.press("Crear zonas")
    visitor.sees("0,56 a 0,57 km")
    visitor.sees("0,01")
    expect(visitor.page.get_by_test_id("stVegaLiteChart")).to_contain_text("1.000")


def test_a_brush_and_a_lasso_each_move_many_blocks_in_one_step(planner):
    planner.go("Adjust")
    view = planner.view()
    planner.choose("brush: drag over blocks")
    planner.drag_on_map(latlon(4.5, 7.5), latlon(4.5, 5.5))
    expect(planner.details()).to_contain_text("0.22 km²")
    planner.press("Undo")
    expect(planner.details()).to_contain_text("900 kg")
    planner.choose("lasso: drag round blocks")
    planner.drag_on_map(*(latlon(*at) for at in ((0.9, 4.2), (3.2, 4.2), (3.2, 1.8), (0.9, 1.8))))
    expect(planner.details()).to_contain_text("1,100 kg")
    assert planner.view() == pytest.approx(view)
    planner.go("Result")
    planner.sees("Edited plan (changes: 1)")

    search = planner.map(1).get_by_role("searchbox", name="Find a street")
    search.fill("nowhere")
    expect(planner.map(1).get_by_text("No street has that name.")).to_be_visible()
    search.fill("AVENÍDA 7")
    search.press("Enter")
    expect(planner.map(1).locator(".found")).to_have_count(1)
    assert planner.view(1)[:2] == pytest.approx(latlon(7, 4), abs=1e-4)


def test_on_a_phone_the_plan_is_on_the_first_screen(planner):
    planner.page.set_viewport_size({"width": 390, "height": 750})
    for page, index in (("Result", 1), ("Adjust", 0)):
        planner.open(page)
        planner.map(index)
        expect(planner.page.locator("iframe").nth(index)).to_be_in_viewport(ratio=0.9)
