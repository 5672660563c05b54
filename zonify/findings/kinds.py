"""Every kind of finding, by its code."""

from zonify.findings import (
    addresses,
    calendar,
    city,
    files,
    fleet,
    frequency,
    hours,
    routes,
    schedules,
    search,
    settings,
    streams,
    today,
    waste,
    weighings,
    zones,
)
from zonify.findings.model import CHECK, Kind
from zonify.text.messages import Message

# For a sentence that a project of format 1 or 2 stored, and that no kind now says.
STORED_SENTENCE = Kind("stored-sentence", CHECK, Message("{sentence}"))
KINDS = {STORED_SENTENCE.code: STORED_SENTENCE} | {
    kind.code: kind
    for topic in (
        city,
        addresses,
        waste,
        weighings,
        today,
        schedules,
        search,
        zones,
        frequency,
        routes,
        hours,
        fleet,
        settings,
        streams,
        calendar,
        files,
    )
    for kind in vars(topic).values()
    if isinstance(kind, Kind)
}
