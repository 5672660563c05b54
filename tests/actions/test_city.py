"""Changes to a project's city that keep its plans."""

from tests.plans import project_of
from tests.today.operations import UNEVEN, today_plan
from zonify.actions.city import credit_streets
from zonify.actions.rebalancing import Rebalancing, rebalance


def test_a_new_credit_reaches_every_point_of_a_trade_off(town):
    today = today_plan(town, UNEVEN)
    project = rebalance(project_of(today), Rebalancing(with_steps=True), today)
    run = credit_streets(project, "The town hall").run
    assert len(run.trade_off) > 1 and run.trade_off[-1] is run.plan
    assert {plan.city.credit for plan in run.trade_off} == {"The town hall"}
