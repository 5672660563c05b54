from tests.towns import box, geojson


def test_a_sweep_a_comparison_and_todays_zones(planner):
    planner.go("Explore")
    planner.choose("Try several values")
    planner.select("Setting to vary", "Trucks")
    planner.fill("Values, with spaces between them", "2 8")
    planner.press("Try them all")
    assert planner.count("vega_lite_chart") == 5
    table = planner.download("This table as CSV").decode("utf-8-sig")
    assert table.splitlines()[2].startswith("8,8,")
    planner.click_row(0)
    planner.sees("2 trucks ±5%")
    planner.go("Explore")
    planner.choose("Plans")
    assert [len(planner.map(side).zones) for side in (0, 1)] == [4, 2]
    planner.choose("Today's zones")
    planner.upload({"today.geojson": geojson([box(-1, -1, 3.5, 9), box(2.5, -1, 7.5, 9)])})
    assert len(planner.map(0).drawn("gap", "overlap")) == 2


def test_todays_zones_are_named_by_a_column_that_can_be_chosen(planner):
    quarters = [box(x, y, x + 4, y + 4) for x in (0, 4) for y in (0, 4)]
    rows = [{"zona": f"Z{n}", "turno": "noche" if n < 2 else "tarde"} for n in range(4)]
    planner.go("Explore")
    planner.choose("Today's zones")
    planner.upload({"hoy.geojson": geojson(quarters, rows)})
    assert len(planner.map(0).zones) == 4
    planner.select("Zones are named by", "turno")
    planner.press("Read the file again")
    assert len(planner.map(0).zones) == 2
