"""The findings of a week, for a row of blocks that are a zone each."""

from dataclasses import replace

import numpy as np
import pytest

from tests.towns import block_at, grid
from zonify.schedule.reading import read_rounds
from zonify.settings.truck import TruckType
from zonify.week.checks import fleet_findings, week_findings
from zonify.week.rounds import round_of_zones, rounds_of


@pytest.fixture(scope="module")
def row():
    return grid(4, 1).city()


def found(city, days, week=("Mon", "Tue"), trucks=(), asked=None, gap_days=None):
    days, week = read_rounds(days), read_rounds(week)
    city, rounds = (
        replace(city, waste=replace(city.waste, gap_days=gap_days)),
        rounds_of(days, week),
    )
    labels = np.full(city.blocks.count, -1)
    labels[[block_at(city, x + 0.5, 0.5) for x in range(4)]] = round_of_zones(rounds)
    labels = city.blocks.spread(labels)  # To the margins at the row's ends.
    findings = week_findings(city, week, TruckType(count=asked), rounds, labels, trucks)
    return {each.code: each.values for each in findings}


def test_only_the_round_in_pieces_is_named(row):
    assert found(row, ["Tue", "Mon", "Mon", "Tue"]) == {"round-in-pieces": {"rounds": ["“Tue”"]}}


def test_rounds_may_differ_by_one_zone_but_none_may_be_empty(row):
    assert found(row, ["Mon", "Mon", "Tue", ""]) == {}
    assert found(row, ["Mon", "Mon", "Mon", "Tue"]) == {
        "uneven-rounds": {"fewest": 1, "most": 3, "round": "Tue"}
    }
    assert found(row, ["Tue", "", "", ""]) == {
        "uneven-rounds": {"fewest": 0, "most": 1, "round": "Mon"}
    }


def test_the_trucks_in_use_are_counted_once_each(row):
    days = ["Mon", "Mon", "Tue", ""]
    assert found(row, days, trucks=(1, 2, 1, 0), asked=2) == {}
    assert found(row, days, trucks=(1, 2, 4, 0), asked=2) == {
        "too-many-trucks": {"needed": 3, "trucks": 2}
    }


def test_rounds_of_different_frequency(row):
    week = ["Mon+Thu", "Tue"]
    assert found(row, sorted(week * 2), week) == {"mixed-frequencies": {}}
    assert found(row, sorted(week * 2), week, gap_days=1) == {}


@pytest.mark.parametrize(
    ("before", "days", "values"),
    [
        (["Mon", "Tue"], ["Mon", "Mon"], [{"needed": 2, "had": 1}]),
        (["Mon", "Tue"], ["Tue", "Mon"], []),
        (["Mon", "Mon"], ["Mon", "Tue"], []),
        (["Mon", "Tue"], ["Mon", "Mon", "Tue"], [{"needed": 2, "had": 1}]),
        (["", ""], ["Mon", "Mon"], []),
    ],
)
def test_as_many_zones_can_need_more_trucks(before, days, values):
    assert [
        each.values for each in fleet_findings(read_rounds(before), read_rounds(days))
    ] == values
