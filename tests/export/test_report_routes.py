"""Which routes the report uses."""

import pytest

import zonify
from tests.today.operations import QUARTERS, UNEVEN, today_plan
from zonify.actions.operation import change_operation
from zonify.export.report import routing
from zonify.export.report.comparison import compare
from zonify.numeric.memo import Memo
from zonify.support.progress import Monitor


@pytest.fixture
def searches(monkeypatch):
    """For each search: whether it was rough, and the zones' labels."""
    made, route_zones = [], routing.route_zones

    def noted(plan, route_settings, labels, monitor, is_rough=False):
        made.append((is_rough, list(labels)))
        return route_zones(plan, route_settings, labels, monitor, is_rough)

    monkeypatch.setattr(routing, "route_zones", noted)
    Memo.forget_all()
    return made


def compared(project, today=None):
    return compare(project, today, Monitor(), is_rough=True)


def project_of(plan, routes=()):
    return zonify.Project(plan.city, (zonify.Run((plan,), tuple(routes)),))


def test_routes_that_exist_are_used_and_widen_what_counts_as_the_same(town, searches):
    plan, today = today_plan(town, QUARTERS), today_plan(town, UNEVEN).baseline
    routes = zonify.plan_routes(plan)
    found = compared(project_of(plan, routes[:3]), today)
    assert searches[0] == (True, [3])
    assert [route.course for route in found.proposal.routes[:3]] == [r.course for r in routes[:3]]
    assert (found.noise, compared(project_of(plan), today).noise) == (0.03, 0.02)


def test_a_second_report_searches_nothing_until_the_way_of_working_changes(town, searches):
    project = project_of(today_plan(town, QUARTERS))
    first = compared(project)
    assert compared(project).proposal.km == first.proposal.km
    assert searches == [(True, [0, 1, 2, 3])]
    assert compared(change_operation(project, collecting_kmh=3)).proposal.hours > (
        first.proposal.hours
    )


def test_a_rough_route_just_over_its_shift_gets_the_full_search(town, searches):
    project = project_of(today_plan(town, UNEVEN))
    hours = compared(project).proposal.route_hours
    compared(change_operation(project, shift_hours=hours.max() / 1.01))
    assert searches[1:] == [(False, [hours.argmax()])]
