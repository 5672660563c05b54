"""The loads that come of a weighbridge's log, against sums done by hand."""

import math

import pytest

import zonify
from tests.today.operations import log, weeks, zones_file
from tests.towns import box, grid, with_points
from zonify import InputError, LogColumns
from zonify.waste.growth import grown

MON, TUE, WED, THU, FRI, SAT, SUN = range(7)
STRIPS = {name: (x, -1, x + 1, 2) for x, name in enumerate("ABCDEFGH")}


@pytest.fixture(scope="module")
def row():
    return grid(8, 1).city()


@pytest.fixture(scope="module")
def weigh(row):
    """Zones A, B and so on are a block each, with one container. Gives the loads and the waste."""

    def weigh(rows, containers=(1, 1), zones=None, fields=None, **options):
        city = with_points(row, [(x + 0.5, 0.1, kg) for x, kg in enumerate(containers) if kg])
        strips = dict(list(STRIPS.items())[: zones or len(containers)])
        file = zones_file(strips, **fields or {})
        source = log(*rows) if isinstance(rows, list) else rows
        city = zonify.load_weighings(city, zonify.score_zones(city, file), source, **options)
        return [zone.load for zone in zonify.score_zones(city, file).zones], city.waste

    return weigh


def about(*loads):
    return pytest.approx(loads, rel=1e-6)


def note_with(words, waste):
    return next((note for note in waste.notes if words in note), "")


def test_a_blank_ticket_beside_a_weighed_one_counts_as_its_zones_usual_ticket(weigh):
    tickets = weeks("A", 400) + weeks("A", "") + weeks("B", 900) + weeks("B", 0) * 2
    loads, waste = weigh(tickets)
    assert loads == about(800, 2700)
    assert "36 weights, 60%" in note_with("blank", waste)


def test_a_zones_only_ticket_stands_in_for_its_blank_one(weigh):
    assert weigh([(MON, "A", 500), (MON, "A", ""), (MON, "B", 1000)])[0] == about(1000, 1000)


@pytest.mark.parametrize(
    ("weights", "is_slip"),
    [((1000, 1000, 5001), True), ((1000, 1000, 5000), False), ((100, 900), False)],
)
def test_a_slip_is_over_five_times_the_usual_day(weigh, weights, is_slip):
    waste = weigh([(day, "A", kg) for day, kg in enumerate(weights)], containers=[1])[1]
    assert note_with("5 times", waste).endswith(" 1.") == is_slip
    assert waste.total == pytest.approx(1000 if is_slip else sum(weights) / len(weights))


def test_a_week_runs_from_monday_to_sunday(weigh):
    # B has no row in the middle week. That is a gap only if its Sunday and Monday are not in it.
    rows = weeks("A", 1000, (MON, SUN), range(3)) + weeks("B", 3000, (MON, SUN), (0, 2))
    assert weigh(rows, collections=1)[0] == about(2000, 6000)


def test_days_before_the_log_starts_and_after_it_ends_are_not_missed_days(weigh):
    # From a Wednesday to a Wednesday, which covers one Monday and one Friday.
    rows = [(day, "A", 1000) for day in (WED, FRI, 7 + MON, 7 + WED)]
    assert weigh(rows, containers=[1], collections=1)[0] == about(3000)


def test_zones_that_were_never_weighed_have_no_say_in_the_usual_collections(weigh):
    assert weigh(weeks("A", 1000), containers=[1, 1, 1])[0] == about(1000, 1000, 1000)


# In these the city's rate gives each zone the mean of the two. A zone is pulled toward it by
# 2n / (2n + b): n is the variance of its own estimate, and b that between the zones' true rates,
# which is the variance that is seen less n, but at least n. All are shares of the mean, squared.
@pytest.mark.parametrize(
    ("a", "b", "pull"),
    [
        ((900, 1100), (2700, 3300), 1 / 13),  # n = 0.02 / 2, and b = 0.25 - n.
        ((900, 1100), (990, 1210), 2 / 3),  # The zones differ by less than their days: b = n.
        ((1000,), (3000,), 2 / 5),  # One day shows no spread, so it is taken as 25%: n = 1 / 16.
    ],
)
def test_a_zone_is_pulled_toward_the_city_as_far_as_its_weights_are_in_doubt(weigh, a, b, pull):
    rows = [(4 * n, name, kg) for name, own in (("A", a), ("B", b)) for n, kg in enumerate(own)]
    loads, waste = weigh(rows)
    light, heavy = sum(a) / len(a), sum(b) / len(b)
    shift = pull * (heavy - light) / 2
    assert loads == about(light + shift, heavy - shift)
    assert ("A, B" in note_with("Seldom", waste)) == (pull > 0.2)
    # From Monday to Friday is a working week.
    assert bool(note_with("less than a week", waste)) == (len(a) == 1)


@pytest.mark.parametrize(
    ("days_out", "pull"),
    [
        ((1, 3), 2 / 3),  # n = 0.5 / 2 degrees of freedom / 2 weeks.
        ((3, 2, 1), 2 / 7),  # n = 0.5 / 4 / 3.
        # From four weeks on the first and the last are left out, as a log may cut them short.
        ((3, 2, 2, 1), 0),
        ((2, 1, 3, 2), 2 / 5),  # n = 0.5 / 2 / 4.
    ],
)
def test_days_that_are_missed_or_added_put_a_zone_in_doubt_too(weigh, days_out, pull):
    rows = weeks("B", 3000, (MON, FRI), range(len(days_out)))
    for week, count in enumerate(days_out):
        rows += weeks("A", 1000, (MON, WED, FRI)[:count], [week])
    assert weigh(rows)[0] == about(1000 + 1000 * pull, 3000 - 1000 * pull)


def test_columns_of_means_are_pulled_likewise_and_one_column_is_taken_as_it_is(weigh):
    fields = {"may_kg": [900, 2700], "june_kg": [1100, 3300]}
    loads, waste = weigh(None, fields=fields, zone_columns=list(fields))
    assert loads == about(1000 + 1000 / 13, 3000 - 1000 / 13)
    assert waste.precision_pct == pytest.approx(16.45)  # 1.645 deviations of 10%.
    assert "1 collection a" in waste.source
    loads, waste = weigh(None, fields=fields, zone_columns=["may_kg"])
    assert (loads, waste.precision_pct) == (about(900, 2700), None)
    assert not note_with("times", waste)


def test_a_zone_that_is_blank_in_one_column_is_in_more_doubt(weigh):
    fields = {"may_kg": [900, 3000], "june_kg": [1100, None]}
    # n is 0.01 for A and 0.02 for B, and b = 0.25 - 0.015.
    loads = weigh(None, fields=fields, zone_columns=list(fields))[0]
    assert loads == about(1000 + 1000 * 0.02 / 0.255, 3000 - 1000 * 0.04 / 0.275)
    # Where the zones are alike, b is the least n.
    fields["may_kg"][1] = 1100
    loads = weigh(None, fields=fields, zone_columns=list(fields))[0]
    assert loads == about(1000 + 50 * 2 / 3, 1100 - 50 * 4 / 5)


def test_a_zone_with_one_week_in_the_log_is_in_more_doubt(weigh):
    rows = [(day, "A", 1000) for day in (MON, 7 + MON, 7 + WED, 7 + FRI)]
    # A's days a week have a variance of 0.5. So n is 0.25 for its two weeks, 0.5 for B, and b 0.25.
    loads = weigh([*rows, (MON, "B", 3000), (FRI, "B", 3000)])[0]
    assert loads == about(1000 + 1000 * 2 / 3, 3000 - 1000 * 4 / 5)


@pytest.mark.parametrize(("count", "is_said"), [(9, True), (10, False)])
def test_a_zone_is_seldom_weighed_if_it_has_under_ten_days(weigh, count, is_said):
    rows = [(7 * n, name, 900 + 200 * (n % 2)) for name in "AB" for n in range(count)]
    assert bool(note_with("Seldom", weigh(rows)[1])) == is_said


def test_with_columns_a_zone_with_no_days_goes_out_as_often_as_the_others(weigh):
    fields = {"kg": [1000] * 4, "day": ["Mon", "Mon+Wed+Fri", "", ""]}
    loads = weigh(None, [1] * 4, fields=fields, zone_columns=["kg"], collections=1)[0]
    assert loads == about(1000, 3000, 2000, 2000)


def test_the_precision_sets_odd_weeks_against_even_ones(weigh):
    # A's halves are 20% from their mean and B's 0%. Nine tenths of the way between is 18%.
    rows = weeks("A", 800, numbers=(0, 2)) + weeks("A", 1200, numbers=(1, 3)) + weeks("B", 3000)
    only_once = weeks("C", 1000, numbers=[0])
    assert weigh(rows + only_once, [1] * 3)[1].precision_pct == pytest.approx(18)
    two_weeks = [row for row in rows if row[0] < 14]
    assert weigh(two_weeks)[1].precision_pct == pytest.approx(18)


def test_the_precision_of_one_week_comes_from_its_days(weigh):
    rows = [(MON, "A", 900), (FRI, "A", 1100), (MON, "B", 1000)]
    # A's days deviate by the root of 0.02, and the weighed zones have 1.5 days each.
    expected = 164.5 * math.sqrt(0.02 / 1.5)
    assert weigh(rows, [1] * 3)[1].precision_pct == pytest.approx(expected)


def rows_for(days):
    """Every zone brings 1,000 kg on each of its days."""
    on = {"Mon": (MON,), "Mon+Thu": (MON, THU), "Mon+Wed+Fri": (MON, WED, FRI), "": (MON, THU)}
    return [
        row for name, own in zip(STRIPS, days, strict=False) for row in weeks(name, 1000, on[own])
    ]


@pytest.mark.parametrize(
    ("few", "count", "collections", "load"),
    [
        ("Mon+Thu", 3, None, 1000),
        ("Mon", 1, None, 1000),
        ("", 3, None, 2000 / 3),  # Zones whose days are not known go by the usual number.
        ("Mon+Thu", 3, 3, 2000 / 3),  # A number that is given holds for all.
    ],
)
def test_a_zone_with_days_keeps_its_own_collections(weigh, few, count, collections, load):
    days = [few] * count + ["Mon+Wed+Fri"] * (8 - count)
    loads, waste = weigh(rows_for(days), [1] * 8, fields={"day": days}, collections=collections)
    assert loads == about(*[load] * count, *[1000] * (8 - count))
    assert "÷ 3 collections" in waste.source
    assert (f"own number in the {count} zone" in waste.source) == (load == 1000)
    assert isinstance(waste.gap_days, float) == (load != 1000)
    week = sum(kg for _, _, kg in rows_for(days)) / 4
    assert (waste.load * 7 / waste.gap_days).sum() == pytest.approx(week)


def test_a_heavy_day_is_mostly_the_citys_for_a_zone_with_few_days(weigh):
    rows = [(MON, "A", 500), (FRI, "A", 1500), (MON, "B", 1000), (FRI, "B", 1000)]
    loads, waste = weigh(rows, [1] * 3, heavy_day=90, growth=10)
    # Percentile 90 is 1.35 mean days for the city, 1.4 for A and 1 for B. Two days have 2 / 32 of
    # the say, and C has none.
    assert loads == about(1100 * (1.35 + 0.05 / 16), 1100 * (1.35 - 0.35 / 16), 1100 * 1.35)
    assert all(words in waste.source for words in ("percentile 90", "10% of growth"))
    assert not any(words in weigh(rows)[1].source for words in ("percentile", "growth"))


def test_zones_and_waste_with_no_weights_get_the_citys_rate_and_are_named(weigh):
    # C has no container, D was never weighed, and the last container is in no zone.
    rows = weeks("A", 1000) + weeks("B", 5000) + weeks("C", 700) + [(MON, "Market", 900)]
    loads, waste = weigh(rows, containers=[1, 2, 0, 3, 0, 0, 0, 1], zones=4)
    assert (*loads, waste.total) == about(1000, 5000, 0, 6000, 14_000)
    assert note_with("Never", waste).endswith(": D.")
    assert ": C. " in note_with("no waste", waste)
    assert "14.3%" in note_with("none of today's", waste)
    assert "1 (Market)" in note_with("match no zone", waste)
    assert not any(note_with(words, waste) for words in ("Seldom", "Partly", "blank", "readable"))


@pytest.mark.parametrize(("west", "is_whole"), [(1, True), (2, False)])
def test_a_zone_with_nine_tenths_of_its_streets_in_the_area_counts_in_full(west, is_whole):
    city = grid(16, 1).city(boundary=box(west, -1, 17, 2))
    zones = zonify.score_zones(city, zones_file({"A": (-1, -1, 17, 2)}))
    waste = zonify.load_weighings(city, zones, log(*weeks("A", 1000))).waste
    # The zone has 49 streets. Three go with each block that is cut off.
    assert waste.total == pytest.approx(1000 if is_whole else 1000 * 43 / 49, rel=0.02)
    assert note_with("Partly", waste).endswith(": A.") != is_whole


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"heavy_day": 49}, "Heavy day.* 50 .* 99.9"),
        ({"growth": -91}, "Growth.* -90 .* 1,000"),
        ({"collections": 22}, "Collections.* 0.1 .* 21"),
        ({"columns": LogColumns(dates="ymd")}, "Order of the dates"),
        ({"columns": LogColumns(decimal=";")}, "Decimal mark"),
        ({"columns": LogColumns(unit="litres")}, "Unit"),
    ],
)
def test_an_option_out_of_range_is_refused_by_its_name(weigh, options, said):
    with pytest.raises(InputError, match=said):
        weigh(weeks("A", 1000), **options)


def test_weights_with_no_waste_to_go_to_are_refused(weigh):
    with pytest.raises(InputError, match="No weighed zone has any waste"):
        weigh(weeks("B", 1000), containers=[1, 0])
    with pytest.raises(InputError, match="No weighing belongs"):
        weigh([(MON, "A", ""), (MON, "Market", 900)])


def test_rows_with_no_date_or_route_are_left_out_by_their_numbers(weigh):
    rows = ["date,route,kg", "2024-01-15,A,900", "soon,A,5000", "2024-01-16,A,900",
            "2024-01-17,,5000", "2024-01-18,A,900"]  # fmt: skip
    loads, waste = weigh("\n".join(rows).encode(), containers=[1])
    assert loads == about(900)
    assert "2 (row 3, 5)" in note_with("left out", waste)
    assert "“date”, “route”, “kg”, in kg" in waste.source


@pytest.mark.parametrize(
    ("header", "cells", "columns", "kg"),
    [
        ("tonnes", "0.9", {}, 900),
        ("net_lbs", "2000", {}, 907.18474),
        ("weight", "2", {"unit": "short-tons"}, 1814.36948),
        ("kg", "50", {"unit": "kg"}, 50),  # Too light for a guess, but the unit was given.
        ("kg", "100", {}, 100),
        ("kg", "150000", {}, 150_000),
        ("gross_kg,kg", "9000,1200", {}, 1200),
        ("kg,net", "9000,1200", {}, 1200),
        ("net_price,net_kg", "300,1200", {}, 1200),
        ("households,kg", "300,1200", {}, 1200),
        ("kg,second", "9000,1200", {"weight": "second"}, 1200),
    ],
)
def test_the_net_weight_is_found_and_turned_into_kilograms(weigh, header, cells, columns, kg):
    text = log((MON, "A", cells), header=f"date,route,{header}")
    assert weigh(text, containers=[1], columns=LogColumns(**columns))[0] == about(kg)


@pytest.mark.parametrize(
    ("header", "cells", "said"),
    [
        ("kg", "99.44", r"is 99\.4 kg"),
        ("kg", "150001", "is 150,001 kg"),
        ("note,net_a,net_b", "x,900,800", r"one of: net_a, net_b\."),
        ("note,other", "x,900", r"one of: note, other\."),
    ],
)
def test_a_weight_in_doubt_is_asked_about(weigh, header, cells, said):
    with pytest.raises(InputError, match=said):
        weigh(log((MON, "A", cells), header=f"date,route,{header}"))


@pytest.mark.parametrize(
    "text",
    [
        # Crews are called like zones, but the other column is headed as the route.
        "date,crew,route,kg\n2024-01-15,B,A,1000\n2024-01-15,A,B,3000",
        # With no such header, the column that names more zones in more rows is taken.
        "date,x,y,kg\n2024-01-15,A,A,1000\n2024-01-15,A,B,3000",
        "date,x,y,kg\n2024-01-15,B,A,1000\n2024-01-15,A,B,1500\n2024-01-15,Z,B,1500",
        # A ticket's number could be a spreadsheet's date.
        "ticket,x,route,kg\n45001,2024-01-15,A,1000\n45009,2024-01-15,B,3000",
        "x,route,kg\n15/01/2024,A,1000\n15/01/2024,B,3000",
        "date,route,kg\n45306,A,1000\n45306,B,3000",
    ],
)
def test_the_columns_of_routes_and_dates_are_told_from_lookalikes(weigh, text):
    loads, waste = weigh(text.encode())
    assert loads == about(1400, 2600)  # Pulled by two fifths, as above.
    assert "ticket" not in waste.source


def test_a_name_that_could_be_either_of_two_zones_matches_neither(row):
    city = with_points(row, [(0.5, 0.1, 1), (1.5, 0.1, 1), (2.5, 0.1, 1)])
    strips = dict(zip(("A-1", "A 01", "B"), STRIPS.values(), strict=False))
    zones = zonify.score_zones(city, zones_file(strips))
    waste = zonify.load_weighings(city, zones, log((MON, "a1", 900), (MON, "B", 900))).waste
    assert "1 (a1)" in note_with("match no zone", waste)


def test_growth_with_no_weighings_adds_to_every_kerb_and_stop(row):
    waste = grown(with_points(row, [(0.5, 0.1, 200)]).waste, 15)
    assert (waste.total, *waste.stops.load) == about(230, 230)
    assert "15% of growth" in waste.source
