"""Read whole columns of dates or clock times."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._calendar import DAY, read_clock, read_date, split_stamp
from ._cells import NOTHING, tidy
from ._errors import AmbiguousLogError, quoted
from ._grid import Texts

Floats = NDArray[np.float64]
Locate = Callable[[int], str]

_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:([T ])\d\d:\d\d(:\d\d(\.\d+)?)?(Z)?)?", re.ASCII)
_EPOCH = date(1970, 1, 1)


@dataclass
class Times:
    """A column's values: inf where a cell is empty, NaN where it cannot be read."""

    values: Floats
    offsets: Floats  # from UTC; NaN where the cell gives none

    @classmethod
    def unread(cls, size: int) -> "Times":
        return cls(np.full(size, np.nan), np.full(size, np.nan))


def read_clocks(texts: Texts) -> Times:
    """Times since midnight."""
    codes, distinct = pd.factorize(texts)
    times = Times.unread(len(distinct))
    for i, text in enumerate(map(tidy, distinct)):
        day, clock = split_stamp(text)
        if text in NOTHING:
            times.values[i] = np.inf
        elif not day and (reading := read_clock(clock)):
            times.values[i], times.offsets[i] = reading
    return Times(times.values[codes], times.offsets[codes])


def read_stamps(columns: Sequence[Texts], dayfirst: bool | None, locate: Locate) -> list[Times]:
    """Local times since 1970, with one order of day and month for all the columns."""
    results = [_read_iso(texts) for texts in columns]
    clock_of = cache(read_clock)
    days: dict[str, int] = {}
    first_rows: dict[str, int] = {}
    pending = []
    for texts, times in zip(columns, results, strict=True):
        rows = np.flatnonzero(np.isnan(times.values))
        codes, clocks = [], []
        for row, text in zip(rows.tolist(), map(tidy, texts[rows]), strict=True):
            day, clock = split_stamp(text)
            if day not in days:
                days[day], first_rows[day] = len(days), row
            codes.append(days[day])
            reading = clock_of(clock) if clock else (0, None)
            clocks.append(reading if reading and day and reading[0] <= DAY else (None, None))
            if not text:
                clocks[-1] = (0, None)
        pending.append((rows, np.array(codes, int), np.array(clocks, float).reshape(-1, 2)))

    readings = {day: read_date(day) for day in days}
    if dayfirst is None:
        dayfirst = _decide_order(readings, lambda day: locate(first_rows[day]))
    midnights = np.array([_midnight(day, readings[day][not dayfirst]) for day in days], float)
    for times, (rows, day_codes, times_of_day) in zip(results, pending, strict=True):
        times.values[rows] = midnights[day_codes] + times_of_day[:, 0]
        times.offsets[rows] = times_of_day[:, 1]
        # Databases write "not yet" as the last day of their calendar.
        times.values[times.values >= (date.max - _EPOCH).days * DAY] = np.inf
    return results


def _midnight(text: str, day: date | None) -> float:
    if text in NOTHING:
        return np.inf
    return (day - _EPOCH).days * DAY if day else np.nan


def _read_iso(texts: Texts) -> Times:
    """Let pandas read the cells in the column's commonest ISO form, which it does quickly."""
    times = Times.unread(len(texts))
    sample = (_ISO.fullmatch(text) for text in texts[:: len(texts) // 100 + 1])
    forms = Counter((m[1], bool(m[2]), bool(m[3]), bool(m[4])) for m in sample if m)
    if forms:
        joint, seconds, fraction, utc = forms.most_common(1)[0][0]
        form = "%Y-%m-%d" + (f"{joint}%H:%M" if joint else "")
        form += ":%S" * seconds + ".%f" * fraction + "Z" * utc
        cells = pd.Series(texts, dtype=object)
        stamps = pd.to_datetime(cells, format=form, errors="coerce", cache=False)
        read = stamps.notna().to_numpy() & (texts < ":")  # pandas also takes "now" and "today"
        times.values[read] = stamps.to_numpy()[read].astype("datetime64[us]").astype(np.int64)
        times.offsets[read] = 0 if utc else np.nan
    return times


def _decide_order(
    readings: dict[str, tuple[date | None, date | None]], locate: Callable[[str], str]
) -> bool:
    differ = {day: both for day, both in readings.items() if both[0] != both[1]}
    day_first = next((day for day, both in differ.items() if both[1] is None), None)
    month_first = next((day for day, both in differ.items() if both[0] is None), None)
    if day_first and month_first:
        problem = (
            f"{quoted(day_first)} ({locate(day_first)}) has the day first, "
            f"but {quoted(month_first)} ({locate(month_first)}) has the month first."
        )
    elif differ and not (day_first or month_first):
        day, (one, other) = next(iter(differ.items()))
        problem = (
            f"The dates read either way: {quoted(day)} ({locate(day)}) "
            f"could be {one:%d %B %Y} or {other:%d %B %Y}."
        )
    else:
        return bool(day_first)
    raise AmbiguousLogError(
        f"{problem} Pass dayfirst=True if the day comes first, or dayfirst=False if it does not.",
        "dayfirst",
        {"Day first": True, "Month first": False},
    )
