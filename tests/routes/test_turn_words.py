"""The words that a driver reads. A left that is called a right sends a truck the wrong way."""

from itertools import pairwise

import pytest

from tests.routes.driving import route_in
from tests.routes.loops import loop, rectangle, texts, towards
from tests.towns import Town, box, latlon, lonlat
from zonify import load_waste, waste_by_length


def turn_said(degrees, others, to_the):
    """A truck comes north to a junction, and turns by so many degrees. The other ways there are
    at their own angles, measured to the same side."""
    sign, town = 1 if to_the == "left" else -1, Town()
    end = towards(90 + sign * degrees, 2)
    town.street([(0, -3), (0, 0)], "In", oneway="yes")
    town.street([(0, 0), end], "Out", oneway="yes")
    town.street([end, (-5 * sign, end[1]), (-5 * sign, -3), (0, -3)], "Back", oneway="yes")
    for other in others:
        town.street([(0, 0), towards(90 + sign * other, 0.8)], access="private")
    return texts(town.city(), depot=latlon(0, -3))[2].partition(":")[0]


@pytest.mark.parametrize(("side", "other_side"), [("left", "right"), ("right", "left")])
@pytest.mark.parametrize(
    ("degrees", "others", "said"),
    [
        (50, [0], "{side}"),
        (115, [0], "{side}"),
        (125, [0], "sharp {side}"),
        (15, [-20], "bear {side}"),
        # A fork is told by where its other branch is, and not by which way the street bends.
        (20, [40], "bear {other_side}"),
        (20, [-5, 40], "bear {side}"),
        (10, [-30], "straight on"),
        (30, [-90], "straight on"),  # A side street makes no fork.
    ],
)
def test_a_turn_is_named_by_its_side_and_its_angle(degrees, others, said, side, other_side):
    words = said.format(side=side, other_side=other_side).capitalize()
    assert turn_said(degrees, others, side) == f"{words} into Out"


@pytest.mark.parametrize(
    ("degrees", "heading"),
    [(-20, "east"), (25, "north-east"), (90, "north"), (135, "north-west"), (185, "west"),
     (225, "south-west"), (270, "south"), (315, "south-east")],
)  # fmt: skip
def test_a_truck_sets_off_by_the_compass(degrees, heading):
    corners = (0, 0), towards(degrees, 3), towards(degrees + 60, 3)
    town = loop(*corners, names=["Ash", "Birch", "Cedar"], drives=False)
    assert texts(town.city())[1].startswith(f"From Cedar, go {heading} on Ash: ")


@pytest.mark.parametrize(
    ("is_clockwise", "collect", "said"),
    [
        (True, "both-sides", "collect 1 block on the right only"),
        (False, "both-sides", "collect 1 block on the left only"),
        (True, "right-side", "collect 1 block"),
        (False, "left-side", "collect 1 block"),
        (True, "left-side", "collect 1 block on the right only"),
        (False, "right-side", "collect 1 block on the left only"),
    ],
)
def test_the_side_to_collect_is_said_unless_it_is_the_usual_one(is_clockwise, collect, said):
    corners = [(3, 0), (3, 2), (0, 2)][:: -1 if is_clockwise else 1]
    town = loop((0, 0), *corners, names=["Ash", "Birch", "Cedar", "Dale"])
    only_the_inside = town.city(boundary=box(0, 0, 3, 2))
    assert texts(only_the_inside, collect=collect)[2].endswith(f"Birch: {said}, to Cedar.")


def test_a_truck_with_one_arm_is_told_where_both_sides_are_its_own():
    said = texts(rectangle().city(), collect="right-side")
    assert said[2] == "Left into Birch: collect 1 block on both sides, to Cedar."


def long_street(*places, names=None):
    """A loop whose first side has a junction at each of these distances east, and ends at 6."""
    names = [*(names or ["Ash"] * (len(places) + 1)), "Birch", "Cedar", "Dale"]
    return loop((0, 0), *((x, 0) for x in places), (6, 0), (6, 2), (0, 2), names=names)


@pytest.mark.parametrize(
    ("junctions", "blocks"), [((2,), 2), ((2, 4), 3), ((2, 2.35), 3), ((2, 2.25), 2)]
)
def test_junctions_within_30_m_of_each_other_end_one_block(junctions, blocks):
    assert texts(long_street(*junctions).city())[1].endswith(f"collect {blocks} blocks, to Birch.")


def test_a_change_of_name_is_a_step_unless_it_is_too_short_to_notice():
    names = ["Ash", "Bridge", "Ash"]
    assert texts(long_street(2, 3, names=names).city())[1:4] == [
        "From Dale, go east on Ash: collect 1 block, to Bridge.",
        "Straight on into Bridge: collect 1 block, to Ash.",
        "Straight on into Ash: collect 1 block, to Birch.",
    ]
    assert texts(long_street(2, 2.25, names=names).city())[1].endswith("2 blocks, to Birch.")


def test_a_step_shorter_than_a_block_is_given_in_metres():
    corners = (0, 0), (3, 0), (3, 0.22), (5, 0.22), (5, 2), (0, 2)
    town = loop(*corners, names=["Ash", "Jog", "Birch", "Cedar", "Dale", "Elm"])
    assert texts(town.city())[2] == "Left into Jog: collect 20 m, to Birch."


def test_a_step_says_where_the_collecting_ends_and_starts_again():
    skipped = [("not-served", *latlon(3, 0))]
    assert texts(long_street(2, 4).city(), corrections=skipped)[1] == (
        "From Dale, go east on Ash: collect 1 block; then drive 1 block without collecting; "
        "then collect 1 block, to Birch."
    )


def test_streets_with_no_name_are_not_given_as_landmarks():
    town = loop((0, 0), (3, 0), (3, 2), (0, 2), names=["Ash", None, "Cedar", None])
    assert texts(town.city())[1:3] == [
        "Go east on Ash: collect 1 block.",
        "Left into an unnamed street: collect 1 block, to Cedar.",
    ]


def test_a_step_leads_to_the_street_that_the_truck_takes_next():
    town = Town()
    town.street([(3, 0), (3, -1)], "Other", access="private")
    for run, name in ([(0, 0), (3, 0)], "Ash"), ([(3, 0), (3, 2), (0, 2), (0, 0)], "Birch"):
        town.street(run, name, oneway="yes")
    assert texts(town.city())[1].endswith("Ash: collect 1 block, to Birch.")


@pytest.mark.parametrize(("place", "number"), [((1, 0), 1), ((0, 1), 2), ((-1, 0), 3)])
def test_the_exits_of_a_roundabout_are_counted_from_where_the_truck_enters(place, number):
    town, (x, y) = Town(), place
    town.street([(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)], junction="roundabout")
    town.street([(0, -3), (0, -1)], "In", oneway="yes")
    back = [(3, 0), (3, 3), (-4, 3)] if x > 0 else [(3 * x, 3 * y), (-4, 3 * y)]
    town.street([place, *back, (-4, -3), (0, -3)], "Out", oneway="yes")
    for east, north in {(1, 0), (0, 1), (-1, 0)} - {place}:
        town.street([(east, north), (2 * east, 2 * north)], access="private")
    city = with_stops(town.city(), a=(0.05, -2))
    assert (
        texts(city, depot=latlon(0, -3), visit="stops")[2]
        == f"At the roundabout, take exit {number} into Out: drive 1 block, to In."
    )


def test_a_roundabout_is_one_step_that_says_if_any_of_it_is_collected():
    town, ring = Town(), [(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)]
    for number, run in enumerate(pairwise(ring)):
        town.street(run, f"Quarter {number}", junction="roundabout")
    town.street([(0, -3), (0, -1)], "In", oneway="yes")
    town.street([(-1, 0), (-4, 0), (-4, -3), (0, -3)], "Out", oneway="yes")
    town.street([(1, 0), (2, 0)], access="private")
    city, quarters = town.city(), [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]
    skipped = [("not-served", *latlon(*place)) for place in quarters]
    # Nothing leaves the roundabout at its north, so that is no exit.
    assert texts(city, depot=latlon(0, -3), corrections=skipped[:2])[1:3] == [
        "From Out, go north on In: collect 1 block, to the roundabout.",
        "On the roundabout: drive 140 m without collecting, to exit 1; then collect 280 m, to "
        "exit 2. Take exit 2 into Out: collect 1 block, to In.",
    ]
    all_passed = texts(city, depot=latlon(0, -3), corrections=skipped[:1])[2]
    assert all_passed.startswith("Collect round the roundabout, and take exit 2 into Out: ")
    assert texts(city, depot=latlon(0, -3), corrections=skipped)[2].startswith("At the roundabout")
    # A route that ends on the roundabout takes no exit.
    assert "into the roundabout: " in texts(city, depot=latlon(1, 0))[-2]


def with_stops(city, **places):
    rows = ("{},{},{},10".format(name, *lonlat(*place)) for name, place in places.items())
    return load_waste(city, "\n".join(["id,lon,lat,kg", *rows]).encode())


def test_stops_are_said_in_their_order_and_on_their_side():
    # Going east, the north is on the left.
    stops = {"a": (0.5, 0.05), "b": (1, 0.05), "c": (1.5, -0.05), "d": (6.05, 1)}
    city = with_stops(long_street(2).city(), **stops)
    assert texts(city, visit="stops")[1:4] == [
        "From Dale, go east on Ash: drive 2 blocks, to Birch. "
        "Stop on the left: a, b. Stop on the right: c.",
        "Left into Birch: drive 1 block, to Cedar. Stop on the right: d.",
        "Left into Cedar: drive 1 block, to Dale.",
    ]


HOME, FAR_CORNER, FAR_AWAY = latlon(0, 0), latlon(3, 2), latlon(50, 50)


@pytest.mark.parametrize(
    ("yards", "said"),
    [
        ({}, ["The truck is full: empty it, and come back here.", "Finish where the route began."]),
        (
            {"depot": HOME},
            [
                "Leave the depot.",
                "Empty the truck at the depot.",
                "Empty the truck at the depot, and finish.",
            ],
        ),
        ({"tip": HOME}, ["Leave the tip.", *["Empty the truck at the tip."] * 2]),
        (
            {"depot": HOME, "tip": FAR_CORNER},
            ["Leave the depot.", *["Empty the truck at the tip."] * 2, "Finish at the depot."],
        ),
        (
            {"depot": HOME, "tip": FAR_AWAY, "more_tips": [HOME]},
            ["Leave the depot.", *["Empty the truck at tip 2."] * 2, "Finish at the depot."],
        ),
        (
            {"tip": FAR_AWAY, "more_tips": [HOME]},
            ["Leave the tip.", *["Empty the truck at tip 2."] * 2, "Finish at the first tip."],
        ),
    ],
)
def test_the_driver_is_told_where_to_start_to_empty_and_to_finish(yards, said):
    city = waste_by_length(rectangle().city(), 1000)
    steps = texts(city, **{"depot": None} | yards, trip_capacity=510)
    assert [text for text in steps if " block" not in text] == said


def test_after_a_yard_a_truck_sets_off_anew_but_with_none_it_keeps_on():
    city = waste_by_length(long_street(2, 4).city(), 1000)
    steps = texts(city, depot=None, tip=latlon(2, 0), trip_capacity=900)
    after_the_tip = steps[steps.index("Empty the truck at the tip.") + 1]
    assert after_the_tip.startswith("Go east on Ash: ")
    start = [("start", *latlon(1, 0))]
    steps = texts(city, depot=None, trip_capacity=410, corrections=start)
    assert steps[:3] == [
        "From Dale, go east on Ash: collect 2 blocks.",
        "The truck is full: empty it, and come back here.",
        "Keep on Ash: collect 1 block, to Birch.",
    ]


def test_a_bend_where_no_other_street_meets_ends_no_block():
    town = loop(
        (0, 0), (2, 0), (4, 1), (0, 3), names=["Ash", "Ash", "Birch", "Cedar"], drives=False
    )
    town.ways[2][1]["highway"] = "tertiary"  # So that the two are not joined into one street.
    assert texts(town.city())[1].endswith("Ash: collect 1 block, to Birch.")


def test_a_few_metres_to_collect_or_to_skip_are_said_but_a_bridge_is_not():
    town = long_street(2, 2.22)
    before, within, after = (("not-served", *latlon(x, 0)) for x in (1, 2.12, 4))
    assert "; then collect 20 m; then drive" in texts(town.city(), corrections=[before, after])[1]
    assert "then drive 20 m without collecting" in texts(town.city(), corrections=[within])[1]
    town.ways[2][1]["bridge"] = "yes"
    assert "then" not in texts(town.city())[1]


@pytest.mark.parametrize(("side", "sign"), [("left", 1), ("right", -1)])
def test_a_street_that_leaves_the_straighter_way_says_so(side, sign):
    town, end = Town(), towards(90 + sign * 8, 2)
    town.street([(0, -3), (0, 0), end], "Main", oneway="yes")
    town.street([end, (-5 * sign, end[1]), (-5 * sign, -3), (0, -3)], "Back", oneway="yes")
    town.street([(0, 0), (0, 0.8)], access="private")
    assert texts(town.city(), depot=latlon(0, -3))[2].startswith(f"Keep {side} on Main: ")


@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize(("degrees", "others"), [(60, []), (100, []), (40, [-90])])
def test_a_bend_is_never_straight_on(degrees, others, side):
    assert turn_said(degrees, others, side) == f"Bear {side} with the road, into Out"


def test_a_step_that_collects_anywhere_is_one_of_collecting():
    skipped = [("not-served", *latlon(1, 0)), ("not-served", *latlon(6, 1))]
    route = route_in(long_street(2).city(), depot=HOME, corrections=skipped)[0]
    assert [step.action for step in route.steps[1:4]] == ["collect", "drive", "collect"]
    # The maps draw what is collected in another way than what is only driven.
    assert route.collects.tolist() == [False, True, False, True, True]


def test_a_street_with_one_side_to_collect_is_drawn_as_collected():
    town = loop((0, 0), (0, 2), (3, 2), (3, 0), names=["Ash", "Birch", "Cedar", "Dale"])
    route = route_in(town.city(boundary=box(0, 0, 3, 2)), depot=HOME)[0]
    assert route.collects.all()
    assert [step.number for step in route.steps] == [1, 2, 3, 4, 5, 6]
