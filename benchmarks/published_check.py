"""Check a solution of a published instance against its file. It shares no code with the router,
nor with the reader that the router is given the instance by."""

from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

TIP = -1
# Each node, and what is done in arriving: nothing, TIP, or the number of a required row.
Walk = list[tuple[int, int | None]]


class Row(NamedTuple):
    steps: set[tuple[int, int]]
    service: float
    travel: float
    volume: float
    weight: float


def checked_seconds(path: Path, walk: Walk) -> float:
    """The walk's time. Raises ValueError if it breaks a rule."""
    head, *sections = path.read_text().split("LIST_")
    facts = {name: [*values] for name, *values in map(str.split, head.strip().splitlines())}
    required, every = [], []
    for title, *lines in (section.strip().splitlines() for section in sections):
        for one, other, *figures, _ in (line.split("\t") for line in lines if line.strip()):
            step = (int(one), int(other))
            every.append(
                Row({step, step[::-1]} if "EDGES" in title else {step}, *map(float, figures))
            )
            required += [every[-1]] * title.startswith("REQ")
    emptying = dict(
        zip(map(int, facts["DUMPING_SITES"]), map(float, facts["DUMPING_COST"]), strict=True)
    )
    most_volume, most_weight = map(float, facts["CAPACITY"])
    seconds = volume = weight = 0.0
    for (start, _), (end, done) in pairwise(walk):
        if done == TIP:
            _require(start == end and end in emptying, "empties away from a site")
            seconds, volume, weight = seconds + emptying[end], 0.0, 0.0
        elif done is None:
            times = [row.travel for row in every if (start, end) in row.steps]
            _require(bool(times), "leaves the streets")
            seconds += min(times)
        else:
            row = required[done]
            _require((start, end) in row.steps, "serves a street that it is not on")
            seconds, volume, weight = (
                seconds + row.service,
                volume + row.volume,
                weight + row.weight,
            )
            _require(volume <= most_volume and weight <= most_weight, "is overloaded")
    served = sorted(done for _, done in walk if done is not None and done != TIP)
    _require(served == list(range(len(required))), "does not serve each street once")
    _require(walk[0][0] == walk[-1][0] == int(facts["DEPOT"][0]), "is not from and to the depot")
    _require(volume == weight == 0, "comes home laden")
    _require(seconds <= float(facts["MAX_DURATION"][0]), "takes too long")
    return seconds


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise ValueError(f"The truck {fault}.")
