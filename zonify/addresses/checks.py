"""What the user must be told of a city's addresses."""

from collections.abc import Iterator

import numpy as np

from zonify.addresses.words import DOUBT_WORDS
from zonify.city.address_titles import titles_of
from zonify.city.addresses import Doubt, How
from zonify.city.model import City
from zonify.findings.addresses import DOUBTFUL_ADDRESSES, STREETS_WITHOUT_ADDRESSES
from zonify.findings.model import Finding
from zonify.numeric.arrays import sums
from zonify.text.messages import Message

MOST_NAMED = 5
NOTICEABLE_PERCENT = 30


def address_findings(city: City) -> Iterator[Finding]:
    if (addresses := city.addresses) is None:
        return
    yield from addresses.findings
    is_street_only = addresses.how == How.STREET_ONLY
    groups = {
        DOUBT_WORDS[Doubt.NAMESAKE]: addresses.with_doubt(Doubt.NAMESAKE),
        DOUBT_WORDS[Doubt.OFF_STREET]: addresses.with_doubt(Doubt.OFF_STREET),
        DOUBT_WORDS[Doubt.FLAT_FIRST]: addresses.with_doubt(Doubt.FLAT_FIRST),
        DOUBT_WORDS[Doubt.ROUGH_PLACE]: addresses.with_doubt(Doubt.ROUGH_PLACE) & ~is_street_only,
        Message(
            "only its street is known, so it has a zone only if all that street has one"
        ): is_street_only,
    }
    for reason, chosen in groups.items():
        if len(rows := np.flatnonzero(chosen)):
            examples = titles_of(city, rows[:: max(1, len(rows) // MOST_NAMED)][:MOST_NAMED])
            yield DOUBTFUL_ADDRESSES(reason=reason, count=len(rows), examples=examples)
    blocks = city.blocks
    doors = blocks.total(sums(addresses.kerb, np.ones(addresses.count), len(blocks.block)))
    share = round(100 * float(blocks.total(blocks.kerb_m) @ (doors == 0) / blocks.kerb_m.sum()))
    if share > NOTICEABLE_PERCENT:
        yield STREETS_WITHOUT_ADDRESSES(share=share)
