"""The words in the headers of days, shifts, weeks and trucks, and of the streams of waste."""

from zonify.readers.headers import HEADERS, words_of
from zonify.text.names import folded, word_set

# Shapefiles cut headers short and join their words, so these are found inside a word too.
DAY_WORDS = word_set(
    "weekday dow pickup collection coll sched frequency freq frequencia frequence frequenza "
    "recoleccion recogida coleta recolha collecte raccolta abfuhr dag dagen"
) | set(HEADERS["day"])
STREAM_WORDS = word_set(
    "garb trash refuse rubbish rub msw waste recyc rec rcy yard green grn garden organic "
    "compost food bulk glass paper basura resto recicl lixo seletiva ordures om tri verre restm "
    "bio papier gelb"
)
SHORTEST_STEM = 4
WORDS = {
    "shift": word_set(
        "shift shifts turno turnos schicht horario horaire orario hours time periodo"
    ),
    "week": word_set(
        "week weeks wk semana semaine settimana woche cycle ciclo rotation calendar "
        "fortnight parity turnus rhythmus frequency freq frecuencia frequencia frequence frequenza"
    ),
    "truck": word_set(
        "truck vehicle veh lorry camion vehiculo caminhao camiao veiculo viatura vehicule veicolo "
        "automezzo fahrzeug lkw matricula patente placa plate kennzeichen"
    ),
}
# Only their cells can tell whether these are meant: "hours" may be a route's length.
VAGUE_WORDS = word_set(
    "horario horaire orario hours time periodo frequency freq frecuencia frequencia "
    "frequence frequenza"
)
NAMING_WORDS = word_set(
    "id no nr num number numero nro name nombre nome code cod de del do of a b ab"
)


def is_headed_day(header: str) -> bool:
    return bool(_found_in(header, DAY_WORDS)) or folded(header).endswith(("day", "days"))


def is_only_headed_day(header: str) -> bool:
    """Such as "days" or "pickup_day", and not "route_days", which may be a count."""
    words = words_of(header)
    says_day = any(word in HEADERS["day"] for word in words)
    others = (word for word in words if word not in DAY_WORDS | NAMING_WORDS | WORDS["week"])
    return says_day and all(map(streams_in, others))


def streams_in(header: str) -> set[str]:
    return {word[:3] for word in _found_in(header, STREAM_WORDS)}


def _found_in(header: str, words: set[str]) -> list[str]:
    own = words_of(header)
    return [w for w in words if w in own or (len(w) >= SHORTEST_STEM and w in "".join(own))]
