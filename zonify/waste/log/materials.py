"""A log of several materials, which one truck does not collect together."""

from collections import Counter

from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.waste import FRACTIONS_ADDED_UP
from zonify.readers.headers import words_of
from zonify.readers.table import Table
from zonify.text.messages import first_few
from zonify.text.names import folded, word_set
from zonify.waste.fractions import FRACTION_WORDS
from zonify.waste.log.cells import WORD

MATERIAL_HEADERS = word_set(
    "material materials product commodity stream fraction ewc ler producto fraccion residuo "
    "residuos produto fracao fluxo flux matiere dechet produit materiale frazione rifiuto cer "
    "abfallart fraktion sorte avv"
)
WASTE_WORDS = word_set("waste load")
KIND_WORDS = word_set("type kind category class code description")
MATERIAL_WORDS = FRACTION_WORDS | word_set(
    "msw rubbish yard green brush bulk bulky recycle recyclable sweeping litter leaves metal wood "
    "rsu poda voluminosos reciclaje domiciliarios escombros om omr sperrmull biomull"
)
PLACE_HEADERS = word_set("site facility destination dropoff destino customer hauler driver street")
MOST_MATERIALS = 12  # That are listed.


def check_materials(table: Table, headers: list[str], filtered: list[str]) -> list[Finding]:
    """Ask which to keep. Once the user has chosen in one such column, another is only named."""
    is_chosen = any(_is_headed(h) or _named_materials(table, h) for h in filtered)
    for header in sorted(headers, key=lambda header: not _is_headed(header)):
        if not _is_headed(header) and _named_materials(table, header) < 2:
            continue
        counts = Counter(filter(None, table.texts(header)))
        spelling = {folded(text): text for text, _ in counts.most_common()[::-1]}
        choices = sorted(spelling.values(), key=lambda text: -counts[text])
        if len(choices) < 2 or (_is_headed(header) and table.is_measure(header)):
            continue
        if is_chosen:
            return [FRACTIONS_ADDED_UP(column=header, choices=first_few(choices))]
        raise InputError(
            "“{column}” names several materials: {choices}. Choose those that these trucks "
            "collect, as in “{column}={likely}”.",
            option="filter",
            column=header,
            choices=first_few(choices, MOST_MATERIALS),
            likely=choices[0],
        )
    return []


def _is_headed(header: str) -> bool:
    words = set(words_of(header))
    if words & {"kg", "weight", "peso", "price", "cost"}:
        return False
    return bool(words & MATERIAL_HEADERS or (words & WASTE_WORDS and words & KIND_WORDS))


def _named_materials(table: Table, header: str) -> int:
    if PLACE_HEADERS & set(words_of(header)):
        return 0
    texts = {
        folded(text) for text in set(table.texts(header)) if text.isalpha() or WORD.search(text)
    }
    count = sum(not MATERIAL_WORDS.isdisjoint(text.split()) for text in texts)
    return count if count >= len(texts) / 4 else 0  # Remarks mention materials now and then.
