"""A log is long, and each of its columns is looked at many times."""

import re
from dataclasses import dataclass, field, fields

from zonify.readers.table import Table, cell_text

WORD = re.compile(r"[^\W\d_]{3}")  # Which no number or time has.


@dataclass(frozen=True, eq=False)
class LogTable(Table):
    """It works out a column's texts once."""

    _texts: dict[str, list[str]] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, table: Table) -> "LogTable":
        return cls(**{each.name: getattr(table, each.name) for each in fields(Table)})

    def texts(self, header: str) -> list[str]:
        if header not in self._texts:
            cells = self.columns[header]
            text_of = {cell: cell_text(cell) for cell in {c for c in cells if isinstance(c, str)}}
            self._texts[header] = [
                text_of[c] if isinstance(c, str) else cell_text(c) for c in cells
            ]
        return self._texts[header]
