"""What a column of days is taken to mean. A question mark leads the guess at an unread value."""

import random
import subprocess
import sys

import pytest

from zonify.schedule.model import Schedule
from zonify.schedule.notation import from_notation, in_cycle, notation
from zonify.schedule.reading import is_round, read_rounds, read_schedules

WORKING, SIX = "Mon+Tue+Wed+Thu+Fri", "Mon+Tue+Wed+Thu+Fri+Sat"
MWF, TTS = "Mon+Wed+Fri", "Tue+Thu+Sat"


def meanings(texts, read=read_schedules):
    return {
        each.text: f"?{each.likely}" if each.unread else notation(each)
        for each in read(list(texts))
    }


UNDERSTOOD = [
    {"Tuesday/Friday": "Tue+Fri", "Tues & Thurs": "Tue+Thu", "Mondays": "Mon", "Weds.": "Wed"},
    {"Daily except Sunday": SIX, "Daily (Mon-Sat)": SIX, "Mon-Fri (not Wed)": "Mon+Tue+Thu+Fri"},
    {"weekdays": WORKING, "weekends": "Sat+Sun", "Fri to Mon": "Mon+Fri+Sat+Sun"},
    {"todos los días excepto domingos y feriados": SIX, "Diario": f"{SIX}+Sun"},
    {"LUNES A SABADOS CON FERIADOS LABORABLES: Nocturno (22 a 06 hrs.)": f"{SIX}:night"},
    {"du lundi au samedi sauf mercredi": "Mon+Tue+Thu+Fri+Sat", "jeudi soir": "Thu:evening"},
    {"dal lunedì al sabato": SIX, "tutti i giorni tranne la domenica": SIX},
    {"Twice weekly (Mon, Thu)": "Mon+Thu", "Every Tuesday": "Tue", "N/A": "-", "": ""},
    # Short forms, in the language of their column.
    {"MWF": MWF, "TTh": "Tue+Thu", "TThS": TTS, "M/W/F": MWF, "M-F": WORKING, "MTWTF": WORKING},
    {"MTH": "Mon+Thu", "TF": "Tue+Fri"},
    {"M": "Mon", "T": "Tue", "W": "Wed", "R": "Thu", "F": "Fri"},
    {"L-X-V": MWF, "M-J-S": TTS, "L a V": WORKING, "S/D": "Sat+Sun"},
    {"Lu-Mi-Vi": MWF, "Ma Ju Sa": TTS, "Sa Do": "Sat+Sun"},
    {"Mo, Di": "Mon+Tue", "am Montag": "Mon", "Mo AM": "Mon:morning", "Sa Do": "Thu+Sat"},
    {"ma wo vr": MWF, "ma t/m vr": WORKING},
    {"2ª 4ª 6ª": MWF, "3ª, 5ª e sábado": TTS, "2ª a 6ª feira": WORKING},
    {"segunda-feira à noite": "Mon:night", "Seg/Qua/Sex - Tarde": f"{MWF}:afternoon"},
    {"poniedziałek i czwartek": "Mon+Thu", "środa": "Wed"},
    {"ma": "Mon", "ti": "Tue", "ke": "Wed"},
    {"PAZARTESİ, SALI": "Mon+Tue", "Çarşamba ve Cuma": "Wed+Fri"},
    {"月・木": "Mon+Thu", "火金": "Tue+Fri", "水曜日": "Wed"},
    {"Понедельник, четверг": "Mon+Thu"},
    # Dashes.
    {"LUN - VIE": "Mon+Fri", "MAR - SAB": "Tue+Sat", "LUN A SAB": SIX},
    {"Mon-Thu": "Mon+Thu", "Mon-Wed-Fri": MWF},
    {"Mon-Fri": WORKING, "Sat-Sun": "Sat+Sun"},
    # Weeks.
    {"Monday A": "Mon@1/2(A)", "MON_B": "Mon@2/2(B)", "Tuesday": "Tue"},
    {"Lunes A": "Mon@1/2(A)", "Lunes a viernes semana B": f"{WORKING}@2/2(B)"},
    {"Monday (odd weeks)": "Mon@1/2(odd)", "Monday (even weeks)": "Mon@2/2(even)"},
    {"MondayA": "Mon@1/2(A)", "MondayB": "Mon@2/2(B)", "martes semana par": "Tue@2/2(even)"},
    {"Monday Week One": "Mon@1/2", "Monday Week Two": "Mon@2/2"},
    {"montags gerade KW": "Mon@2/2(even)"},
    {"Monday Blue": "Mon@1/2(Blue)", "Monday Gold": "Mon@2/2(Gold)"},
    {"Mon week 1": "Mon@1/3", "Mon Week 2": "Mon@2/3", "Tue wk3": "Tue@3/3"},
    {"Mon, week 3 of 4": "Mon@3/4", "Tue fortnightly, week B": "Tue@2/2(B)"},
    {"Thu@3/4:night": "Thu@3/4:night", "lun@2/2:noche": "Mon@2/2:night", "Mon@1+3/4": "Mon@1/2"},
    {"1st and 3rd Monday": "Mon@1+3/month", "last Friday of each month": "Fri@last/month"},
    {"1º y 3º lunes de cada mes": "Mon@1+3/month"},
    # Shifts.
    {"Mon 6am-2pm": "Mon:06:00-14:00", "Tue 1-5 pm": "Tue:13:00-17:00", "Wed AM": "Wed:morning"},
    {"lunes de 08:00 a 10:30 h": "Mon:08:00-10:30", "martes a partir de las 20 hs": "Tue:20:00"},
    {"Mon:extra": "Mon:extra", "Tue shift 2": "Tue:2"},
]
IN_DOUBT = [
    {"1,3,5": f"?{MWF}", "246": f"?{TTS}", "1-5": f"?{WORKING}"},
    {"Sun-Thu": "?Mon+Tue+Wed+Thu+Sun", "Mon-Fri": f"?{WORKING}", "Mon-Thu": "?Mon+Thu"},
    {"Mon-Wed-Fri": MWF, "Mon-Sat": f"?{SIX}"},
    {"Monday (green)": "?Mon@2/2(green)", "Thursday (black)": "?Thu@1/2(black)"},
    {"Mon-Wed, Fri": "?Mon+Wed+Fri", "Mon-Wed-Fri": MWF},
    {"Sa Do": "?Sat+Sun"},
    {"L-M-V": f"?{MWF}"},
    {"M": "Mon", "T": "?Tue", "W": "Wed"},
    {"A": "?", "B": "?", "C": "?", "D": "?"},
    {"every other Monday": "?Mon@1/2", "lunes cada 15 días": "?Mon@1/2"},
    {"Tuesday 1": "?Tue@1/2", "Tuesday 2": "?Tue@2/2"},
    {"Monday week 1": "?Mon@1/2"},
    {"Mon A": "?Mon@1/3(A)", "Mon B": "?Mon@2/3(B)", "Mon C": "?Mon@3/3(C)"},
    {"every 2nd Monday": "?Mon@2/month", "Monday weeks 1 & 3": "?Mon@1+3/month"},
    {
        "Monday (Jun-Aug)": "?Mon",
        "Monday North": "?Mon",
        "Monday W": "?Mon",
        "Monday green": "?Mon",
    },
    {"Mon or Thu": "?", "not Monday": "?", "Mon am, Thu pm": "?", "Mon, holidays Tue": "?"},
    {"Mon, twice a week": "?Mon", "Mon 7:00-3:30": "?Mon", "Monday, monthly": "?Mon"},
    {"Mon@3/2": "?", "Mon@1/9": "?", "Mon@5/month": "?"},
]


@pytest.mark.parametrize("column", UNDERSTOOD + IN_DOUBT, ids=lambda column: next(iter(column)))
def test_a_value_is_understood_whole_or_not_at_all(column):
    assert meanings(column) == column
    assert not any(each.days for each in read_schedules(list(column)) if each.unread)


def test_a_word_that_has_no_place_leaves_any_value_unread():
    for column in UNDERSTOOD:
        texts = [f"{text} xyzzy" for text in column if ":" not in text]
        assert [each.text for each in read_schedules(texts) if not each.unread] == []


def test_notation_reads_back():
    chance = random.Random(0)
    for _ in range(80):
        days = frozenset(chance.sample(range(7), chance.randint(1, 7)))
        cycle, shift = chance.randint(1, 8), chance.choice(["", "night", "06:00-14:00", "extra"])
        weeks = frozenset(chance.sample(range(1, cycle + 1), chance.randint(1, cycle)))
        schedule = in_cycle(Schedule(days, shift), weeks, cycle, chance.choice(["", "Blue"]))
        text = notation(schedule)
        assert (
            from_notation(text) == read_schedules([text])[0] == read_rounds([text])[0] == schedule
        )
        assert schedule.collections_per_week == pytest.approx(len(days) * len(weeks) / cycle)


@pytest.mark.parametrize(
    "week",
    [
        {"Mon-Thu": "Mon+Thu", "Tue-Fri": "Tue+Fri"},
        {"Mon-Fri": WORKING, "Sat to Sun": "Sat+Sun"},
        {"Wed (A)": "Wed:A", "Wed (B)": "Wed:B", "Sat 1": "Sat:1", "Sat 2": "Sat:2"},
        {"Mon:6-14": "Mon:6-14", "Mon:10-18": "Mon:10-18"},
        {"Do": "Thu", "Tue: zona do sul": "Tue:zona do sul"},
        {"every other Monday": "Mon@1/2", "Daily except Monday": "Tue+Wed+Thu+Fri+Sat+Sun"},
    ],
)
def test_rounds_that_scripts_have_long_given_still_work(week):
    assert meanings(week, read_rounds) == week


@pytest.mark.parametrize("text", ["Mon@3/2", "Mon@1/9", "Mon@0/2", "1,3,5", "", "-"])
def test_what_is_no_round_is_refused(text):
    assert not is_round(text)


def test_rounds_in_notation_load_no_language():
    code = (
        "import sys; from zonify.schedule.reading import read_rounds;"
        "read_rounds(['Mon+Thu:night', 'Tue@1/2']); print('babel.core' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
