"""Small pictures, for crests."""

import io

from PIL import Image

RED = (200, 16, 16)


def picture(size=(60, 80), kind="PNG", mode="RGB", colour=RED, **options):
    packed = io.BytesIO()
    Image.new(mode, size, colour).save(packed, kind, **options)
    return packed.getvalue()


def opened(data):
    return Image.open(io.BytesIO(data))
