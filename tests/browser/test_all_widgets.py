"""What all six widgets must do in a real browser."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.jupyter import Jupyter
from tests.browser.notebook import LABEL_FAULTS

WIDGETS = [
    "CTMCStepper",
    "ErlangCalculator",
    "LittlesLawPlotter",
    "PKExplorer",
    "PastaExplorer",
    "WaitingTimeExplorer",
]
CELLS = [f"qw.{name}()" for name in WIDGETS]
# Voilà tries to load JupyterLab's other extensions, and MathJax from a CDN that tests do not ask.
VOILAS_OWN = re.compile("[Ss]hared module|MathJax is not defined")


@pytest.fixture(scope="module")
def narrow(lab, browser):
    with lab.open(browser, CELLS, theme="dark", width=380, height=2200) as notebook:
        yield notebook


def assert_readable(notebook, widget):
    notebook.settle()
    # bqplot lays a figure out only some time after a change of size, so a fault must last.
    for _ in range(100):
        if not (faults := widget.evaluate(LABEL_FAULTS)):
            break
        notebook.page.wait_for_timeout(200)
    assert not faults, "; ".join(faults)
    assert not {"NaN", "nan", "undefined", "Traceback"} & set(widget.inner_text().split())
    errors, notebook.errors[:] = notebook.errors[:], []
    assert errors == []


def sweep(notebook, widget, track):
    """Drag each handle to both ends of its track, and back to where it was."""
    for place, handle in enumerate(track.locator(".noUi-handle").all()):
        grip, box = handle.bounding_box(), track.bounding_box()
        share = (grip["x"] + grip["width"] / 2 - box["x"]) / box["width"]
        for end in (1, 0):
            notebook.drag_handle(track, end, place, steps=1)
            assert_readable(notebook, widget)
        notebook.drag_handle(track, share, place, steps=1)
        notebook.settle()


def move_first_slider(notebook, index):
    before = notebook.readouts(index), notebook.drawing(index)
    notebook.drag_handle(notebook.widget(index).locator(".noUi-target:visible").first, 0.1)
    notebook.until(lambda: notebook.readouts(index) != before[0])
    notebook.until(lambda: notebook.drawing(index) != before[1])


def test_all_draw_answer_a_drag_and_label_their_controls(lab, browser):
    with lab.open(browser, CELLS) as notebook:
        for index in range(len(WIDGETS)):
            widget = notebook.widget(index)
            move_first_slider(notebook, index)
            assert_readable(notebook, widget)
            controls = widget.locator(":is(input, select, button):visible").all()
            assert len(controls) > 2
            for control in controls:
                expect(control).not_to_have_accessible_name("")
            assert all(widget.locator(".widget-slider:visible .widget-label").all_text_contents())


@pytest.mark.parametrize("index", range(len(WIDGETS)), ids=WIDGETS)
def test_it_stays_readable_at_380_px_with_every_control_at_both_ends(narrow, index):
    widget, swept = narrow.widget(index), set()

    def check_and_sweep_new_sliders():
        assert_readable(narrow, widget)
        sliders = widget.locator(".widget-slider")
        for place, label in enumerate(sliders.locator(".widget-label").all_text_contents()):
            if label not in swept and sliders.nth(place).is_visible():
                swept.add(label)
                sweep(narrow, widget, sliders.nth(place).locator(".noUi-target"))

    check_and_sweep_new_sliders()
    for place, menu in enumerate(widget.locator("select").all()):
        if menu.is_visible():
            chosen, count = menu.evaluate("menu => [menu.selectedIndex, menu.length]")
            # The first menu chooses the model, and each of its options has controls of its own.
            for option in [*({0, count - 1} if place else set(range(count))) - {chosen}, chosen]:
                menu.select_option(index=option)
                check_and_sweep_new_sliders()
    for switch in widget.locator(".widget-toggle-button, input[type=checkbox]").all():
        if switch.is_visible():
            switch.click()
            check_and_sweep_new_sliders()
    assert swept


def test_the_check_of_labels_finds_faults(browser):
    page = browser.new_page()
    page.set_content("""<div class="qw-widget"><svg width="100" height="40">
        <text y="20">one</text><text x="9" y="22">two</text><text x="90" y="20">three</text>""")
    faults = page.locator(".qw-widget").evaluate(LABEL_FAULTS)
    page.close()
    assert faults == ['"two" covers "one"', '"three" is clipped']


@pytest.mark.parametrize("front_end", ["notebook", "voila"])
def test_all_draw_and_answer_a_drag_in_other_front_ends(browser, front_end):
    with Jupyter(front_end) as server, server.open(browser, CELLS) as notebook:
        for index in range(len(WIDGETS)):
            move_first_slider(notebook, index)
        assert [error for error in notebook.errors if not VOILAS_OWN.search(error)] == []
