"""The report's table and sentences, from routes whose kilometres and hours are simply given."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from tests.today.operations import today_plan
from tests.towns import with_points
from zonify import FleetSettings, Rates, RouteSettings, rebalance, waste_by_length
from zonify.export.report import wording
from zonify.export.report.basis import what_it_rests_on
from zonify.export.report.comparison import Comparison, Side
from zonify.export.report.figures import figures_of
from zonify.export.report.headlines import headlines_of
from zonify.findings.routes import NO_TIP, SEVERAL_PASSES
from zonify.findings.zones import OVER_CAPACITY
from zonify.routes.course import NOWHERE
from zonify.text.messages import Message

HALVES = {"W": (-1, -1, 4, 9), "E": (4, -1, 9, 9)}
THIRDS = {"W": (-1, -1, 3, 9), "M": (3, -1, 5, 9), "E": (5, -1, 9, 9)}
RATES = Rates(
    cost_per_km=2, cost_per_hour=30, cost_per_truck_year=1000, co2_kg_per_km=1.5, currency="EUR"
)
BY_KM = Rates(cost_per_km=3)
FEWER_STREETS = "No saving is claimed, as the proposal's routes reach fewer streets."
MORE_OVERTIME = (
    "No saving is claimed, as the proposal's routes overrun the shift more than today's."
)


@pytest.fixture(scope="module")
def city(town):
    """The halves have 320 and 410 kg, and the thirds 120, 200 and 410."""
    return with_points(town, [(1.5, 1.1, 120), (3.5, 1.1, 200), (6.5, 1.1, 410)])


@pytest.fixture(scope="module")
def halves(city):
    return today_plan(city, HALVES)


def side(plan, km=(50, 50), hours=(5, 5), missed=(), trucks=2, times=1):
    """The shift has 8 hours. Every route misses the `missed` streets, which are 100 m long."""
    routes = tuple(
        SimpleNamespace(
            zone=zone,
            course=NOWHERE,
            collecting_km=own_km - 4,
            empty_km=4,
            hours=own_hours,
            paced_hours=None,
            route_settings=RouteSettings(),
            remarks=SimpleNamespace(missed=np.array(missed, int)),
        )
        for zone, (own_km, own_hours) in enumerate(zip(km, hours, strict=True), 1)
    )
    return Side(plan, plan, routes, trucks, np.full(len(routes), times))


def compared(today, proposal, rates=BY_KM, is_weekly=False, findings=(), **way):
    baseline, frequency = today and today.plan.baseline, Message("How often.")
    return Comparison(
        proposal, today, baseline, RouteSettings(**way), rates, is_weekly, frequency, findings
    )


def table(comparison):
    return {row.label: (*row.values, row.difference) for row in figures_of(comparison)}


def savings(comparison):
    return list(wording.costs(comparison))


@pytest.fixture(scope="module")
def week(city):
    """Today: 246.8 km and 25.48 hours a week. The proposal: 200 km and 28.32 hours."""
    today = today_plan(city, HALVES, day=["Mon+Thu", "Tue+Fri"])
    proposal = today_plan(city, THIRDS, day=["Mon+Thu", "Mon+Thu", "Wed+Sat"])
    return compared(
        side(today, (60, 63.4), (8.44, 4.3), missed=[3], trucks=1, times=2),
        side(proposal, (30, 30, 40), (4, 4, 6.16), times=2),
        RATES,
        is_weekly=True,
    )


def test_every_row_of_a_weeks_table(week):
    # Cost today: 52 × (2 × 246.8 + 30 × 25.48) + 1,000 = 66,416.
    # Of the proposal: 52 × (2 × 200 + 30 × 28.32) + 2,000 = 66,979.
    measured, routes, speeds = "Measured on the map", "Computed routes", "Assumed speeds"
    waste = "The given waste table"
    assert [tuple(row) for row in figures_of(week)] == [
        ("Trucks", [1, 2], "+1", "Computed from the days"),
        ("Zones", [2, 3], "+1", measured),
        ("Collections a week, on average", [2, 2], "the same", "Computed from the days"),
        ("Names in a zone's outline, on average", [2, 2.7], "+0.7", measured),
        ("Kilometres a week", [247, 200], "19% less", routes),
        ("Hours a week", [25.5, 28.3], "11.1% more", speeds),
        ("Longest route (hours)", [8.4, 6.2], "–2.2", speeds),
        ("Routes over the shift of 8 hours", [1, 0], "–1", speeds),
        ("Streets that no route reaches (km)", [0.1, 0], "–0.1", routes),
        ("Furthest load from the mean (%)", [12.3, 68.5], "+56.2", waste),
        ("Waste that changes zone (%)", ["", 16.4], "", waste),  # 120 kg of 730.
        ("Waste that changes days (%)", ["", 56.2], "", waste),  # 410 kg.
        ("Cost a year (EUR)", [66_400, 67_000], "about the same", "Given rates"),
        ("CO₂ a year (kg)", [19_300, 15_600], "19% less", "Given rates"),
    ]


def test_every_figure_and_sentence_of_a_weeks_first_page(week):
    assert headlines_of(week) == [
        (2, "trucks", "Today: 1"),
        ("68.5%", "largest gap between a zone's load and the mean", "Today: 12.3%"),
        ("56.2%", "of the waste is collected on other days", ""),
    ]
    assert list(wording.opening(week)) == [
        "The proposal has 3 zones, for 2 trucks.",
        "Today there are 2 zones, for one truck.",
    ]
    assert list(wording.for_residents(week)) == [
        "16.4% of the waste goes to another zone, and 56.2% is collected on other days.",
        "Households are not counted, as no addresses were given.",
    ]
    assert savings(week) == [
        "Kilometres: 19% less. Hours: 11.1% more.",
        "At the given rates, the cost is about the same.",
    ]
    assert "assumed speeds and waste that was not weighed" in wording.costs_rest_on(week)
    assert not list(wording.problems(week))


def test_every_sentence_on_what_a_weeks_figures_rest_on(week, city):
    assert list(what_it_rests_on(week)) == [
        f"Measured: 14 km of streets, and the zones' outlines, on a map {city.credit}.",
        f"Waste: {city.waste.source}",
        "Computed: the routes. They are zonify's own, and no truck has driven them. No depot or "
        "tip was given, so the way to them is not counted.",
        "Traffic keeps to the right, as is the rule in this country.",
        "Assumed: 7 km/h while collecting, otherwise 25 km/h on side streets and more on main "
        "roads; 10 minutes to load a tonne, and 20 minutes at a tip.",
        "A shift is taken to be 8 hours.",
        "How often.",
        "Today's zones are measured as they were drawn, and routed in the same way as the "
        "proposal, with the fewest trucks that they allow. Real routes may be longer. A "
        "difference of up to 2% counts as none.",
        "Given, and not checked: Cost of a kilometre: 2. Cost of an hour: 30. Cost of a truck for "
        "a year: 1,000. CO₂ of a kilometre (kg): 1.5.",
        "A year has 52 weeks.",
    ]


@pytest.mark.parametrize(
    ("km", "change", "cost"),
    [
        (80, "20% less", "it costs about 60 less per collection"),
        (97.9, "2.1% less", "it costs about 6.3 less per collection"),
        (98, "about the same", "the cost is about the same"),
        (102, "about the same", "the cost is about the same"),
        (102.1, "2.1% more", "it costs about 6.3 more per collection"),
        (141.23, "41.2% more", "it costs about 124 more per collection"),
    ],
)
def test_more_is_more_and_less_is_less_than_todays_100_km(halves, km, change, cost):
    comparison = compared(side(halves), side(halves, km=(50, km - 50)))
    rows = table(comparison)
    assert rows["Kilometres per collection"][-1] == rows["Cost of a collection"][-1] == change
    assert savings(comparison) == [
        f"Kilometres: {change}. Hours: about the same.",
        f"At the given rates, {cost}.",
    ]


@pytest.mark.parametrize(
    ("trucks", "cost"),
    [(3, "5,160 EUR less"), (9, "840 EUR more")],
)
def test_a_years_saving_has_52_weeks_and_the_trucks(halves, trucks, cost):
    # 20 km less at 2, twice a week, is 4,160 a year. Today has 4 trucks at 1,000.
    today = side(halves, trucks=4, times=2)
    proposal = side(halves, km=(40, 40), trucks=trucks, times=2)
    comparison = compared(today, proposal, replace(RATES, cost_per_hour=0), is_weekly=True)
    assert savings(comparison)[-1] == f"At the given rates, it costs about {cost} a year."


def test_a_rise_of_under_one_is_still_a_rise(halves):
    comparison = compared(side(halves), side(halves, km=(50, 60)), Rates(cost_per_km=0.05))
    assert savings(comparison)[-1] == "At the given rates, it costs about 0.5 more per collection."


@pytest.mark.parametrize(
    ("today", "proposal", "doubt"),
    [
        # 1% of the streets is 144 m. A street that both routes miss counts once.
        ({}, {"missed": [3]}, None),
        ({}, {"missed": [3, 4]}, FEWER_STREETS),
        ({"missed": [3, 4]}, {}, None),
        ({"missed": [3, 4]}, {"missed": [3, 4, 5]}, None),
        # 1% of today's 10 hours is 0.1. A short route makes up for no overtime.
        ({}, {"hours": (8.09, 1)}, None),
        ({}, {"hours": (8.11, 1)}, MORE_OVERTIME),
        ({"hours": (9, 1)}, {"hours": (4, 4)}, None),
        ({"hours": (9, 1)}, {"hours": (9.05, 0.5)}, None),
        ({"hours": (9, 1)}, {"hours": (9.2, 0.5)}, MORE_OVERTIME),
    ],
)
def test_doing_less_of_the_work_is_no_saving(halves, today, proposal, doubt):
    comparison = compared(side(halves, **today), side(halves, km=(40, 40), **proposal))
    assert comparison.doubt == doubt
    change = "not claimed" if doubt else "20% less"
    assert table(comparison)["Cost of a collection"] == (300, 240, change)
    said = savings(comparison)
    assert (doubt in said, "less" in " ".join(said)) == (bool(doubt), not doubt)


def test_a_doubt_hides_a_saving_but_not_a_rise(halves):
    today = side(halves)
    lower = side(halves, km=(40, 40), hours=(4, 4), missed=[3, 4])
    assert savings(compared(today, lower)) == [FEWER_STREETS]
    longer = side(halves, km=(60, 60), hours=(4, 4), missed=[3, 4])
    assert savings(compared(today, longer)) == [
        FEWER_STREETS,
        "Kilometres: 20% more. Hours: not claimed.",
        "At the given rates, it costs about 60 more per collection.",
    ]


def test_what_is_not_known_or_did_not_happen_has_no_row(halves):
    comparison = compared(side(halves), side(halves), Rates(collections_a_week=2, currency="EUR"))
    assert table(comparison) == {
        "Trucks": (2, 2, "the same"),
        "Zones": (2, 2, "the same"),
        "Names in a zone's outline, on average": (2, 2, "the same"),
        "Kilometres per collection": (100, 100, "about the same"),
        "Hours per collection": (10, 10, "about the same"),
        "Longest route (hours)": (5, 5, "the same"),
        "Routes over the shift of 8 hours": (0, 0, "the same"),
        "Furthest load from the mean (%)": (12.3, 12.3, "the same"),
        "Waste that changes zone (%)": ("", 0, ""),
    }
    assert figures_of(comparison)[0].basis == "Assumed: one a zone"
    assert savings(comparison) == ["Kilometres: about the same. Hours: about the same."]
    *_, last = what_it_rests_on(comparison)
    assert last == "No rates were given, so money and CO₂ are left out."


def test_trucks_that_one_side_cannot_count_are_priced_on_neither(week, halves):
    comparison = replace(week, today=replace(week.today, shown=halves, trucks=None))
    assert figures_of(comparison)[0][1:] == (["not known", 2], "", "Computed from the days")
    assert table(comparison)["Cost a year (EUR)"][:2] == (65_400, 65_000)
    assert headlines_of(comparison)[0] == (3, "zones", "Today: 2")
    assert list(wording.opening(comparison))[1] == (
        "Today there are 2 zones, whose trucks cannot be counted without their days."
    )
    assert list(wording.for_residents(comparison))[:2] == [
        "16.4% of the waste goes to another zone.",
        "Whose days change is not known, as it needs the days of both plans.",
    ]
    *_, last = what_it_rests_on(comparison)
    assert last.startswith("The trucks' yearly cost is left out")


def test_a_proposal_alone_has_no_differences(halves):
    comparison = compared(None, side(halves), RATES)
    rows = table(comparison)
    assert {difference for _, difference in rows.values()} == {""}
    # One collection bears no part of a truck's year.
    assert rows["Cost of a collection (EUR)"] == (2 * 100 + 30 * 10, "")
    assert rows["CO₂ of a collection (kg)"] == (150, "")
    assert [each.beside for each in headlines_of(comparison)] == [""] * 3
    assert list(wording.for_residents(comparison)) == [
        "Today's zones were not given, so nothing is compared and no saving claimed."
    ]
    assert savings(comparison) == [
        "The trucks drive about 100 km and work about 10 h per collection.",
        "At the given rates, it costs about 500 EUR per collection.",
    ]
    assert not any("Today" in said or "52" in said for said in what_it_rests_on(comparison))


def test_problems_stay_in_and_what_is_for_the_planner_stays_out(halves):
    overloaded = rebalance(halves, FleetSettings(capacity=400), max_moved=0)
    (heavy,) = (each for each in overloaded.findings if each.is_of(OVER_CAPACITY))
    comparison = compared(None, side(halves), findings=(SEVERAL_PASSES(), NO_TIP(), heavy))
    assert list(wording.problems(comparison)) == [heavy.statement]
    assert heavy.remedy not in heavy.statement
    basis = list(what_it_rests_on(comparison))
    assert NO_TIP().statement in basis
    assert SEVERAL_PASSES().statement not in basis


def test_routes_over_their_shift_are_counted_on_both_sides(halves):
    comparison = compared(side(halves, hours=(9, 1)), side(halves, hours=(8.01, 8.02)))
    assert list(wording.problems(comparison)) == [
        "2 routes of 2 are longer than the shift of 8 h, and take up to 8.1 h: zones 1, 2. "
        "Measured in the same way, today's zones have 1."
    ]


def test_the_kind_of_waste_is_named(halves, city):
    def with_waste(waste):
        return compared(None, side(halves.with_city(replace(city, waste=waste))), tip=(0, 0))

    assumed = waste_by_length(city).waste
    weighed = with_waste(replace(assumed, unweighed=assumed, precision_pct=7.4))
    assert figures_of(with_waste(assumed))[-2].basis == "Assumed waste"
    assert figures_of(weighed)[-2].basis == "Measured weights, spread by estimate"
    assert "the weighbridge's weights" in wording.costs_rest_on(weighed)
    assert "Weights vary: 90% of the estimated loads are within ±7%." in what_it_rests_on(weighed)
    counted = " ".join(what_it_rests_on(with_waste(replace(assumed, unit="count"))))
    assert "10 seconds for a household's bin" in counted
    assert "They include the way to the depot and the tip." in counted


def test_one_minute_is_still_for_a_tonne(halves):
    comparison = compared(None, side(halves), minutes_per_tonne=1)
    assert "1 minute to load a tonne" in " ".join(what_it_rests_on(comparison))


@pytest.mark.parametrize(("km", "row"), [(0.04, None), (0.05, (0.1, "")), (1.26, (1.3, ""))])
def test_missed_streets_are_shown_from_50_metres(halves, monkeypatch, km, row):
    monkeypatch.setattr(Side, "missed_km", km)  # The town has only whole hundreds of metres.
    assert table(compared(None, side(halves))).get("Streets that no route reaches (km)") == row


def test_a_cost_that_leaves_out_more_trucks_says_so(halves):
    today, proposal = side(halves, trucks=2), side(halves, trucks=3)
    left_out = "It leaves out the trucks themselves: 3 instead of 2."
    assert left_out in list(wording.costs(compared(today, proposal)))[-1]
    assert left_out not in " ".join(wording.costs(compared(today, proposal, RATES, True)))


def test_todays_zones_over_the_capacity_are_counted(halves):
    operation = halves.problem.with_settings(FleetSettings(capacity=400))
    comparison = compared(side(replace(halves, problem=operation)), side(halves))
    assert table(comparison)["Zones over the truck's capacity"] == (1, 0, "–1")
    assert "leave out the trips to empty them" in " ".join(what_it_rests_on(comparison))
