"""Tables as other programs save them, or as they are pasted."""

import pytest

from tests.readers.layer_files import table_of


@pytest.mark.parametrize(
    "text",
    [
        "Address,Pickup\nOak\0\0,Monday\nMain Street,Zone 1 Friday",
        "```csv\nAddress,Pickup\nOak,Monday\nMain Street,Friday\n```\n",
        '// From the website\n[{"Address": "Oak"}, {"Address": "Main Street"}]',
        'var streets = [{"Address": "Oak"}, {"Address": "Main Street"}];\n',
    ],
)
def test_every_row_is_read_and_nothing_else(text):
    assert table_of(text.encode()).texts("Address") == ["Oak", "Main Street"]


def test_a_shape_with_no_break_spaces():
    assert table_of("id,wkt\n1,POINT\xa0(1\xa02)".encode()).shapes[0].wkt == "POINT (1 2)"
