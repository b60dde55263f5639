"""One afternoon at a shop, which the tests save in many ways."""

import io
from datetime import datetime
from math import inf

import openpyxl
import pytest

OPENING = datetime(2026, 5, 21, 11, 40)
VISITS = [
    (OPENING, datetime(2026, 5, 21, 12, 5)),
    (datetime(2026, 5, 21, 11, 55), datetime(2026, 5, 21, 13, 10)),
    (datetime(2026, 5, 21, 12, 30), None),
    (datetime(2026, 5, 21, 13, 0), datetime(2026, 5, 21, 13, 20)),
]
MINUTES = [(0, 25), (15, 90), (50, inf), (80, 100)]


def rows(form="%Y-%m-%d %H:%M", still_there=""):
    return [
        [str(number), came.strftime(form), left.strftime(form) if left else still_there]
        for number, (came, left) in enumerate(VISITS, 1)
    ]


def text(body=None, header=("id", "arrival", "departure"), separator=","):
    def field(cell):
        return '"' + cell.replace('"', '""') + '"' if {*cell} & {separator, '"', "\n"} else cell

    table = [*([header] if header else []), *(body or rows())]
    return "".join(separator.join(map(field, row)) + "\n" for row in table)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, table in sheets.items():
        sheet = book.create_sheet(name)
        for row in table:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def assert_stays(trace, expected=MINUTES):
    assert trace.arrivals.tolist() == pytest.approx([came for came, _ in expected], abs=1e-9)
    assert trace.departures.tolist() == pytest.approx([left for _, left in expected], abs=1e-9)
