"""Times, as people and programs write them."""

from datetime import UTC, datetime, time
from itertools import permutations
from math import inf

import numpy as np
import pandas as pd
import pytest

from qwidgets import read_log
from tests.logs.shop import OPENING, assert_stays, rows, text


def read(*lines, **options):
    return read_log("\n".join(lines).encode(), unit="minutes", **options)


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%dT%H:%M:%S",
        "%Y-%m-%d %H:%M:%S.%f",
        "%Y/%m/%d %H:%M",
        "%Y%m%dT%H%M%S",
        "%Y年%m月%d日 %H:%M",
        "%d/%m/%Y %H:%M",
        "%m/%d/%y %I:%M %p",
        "%m/%d/%Y, %I:%M:%S\u202f%p",
        "%d.%m.%Y %H.%M",
        "%d-%b-%y %H:%M",
        "%d/%b/%Y:%H:%M:%S",
        "%A, %B %dst, %Y at %I:%M%p",
        "%a %b %d %H:%M:%S %Y",
        "%H:%M %d %B %Y",
        "%d. Mai %Y, %H:%M Uhr",
        "%d de mayo de %Y %Hh%M",
    ],
)
def test_dates(form):
    trace = read(text(rows(form)))
    assert_stays(trace)
    assert trace.origin == OPENING


@pytest.mark.parametrize("form", ["%H:%M", "%H:%M:%S", "%H:%M:%S,000", "%I:%M %p", "%Hh%M"])
def test_clock_times(form):
    trace = read(text(rows(form)))
    assert_stays(trace)
    assert trace.origin == time(11, 40)


@pytest.mark.parametrize(
    "form", ["%Y-%m-%dT%H:%M:%S.%f+05:30", "%d/%m/%Y %H:%M:%S,%f", "%b %d %Y %I:%M:%S.%f %p"]
)
def test_every_digit_of_a_long_log(form):
    microseconds = np.random.default_rng(0).integers(0, 10**13, 40_000)
    stamps = (pd.Timestamp("2024-02-01") + pd.to_timedelta(microseconds, "us")).strftime(form)
    lines = (stamp.replace(" 0", " ", row % 3) + ";" for row, stamp in enumerate(stamps))
    trace = read_log("\n".join(["in;out", *lines]).encode(), unit="seconds")
    np.testing.assert_array_equal(
        trace.arrivals, (np.sort(microseconds) - microseconds.min()) / 1e6
    )


def test_a_late_cell_that_is_longer_than_the_first_is_read_whole():
    trace = read("in,out", *["2026-05-21,"] * 400, "2026-05-21,2026-05-21 00:01:30.000")
    assert trace.departures.min() == 1.5


def test_forms_may_be_mixed():
    trace = read(
        "in,out", "2026-05-21 09:00,21 May 2026 9:30 am", "21/5/26 9:10,2026-05-21T10:00:30"
    )
    assert_stays(trace, [(0, 30), (10, 60.5)])


def test_utc_offsets():
    trace = read(
        "in,out",
        "2026-03-29T00:30:00Z,2026-03-29T03:30:00+02:00",
        "2026-03-29 06:15+0530,2026-03-28 20:00 -05",
        "2026-03-29 01:50 CET,2026-03-29 03:10 GMT+2",
    )
    assert_stays(trace, [(0, 60), (15, 30), (20, 40)])
    assert trace.origin == datetime(2026, 3, 29, 0, 30, tzinfo=UTC)


@pytest.mark.parametrize(("later", "days"), [("13/02/2026", 12), ("02/13/2026", 42)])
def test_one_date_decides_the_order_for_the_whole_file(later, days):
    trace = read_log(f"in,out\n01/02/2026,{later}".encode(), unit="days")
    assert trace.sojourns.tolist() == [days]


@pytest.mark.parametrize(
    "order", [*permutations(["22:30,23:10", "23:50,0:20", "0:10,1:00", "5:00,"])]
)
def test_a_night_shift_in_any_order(order):
    assert_stays(read("in,out", *order), [(0, 40), (80, 110), (100, 150), (390, inf)])


@pytest.mark.parametrize("order", [*permutations(["6:00,6:30", "13:00,14:00", "21:00,21:15"])])
def test_a_long_day_in_any_order(order):
    assert_stays(read("in,out", *order), [(0, 30), (420, 480), (900, 915)])


def test_clock_times_in_order_may_run_over_several_days():
    hours = range(8, 70, 5)
    trace = read("in,out", *(f"{h % 24}:00,{(h + 1) % 24}:00" for h in hours))
    assert_stays(trace, [(60 * (h - 8), 60 * (h - 7)) for h in hours])


@pytest.mark.parametrize(
    "lines",
    [
        ["Date,In,Out", "2026-05-21,23:00,0:30", "2026-05-23,9:00,9:10"],
        ["2026-05-21,23:00,0:30", "2026-05-23,9:00,9:10"],
        ["In,Out", "2026-05-21 23:00,0:30", "2026-05-23 9:00,9:10"],
        [
            "Arrival date,Arrival time,Departure date,Departure time",
            "21/5/2026,23:00,22/5/2026,0:30",
            "23/5/2026,9:00,23/5/2026,9:10",
        ],
        [
            "Arrival,,Departure,",
            "Date,Time,Date,Time",
            "21/5/2026,23:00,22/5/2026,0:30",
            "23/5/2026,9:00,23/5/2026,9:10",
        ],
    ],
)
def test_dates_apart_from_the_times(lines):
    trace = read(*lines)
    assert_stays(trace, [(0, 90), (2040, 2050)])
    assert trace.origin == datetime(2026, 5, 21, 23)


@pytest.mark.parametrize(
    "lines",
    [
        ["in,out", "2.5,4", "3,1234.5", "7,"],
        ["in,out", "25e-1,4.0", '3,"1,234.5"', "7,inf"],
        ["in;out", "2,5;4", "3;1.234,5", "7;"],
        ["in;out", "2,500;4,000", "3,000;1234,500", "7,000;"],
        ["in\tout", "2,5\t4", "3\t1\u00a0234,5", "7\tNA"],
        ["2,5;4", "3;1234,5", "7;"],
        ["1 2.5 4", "2 3 1234.5", "3 7"],
        ["in,service time,out", "2.5,1,4", "3,2,1234.5", "7,,", "Total,3,1238.5"],
    ],
)
def test_plain_numbers_are_taken_as_they_are(lines):
    trace = read(*lines)
    assert_stays(trace, [(2.5, 4), (3, 1234.5), (7, inf)])
    assert (trace.origin, trace.unit) == (None, None)


def test_only_the_first_column_that_counts_up_is_taken_for_the_row_number():
    assert_stays(read("1,0,2.5", "2,1,4", "3,2,4.5"), [(0, 2.5), (1, 4), (2, 4.5)])


@pytest.mark.parametrize(
    ("unit", "stay"), [("seconds", 302400), ("hours", 84), ("days", 3.5), ("weeks", 0.5)]
)
def test_units(unit, stay):
    trace = read_log(b"in,out\n2026-05-21,2026-05-24 12:00", unit=unit)
    assert trace.sojourns.tolist() == [stay]
