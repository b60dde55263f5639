"""How every benchmark measures and prints."""

import subprocess
import sys
import timeit
from collections.abc import Callable


def seconds(job: Callable[[], object], repeat: int = 5) -> float:
    """The time of one call: the best of `repeat` warm runs of at least 0.2 s each."""
    timer = timeit.Timer(job)
    calls, _ = timer.autorange()
    return min(timer.repeat(repeat, calls)) / calls


def peak_megabytes(code: str) -> float:
    """The most memory that a new interpreter holds while it runs `code`, imports included."""
    # Linux's VmHWM, since a child's ru_maxrss starts from its parent's size.
    probe = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    command = [sys.executable, "-c", f"{code}\n{probe}"]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    return int(output.split()[-1]) * 1024 / 1e6


def duration(time: float) -> str:
    """A time in seconds, written in the unit that suits it."""
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if time >= size:
            return f"{time / size:.3g} {unit}"
    return f"{time * 1e9:.3g} ns"


def heading(title: str) -> None:
    print(f"\n## {title}\n\n| Job | Measured | Target | Met |\n|---|---|---|---|", flush=True)


def row(job: str, measured: str, target: str = "", met: bool | None = None) -> None:
    verdict = "" if met is None else "yes" if met else "NO"
    print(f"| {job} | {measured} | {target} | {verdict} |", flush=True)


def faster(job: str, ours: float, peer: float, target: float) -> None:
    """A row that compares our time with a peer's."""
    measured = f"{duration(ours)} against {duration(peer)}: {peer / ours:,.1f} times faster"
    row(job, measured, f"{target:g} times", peer / ours >= target)
