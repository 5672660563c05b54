import re

from zonify.findings import kinds
from zonify.findings.model import Kind, ranked
from zonify.findings.today import GAPS
from zonify.findings.zones import OVER_CAPACITY
from zonify.text.messages import Message, translate


def test_no_two_kinds_share_a_code():
    topics = [
        module
        for module in vars(kinds).values()
        if getattr(module, "__package__", "") == "zonify.findings"
    ]
    declared = [kind for topic in topics for kind in vars(topic).values() if isinstance(kind, Kind)]
    assert len({kind.code for kind in declared}) == len(set(declared)) == len(kinds.KINDS) - 1
    assert all(re.fullmatch(r"[a-z]+(-[a-z]+)*", code) for code in kinds.KINDS)


def test_a_finding_is_said_from_its_values_zones_and_remedy():
    finding = OVER_CAPACITY(zones=range(1, 18), limit=2200, load=2613.5)
    assert finding.zones == tuple(range(1, 18))
    assert finding.text == (
        "Over the capacity of 2,200: zones 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, "
        "and 2 more, with up to 2,613.5. Add a truck or a trip, or move blocks to a neighbour."
    )
    assert "2.613,5" in translate(finding.text, "es")
    assert OVER_CAPACITY(remedy=Message("Done")).remedy == "Done"


def test_problems_come_first_and_nothing_is_said_twice():
    note, problem = GAPS(km=1), OVER_CAPACITY(zones=[1], limit=1, load=2)
    assert ranked([note, problem, GAPS(km=1)]) == (problem, note)


def test_a_problem_has_a_remedy():
    """These three name theirs in the reason that they are given, or have a button for it."""
    without = {
        kind.code for kind in kinds.KINDS.values() if kind.level == "problem" and not kind.remedy
    }
    assert without == {"waste-not-carried", "no-plan-for-value", "earlier-waste"}
