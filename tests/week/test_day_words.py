"""The days that residents are told, from the days that operators write."""

import pytest

from tests.week.schedules import schedule
from zonify.schedule.words import in_brief, in_full


@pytest.mark.parametrize(
    ("text", "full", "brief"),
    [
        ("lunes", "Monday", "Mon"),
        ("terça-feira", "Tuesday", "Tue"),
        ("Mittwoch", "Wednesday", "Wed"),
        ("Thursdays", "Thursday", "Thu"),
        ("vendredi", "Friday", "Fri"),
        ("sábados", "Saturday", "Sat"),
        ("domenica", "Sunday", "Sun"),
        ("Mon:am", "Monday (morning)", "Mon (morning)"),
        ("Mon@tarde", "Monday (afternoon)", "Mon (afternoon)"),
        ("Mon:nuit", "Monday (night)", "Mon (night)"),
        ("Mon (early)", "Monday (early)", "Mon (early)"),
        ("Mon: 6 to 14 (summer)", "Monday (6 to 14 (summer))", "Mon (6 to 14 (summer))"),
        ("Mon: morning B", "Monday (morning B)", "Mon (morning B)"),
        ("Mon: zona do sul", "Monday (zona do sul)", "Mon (zona do sul)"),
        ("Mon: and Thu", "Monday and Thursday", "Mon, Thu"),
        ("Sat to Mon", "Monday, Saturday and Sunday", "Mon, Sat, Sun"),
        ("Mon: 06:30", "Monday (06:30)", "Mon (06:30)"),
        ("A", "A", "A"),
        ("", "", "No days"),
    ],
)
def test_days_and_shifts_are_said_in_full_and_in_brief(text, full, brief):
    assert (in_full(schedule(text)), in_brief(schedule(text))) == (full, brief)


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Mon-Fri", "Mon, Tue, Wed, Thu, Fri"),
        ("segunda-feira a quarta-feira", "Mon, Tue, Wed"),
        # Any other dash joins days, as operators write their rounds.
        ("Mon-Thu", "Mon, Thu"),
        ("Tue-Fri", "Tue, Fri"),
        ("Mon-Wed-Fri", "Mon, Wed, Fri"),
        ("Mon+Fri", "Mon, Fri"),
        ("Mon to the market and Thu", "Mon, Thu"),
    ],
)
def test_only_a_range_takes_in_the_days_between(text, days):
    assert in_brief(schedule(text)) == days


@pytest.mark.parametrize(
    ("before", "after", "changes"),
    [
        ("Mon", "Tue", True),
        ("Mon:morning", "lunes:noche", False),
        ("Mon", "", False),
        ("A", "B", True),
        ("A", "a", False),
        ("Mon", "A", True),
    ],
)
def test_what_counts_as_a_change_of_days(before, after, changes):
    assert schedule(before).has_other_days_than(schedule(after)) == changes
