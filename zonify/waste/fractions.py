"""Keep the rows of one kind of waste, as one file often holds several."""

from collections import Counter
from collections.abc import Mapping, Sequence

from zonify.errors import InputError
from zonify.readers.table import Table
from zonify.text.messages import Message, first_few
from zonify.text.names import folded, word_set

# By column: the values to keep.
Filter = Mapping[str, str | Sequence[str]]
MOST_CATEGORIES = 30
FRACTION_WORDS = word_set(
    "glass paper cardboard plastic plastics packaging organic organics food garden textile "
    "recycling recyclables compost residual refuse garbage trash vidrio papel carton envases "
    "plastico organico organica organicos resto reciclables ropa aceite vidro cartao "
    "embalagens indiferenciado indiferenciados lixo lixos verre papier emballages biodechets "
    "ordures vetro carta plastica umido indifferenziato secco glas altglas altpapier "
    "verpackung bio restmull restabfall"
)


def as_lists(only: Filter) -> dict[str, list[str]]:
    return {
        column: [values] if isinstance(values, str) else [str(value) for value in values]
        for column, values in only.items()
    }


def filtered(table: Table, only: Filter) -> tuple[Table, list[Message]]:
    """The rows that have one of the values in each of the columns, and that in words."""
    said = []
    for column, wanted in as_lists(only).items():
        header = table.header(column)
        texts = table.texts(header)
        plain = {text: folded(text) for text in set(texts)}
        cells, keys = [plain[text] for text in texts], {folded(value) for value in wanted}
        if not keys or keys - set(cells):
            raise InputError(
                "No row has “{value}” in “{column}”; choose from: {choices}.",
                option="filter",
                value=next((value for value in wanted if folded(value) not in cells), ""),
                column=header,
                choices=first_few(
                    [text for text, _ in Counter(texts).most_common()], MOST_CATEGORIES
                ),
            )
        table = table.take([index for index, cell in enumerate(cells) if cell in keys])
        said.append(Message("“{column}” is {values}", column=header, values=wanted))
    return table, said


def categories(table: Table) -> dict[str, list[str]]:
    """The columns that have a few different values, with those values, the commonest first."""
    counts = {header: Counter(table.texts(header)) for header in table.columns}
    return {
        header: [text for text, _ in count.most_common()]
        for header, count in counts.items()
        if 1 < len(count) <= MOST_CATEGORIES
    }


def fraction_column(found: Mapping[str, list[str]]) -> str | None:
    """Among the categories, the first that names several kinds of waste."""
    for header, values in found.items():
        if sum(not FRACTION_WORDS.isdisjoint(folded(value).split()) for value in values) > 1:
            return header
    return None
