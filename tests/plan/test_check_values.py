"""The zones and figures that a finding names, for loads and hours that are simply given."""

from dataclasses import replace

import numpy as np
import pytest

from tests.towns import block_at, box, grid
from zonify import CoverSettings, FleetSettings
from zonify.city.model import Districts
from zonify.findings.zones import OUTSIDE_TOLERANCE, OVER_CAPACITY
from zonify.plan.checks import across_districts, count_findings, hours_findings, zone_findings
from zonify.plan.problem import Problem
from zonify.settings.truck import TruckType


@pytest.fixture(scope="module")
def row():
    return grid(6, 1).city()


def by_block(city, from_the_west):
    values = np.full(city.blocks.count, -1)
    values[[block_at(city, x + 0.5, 0.5) for x in range(6)]] = from_the_west
    return city.blocks.spread(values)  # To the margins at the row's ends.


def with_districts(city, districts):
    return replace(city, districts=Districts((), None, by_block(city, districts), ()))


def found(city, loads, heaviest=1, zones=(0, 0, 1, 1, 2, 2), precision=None, **settings):
    """The easternmost block weighs `heaviest`. The zones' loads need not add up from the blocks."""
    load = np.zeros(len(city.blocks.block))
    load[np.argmax(city.blocks.block == block_at(city, 5.5, 0.5))] = heaviest
    city = replace(city, waste=replace(city.waste, load=load, precision_pct=precision))
    labels, asked = by_block(city, zones), FleetSettings(**settings)
    problem = Problem(city).with_settings(asked)
    return zone_findings(problem, asked, labels, city.blocks.sides(labels), np.array(loads, float))


def facts(findings):
    return [(each.code, each.zones, each.values) for each in findings]


def test_a_zone_may_hold_the_capacity_of_all_its_trips(row):
    assert found(row, [200, 200.0001, 10], capacity=100, trips=2) == []
    assert facts(found(row, [200.1, 200, 250.26], capacity=100, trips=2)) == [
        ("over-capacity", (1, 3), {"limit": "200 kg", "load": "250.3 kg"})
    ]


@pytest.mark.parametrize(("heaviest", "block"), [(100, None), (120.26, 120.3)])
def test_a_block_that_no_truck_holds_is_given_as_the_cause(row, heaviest, block):
    (finding,) = found(row, [150, 10, 150], heaviest, capacity=100)
    assert f"{block}" in finding.text if block else finding.kind == OVER_CAPACITY


def test_the_zones_outside_the_tolerance_come_worst_first(row):
    assert found(row, [90, 100, 110], trucks=3, tolerance=10) == []
    assert facts(found(row, [110.5, 104.76, 84.74], trucks=3, tolerance=10)) == [
        ("outside-tolerance", (3, 1), {"tolerance": 10, "worst": 15.3})
    ]


def test_a_heavy_block_is_given_as_the_cause_of_uneven_loads(row):
    def remedy(heaviest):
        (finding,) = found(row, [100, 75, 125], heaviest, trucks=3, tolerance=12.5)
        return finding.kind.remedy

    # With a mean of 100, the tolerance is a band 25 wide, which ends at 112.5.
    assert remedy(25) == OUTSIDE_TOLERANCE.remedy
    assert OUTSIDE_TOLERANCE.remedy != remedy(25.1) == remedy(112.5)
    assert "zone 3" in remedy(112.6)


@pytest.mark.parametrize(
    ("loads", "percent"),
    [([115.26, 104.74, 80], 15.3), ([105.1, 114.9, 80], 5.1), ([104.9, 115.1, 80], None)],
)
def test_districts_are_the_cause_if_one_takes_over_half_of_the_tolerance(row, loads, percent):
    city = with_districts(row, [1, 1, 0, 0, 0, 0])
    (finding,) = found(city, loads, trucks=3, tolerance=10)
    assert f"{percent}%" in finding.text if percent else finding.kind == OUTSIDE_TOLERANCE


def test_a_tolerance_finer_than_the_weighings(row):
    assert found(row, [1, 1, 1], precision=5, trucks=3, tolerance=5) == []
    assert facts(found(row, [1, 1, 1], precision=7.4, trucks=3, tolerance=5)) == [
        ("tolerance-too-fine", (), {"tolerance": 5, "precision": 7})
    ]


def test_the_zones_in_pieces(row):
    findings = found(row, [1, 1, 1], zones=[0, 1, 1, 0, 2, 2], trucks=3)
    assert facts(findings) == [("zone-in-pieces", (1,), {})]


def test_a_zone_in_two_detached_parts_of_the_city_is_not_in_pieces():
    city = grid(6, 1).city(boundary=box(-1, -1, 2.2, 2) | box(3.8, -1, 7, 2))
    labels = np.ones(city.blocks.count, int)
    labels[block_at(city, 0.5, 0.5)] = labels[block_at(city, -0.5, 0.5)] = 0
    owners = city.blocks.sides(labels)
    findings = zone_findings(Problem(city), CoverSettings(), labels, owners, np.ones(2))
    assert facts(findings) == [("joins-detached-parts", (2,), {})]


def test_a_zone_crosses_a_district_by_a_block_or_by_one_kerb(row):
    city, labels = with_districts(row, [0, 1, 1, 1, 2, 2]), by_block(row, [0, 0, 1, 1, 2, 2])
    nobody = np.full(len(row.blocks.block), -1)
    assert facts(across_districts(city, labels, nobody)) == [("crosses-district", (1,), {})]
    city, owners = with_districts(row, [0, 0, 1, 1, 2, 2]), row.blocks.sides(labels)
    assert across_districts(city, labels, owners) == []
    owners[np.argmax((owners == 2) & (row.blocks.kerb_m > 0))] = 0
    assert facts(across_districts(city, labels, owners)) == [("crosses-district", (1,), {})]


def of_hours(city, hours, are_estimates=False, **settings):
    asked = FleetSettings(**settings)
    problem = Problem(city).with_settings(asked)
    return list(hours_findings(problem, asked, np.array(hours, float), are_estimates))


def test_the_zones_over_the_shift(row):
    assert of_hours(row, [6, 6.0000001], shift_hours=6) == of_hours(row, [6, 13], trucks=2) == []
    assert facts(of_hours(row, [6.01, 6, 7.126], shift_hours=6)) == [
        ("over-shift", (1, 3), {"shift": 6, "count": 6, "hours": 7.13})
    ]


def test_the_zones_of_uneven_hours(row):
    asked = {"trucks": 3, "balance": "hours", "tolerance": 10}
    assert of_hours(row, [9, 10, 11], **asked) == []
    assert facts(of_hours(row, [11.05, 10.476, 8.474], **asked)) == [
        ("uneven-hours", (1, 3), {"worst": 15.3})
    ]


def test_only_estimated_hours_have_a_remedy_of_their_own(row):
    for are_estimates in (False, True):
        (finding,) = of_hours(row, [7], are_estimates, shift_hours=6)
        assert ("estimates" in finding.remedy) == are_estimates


def test_more_or_fewer_zones_than_trucks():
    assert count_findings(TruckType(), 3) == count_findings(TruckType(count=3), 3) == []
    for zones, code in ((4, "more-zones"), (2, "fewer-zones")):
        findings = count_findings(TruckType(count=3), zones)
        assert facts(findings) == [(code, (), {"asked": 3, "count": zones})]
