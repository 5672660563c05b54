"""What a user says that the values of their days mean."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from zonify.errors import InputError
from zonify.schedule.model import Schedule
from zonify.schedule.notation import from_notation
from zonify.schedule.reading import read_schedules
from zonify.text.messages import first_few
from zonify.text.names import one_line

MOST_CHOICES = 20


def answers_for(
    given: Iterable[tuple[str, str]], values: Sequence[str], parts: Sequence[str] = ()
) -> dict[str, Schedule]:
    """By text, for those of the values or their `parts` that are named, in any case."""
    found: dict[str, Schedule] = {}
    for text, answer in given:
        named = [each for each in (*values, *parts) if each and _key(each) == _key(text)]
        if not named:
            raise InputError(
                "No zone has the days “{value}”; choose one of: {choices}.",
                option="day-value",
                value=text,
                choices=first_few(
                    [f"“{each}”" for each in dict.fromkeys(values) if each], MOST_CHOICES
                ),
            )
        found |= {each: replace(_meaning(text, answer), text=each) for each in named}
    return found


def distinct_values(schedules: Sequence[Schedule]) -> list[tuple[Schedule, int]]:
    """Each text with its meaning and its number of zones. Those not understood come first."""
    counts = Counter((each.text, each) for each in schedules if each.text)
    values = [(schedule, zones) for (_, schedule), zones in counts.items()]
    return sorted(
        values, key=lambda value: (not value[0].unread, sorted(value[0].days), value[0].text)
    )


def _key(text: str) -> str:
    return one_line(text).casefold()


def _meaning(text: str, answer: str) -> Schedule:
    """An empty answer is no days."""
    answer = one_line(answer)
    (schedule,) = read_schedules([answer])
    if schedule.unread and not (schedule := from_notation(answer) or schedule).days:
        raise InputError(
            "“{answer}” is not understood as the meaning of “{value}”; write it as Mon+Wed+Fri, "
            "Tue:night, Mon@1/2 for the first week of two, or Mon@1+3/month.",
            option="day-value",
            answer=answer,
            value=text,
        )
    return schedule
