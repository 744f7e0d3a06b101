"""The types of the files that the two pages serve."""

import mimetypes

_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".html": "text/html",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".pdf": "application/pdf",
}


def pin_media_types() -> None:
    """On Windows, Python asks the registry, where a script may be `text/plain`. A browser then refuses to run it."""
    for ending, kind in _TYPES.items():
        mimetypes.add_type(kind, ending)
