"""What a truck must heed on a way or at a node that is open to it: limits, and all that only
someone on the spot can judge."""

import math
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from zonify.readers import measures
from zonify.readers.access import VEHICLES, access_keys, access_of, is_barred, lets_in_for_access
from zonify.readers.conditions import BUSINESS, clauses
from zonify.readers.tags import Tags


class Limits(NamedTuple):
    """The largest vehicle that may pass."""

    height_m: float = math.inf
    weight_t: float = math.inf
    width_m: float = math.inf
    length_m: float = math.inf
    axle_load_t: float = math.inf


NO_LIMITS = Limits()


class Rules(NamedTuple):
    along: Limits = NO_LIMITS  # In the direction of a way's nodes.
    against: Limits = NO_LIMITS
    for_access: bool = False  # A truck may come to collect, and should not drive through.
    cautions: tuple[str, ...] = ()  # The tags that cannot be judged from the map, as key=value.
    max_speed_kmh: float = math.inf

    def reversed(self) -> "Rules":
        return self._replace(along=self.against, against=self.along)


NO_RULES = Rules()


class Measure(NamedTuple):
    field: str  # Of `Limits`.
    read: Callable[[str], float | None]


# By the word that follows "max" in a key, or that a condition compares.
MEASURES = {
    "height": Measure("height_m", measures.metres),
    "weight": Measure("weight_t", measures.tonnes),
    "weightrating": Measure("weight_t", measures.tonnes),
    "width": Measure("width_m", measures.metres),
    "length": Measure("length_m", measures.metres),
    "axleload": Measure("axle_load_t", measures.tonnes),
}
UNMEASURED = ("maxbogieweight", "maxgcweight")  # A truck's own figure for these is not asked for.
NO_LIMIT_WORDS = ("", "none", "no", "default", "unsigned", "no_sign", "no_indications", "unknown")
OVER_A_SIZE = re.compile(rf"(?:max)?({'|'.join(MEASURES)})\s*>=?\s*(.+)")
HEAVIEST_LIGHT_LORRY_T = 7.5
# These open for a truck, or are no obstacle to one.
HARMLESS_BARRIERS = {
    "border_control", "bump_gate", "cattle_grid", "entrance", "gate", "kerb", "lift_gate", "no",
    "sally_port", "sliding_gate", "swing_gate", "toll_booth",
}  # fmt: skip
TELLING_KEYS = ("max", "barrier", "oneway:", "hgv", "motor_vehicle", "vehicle", "access")
# A node with none of these has no bearing on a route.
NODE_KEYS = frozenset(
    f"{key}{detail}"
    for key in (
        "barrier",
        "highway",
        *(f"max{word}" for word in MEASURES),
        *UNMEASURED,
        *VEHICLES,
        "access",
    )
    for detail in ("", ":hgv", ":physical", ":forward", ":backward", ":conditional")
)


def rules_of(tags: Tags) -> Rules:
    is_reversible = tags.get("oneway") == "reversible"
    if not is_reversible and not any(key.startswith(TELLING_KEYS) for key in tags):
        return NO_RULES
    along, against = _Reading(tags, "forward"), _Reading(tags, "backward")
    unsure = [*along.unsure, *against.unsure, *_one_way_at_times(tags)]
    unsure += [key for key in UNMEASURED if tags.get(key, "") not in NO_LIMIT_WORDS]
    unsure += ["barrier"] * _may_bar_the_way(tags, along.limits)
    speed = tags.get("maxspeed:hgv", tags.get("maxspeed", "")).strip().lower()
    return Rules(
        along=along.limits,
        against=against.limits,
        for_access=along.for_access or against.for_access,
        cautions=tuple(f"{key}={tags[key]}" for key in dict.fromkeys(unsure)),
        max_speed_kmh=measures.kmh(speed) or math.inf,
    )


def node_rules_of(tags: Tags) -> Rules:
    """A ban on a node with no barrier may be meant for a door, or for the road."""
    rules, key = rules_of(tags), access_keys(tags)[-1]
    if "barrier" in tags or not is_barred(access_of(tags)):
        return rules
    return rules._replace(cautions=(*rules.cautions, f"{key}={tags[key]}"))


class _Reading:
    """The tags as they bind a truck that goes one way. The tightest limit holds."""

    def __init__(self, tags: Tags, side: str) -> None:
        self.tags, self.side, self.limits = tags, side, NO_LIMITS
        self.unsure: list[str] = []  # Keys.
        self.for_access = access_of(tags) in BUSINESS or lets_in_for_access(tags)
        for word, measure in MEASURES.items():
            if any(key.startswith(f"max{word}") for key in tags):
                self._read_sign(f"max{word}", measure)
                self._read_limit(self._spellings(f"max{word}:physical"), measure)
                self._read_lanes(f"max{word}", measure)
        for key in access_keys(tags):
            self._read_conditional_access(f"{key}:conditional")
            self._read_conditional_access(f"{key}:{side}:conditional")

    def _spellings(self, key: str) -> list[str]:
        """The most specific first."""
        return [f"{key}:hgv:{self.side}", f"{key}:{self.side}", f"{key}:hgv", key]

    def _read_sign(self, sign: str, measure: Measure) -> None:
        keys, tags = self._spellings(sign), self.tags
        is_waived = any(
            tags.get(f"{key}:{why}") in ("none", "no") for key in keys for why in BUSINESS
        )
        for key in (f"{key}:conditional" for key in keys):
            for clause in clauses(tags.get(key, "")):
                if clause.value in NO_LIMIT_WORDS:
                    is_waived |= clause.is_for_access
                else:
                    self.unsure.append(key)
        if is_waived:
            self.for_access = True
        elif key := self._likely_waived(keys, measure):
            self.unsure.append(key)
        else:
            self._read_limit(keys, measure)

    def _likely_waived(self, keys: list[str], measure: Measure) -> str:
        """ "7.5 t, except for access" is often mapped as a limit beside `hgv=destination`."""
        key = next((key for key in keys if key in self.tags), "")
        if not key or measure.field != "weight_t" or "bridge" in self.tags:
            return ""
        is_light = (measure.read(self.tags[key].lower()) or math.inf) <= HEAVIEST_LIGHT_LORRY_T
        return key if is_light and self.tags.get("hgv") in BUSINESS else ""

    def _read_limit(self, keys: list[str], measure: Measure) -> None:
        key = next((key for key in keys if key in self.tags), "")
        text = self.tags.get(key, "").strip().lower()
        if text not in NO_LIMIT_WORDS and not self._tightened(measure, text):
            self.unsure.append(key)

    def _read_lanes(self, sign: str, measure: Measure) -> None:
        """A truck needs only one lane that it fits, but must then find that one."""
        for key in (f"{sign}:lanes:{self.side}", f"{sign}:lanes"):
            lanes = [lane.strip() for lane in self.tags.get(key, "").lower().split("|")]
            if all(map(measure.read, lanes)):
                self._tightened(measure, max(lanes, key=lambda lane: measure.read(lane) or 0))
            if len(set(lanes)) > 1:
                self.unsure.append(key)

    def _read_conditional_access(self, key: str) -> None:
        for clause in clauses(self.tags.get(key, "")):
            if clause.value in BUSINESS:
                self.for_access = True
            elif is_barred(clause.value):
                over = OVER_A_SIZE.fullmatch(clause.condition)
                if not (over and self._tightened(MEASURES[over[1]], over[2])):
                    self.unsure.append(key)

    def _tightened(self, measure: Measure, text: str) -> bool:
        """Returns whether the text is a limit."""
        if limit := measure.read(text):
            tightest = min(limit, getattr(self.limits, measure.field))
            self.limits = self.limits._replace(**{measure.field: tightest})
        return bool(limit)


def _one_way_at_times(tags: Tags) -> Iterator[str]:
    for key in ("oneway", "oneway:vehicle", "oneway:motor_vehicle", "oneway:hgv"):
        if tags.get(key) == "reversible":
            yield key
        if any(each.value != "no" for each in clauses(tags.get(f"{key}:conditional", ""))):
            yield f"{key}:conditional"


def _may_bar_the_way(tags: Tags, limits: Limits) -> bool:
    barrier, access = tags.get("barrier"), access_of(tags)
    if barrier == "height_restrictor":
        return limits.height_m == math.inf
    if barrier is None or access is not None:
        return barrier is not None and is_barred(access)
    return barrier not in HARMLESS_BARRIERS
