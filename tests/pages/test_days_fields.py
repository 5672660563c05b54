from tests.today.operations import QUARTERS, zones_file


def test_the_meaning_of_todays_days_is_accepted_and_changed(planner):
    planner.go("Today")
    planner.upload({"today.geojson": zones_file(QUARTERS, days=["1,3", "2,4", "1,3", "?"])})
    planner.sees("3 values of the days are not understood")
    planner.press("Accept the likely meanings")
    planner.sees("1 value of the days is not understood: “?”")
    planner.choose("Wed")
    planner.select("Weeks", "week 2 of 2")
    planner.press("Use this meaning")
    planner.finds_no("not understood")
    planner.press("Open them as a plan")
    assert "Days: Wednesday, week 2 of 2. Truck" in " ".join(planner.map(1).zones[3]["facts"])


def test_a_round_is_picked_from_a_grid_of_days(planner):
    planner.go("Zones")
    planner.choose("By trucks")
    planner.choose("Plan a whole week")
    planner.unfold("Pick days")
    for day in ("Mon", "Thu"):
        planner.choose(day)
    planner.select("Shift", "night")
    planner.select("Weeks", "week 1 of 2")
    planner.press("Add this round")
    assert planner.chosen("Rounds") == ["Mon, Thu, week 1 of 2 (night)", "Tue", "Wed", "Fri"]


def test_the_page_asks_which_streams_days_to_use(planner):
    planner.go("Today")
    days = {"recycling_day": ["Fri"] * 4, "garbage_day": ["Mon"] * 4}
    planner.upload({"today.geojson": zones_file(QUARTERS, **days)})
    planner.sees("has different days in the columns")
    planner.select("Their days are in", "garbage_day")
    planner.press("Read the file again")
    planner.unfold("What the days mean")
    planner.sees("Their days are in the column “garbage_day”.")
