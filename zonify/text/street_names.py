"""Find a street of the map by the name that a user's table gives it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import islice, product

from rapidfuzz import process
from rapidfuzz.distance import OSA, Indel

from zonify.text.names import folded, word_set

# Each word, and then its abbreviations.
KINDS_OF_STREET = (
    "street st str, road rd, avenue av ave, drive dr, lane ln, court ct crt, place pl, way wy, "
    "boulevard blvd bd boul, circle cir, crescent cres, terrace ter terr tce, highway hwy, "
    "parkway pkwy pky, square sq, trail trl, close cl, gardens gdns, grove gr, alley aly, cove cv, "
    "turnpike tpk tpke, center ctr, expressway expy, "
    "calle c cl cll, avenida av ave avd avda, carrera cra kr kra cr, carretera ctra, "
    "camino cno cmno, transversal tv tr transv, "
    "pasaje pje psje, paseo po pso, plaza pl pza plz, bulevar bv bvar blvr, diagonal diag dg, "
    "ronda rda, travesia trav, carrer c, rua r, travessa tv trav, praca pc pca, estrada estr, "
    "alameda al, largo lg, rue r, allee all, chemin ch chem, impasse imp, route rte, quai, "
    "via v, viale vle, piazza pza, corso cso, vicolo, strasse str, platz pl, gasse g, weg, "
    "straat str, ulica ul, aleja al, улица ул, проспект пр просп, переулок пер"
)
POINTS_OF_COMPASS = (
    "north n, south s, east e, west w, northeast ne, northwest nw, southeast se, southwest sw"
)
OTHER_WORDS = (
    "saint st, sainte ste, sankt st, san s, santa sta, santo sto, sao s, doctor dr, doktor dr, "
    "doutor dr, docteur dr, mount mt, fort ft, heights hts, extension ext, junior jr, park pk, "
    "general gral gen, coronel cnel cel, presidente pte pres, teniente tte, ingeniero ing, "
    "professor prof, profesor prof, burgermeister bgm, buergermeister bgm, pfarrer pfr, "
    "first 1st, second 2nd, third 3rd, fourth 4th, fifth 5th, sixth 6th, seventh 7th, "
    "eighth 8th, ninth 9th, tenth 10th"
)
PARTICLES = word_set("de del la las el los do da dos das du des le les di della the d l")
JOINED_ENDINGS = {"str": ("strasse", "straat"), "pl": ("platz",)}
PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe"})
UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
MOST_SPELLINGS = 32
LIKENESS = 0.85  # Of a name that is worth suggesting.
# A name needs so many letters of its own, besides "Street", to be known despite one slip, and two.
LETTERS_FOR_SLIPS = (4, 10)
JOINED_KIND = re.compile("(strasse|straat|platz|gasse|weg|allee)$")
Words = tuple[str, ...]


def _full_words(listing: str) -> set[str]:
    return {entry.split()[0] for entry in listing.split(", ")}


KINDS, COMPASS = _full_words(KINDS_OF_STREET), _full_words(POINTS_OF_COMPASS)
STANDS_FOR: dict[str, list[str]] = {}
for _entry in f"{KINDS_OF_STREET}, {POINTS_OF_COMPASS}, {OTHER_WORDS}".split(", "):
    for _short in _entry.split()[1:]:
        STANDS_FOR.setdefault(_short, []).append(_entry.split()[0])


class StreetNames:
    """The names of a map. Each search gives those that it finds, as the map spells them."""

    def __init__(self, names: Iterable[str]) -> None:
        self._spellings = {name: _spellings(name) for name in names if folded(name)}
        self._by_key: dict[object, set[str]] = defaultdict(set)
        for name, spellings in self._spellings.items():
            for keys in _keys(name, spellings):
                for key in keys:
                    self._by_key[key].add(name)
            for words in spellings:
                self._by_key[_core(words)].add(name)

    def same(self, text: str) -> set[str]:
        """Whatever the case, accents, spaces and abbreviations. "Park Pl" finds nothing in a map
        with both a Park Place and a Park Plaza."""
        for keys in _keys(text, _spellings(text)):
            if found := [names for key in keys if (names := self._by_key.get(key))]:
                every = set().union(*found)
                return every if every in found else set()
        return set()

    def near(self, text: str) -> set[str]:
        """In another order, or with "Street" or "North" left out of one of the two, if that
        leaves no doubt of the kind of street. The user must be told of these."""
        found: dict[str, set[frozenset[str]]] = defaultdict(set)
        for words in _spellings(text):
            for name in self._by_key.get(_core(words), ()) if _core(words) else ():
                for own in self._spellings[name]:
                    if _core(own) == _core(words) and _agree(own, words):
                        found[name].add(frozenset(KINDS.intersection(own)))
        return set(found) if found and set.intersection(*found.values()) else set()

    def like(self, text: str) -> str | None:
        """What a slip of the pen may have meant. It is only to be suggested."""
        written = " ".join(min(_spellings(text)))
        close = process.extractOne(
            written, list(self._in_full), scorer=Indel.normalized_similarity, score_cutoff=LIKENESS
        )
        return self._in_full[close[0]] if close and _have_same_numbers(close[0], written) else None

    def mistyped(self, text: str) -> set[str]:
        """The one name whose own words are a letter or two away, if the rest agrees. The user must
        be told."""
        found: dict[tuple[int, bool], set[str]] = defaultdict(set)
        for words in _spellings(text):
            letters = sum(len(JOINED_KIND.sub("", word)) for word in _core(words) if word.isalpha())
            slips, written = sum(letters >= least for least in LETTERS_FOR_SLIPS), _own_words(words)
            for other, apart, _ in process.extract(
                written, self._cores, scorer=OSA.distance, score_cutoff=slips, limit=None
            ):
                for name, own in self._by_own_words[other]:
                    if slips and _have_same_numbers(other, written) and _agree(own, words):
                        is_elsewhere = COMPASS.intersection(own) != COMPASS.intersection(words)
                        found[int(apart), is_elsewhere].add(name)
        nearest = found[min(found)] if found else set()
        return nearest if nearest == self.same(min(nearest, default="")) else set()

    @cached_property
    def _in_full(self) -> dict[str, str]:
        return {" ".join(min(spellings)): name for name, spellings in self._spellings.items()}

    @cached_property
    def _by_own_words(self) -> dict[str, list[tuple[str, Words]]]:
        names = defaultdict(list)
        for name, spellings in self._spellings.items():
            for words in spellings:
                names[_own_words(words)].append((name, words))
        return names

    @cached_property
    def _cores(self) -> list[str]:
        return list(self._by_own_words)


def _own_words(words: Words) -> str:
    core = _core(words)
    return " ".join(word for word in words if word in core)


def _have_same_numbers(one: str, other: str) -> bool:
    """Calle 13 is no slip for Calle 12."""
    return re.findall(r"\d+\w*", one) == re.findall(r"\d+\w*", other)


def _spellings(name: str) -> set[Words]:
    """Every way to write it in full, with and without ue for ü."""
    lower = unicodedata.normalize("NFC", name).lower().replace("'", "").replace("’", "")  # noqa: RUF001
    found: set[Words] = set()
    for text in {lower, lower.translate(UMLAUTS)}:
        words = folded(text.translate(PLAIN_LETTERS)).split()
        meanings = [_meanings(word, len(words), at) for at, word in enumerate(words)]
        found.update(islice(product(*meanings), MOST_SPELLINGS))
    return found


def _meanings(word: str, count: int, position: int) -> list[str]:
    if word in STANDS_FOR:
        # N Street is not North Street, and Avenue C has no "calle" in it.
        return [
            full
            for full in STANDS_FOR[word]
            if len(word) > 1 or (count > 2 if full in COMPASS else position == 0 < count - 1)
        ] or [word]
    for ending, fulls in JOINED_ENDINGS.items():
        if word.endswith(ending):
            return [word.removesuffix(ending) + full for full in fulls]
    return [word]


def _keys(name: str, spellings: set[Words]) -> tuple[list[object], ...]:
    """From the strictest: as written, in full, and with no spaces but between numbers."""
    joined = (re.sub(r"(?<!\d) | (?!\d)", "", " ".join(words)) for words in spellings)
    return [folded(name)], [*spellings], [("", text) for text in joined]


def _core(words: Words) -> frozenset[str]:
    return frozenset(words) - KINDS - COMPASS - PARTICLES


def _agree(one: Words, other: Words) -> bool:
    pairs = ((group.intersection(one), group.intersection(other)) for group in (KINDS, COMPASS))
    return all(a == b or not a or not b for a, b in pairs)


def has_street_word(text: str) -> bool:
    """Whether it holds a kind of street or a point of the compass, as no town's name need."""
    words = folded(text).split()
    meanings = {full for word in words for full in (word, *STANDS_FOR.get(word, ()))}
    return not meanings.isdisjoint(KINDS | COMPASS)
