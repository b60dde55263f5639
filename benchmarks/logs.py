"""Reading a large log, beside pandas reading the same file and parsing its dates."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from qwidgets import read_log

from ._report import duration, heading, peak_megabytes, row, seconds

FORMS = {
    "ISO dates": ("%Y-%m-%d %H:%M:%S", {}),
    "UTC offsets": ("%Y-%m-%dT%H:%M:%S+01:00", {}),
    "day-first dates": ("%d/%m/%Y %H:%M:%S", {"dayfirst": True}),
}


def write_log(path: Path, rows: int, form: str) -> None:
    rng = np.random.default_rng(1)
    arrivals = pd.Timestamp("2026-01-13") + pd.to_timedelta(rng.integers(1, 60, rows).cumsum(), "s")
    departures = arrivals + pd.to_timedelta(rng.integers(1, 6000, rows), "s")
    frame = pd.DataFrame({"arrival": arrivals, "departure": departures})
    frame.loc[rng.random(rows) < 0.01, "departure"] = pd.NaT
    frame.to_csv(path, index_label="id", date_format=form)


def compare(path: Path, rows: int, name: str) -> None:
    form, options = FORMS[name]
    write_log(path, rows, form)

    def with_pandas() -> pd.DataFrame:
        return pd.read_csv(path, parse_dates=["arrival", "departure"], **options)

    frame = with_pandas()
    stays = (frame.departure - frame.arrival).dt.total_seconds().fillna(np.inf)
    np.testing.assert_array_equal(read_log(path, unit="seconds").sojourns, stays)

    ours, peer = seconds(lambda: read_log(path), repeat=3), seconds(with_pandas, repeat=3)
    job = f"{rows:,} rows, {name}"
    measured = f"{duration(ours)} against {duration(peer)}: {ours / peer:.2f} times as long"
    row(job, measured, "at most 3 times", ours <= 3 * peer)
    peak = peak_megabytes(f"from qwidgets import read_log; read_log({str(path)!r})")
    row(f"{job}: memory", f"{peak:.0f} MB", "at most 1 GB", peak <= 1000)


if __name__ == "__main__":
    heading("Reading a log, against pandas")
    with tempfile.TemporaryDirectory() as folder:
        compare(Path(folder, "log.csv"), 10**5, "ISO dates")
        for name in FORMS:
            compare(Path(folder, "log.csv"), 10**6, name)
