"""Tell the code page of text that is not Unicode."""

import codecs
import re
import unicodedata
from collections import Counter
from itertools import islice

WESTERN = "cp1252"
WEST = ("áéíóúüñ", "áàâãçéêíóôõú", "àâçéèêëîïôùûüœ", "äöüßé", "àèéìòù", "àçèéíïòóúü", "åäöæøé")
CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž")
# The letters beyond ASCII of each language that a code page serves. The commonest page is first.
ALPHABETS = {
    WESTERN: (*WEST, "áðéíóúýþæö", "äöõüšž"),
    "cp1250": CENTRAL,
    "cp1254": ("çğıi̇öşüâîû",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "cp850": WEST,
    "mac-roman": WEST,
    "iso8859-2": CENTRAL,
    "cp852": CENTRAL,
}
OTHER_SCRIPTS = [
    *("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp866", "koi8_r"),
    *("cp932", "gb18030", "cp949", "cp950", "euc_jp"),
]
SIGNS = "ºª°²³€£§·«»¿¡–—‘’“”„…©®×½\xa0"  # noqa: RUF001
WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
MOST_WORDS = 2_000
FOREIGN_SHARE = 0.1  # Streets are named after foreigners too, which must not unseat the usual page.
# Three letters beyond ASCII in a row are rare in a Latin alphabet, and usual in any other.
OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{3}|[\x80-\xff].[\x80-\xff].[\x80-\xff][\x80-\xff]")


def guessed_code_page(data: bytes) -> str:
    """Judged by the words beyond ASCII alone, as a table is mostly numbers."""
    found = (hit[0] for hit in WORD.finditer(data) if not hit[0].isascii())
    words = list(dict.fromkeys(islice(found, MOST_WORDS)))
    if 2 * sum(bool(OTHER_SCRIPT.search(word)) for word in words) >= len(words):
        from charset_normalizer import from_bytes

        lines = (line for line in data.splitlines() if not line.isascii())
        runs = re.findall(rb"[\x80-\xff][\x40-\xff ]*", b"\n".join(islice(lines, MOST_WORDS)))
        sample = b" ".join(dict.fromkeys(run.strip() for run in runs))
        if best := from_bytes(sample, cp_isolation=OTHER_SCRIPTS).best():
            return best.encoding
    # charset-normalizer needs running text to tell these apart, and a table has only names.
    return min(ALPHABETS, key=lambda page: _misfits(b" ".join(words), page))


def _misfits(sample: bytes, page: str) -> float:
    """How many characters are out of place in the language that suits the text best."""
    text = sample.decode(page, "replace")
    letters = Counter(c for c in text.lower() if not c.isascii() and c not in SIGNS)
    foreign = min(sum(n for c, n in letters.items() if c not in own) for own in ALPHABETS[page])
    misplaced = sum(
        not c.isascii()
        and (
            (c.isupper() and before.islower())
            or (c in SIGNS and c not in "’·–\xa0" and after.isalpha() and before.isalpha())  # noqa: RUF001
            or unicodedata.category(c) == "Cc"
        )
        for before, c, after in zip(f" {text}", text, f"{text[1:]} ", strict=False)
    )
    return foreign + misplaced - (page == WESTERN) * FOREIGN_SHARE * letters.total()


def code_page_named(name: str) -> str | None:
    """Python's name for what a file declares, such as "ANSI 1251", "88592" or "windows-1250"."""
    name = re.sub(r"^(ansi|oem|windows)[ _-]*(?=\d)", "", name.strip().lower())
    name = re.sub(r"^(?:iso)?[ _-]*8859[ _-]*", "iso8859-", name)
    try:
        found = codecs.lookup(f"cp{name}" if name.isdecimal() else name).name
        b"a".decode(found, "replace")  # Refuses a codec that is not for text.
    except (LookupError, ValueError):
        return None
    # Windows writes its own quotation marks into what it calls Latin-1.
    return WESTERN if found == "iso8859-1" else found
