"""Say which zones of an edited plan take too long, without finding their routes again."""

import numpy as np

from zonify.numeric.arrays import Floats, sums
from zonify.plan.checks import ROUNDING, numbers
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.settings import FleetSettings
from zonify.text.messages import Message


def is_about_hours(note: Message) -> bool:
    return "zones" in note.values and bool({"hours", "worst"} & note.values.keys())


def is_about_uneven_hours(note: Message) -> bool:
    return {"zones", "worst"} <= note.values.keys()


def notes_after_edit(plan: Plan) -> tuple[Message, ...]:
    """The plan's notes, with those on hours brought up to date with its zones."""
    settings, notes = plan.settings, plan.notes
    if plan.kerb_hours is None or not isinstance(settings, FleetSettings):
        # Projects of format 1 kept no hours, so what was said of them can only be repeated.
        return tuple(
            Message("Before the edits: {note}", note=note) if is_about_hours(note) else note
            for note in notes
        )
    hours = sums(plan.owners, plan.kerb_hours, plan.count)
    kept = (note for note in notes if not is_about_hours(note))
    return (*kept, *_over_the_shift(settings, hours), *_uneven(settings, hours))


def _over_the_shift(settings: FleetSettings, hours: Floats) -> list[Message]:
    late = np.flatnonzero(hours > (settings.shift_hours or np.inf) + ROUNDING)
    note = Message(
        "Over the shift of {shift} hours: zone {zones}, with up to about {hours} hours. The hours "
        "of edited zones are estimates; find the routes to check them.",
        shift=settings.shift_hours,
        zones=numbers(late),
        hours=round(hours.max(), 2),
    )
    return [note] if len(late) else []


def _uneven(settings: FleetSettings, hours: Floats) -> list[Message]:
    off = np.abs(departures(hours))
    outside = np.flatnonzero(off > settings.tolerance + ROUNDING)
    note = Message(
        "Zone {zones}: up to about {worst}% off the mean hours, outside the tolerance. The hours "
        "of edited zones are estimates; find the routes to check them.",
        zones=numbers(outside),
        worst=round(off.max(), 1),
    )
    return [note] if len(outside) and settings.trucks and settings.balance == "hours" else []
