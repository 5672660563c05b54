"""What a header says of the amounts under it."""

import re
from typing import NamedTuple

from zonify.readers.headers import HEADERS, words_of
from zonify.settings.units import FLOWING
from zonify.text.names import word_set

# Words that show a column to be something other than an amount of waste.
NOT_AMOUNTS = word_set(
    "id ids fid gid oid objectid code cod codigo codice ref type typ tipo unit unidad date "
    "fecha datum price cost precio costo preco prix preis pct percent porcentaje share "
    "density densidad dens km2 sqkm rate tasa tare tara"
)
# Words that make a weight doubtful: it may be what could be held, not what is.
CEILINGS = word_set("capacity capacidad capacidade capacite capacita kapazitat max maximum limit")
VOLUMES = CEILINGS | word_set("volume volumen vol size")
# Words that change nothing.
PLAIN = word_set(
    "total totale tot sum suma net neto netto per por par pro al a de del des di do da der of "
    "the in en em n no nr nb num number numero nombre collection recoleccion recolha coleta "
    "collecte raccolta leerung collected avg mean average promedio media estimated container "
    "bin contenedor contentor short metric us"
)
PERIOD_WORDS = {
    "day": word_set("day daily dia diario diaria diarios jour giorno tag d"),
    "week": word_set("week weekly wk semana semanal semanales semaine settimana woche"),
    "month": word_set("month monthly mes mensual mensuales mensal mois mese monat"),
    "year": word_set("year yearly yr annual ano anio anual anuales an annee anno annuo jahr"),
}
# The order in which columns are preferred. Those of one rank measure the same kind of thing.
RANKS = {
    **dict.fromkeys(("kg", "tonnes", "tons", "pounds", "weight"), 0),
    "litres": 1,
    "persons": 2,
    "households": 3,
    "count": 4,
}
# A unit that is run together with a short word, as in AVGTON.
RUN_TOGETHER = {
    "kg": re.compile(r"[a-z]{1,7}kgs?|kgs?[a-z]{1,7}"),
    "tons": re.compile(r"(?!carton)[a-z]{1,4}tons?|tons?[a-z]{1,4}"),
    "persons": re.compile(r"(tot)?(pop|pob)(tot)?"),
}


class HeaderMeaning(NamedTuple):
    role: str  # A key of RANKS.
    unit: str | None  # None if the header leaves it open, as "tons" may.
    period: str
    is_plain: bool  # Every word of the header was understood.
    is_sure: bool  # It may be taken without asking.


def meaning_of(header: str, uses_short_tons: bool) -> HeaderMeaning | None:
    """None if the header speaks of no amount."""
    words = {word for word in words_of(header) if not word.isdecimal()}
    if words & NOT_AMOUNTS:
        return None
    roles = [role for role in RANKS if words & _words_for(role, words, header)]
    if not roles:
        hints = (r for r in RUN_TOGETHER if any(RUN_TOGETHER[r].fullmatch(word) for word in words))
        hinted = next(hints, None)
        if hinted is None:
            return None
        hinted_unit = None if hinted == "tons" else hinted
        return HeaderMeaning(hinted, hinted_unit, "collection", is_plain=False, is_sure=False)

    named = [role for role in roles if role not in ("weight", "count")]
    role = (named or roles)[0]
    unit: str | None = "kg" if role == "weight" else role
    if role == "tons":
        is_metric = "metric" in words or not uses_short_tons
        unit = "short-tons" if words & {"short", "us"} else "tonnes" if is_metric else None
    periods = [name for name in PERIOD_WORDS if words & PERIOD_WORDS[name]]
    if re.search(r"/\s*a\b", header):  # Per annum.
        periods.append("year")
    known = PLAIN.union(
        *(_words_for(each, words, header) for each in roles), *PERIOD_WORDS.values()
    )
    is_plain = words <= known | (VOLUMES if role == "litres" else set())
    is_doubtful = len(named) > 1 or len(periods) > 1 or unit is None
    is_doubtful |= RANKS[role] == 0 and bool(words & (CEILINGS | {"capita", "hab"}))
    # A unit's own name can be trusted among unknown words; "load" and "count" cannot.
    is_sure = not is_doubtful and (is_plain or (bool(named) and "t" not in words))
    period = periods[0] if periods and (unit is None or unit in FLOWING) else "collection"
    return HeaderMeaning(role, unit, period, is_plain, is_sure)


def _words_for(role: str, words: set[str], header: str) -> set[str]:
    """A lone letter is a unit only in brackets, or beside nothing but words that call for one."""
    listed = set(HEADERS[role])
    letters = {word for word in listed if len(word) == 1}
    company = PLAIN.union(HEADERS["weight"], VOLUMES, *PERIOD_WORDS.values())
    in_brackets = set(re.findall(r"[(\[]\s*([a-z])\b", header.lower()))
    return listed if words - letters <= company else (listed - letters) | (letters & in_brackets)
