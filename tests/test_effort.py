from dataclasses import replace

import pytest

from tests.towns import ragged_town
from zonify import CoverSettings, FleetSettings, InputError, solve
from zonify.cover import first_cover
from zonify.fleet.search import Search
from zonify.settings.search import EFFORTS


def work_by_effort(settings, spent):
    city, totals = ragged_town(1, 10).city(), []
    for effort in EFFORTS:
        spent.clear()
        assert not solve(city, replace(settings, effort=effort)).warnings
        totals.append(spent[-1])
    return [total / totals[1] for total in totals]


def test_effort_scales_the_work_of_the_cut_method(monkeypatch):
    spent, improve = [], Search.improve

    def counted(search, start, schedule, *rest):
        spent.append(schedule.budget)
        return improve(search, start, schedule, *rest)

    monkeypatch.setattr(Search, "improve", counted)
    shares = work_by_effort(FleetSettings(trucks=4, tolerance=20), spent)
    assert shares == pytest.approx([0.25, 1, 6], rel=0.01)


def test_effort_scales_the_work_of_the_cover_method(monkeypatch):
    spent, search = [], first_cover._search
    monkeypatch.setattr(
        first_cover, "_search", lambda *args: spent.append(args[-1]) or search(*args)
    )
    shares = work_by_effort(CoverSettings(min_km=0.3, max_km=0.45), spent)
    assert shares == pytest.approx([0.25, 1, 6], rel=0.01)


def test_an_unknown_effort_is_refused():
    with pytest.raises(InputError, match="choose one of: quick, normal, thorough"):
        FleetSettings(trucks=2, effort="hard")
