"""A PDF's pages as pictures, as a browser cannot be relied on to show the file itself."""

import io
from threading import Lock

PIXELS_A_POINT = 2
_drawing = Lock()  # PDFium must not run in two threads at once.


def page_pictures(pdf: bytes, most: int) -> list[bytes]:
    """The first pages, each as a PNG."""
    import pypdfium2  # It is slow to import.

    pictures = []
    with _drawing, pypdfium2.PdfDocument(pdf) as document:
        for number in range(min(most, len(document))):
            packed = io.BytesIO()
            document[number].render(PIXELS_A_POINT).to_pil().save(packed, "PNG", compress_level=1)
            pictures.append(packed.getvalue())
    return pictures
