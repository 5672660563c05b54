"""The Addresses page, the switch between streams, and the calendar's fields."""

from tests.addresses.lists import list_file, numbered_city, rows_of
from tests.pages.projects import project_file
from tests.today.operations import today_plan
from tests.towns import HOSTILE

HALVES = {"S": (-1, -1, 5, 2), "N": (-1, 2, 5, 5)}


def with_days(arrive):
    visitor = arrive()
    plan = today_plan(numbered_city(), HALVES, day=["Mon", "Tue@1/2"])
    visitor.upload({"town.zonify": project_file(plan)})
    return visitor


def test_whoever_has_neither_sees_no_switch_no_page_and_no_calendar(planner):
    for page in ("Zones", "Print and save"):
        planner.go(page)
        for word in ("Addresses", "Stream", "Same weekday", "Calendar"):
            planner.finds_no(word)


def test_a_list_is_placed_checked_and_made_to_carry_the_waste(arrive):
    visitor = with_days(arrive)
    visitor.go("Print and save")
    visitor.go("Give addresses, to answer by house number")
    rows = [("Calle 1 11", 2, 7), ("Calle 3 44", 1, 1), (HOSTILE, 1, 1)]
    visitor.upload({"list.csv": list_file(*rows, header="address,households,bins")})
    visitor.sees("2 of 3 placed, with 3 households")
    visitor.sees("Not placed: 1")
    assert [dot["text"] for dot in visitor.map().overlay["dots"]] == [
        "Calle 3 44: its place on the street is a guess"
    ]
    visitor.unfold("How the file is read")
    visitor.select("Households", "bins")
    visitor.press("Read the file again")
    visitor.sees("with 8 households")
    listed = rows_of(visitor.download("Addresses with their zones and days"))
    assert [row["zone_name"] for row in listed] == ["S", "N", ""]
    visitor.go("Let them carry the waste")
    visitor.choose("By the households at each address")
    visitor.press("Use this waste")
    visitor.sees("40 kg at each collection")


def test_a_second_stream_is_added_planned_on_the_same_days_and_switched(arrive):
    visitor = with_days(arrive)
    visitor.go("Waste")
    visitor.unfold("Other bins, such as recycling")
    visitor.fill("Name of a new stream", "paper")
    visitor.press("Add this stream")
    visitor.go("Zones")
    visitor.choose("By trucks")
    visitor.select("Same weekday as", "refuse")
    visitor.fill("Trucks", 2)
    visitor.press("Make zones")
    visitor.sees("paper and refuse come on one weekday on 100% of the streets")
    assert len(visitor.map().zones) == 4
    visitor.select("Stream", "refuse")
    assert [zone["name"] for zone in visitor.map(-1).zones] == ["S", "N"]


def test_the_calendar_asks_for_what_it_lacks_and_takes_an_exception(arrive):
    visitor = with_days(arrive)
    visitor.go("Print and save")
    visitor.sees("give the Monday of week 1")
    visitor.unfold("Holidays and dates")
    visitor.fill("Monday of week 1", "2027-01-05")
    visitor.sees("which is a Tuesday")
    visitor.fill("Monday of week 1", "2027-01-04")
    visitor.fill("The calendar's first day", "2027-01-04")
    visitor.fill("The calendar's last day", "2027-01-17")
    visitor.fill("A day with a rule of its own", "2027-01-04")
    visitor.press("Add this exception")
    dates = [row["date"][-2:] for row in rows_of(visitor.download("The dates as CSV"))]
    assert dates == ["05", "11", "06"]
