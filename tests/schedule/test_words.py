import pytest

from tests.week.schedules import schedule
from zonify.schedule.words import in_full
from zonify.text.messages import translate


@pytest.mark.parametrize(
    ("text", "english", "spanish"),
    [
        ("Mon@1/2(A)", "Monday, week A", "lunes, semana A"),
        ("Mon@1/2(Blue):night", "Monday, Blue week (night)", "lunes, semana Blue (noche)"),
        ("Mon@2/2(even)", "Monday, even weeks", "lunes, semanas pares"),
        ("Thu@3/4", "Thursday, week 3 of 4", "jueves, semana 3 de 4"),
        ("Thu@1+2/4", "Thursday, weeks 1 and 2 of 4", "jueves, semanas 1 y 2 de 4"),
        ("Mon@1+3/month", "1st and 3rd Monday of the month", "1.er y 3.er lunes del mes"),
        ("daily", "Every day", "todos los días"),
        ("Tue:2", "Tuesday (shift 2)", "martes (turno 2)"),
    ],
)
def test_residents_are_told_the_week_by_its_owners_name(text, english, spanish):
    words = in_full(schedule(text))
    assert (words, translate(words, "es")) == (english, spanish)


@pytest.mark.parametrize(
    ("one", "other", "clash"),
    [
        ("Mon@1/2", "Mon@2/2", False),
        ("Mon@1/2", "Mon@3/4", True),
        ("Mon@1/2", "Mon@2/3", True),
        ("Mon@1+3/month", "Mon@2+4/month", False),
        ("Mon@last/month", "Mon@4/month", True),
        ("Mon@1/month", "Mon@2/4", True),
        ("Mon 6-14", "Mon 14-22", False),
        ("Mon 6-14", "Mon 8-16", True),
        ("Mon 7am", "Mon 8am", True),
        ("Mon 7am", "Mon:morning", True),
        ("Mon:daytime", "Mon:afternoon", True),
        ("Mon:daytime", "Mon:night", False),
    ],
)
def test_what_one_truck_cannot_do_together(one, other, clash):
    assert schedule(one).clashes_with(schedule(other)) == clash
    assert schedule(other).clashes_with(schedule(one)) == clash


def test_two_mondays_a_month_are_fewer_than_every_other_one():
    monthly = schedule("Mon@1+3/month")
    assert monthly.collections_per_week * 52.18 == pytest.approx(24, abs=0.01)
    assert monthly.has_other_days_than(schedule("Mon@2+4/month"))
    assert schedule("Mon@1/2").has_other_days_than(schedule("Mon@2/2"))
