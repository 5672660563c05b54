"""The stream that a command works on, and what it says of all of them."""

from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from zonify.actions.streams import add_stream, keep_same_days, name_stream
from zonify.cli.flags import value_of
from zonify.project.model import Project
from zonify.project.streams import (
    FIRST_STREAM,
    describe_same_days,
    find_stream,
    same_days_of,
    stream_named,
    zones_in_force,
)
from zonify.text.messages import Message, translate
from zonify.text.names import folded


def with_stream_asked(
    project: Project, options: Namespace, is_saved: bool
) -> tuple[Project, list[Message]]:
    """In a saved project, a name that it lacks adds a stream."""
    name, lead, notes = options.stream, value_of(options, "--same-day-as"), []
    first_name = lead or translate(FIRST_STREAM, options.language)
    if name is not None and (found := name and find_stream(project, name)):
        project = found
    elif name is not None and (
        not is_saved or (not project.stream and folded(name) == folded(first_name))
    ):
        project = name_stream(project, name)
    elif name is not None and value_of(options, "--keep-plan"):
        project = stream_named(project, name)
    elif name is not None:
        project = add_stream(project, name, first_name)
        notes.append(
            Message(
                "{stream} is a new stream, beside {others}. Its waste, truck and tip are its own.",
                stream=project.stream,
                others=[each.stream for each in project.other_streams],
            )
        )
    return project if lead is None else keep_same_days(project, lead), notes


def notes_on_streams(project: Project) -> Iterator[Message]:
    if project.stream:
        yield Message("Stream: {name}.", name=project.stream)
    if project.same_day_as:
        yield Message("It keeps to the weekdays of {name}.", name=project.same_day_as)
    for each in same_days_of(project):
        yield from describe_same_days(each)


def stream_figures(project: Project) -> dict[str, Any]:
    """For --json. The shares of agreeing days are the open stream's, or else the first pair's."""
    if not project.stream:
        return {}
    pairs = same_days_of(project)
    shares = {
        each.stream: {"same_day_pct": each.planned, "same_day_today_pct": each.today}
        for each in pairs
    }
    entries = [
        {
            "name": each.stream,
            "zones": plan and plan.count,
            "trucks": plan and plan.figures.get("trucks", plan.count),
            "same_day_as": each.same_day_as or None,
            **shares.get(each.stream, {}),
        }
        for each in project.streams
        for plan in [zones_in_force(each)]
    ]
    own = shares.get(project.stream) or next(iter(shares.values()), {})
    return {"stream": project.stream, "streams": entries, **own}
