"""What one change of a widget costs in Python, and how long it takes to reach the screen.

Both are measured in JupyterLab, in Chromium. A change is one press of an arrow key on a slider.
The Python time is the kernel's handling of that message, with every reply sent. The screen time
runs from the key press to the end of the frame that paints the last change to the widget. The same
changes are then replayed with no browser and no kernel, which shows the widget's own work alone.

    python -m benchmarks.widgets [part of a case's name]
"""

import json
import sys
import time

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks._report import duration, heading, row
from tests.browser import chromium
from tests.browser.jupyter import IMPORTS, Jupyter
from tests.widgets.looking import shown

PYTHON_TARGET, SCREEN_TARGET = 0.016, 0.050
WARM_UP, CHANGES = 4, 60

# The least that any plot behind a slider costs: ipywidgets and bqplot, with none of our code.
_BARE = """
import bqplot as bq, ipywidgets as ipw, numpy as np

def bare():
    slider, x = ipw.IntSlider(5, description="Period"), np.arange(50.0)
    scales = {"x": bq.LinearScale(), "y": bq.LinearScale(min=-1, max=1)}
    line = bq.Lines(x=x, y=np.sin(x), scales=scales)
    slider.observe(lambda change: setattr(line, "y", np.sin(x / change.new)), "value")
    stage = ipw.VBox([bq.Figure(marks=[line])], _dom_classes=["qw-stage"])
    return ipw.VBox([slider, stage], _dom_classes=["qw-widget"])
"""

# Name: the widget, and the label of the slider that is moved.
CASES = {
    "For comparison, one bare slider and one line": ("bare()", "Period"),
    "ErlangCalculator": ("qw.ErlangCalculator()", "Arrival rate"),
    "ErlangCalculator, C, 10 000 erlangs": ("qw.ErlangCalculator('C', 1e4, 1, 10_100)", "Servers"),
    "ErlangCalculator, A, 10 000 erlangs": ("qw.ErlangCalculator('A', 1e4, 1, 10_000)", "Arrival"),
    "WaitingTimeExplorer": ("qw.WaitingTimeExplorer()", "Service rate"),
    "WaitingTimeExplorer, 10 100 servers, 30 components": (
        "qw.WaitingTimeExplorer(1e4, 1, 10_100, components=30)",
        "Servers",
    ),
    "PKExplorer": ("qw.PKExplorer()", "Arrival rate"),
    "PKExplorer, 10⁶ observed service times": (
        "qw.PKExplorer(0.5, qn.Empirical(qn.LogNormal(1, 2).rvs(10**6, 1)))",
        "Arrival rate",
    ),
    "CTMCStepper": ("qw.CTMCStepper()", "Steps"),
    "CTMCStepper, 1001 states": ("qw.CTMCStepper(qn.MMcK(95, 1, 100, 1000).chain())", "Steps"),
    "LittlesLawPlotter": ("qw.LittlesLawPlotter()", "Window"),
    "LittlesLawPlotter, 10⁶ customers": ("qw.LittlesLawPlotter(customers=10**6)", "Window"),
    "PastaExplorer": ("qw.PastaExplorer()", "Arrival rate"),
    "PastaExplorer, 100 places, 10 000 arrivals": (
        "qw.PastaExplorer('bursty', arrival_rate=45, servers=50, waiting_room=50, observed=10_000)",
        "Arrival rate",
    ),
}

_TIME_THE_KERNEL = """
import json, time
from qwidgets.widgets._models import models_in
costs, states = [], []

def timed(handle):
    def run(message):
        start = time.perf_counter()
        handle(message)
        costs.append(time.perf_counter() - start)
        states.append(message["content"]["data"]["state"])
    return run

for model in models_in(widget):
    if "Slider" in model._model_name:
        model.comm.on_msg(timed(model._handle_msg))
"""
_WATCH_THE_SCREEN = """stage => {
    const watch = window.watch = {pressed: 0, painted: 0};
    addEventListener("keydown", event => { watch.pressed = event.timeStamp; }, true);
    // A resize is reported in the frame that paints it, and a message posted during a frame is
    // delivered once that frame is painted. Unlike a loop of animation frames, this adds none.
    const probe = document.body.appendChild(document.createElement("div"));
    probe.style.cssText = "position: fixed; contain: strict; height: 1px";
    const afterPaint = new MessageChannel();
    afterPaint.port1.onmessage = () => { watch.painted = performance.now(); };
    new ResizeObserver(() => afterPaint.port2.postMessage(0)).observe(probe);
    let changes = 0;
    new MutationObserver(() => { probe.style.width = `${++changes % 500}px`; }).observe(
        stage, {subtree: true, childList: true, attributeFilter: ["d", "transform", "height"]});
}"""
_SETTLED = "watch.painted > watch.pressed && performance.now() - watch.painted > 150"


def measure(lab, browser, code, label):
    """The Python times and the screen times of a run of changes, in seconds, and the changes."""
    with lab.open(browser, [f"{_BARE}\nwidget = {code}\nwidget"]) as notebook:
        handle = notebook.slider(label).locator(".noUi-handle").first
        handle.focus()
        notebook.run(_TIME_THE_KERNEL)
        notebook.widget().locator(".qw-stage").evaluate(_WATCH_THE_SCREEN)
        delays = []
        for index in range(WARM_UP + CHANGES):
            # Two steps on and one back: the settings keep moving, and stay in range.
            key = "ArrowLeft" if index % 3 == 2 else "ArrowRight"
            notebook.page.keyboard.down(key)
            time.sleep(0.2)  # Any word to the browser would compete with the change.
            notebook.page.keyboard.up(key)
            notebook.page.wait_for_function(_SETTLED, polling=50)
            delays.append(notebook.page.evaluate("watch.painted - watch.pressed") / 1000)
        assert notebook.run("print(getattr(widget, 'error', ''))") == "", "an error is too cheap"
        costs, states = json.loads(notebook.run("print(json.dumps([costs, states]))"))
    return costs[WARM_UP:], delays[WARM_UP:], states


def replay(code, label, states):
    """The times of the same changes in this process, where messages go nowhere."""
    names = {}
    exec(f"{IMPORTS}\n{_BARE}\nwidget = {code}", names)
    sliders = (part for part in shown(names["widget"]) if "Slider" in part._model_name)
    slider = next(each for each in sliders if label in each.description)
    costs = []
    for state in states:
        start = time.perf_counter()
        slider.set_state(state)
        costs.append(time.perf_counter() - start)
    names["widget"].close()
    return costs[WARM_UP:]


def report(job, times, target):
    median, worst = np.percentile(times, [50, 95])
    row(job, f"{duration(worst)} (median {duration(median)})", duration(target), worst <= target)


def main(wanted=""):
    heading(f"Widgets: the 95th percentile of {CHANGES} changes, and the median")
    cases = {name: case for name, case in CASES.items() if wanted in name}
    changes = {}
    with sync_playwright() as playwright, Jupyter("lab") as lab:
        browser = chromium.launch(playwright)
        for name, case in cases.items():
            costs, delays, changes[name] = measure(lab, browser, *case)
            report(f"{name}: in the kernel", costs, PYTHON_TARGET)
            report(f"{name}: to the screen", delays, SCREEN_TARGET)
    for name, case in cases.items():
        report(f"{name}: alone", replay(*case, changes[name]), PYTHON_TARGET)


if __name__ == "__main__":
    main(*sys.argv[1:])
