import io

import openpyxl
import pytest

from zonify.export.tables import MOST_CELL_LETTERS, workbook


@pytest.mark.parametrize("letter", ["ñ", "𠮷"])
def test_text_too_long_for_a_cell_goes_on_in_further_columns(letter):
    streets = ", ".join(f"Calle {letter}{number}" for number in range(4000))
    rows = [{"streets": streets, "zone": 1}, {"streets": "Mitre", "zone": 2}]
    head, long, short = openpyxl.load_workbook(io.BytesIO(workbook({"zones": rows}))).active.values
    assert head[:3] == ("streets", "zone", "streets (2)")
    parts = [long[0], *long[2:]]
    assert "".join(parts) == streets
    assert max(len(part.encode("utf-16-le")) // 2 for part in parts) <= MOST_CELL_LETTERS
    assert short[:3] == ("Mitre", 2, None)
