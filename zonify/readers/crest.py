"""A municipality's crest: any usual picture, made into a small PNG."""

import io
import warnings

from zonify.errors import InputError
from zonify.readers.files import File, Source, read_file, reading

FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")
LONGEST_SIDE_PIXELS = 400  # It is printed under 4 cm wide.
MOST_MEGAPIXELS = 50
NAME = "crest.png"
SIXTEEN_TO_EIGHT_BITS = 1 / 256


def read_crest(source: Source) -> File:
    """One that this function made comes back as it is."""
    from PIL import Image, ImageOps, UnidentifiedImageError  # It is slow to import.

    file, packed = read_file(source), io.BytesIO()
    with reading(file), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of damaged metadata, which is dropped anyway.
        try:
            picture: Image.Image = Image.open(io.BytesIO(file.data), formats=FORMATS)
        except UnidentifiedImageError:
            raise InputError(
                "“{name}” is not a picture that zonify can read; save the crest as PNG or JPEG.",
                name=file.name,
            ) from None
        except Image.DecompressionBombError:
            raise _too_large(file) from None
        if picture.width * picture.height > MOST_MEGAPIXELS * 1e6:
            raise _too_large(file)
        picture.load()
        if (file.name, picture.format, picture.mode) == (NAME, "PNG", "RGBA") and (
            max(picture.size) <= LONGEST_SIDE_PIXELS
        ):
            return file
        picture = ImageOps.exif_transpose(picture)
        if picture.mode.startswith("I"):  # Pillow would make its greys white.
            picture = picture.convert("I").point(lambda grey: grey * SIXTEEN_TO_EIGHT_BITS)
        picture = picture.convert("RGBA")
        picture.thumbnail((LONGEST_SIDE_PIXELS, LONGEST_SIDE_PIXELS))
        picture.info.clear()  # A photo's metadata must not reach the residents' page.
        picture.save(packed, "PNG", optimize=True)
    return File(NAME, packed.getvalue())


def _too_large(file: File) -> InputError:
    return InputError(
        "“{name}” has over {limit} million pixels; save the crest in a smaller size.",
        name=file.name,
        limit=MOST_MEGAPIXELS,
    )
