"""The words that stand round the names of days. They are folded, and commas part them."""

from enum import StrEnum

from zonify.schedule.model import EVEN, LAST, ODD
from zonify.schedule.shifts import AFTERNOON, DAYTIME, EVENING, MORNING, NIGHT


class Kind(StrEnum):
    """What a word is. Each is one character, so that a pattern can match a row of them."""

    DAY = "D"
    DAYS = "S"  # Such as "weekdays".
    DAILY = "E"
    AND = ","
    DASH = "-"
    THROUGH = ">"
    EXCEPT = "x"
    BRACKET = "("
    HOLIDAYS = "y"
    SHIFT = "s"
    HOURS = "h"
    SHIFT_WORD = "z"
    WEEK_WORD = "w"
    MONTH_WORD = "m"
    LABEL = "l"  # A letter, a colour, odd or even.
    NUMBER = "n"
    ORDINAL = "o"
    WEEK_OF_CYCLE = "c"  # Such as "1 of 2".
    INTERVAL = "f"  # Every so many weeks.
    TIMES = "t"  # So many times a week.
    FILLER = "_"
    UNKNOWN = "?"


# Short words mean other things in other languages, so each has its own. English goes with all.
JOINING = {
    "en": ("and", "to, through, thru, till, until",
           "except, excluding, excl, ex, but, but not, not, no",
           "every, each, on, the, of, from, at, in, after, only, collection, pickup, pick up"),
    "es": ("y", "a, al, hasta", "excepto, salvo, menos, sin",
           "de, del, el, los, la, las, por, en, cada, todos, desde, "
           "a la, a las, a partir, solo, dias"),
    "pt": ("e", "a, ate", "exceto, excepto, salvo, menos",
           "de, da, das, do, as, aos, na, nas, no, pela, toda, todas, todos, cada, a partir, apos"),
    "fr": ("et", "a, au", "sauf, hors, excepte",
           "le, les, du, de, des, en, l, chaque, tous, a partir"),
    "it": ("e", "a, al, alla", "tranne, escluso, esclusa, esclusi, eccetto",
           "il, la, di, da, dal, del, dalle, ogni, ore"),
    "de": ("und, u", "bis", "ausser, ohne", "jeden, jede, jeder, von, im, in, der, des, ab"),
    "nl": ("en", "tot en met, t/m, tm", "behalve", "op, van, de, elke, iedere, in, vanaf"),
    "ca": ("i", "a, fins", "excepte, menys", "de, del, el, els, la, cada"),
}  # fmt: skip
JOINING_KINDS = (Kind.AND, Kind.THROUGH, Kind.EXCEPT, Kind.FILLER)
# Forms that operators write and CLDR lacks. A letter may stand for either of two days.
MORE_DAY_NAMES: dict[str, dict[str, tuple[int, ...]]] = {
    "en": {"weds": (2,), "r": (3,), "h": (3,), "thr": (3,), "u": (6,)},
    "es": {"m": (1, 2)},  # Spain writes X for Wednesday, and Latin America M.
    "pt": {f"{day + 2}{end}": (day,) for day in range(5) for end in ("a", "as", "af", "f")},
    "de": {"sonnabend": (5,), "sonnabends": (5,)},
}
BEFORE_A_DAY = {"de": "am"}  # Anywhere else, it is the morning.
COLOURS = (
    "red, blue, green, yellow, gold, orange, purple, pink, brown, black, grey, gray, white, "
    "silver, rojo, roja, azul, verde, amarillo, amarilla, naranja, vermelha, amarela, "
    "rouge, bleu, bleue, vert, verte, jaune, rossa, blu, gialla, rot, rote, blau, blaue, "
    "grun, grune, gelb, gelbe"
)
# By kind and value.
MEANINGS: dict[tuple[Kind, object], str] = {
    (
        Kind.DAILY,
        frozenset(range(7)),
    ): "daily, every day, everyday, all days, 7 days, 7 days a week, "
    "diario, diaria, a diario, diariamente, todos los dias, cada dia, todos os dias, quotidien, "
    "quotidienne, tous les jours, giornaliero, giornaliera, tutti i giorni, ogni giorno, taglich, "
    "taeglich, jeden tag, dagelijks, elke dag, diari, tots els dies",
    (Kind.DAYS, frozenset(range(5))): "weekday, weekdays, week days, workdays, working days, "
    "dias habiles, entre semana, dias de semana, dias uteis, jours ouvres, en semaine, wochentags, "
    "werkdagen",
    (Kind.DAYS, frozenset({5, 6})): "weekend, weekends, week-end, fin de semana, fines de semana, "
    "fim de semana, fins de semana, fine settimana, wochenende, cap de setmana",
    (Kind.HOLIDAYS, None): "holidays, public holidays, bank holidays, including holidays, "
    "incl holidays, feriados, festivos, con feriados, con feriados laborables, incluso feriados, "
    "incluso festivos, incluidos festivos, inclusive feriados, feries, jours feries, "
    "y compris jours feries, festivi, feiertage, feiertags, feiertagen, feestdagen, festius",
    (
        Kind.SHIFT,
        MORNING,
    ): "morning, mornings, am, a m, matutino, matutina, manana, mananas, manha, "
    "matin, mattina, mattino, fruh, frueh, fruhschicht, vormittag, vormittags, morgens, "
    "ochtend, mati",
    (
        Kind.SHIFT,
        AFTERNOON,
    ): "afternoon, afternoons, pm, p m, vespertino, vespertina, tarde, tardes, "
    "apres-midi, apres midi, pomeriggio, nachmittag, nachmittags, spatschicht, middag, tarda",
    (Kind.SHIFT, EVENING): "evening, evenings, soir, soiree, sera, abend, abends, avond, vespre",
    (Kind.SHIFT, NIGHT): "night, nights, overnight, nighttime, night time, nocturno, nocturna, "
    "noturno, noturna, noche, noches, noite, nuit, notte, notturno, nacht, nachts, "
    "nachtschicht, nit",
    (
        Kind.SHIFT,
        DAYTIME,
    ): "daytime, day time, day shift, diurno, diurna, de dia, journee, tagsuber",
    (Kind.SHIFT_WORD, None): "shift, turno, horario, periodo, schicht, poste, torn, ploeg",
    (Kind.WEEK_WORD, None): "week, weeks, wk, wks, calendar, cycle, semana, semanas, sem, semaine, "
    "semaines, settimana, settimane, woche, wochen, kw, kalenderwoche, kalenderwochen, weken, "
    "setmana, setmanes, vecka, veckor, uke, uge, viikko, tydzien, tygodnie, tyden",
    (
        Kind.MONTH_WORD,
        None,
    ): "month, monthly, mes, mensual, mensal, mois, mese, monat, monats, maand",
    (
        Kind.LABEL,
        ODD,
    ): "odd, impar, impares, impair, impaire, impairs, impaires, dispari, ungerade, "
    "ungeraden, ungerader, ukw, "
    " oneven, senar, senars, udda, ulige, nieparzysty, nieparzyste, lichy",
    (Kind.LABEL, EVEN): "even, par, pares, pair, paire, pairs, paires, pari, gerade, geraden, "
    "gerader, gkw, parell, parells, jamn, jamna, lige, parzysty, parzyste, sudy",
    (Kind.INTERVAL, 1): "weekly, every week, each week, all weeks, both weeks, semanal, "
    "semanalmente, cada semana, todas las semanas, hebdomadaire, chaque semaine, "
    "toutes les semaines, settimanale, wochentlich, woechentlich, jede woche, wekelijks, setmanal",
    (Kind.INTERVAL, 2): "every other, every second, every two weeks, alternate, alternating, "
    "fortnight, fortnightly, biweekly, bi-weekly, eow, quincenal, cada 15 dias, cada quince dias, "
    "cada dos semanas, alterno, alternos, alternas, por medio, quinzenal, alternadas, sur deux, "
    "tous les 15 jours, quinzaine, quindicinale, alterne, alterni, 14-tagig, 14 tagig, 14-taglich, "
    "zweiwochentlich, alle 14 tage, om de week, tweewekelijks",
    (Kind.NUMBER, 1): "one",
    (Kind.NUMBER, 2): "two",
    (Kind.NUMBER, 3): "three",
    (Kind.NUMBER, 4): "four",
    (Kind.TIMES, 1): "once a week, once weekly, una vez por semana",
    (Kind.TIMES, 2): "twice a week, twice weekly, dos veces por semana",
    (Kind.TIMES, 3): "three times a week, tres veces por semana",
    (Kind.ORDINAL, 1): "first, 1st, primer, primero, 1er, 1ro, 1o, primeiro, primeira, premier, "
    "primo, erster, ersten, eerste, 1e",
    (Kind.ORDINAL, 2): "second, 2nd, segundo, 2do, 2o, deuxieme, 2e, 2eme, secondo, zweiter, "
    "zweiten, tweede",
    (Kind.ORDINAL, 3): "third, 3rd, tercer, tercero, 3er, 3ro, 3o, terceiro, terceira, troisieme, "
    "3e, 3eme, terzo, dritter, dritten, derde",
    (Kind.ORDINAL, 4): "fourth, 4th, cuarto, 4to, 4o, quarto, quatrieme, 4e, 4eme, vierter, "
    "vierten, vierde",
    (Kind.ORDINAL, LAST): "last, ultimo, ultima, dernier, letzter, letzten, laatste",
}
# With a number in the place of #.
COUNTED = {
    Kind.INTERVAL: "every # weeks, # weekly, #-weekly, cada # semanas, a cada # semanas, "
    "toutes les # semaines, ogni # settimane, alle # wochen, #-wochentlich, elke # weken",
    Kind.TIMES: "# times a week, # times per week, #x week, #x a week, #x per week, #x/week, "
    "# veces por semana, # vezes por semana, # fois par semaine",
}
OUT_OF = "of, de, sur, von, di, van"  # As in "week 1 of 2".
# Whole cells.
NOTHING = "none, null, nan, na, n a, nil, ninguno, ninguna, nenhum, aucun, keine, sin dato"
EVERY_ONE = "both, all, any, ambas, ambos, todas, todos, toutes, beide, alle, all day, todo el dia"
SHIFT_CELLS = dict.fromkeys(("day", "days", "dia", "jour", "giorno", "tag"), DAYTIME)


def listed(words: str) -> list[str]:
    return words.split(", ")
