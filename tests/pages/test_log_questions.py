from tests.today.logs import tickets
from tests.today.operations import QUARTERS, zones_file


def test_a_log_raises_its_questions_and_is_shown_before_it_is_used(planner):
    rows = [(0, f",{name},refuse,8") for name in QUARTERS] + [(0, ",SW,garden,3")]
    planner.go("Today")
    planner.upload({"today.geojson": zones_file(QUARTERS)})
    planner.press("Go on to the weighings")
    planner.upload({"log.csv": tickets("route,material,weight", *rows).encode()})
    planner.sees("names several materials")
    assert planner.chosen("Values to keep") == ["refuse"]
    planner.press("Read the log again")
    planner.sees("give its unit")
    planner.press("Read the log again")
    planner.sees("not in use yet")
    planner.sees("in tonnes, where “material” is refuse")
    planner.unfold("How the file is read")
    planner.fill("First date", "2024-01-20")
    planner.finds_no("Use these weighings")
    planner.press("Read the log again")
    planner.press("Use these weighings")
    planner.finds_no("not in use yet")
    planner.sees("from 2024-01-22 to 2024-01-29")
    planner.go("Waste")
    planner.sees("32,000 kg at each collection")
