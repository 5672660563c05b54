import pytest
from PIL import Image

from tests.pictures import RED, opened, picture
from zonify import InputError
from zonify.readers.crest import read_crest

ORIENTATION, MAKER, ON_ITS_SIDE = 0x0112, 0x010F, 6  # Of EXIF.


@pytest.mark.parametrize(
    ("kind", "mode", "colour", "seen"),
    [
        *(
            (kind, "RGB", RED, (*RED, 255))
            for kind in ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")
        ),
        ("PNG", "RGBA", (0, 0, 0, 0), (0, 0, 0, 0)),
        ("JPEG", "CMYK", (0, 255, 255, 0), (255, 0, 0, 255)),
        ("PNG", "I;16", 32768, (128, 128, 128, 255)),
    ],
)
def test_a_usual_picture_keeps_its_colour(kind, mode, colour, seen):
    crest = opened(read_crest(picture(kind=kind, mode=mode, colour=colour)).data)
    assert crest.format == "PNG"
    assert crest.getpixel((5, 5)) == pytest.approx(seen, abs=4)


def test_a_photo_is_made_small_and_upright_and_loses_its_metadata():
    exif = Image.Exif()
    exif[ORIENTATION], exif[MAKER] = ON_ITS_SIDE, "Private camera"
    crest = read_crest(picture((1600, 800), "JPEG", exif=exif))
    assert opened(crest.data).size == (200, 400)
    assert b"Private camera" not in crest.data
    assert read_crest(crest) == crest


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "save the crest as PNG or JPEG"),
        (picture((8000, 7000), mode="1", colour=0), "over 50 million pixels"),
        (picture((600, 600))[:200], "damaged or cut short"),
    ],
    ids=["svg", "huge", "cut short"],
)
def test_what_cannot_be_used_is_refused(data, words):
    with pytest.raises(InputError, match=words):
        read_crest(data)
