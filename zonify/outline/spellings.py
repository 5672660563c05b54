"""Tell when two names are spellings of one street, as "Perón (Oeste)" and "Perón (Centro)" are."""

import re

import numpy as np

from zonify.city.model import Blocks, City
from zonify.numeric.arrays import Ints, Ragged, components, turn_between
from zonify.numeric.half_edges import edge_of
from zonify.numeric.memo import Memo
from zonify.text.names import folded, word_set

RUNS_ON = np.radians(40)
BRACKETS = re.compile(r"\s*\([^)]*\)")
COMPASS = word_set(
    "north south east west northeast northwest southeast southwest n s e w ne nw se sw "
    "norte sur sul este oeste leste nord sud est ouest"
)
ARTICLES = word_set("de del da do la las el los the")
KINDS = word_set("avenida av avda calle rua bulevar bv")
SHORT_FORMS = {"st": "street", "ave": "avenue", "rd": "road", "dr": "drive", "blvd": "boulevard"}
_streets: Memo[Ints] = Memo(2)


def without_qualifiers(name: str) -> str:
    """What the parts of a street share: "East Oak Street" and "Oak Street (West)" give one."""
    kept = [part for part in BRACKETS.sub("", name).split() if folded(part) not in COMPASS]
    return " ".join(kept) if _core(" ".join(kept)) else name


def as_streets(city: City, words: Ints) -> Ints:
    """Give all the spellings of a street one word. Words that are no names stay as they are."""
    street = _streets.get(city.key, lambda: _streets_of_names(city.blocks, city.names))
    return np.where(words > 0, street[np.maximum(words, 0)], words)


def _streets_of_names(blocks: Blocks, names: tuple[str, ...]) -> Ints:
    """For each name, its street's first spelling.

    Names that differ by more than accents, articles and brackets must also run on into each other,
    as in many a town Calle 4 and Avenida 4 are two streets.
    """
    name = blocks.name[edge_of(np.arange(len(blocks.tail)))]
    named = np.flatnonzero(name)
    meeting = Ragged.grouped(named, blocks.tail[named], blocks.tail.max() + 1).take(
        blocks.tail[named]
    )
    one, other = named[meeting.owners], meeting.items
    runs_on = turn_between(blocks.heading[one] + np.pi, blocks.heading[other]) < RUNS_ON
    pairs = np.column_stack([name[one], name[other]])[runs_on & (name[one] < name[other])]
    pairs = np.unique(pairs, axis=0)
    cores = {index: _core(names[index]) for index in np.unique(pairs).tolist()}
    alike = np.array([cores[a] == cores[b] != "" for a, b in pairs.tolist()], bool)
    _, first, plain = np.unique([_plain(name) or name for name in names], True, True)
    same = np.column_stack([np.arange(len(names)), first[plain]])
    street = components(len(names), *np.vstack([pairs[alike], same]).T)
    return np.unique(street, return_index=True)[1][street]


def _plain(name: str) -> str:
    parts = folded(BRACKETS.sub("", name)).split()
    return " ".join(SHORT_FORMS.get(part, part) for part in parts if part not in ARTICLES)


def _core(name: str) -> str:
    return " ".join(part for part in _plain(name).split() if part not in COMPASS | KINDS)
