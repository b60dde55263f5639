"""CSV, TSV and text files."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._cells import TIMES, kind_of
from ._errors import LogError
from ._grid import Row, Texts, trimmed
from ._source import check_rows

# In order of preference: a comma may be a decimal mark, and a space may lie inside a date.
_SEPARATORS = "\t;,| "


class Delimited:
    """UTF-8 text whose separator is found from its first lines."""

    name = ""
    place = "line"

    def __init__(self, data: bytes) -> None:
        self._data = data.rstrip() if re.search(rb"[^\s,;]", data) else b""
        self._lines = self._data.count(b"\n") + 1
        check_rows(self._lines)
        if declared := re.match(rb'"?sep=([ -~\t])"?[ ,;]*\n', self._data, re.IGNORECASE):
            self.separator = declared[1].decode()
            self._data = self._data[declared.end() - 1 :]
        else:
            self.separator = max(_SEPARATORS, key=self._fit)
        if self.separator == " ":
            self._data, self.separator = _spaces_to_tabs(self._data), "\t"
        self._one_line_each = b'"' not in self._data

    def rows(self) -> Iterator[Row]:
        return (row for row in self._scan(self._data, self.separator) if row.cells)

    def rows_at(self, positions: Sequence[int]) -> list[Row]:
        starts = self._row_starts
        pieces = (self._data[starts[i, 1] : starts[i + 1, 1]] + b"\n" for i in positions)
        return [
            Row(i, int(starts[i, 0]), next(self._scan(piece, self.separator)).cells)
            for i, piece in zip(positions, pieces, strict=True)
        ]

    def columns(self, wanted: Sequence[int]) -> list[Texts]:
        # A header of our own lets rows be shorter or longer than the first.
        header = self.separator.join(f"c{i}" for i in range(max(wanted) + 1))
        try:
            frame = pd.read_csv(
                io.BytesIO(header.encode() + b"\n" + self._data),
                sep=self.separator,
                usecols=sorted(set(wanted)),
                index_col=False,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
            )
        except pd.errors.ParserError as error:
            self._multiline_fields()
            raise LogError(f"The file is not a table: {error}") from None
        self._one_line_each = len(frame) == self._lines
        return [frame[f"c{i}"].to_numpy() for i in wanted]

    @cached_property
    def _row_starts(self) -> NDArray[np.int64]:
        """The line and the byte at which each row starts, and then those past the last."""
        breaks = np.flatnonzero(np.frombuffer(self._data, np.uint8) == ord("\n"))
        offsets = np.concatenate([[0], breaks + 1, [len(self._data) + 1]])
        starts: NDArray[np.int64] = np.column_stack([np.arange(1, len(offsets) + 1), offsets])
        if self._one_line_each:
            return starts
        edges = np.array(self._multiline_fields()).ravel()
        return starts.compress(np.searchsorted(edges, offsets) % 2 == 0, axis=0)

    def _multiline_fields(self) -> list[tuple[int, int]]:
        """Where quoted fields span lines. A stray quote would swallow rows, so it is refused."""
        ends = re.escape(self.separator.encode()) + b"\n"
        field = rb'(?<![^%s]) *+"(?:[^"]++|"")*+("(?= *+(?:[%s]|\Z)))?' % (ends, ends)
        spans = []
        for match in re.finditer(field, self._data):
            unclosed = not match[1] and (b"\n" in match[0] or match.end() == len(self._data))
            if unclosed:
                line = self._data.count(b"\n", 0, match.start()) + 1
                raise LogError(f"Line {line} opens a quote that it does not close. Remove it.")
            if b"\n" in match[0]:
                spans.append(match.span())
        return spans

    def _fit(self, separator: str) -> tuple[bool, bool, float]:
        """How well a separator cuts the first rows: evenly, and without cutting times apart."""
        rows: list[list[str]] = []
        with suppress(LogError):
            found = (row.cells for row in self._scan(self._data[:200_000], separator) if row.cells)
            rows.extend(islice(found, 60))
        split = [cells for cells in rows if len(cells) > 1]
        if not split:
            return False, False, 0
        timed = sum(any(kind_of(cell) in TIMES for cell in cells) for cells in split)
        if 2 * timed >= len(split) and 4 * len(split) >= len(rows):
            return separator != " ", True, 0
        commonest = max(Counter(map(len, split)).values())
        return separator != " " and 2 * commonest > len(rows), False, commonest

    @staticmethod
    def _scan(data: bytes, separator: str) -> Iterator[Row]:
        text = io.TextIOWrapper(io.BytesIO(data), "utf-8", "replace", newline="\n")
        reader = csv.reader(text, delimiter=separator, skipinitialspace=True)
        line = 1
        try:
            for position, cells in enumerate(reader):
                yield Row(position, line, trimmed(cells))
                line = reader.line_num + 1
        except csv.Error as error:
            raise LogError(f"Line {line} is not a row of a table: {error}.") from None


def _spaces_to_tabs(text: bytes) -> bytes:
    """Separate columns that spaces separate, but keep each time and each usual name whole."""
    text = re.sub(rb"(?m)^ +| +$", b"", text)
    text = re.sub(rb"(?<!\S)(\d+[-/.]\w+[-/.]\d+) (?=\d\d?:)", b"\\1\0", text)
    text = re.sub(rb"(?i)(?<=\w) (?=(?:[ap]\.?m|time|date|at)\b|[(\[])", b"\0", text)
    text = re.sub(rb"(?i)(?<=service) (?=start|end)", b"\0", text)
    return re.sub(rb" +", b"\t", text).replace(b"\0", b" ")
