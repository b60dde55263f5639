"""The text of the solutions and hidden tests, and a search for it in any built file."""

import gzip
import html
import io
import json
import re
import zipfile
from functools import cache
from pathlib import Path

ASSIGNMENTS = Path(__file__).parents[2] / "assignments"
SOURCES = sorted(ASSIGNMENTS.glob("*/*.ipynb"))

_REGION = re.compile(r"BEGIN (SOLUTION|HIDDEN TESTS)\n(.*?)### END \1", re.DOTALL)
_SHORTEST = 24


def _letters(text):
    return re.sub(r"[^A-Za-z0-9]", "", text)


@cache
def secret_lines():
    """Every line of a solution or hidden test that is long enough to be recognised."""
    cells = [
        "".join(c["source"]) for path in SOURCES for c in json.loads(path.read_bytes())["cells"]
    ]
    lines = {
        line.strip()
        for cell in cells
        for _, body in _REGION.findall(cell)
        for line in body.splitlines()
    }
    # Every hidden test starts with the same line, which the manual shows too.
    return {line for line in lines if len(_letters(line)) >= _SHORTEST} - {
        "_my = hw.graded_parameters()"
    }


def leaks(data):
    """The secret lines in a file, through JSON or HTML escapes, highlighting and archives."""
    if data.startswith(b"\x1f\x8b"):
        return leaks(gzip.decompress(data))
    if data.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sorted(
                {line for name in archive.namelist() for line in leaks(archive.read(name))}
            )
    text = re.sub(r"\\+(u[0-9a-f]{4}|n)", " ", data.decode("latin-1"))
    letters = _letters(html.unescape(re.sub(r"</?span\b[^<>]*>", "", text)))
    return sorted(line for line in secret_lines() if _letters(line) in letters)
