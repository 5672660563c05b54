"""A plan by size, from the preview of its parameters through its three steps."""

import json

from playwright.sync_api import expect

from tests.browser.driver import attachment
from tests.towns import ragged_town


def test_the_parameters_are_previewed_and_each_step_can_be_viewed(arrive):
    visitor = arrive()
    visitor.upload(attachment("town.osm", ragged_town(2, 12).xml()))
    visitor.go("Solve")
    grid = visitor.map().locator(".quadrants")
    undivided = grid.get_attribute("d").count("M")
    visitor.fill("Quadrant width (km)", 0.5)
    visitor.fill("Shortest diagonal (km)", 0.35)
    visitor.fill("Longest diagonal (km)", 0.45)
    assert grid.get_attribute("d").count("M") == undivided + 2
    assert visitor.map().locator(".zone").count() >= 3

    visitor.go("City")
    visitor.press("Make zones by size")
    visitor.sees("Zones by size ignore the waste")
    before, after = (int(visitor.metric("Zones", side).inner_text()) for side in (0, 1))
    visitor.sees(f"{before - after} of {before} zones went into their neighbours")
    expect(visitor.map(0).locator(".too-small")).to_have_count(1)
    expect(visitor.map(0).locator(".hatched").first).to_be_attached()
    expect(visitor.map(1).locator(".too-small, .hatched")).to_have_count(0)

    visitor.choose("1. Clipping")
    visitor.sees("Chosen polygons")
    expect(visitor.map(0).locator(".overlap")).to_have_count(1)
    visitor.choose("3. Tidying")
    visitor.sees("blocks changed zone")
    expect(visitor.metric("Zones", 1)).to_have_text(str(after))
    visitor.button("GeoJSON").click()
    visitor.sees("The final zones are the last stage, “After tidying”")
    assert len(json.loads(visitor.download("Zones before merging"))["features"]) == before
