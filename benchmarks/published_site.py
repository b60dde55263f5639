"""The published site in Chromium, from a cold cache, beside JupyterLite showing the same widget."""

import gzip
import statistics
import tempfile
from functools import partial
from pathlib import Path

import nbformat
from playwright.sync_api import sync_playwright

from benchmarks import _report
from tests.browser import chromium
from tests.browser.site.reader import KERNEL, PATIENCE_MS, reading
from tests.site.books import course
from tests.site.hosting import Files, host, serve

CHAPTER, NEXT_CHAPTER = "book/05-waiting-times.html", "book/06-time-in-system.html"
RUNS = 3
CHANGES = 1000

# bqplot draws only what is on screen, so the reader goes straight to the widget.
DRAWN = """() => {
    document.querySelector(".qws-live")?.scrollIntoView({behavior: "instant"});
    const widget = document.querySelector(".qw-widget");
    const drawn = widget?.querySelector("svg.svg-figure path.line[d]");
    const wide = drawn?.getBoundingClientRect().width > 100;
    return wide && widget.checkVisibility({visibilityProperty: true}) && performance.now();
}"""
ON_SCREEN = """async () => {
    await document.fonts.ready;
    const ends = performance.getEntriesByType("resource")
        .filter(entry => /_images|mathjax-fonts/.test(entry.name)).map(entry => entry.responseEnd);
    const [paint] = performance.getEntriesByName("first-contentful-paint");
    const [{domInteractive}] = performance.getEntriesByType("navigation");
    return Math.max(paint.startTime, domInteractive, ...ends);
}"""
# Steps the first slider to and fro, and times each step to the frame that shows its readouts.
STEP = """async count => {
    const widget = document.querySelector(".qw-widget");
    const handle = [...widget.querySelectorAll(".noUi-handle")].find(h => h.checkVisibility());
    const readouts = widget.querySelector(".qw-readouts").parentElement;
    const times = [];
    for (let step = 0; step < count; step++) {
        const changed = new Promise((resolve, reject) => {
            const timer = setTimeout(reject, 20000, new Error("the readouts did not change"));
            new MutationObserver((_, observer) => {
                observer.disconnect();
                clearTimeout(timer);
                requestAnimationFrame(resolve);
            }).observe(readouts, {childList: true});
        });
        const key = step % 10 < 5 ? "ArrowLeft" : "ArrowRight";
        const start = performance.now();
        handle.dispatchEvent(new KeyboardEvent("keydown", {key}));
        await changed;
        times.push(performance.now() - start);
        while (window.pending) await new Promise(resolve => setTimeout(resolve));
        await new Promise(requestAnimationFrame);
    }
    return times;
}"""


class OneCellNotebook(Files):
    """Gives JupyterLite the widget's cell in place of the whole chapter."""

    def translate_path(self, path):
        if "/_lite/files/book/05" in path:
            return self.server.notebook
        return super().translate_path(path)


class Isolated(Files):
    """Chromium measures a page's memory, its worker's included, only with these headers."""

    def end_headers(self):
        self.send_header("Cross-Origin-Opener-Policy", "same-origin")
        self.send_header("Cross-Origin-Embedder-Policy", "require-corp")
        super().end_headers()


def seconds_until_drawn(page):
    return page.wait_for_function(DRAWN, timeout=PATIENCE_MS, polling=20).json_value() / 1000


def gzipped_megabytes(paths):
    contents = (path.read_bytes() for path in paths if path.is_file())
    return sum(min(len(each), len(gzip.compress(each, 6))) for each in contents) / 1e6


def visit_site(browser):
    with host(course()) as server, reading(browser, server) as reader:
        reader.open(CHAPTER, None)
        visit = {"live": seconds_until_drawn(reader.page), "sent": list(server.sent)}
        visit["on screen"] = reader.page.evaluate(ON_SCREEN) / 1000
        visit["readouts"] = reader.readouts()
        visit["code"] = reader.page.evaluate(
            "JSON.parse(document.getElementById('qws-page').text).page.cells.map(c => c.source)"
        )
        server.sent.clear()
        reader.open(NEXT_CHAPTER, None)
        visit["next"] = seconds_until_drawn(reader.page)
        visit["again"] = set(visit["sent"]).intersection(server.sent)
        return visit


def visit_lite(browser, code):
    notebook = nbformat.read(course() / "_lite/files/book/05-waiting-times.ipynb", as_version=4)
    notebook.cells = [nbformat.v4.new_code_cell("\n".join(code))]
    handler = partial(OneCellNotebook, directory=course())
    with tempfile.TemporaryDirectory() as scratch, serve(handler) as server:
        server.notebook = str(Path(scratch, "widget.ipynb"))
        nbformat.write(notebook, server.notebook)
        with reading(browser, server) as reader:
            reader.open("_lite/lab/index.html?path=book/05-waiting-times.ipynb", None)
            reader.page.wait_for_function(KERNEL, timeout=PATIENCE_MS, polling=20)
            reader.page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
            live = seconds_until_drawn(reader.page)
            return {"live": live, "sent": list(server.sent), "readouts": reader.readouts()}


def starting(browser):
    ours, lite = [], []
    for _ in range(RUNS):
        ours.append(visit_site(browser))
        lite.append(visit_lite(browser, ours[-1]["code"]))
    assert ours[0]["readouts"] == lite[0]["readouts"]

    def median(visits, key):
        return statistics.median(visit[key] for visit in visits)

    live, peer = median(ours, "live"), median(lite, "live")
    measured = f"{live:.1f} s against JupyterLite's {peer:.1f} s: {live / peer:.2f}"
    _report.row("Page load to a live widget", measured, "at most 0.4", live / peer <= 0.4)
    size, peer = (gzipped_megabytes(visits[0]["sent"]) for visits in (ours, lite))
    measured = f"{size:.1f} MB against JupyterLite's {peer:.1f} MB"
    _report.row("Downloaded until then, gzipped", measured, "at most 25 MB", size <= 25)
    again = {path for visit in ours for path in visit["again"]}
    measured = f"{len(again)} files downloaded again; live in {median(ours, 'next'):.1f} s"
    _report.row("The next chapter", measured, "none", not again)
    shown = median(ours, "on screen")
    _report.row("Text and pictures on screen", f"{shown:.2f} s", "within 1.5 s", shown <= 1.5)


def sliding(browser):
    with host(course()) as server, reading(browser, server) as reader:
        for chapter in ("03-markovian-queues", "05-waiting-times", "08-pollaczek-khinchine"):
            reader.open(f"book/{chapter}.html")
            title = reader.widget().locator(".qw-title").inner_text()
            times = reader.page.evaluate(STEP, 200)
            slow = statistics.quantiles(times, n=20)[-1]
            measured = f"{slow:.0f} ms (median {statistics.median(times):.0f} ms)"
            job = f"Slider to new readout, 95th percentile: {title}"
            _report.row(job, measured, "at most 100 ms", slow <= 100)


def memory(browser):
    def megabytes_after(changes):
        reader.page.evaluate(STEP, changes)
        return reader.page.evaluate("performance.measureUserAgentSpecificMemory()")["bytes"] / 1e6

    with serve(partial(Isolated, directory=course())) as server, reading(browser, server) as reader:
        reader.open(CHAPTER)
        reader.widget()
        before, after = megabytes_after(100), megabytes_after(CHANGES)
    measured = f"{before:.1f} MB, then {after:.1f} MB"
    job = f"Memory of the page and its worker, over {CHANGES} changes"
    _report.row(job, measured, "no growth (under 1%)", after < 1.01 * before)


if __name__ == "__main__":
    if not (course() / "_live").exists():
        raise SystemExit(
            "The site has no Pyodide. Run `make book` online, or set QWIDGETS_PYODIDE."
        )
    _report.heading(f"The published site, served from loopback (median of {RUNS} cold visits)")
    with sync_playwright() as playwright:
        chromium_browser = chromium.launch(playwright)
        for part in (starting, sliding, memory):
            part(chromium_browser)
