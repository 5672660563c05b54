import pytest

from tests.week.schedules import schedule
from zonify import FleetSettings, InputError
from zonify.schedule.words import in_brief, in_full
from zonify.text.messages import translate


@pytest.mark.parametrize(
    ("text", "days", "shift"),
    [
        ("Mon", {0}, ""),
        ("Mon+Wed+Fri:night", {0, 2, 4}, "night"),
        ("mar+jue@noche", {1, 3}, "night"),
        ("LUNES A SABADOS CON FERIADOS: Matutino (06 a 14 hrs.)", set(range(6)), "morning"),
        ("Mon-Fri", set(range(5)), ""),
        ("Mon:B", {0}, "b"),
    ],
)
def test_a_round_is_read_as_days_and_a_shift(text, days, shift):
    assert (schedule(text).days, schedule(text).shift) == (days, shift)


def test_days_are_said_in_the_readers_language():
    assert in_full(schedule("Mon+Wed+Fri:night")) == "Monday, Wednesday and Friday (night)"
    assert translate(in_full(schedule("Tue+Thu")), "es") == "martes y jueves"
    assert in_brief(schedule("Monday/Thursday")) == "Mon, Thu"


@pytest.mark.parametrize(
    ("week", "said"),
    [
        (["Mon", "Someday"], "“Someday”; give its days"),
        (["Mon+Wde"], "“Mon\\+Wde”; give its days"),
        (["Mon", "Mon"], "cannot do both"),
        (["Mon+Thu", "Thu:night"], "cannot do both"),
    ],
)
def test_a_week_that_no_truck_could_follow_is_refused(week, said):
    with pytest.raises(InputError, match=said):
        FleetSettings(trucks=2, week=week)
