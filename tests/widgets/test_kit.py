"""The shared parts, seen through the Erlang calculator."""

import ipywidgets as ipw
import numpy as np
import pytest
from PIL import Image
from traitlets import TraitError

from qwidgets import ErlangCalculator
from qwidgets.widgets._chart import Chart, plot
from qwidgets.widgets._text import Readout, Report, number, percent
from qwidgets.widgets._ticks import ticks
from tests.widgets.looking import drawing, marks, markup, readouts, sliders, text


@pytest.fixture
def widget():
    made = ErlangCalculator()
    yield made
    made.close()


def test_no_answer_leaves_a_sentence_and_nothing_stale(widget):
    before = drawing(widget), markup(widget)
    widget.arrival_rate = 15.9
    assert widget.result is None
    assert "15.9 erlangs" in widget.error
    assert "at least 16 servers" in text(widget)
    assert not any(mark.x.size for mark in marks(widget))
    assert set(readouts(widget).values()) == {"–"}
    assert "qw-equation" not in markup(widget).split("</style>")[1]
    assert widget.error in widget._repr_mimebundle_()["text/plain"]
    widget.arrival_rate = 10
    assert (drawing(widget), markup(widget)) == before


def test_result_cannot_be_set(widget):
    with pytest.raises(TraitError, match="result"):
        widget.result = None


@pytest.mark.parametrize(
    ("typed", "value"),
    [("12.345678901", 12.345678901), (" 1e4 ", 1e4), ("10 000", 1e4), ("1/8", 0.125)],
)
def test_a_typed_value_is_kept_exactly(widget, typed, value):
    sliders(widget)["Arrival rate λ"].box.value = typed
    assert widget.arrival_rate == value


@pytest.mark.parametrize(
    "typed", ["", "ten", "-3", "0", "2.5", "1,500", "nan", "inf", "1/0", "<b>"]
)
def test_a_bad_typed_value_gets_a_sentence_beside_it(widget, typed):
    servers = sliders(widget)["Servers c"]
    servers.box.value = typed
    assert widget.servers == 14
    assert text(servers) == "Type a whole number from 1 to 1000000. It is still 14."
    servers.box.value = "14"
    assert text(servers) == ""


def test_a_percentage_is_typed_and_refused_in_per_cent(widget):
    level = sliders(widget)["Service level (%)"]
    level.box.value = "95%"
    assert widget.target_level == 0.95
    level.box.value = "100"
    assert "from 0.1 to 99.9999. It is still 95." in text(level)


@pytest.mark.parametrize("value", [1e-5, 0.03, 2, 31, 10_000, 3e8])
def test_the_range_follows_the_value(widget, value):
    rate = sliders(widget)["Arrival rate λ"]
    widget.arrival_rate = value
    assert rate.slider.min < rate.slider.value < rate.slider.max
    assert widget.arrival_rate == value
    rate.slider.value += 1
    assert value < widget.arrival_rate <= 1.06 * value


def test_the_page_gets_a_range_before_a_value_that_needs_it(widget, monkeypatch):
    slider = sliders(widget)["Service rate μ"].slider
    page = {"min": slider.min, "max": slider.max, "value": slider.value}
    states = []

    def receive(message, buffers=None):
        for name, value in message["state"].items():
            page[name] = value
            states.append(page.copy())

    monkeypatch.setattr(slider, "_send", receive)
    for widget.service_rate in 7, 1e6, 1e-4, 1:
        assert page["value"] == slider.value
    assert all(state["min"] <= state["value"] <= state["max"] for state in states)


def test_the_range_keeps_still_under_a_drag(widget):
    widget.servers = 10_000
    slider = sliders(widget)["Servers c"].slider
    ends = slider.min, slider.max
    slider.value = slider.max
    assert (slider.min, slider.max) == ends == (9500, 10_500)
    assert widget.servers == 10_500


def test_a_hidden_slider_catches_up_when_it_is_shown(widget):
    widget.capacity = 37
    assert "Capacity K" not in sliders(widget)
    widget.model = "K"
    control = sliders(widget)["Capacity K"]
    assert (control.box.value, control.slider.value) == ("37", 37)


def test_numpy_numbers_are_taken_and_booleans_are_not(widget):
    widget.servers, widget.arrival_rate = np.int32(15), np.float32(2.5)
    assert (
        repr(widget)
        == "ErlangCalculator(model='C', arrival_rate=2.5, service_rate=1.0, servers=15)"
    )
    with pytest.raises(ValueError, match="servers must be a whole number"):
        widget.servers = True


def test_an_outside_slider_can_be_linked(widget):
    slider = ipw.IntSlider(12, min=1)
    ipw.link((slider, "value"), (widget, "servers"))
    assert widget.result.servers == 12
    sliders(widget)["Servers c"].slider.value = 20
    assert slider.value == 20


@pytest.mark.parametrize("name", ["slide.png", "slide.SVG"])
def test_save_figure_replaces_only_a_figure(widget, tmp_path, name):
    path = tmp_path / name
    path.write_text("my own work")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        widget.save_figure(path)
    assert path.read_text() == "my own work"
    widget.save_figure(path, overwrite=True)
    first = path.read_bytes()
    widget.servers = 12
    widget.save_figure(str(path))
    assert path.read_bytes() != first
    assert name.endswith("SVG") or Image.open(path).format == "PNG"


def test_a_figure_states_the_settings(widget, tmp_path):
    widget.save_figure(tmp_path / "slide.svg")
    picture = (tmp_path / "slide.svg").read_text(encoding="utf-8")
    assert all(line in picture for line in ["Erlang C", "Arrival rate λ: 10", "Servers c: 14"])
    assert "Capacity" not in picture


def test_save_figure_refuses_other_formats_and_empty_charts(widget, tmp_path):
    with pytest.raises(ValueError, match=r"\.svg or \.png"):
        widget.save_figure(tmp_path / "slide.jpg")
    widget.servers = 2
    with pytest.raises(ValueError, match="no figure to save"):
        widget.save_figure(tmp_path / "slide.png")
    assert not list(tmp_path.iterdir())


def test_a_chart_title_reaches_the_page_in_the_caption_alone():
    chart = Chart("Racing clocks", "x", "y")
    chart.write_caption()
    assert "Racing clocks" in text(chart)
    assert "title" not in chart.figure.get_state()


def test_labels_stay_text():
    evil = "<img src=x>"
    chart = Chart(evil, "x", "y")
    plot(chart.line(evil), [0, 1], [0, 1])
    chart.write_caption()
    report = Report([Readout(evil, evil, evil, evil)], note=evil)
    page = markup(chart) + report.readouts_html() + report.working_html()
    assert evil not in page
    assert page.count("&lt;img src=x&gt;") == 7


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (9.99996, "10.00"),
        (-0.25, "−0.2500"),
        (10_013, "10\u202f013"),
        (2.87421e-4, "0.0002874"),
        (6.4018e-7, "6.402×10⁻⁷"),
        (float("inf"), "∞"),
    ],
)
def test_numbers_have_four_figures(value, written):
    assert number(value) == written


def test_a_share_is_never_rounded_to_never_or_always():
    assert (percent(1e-12), percent(1 - 1e-12)) == ("1.000×10⁻¹⁰", ">99.99")


def test_ticks_are_round():
    assert ticks(-0.01, 0.3, 6).tolist() == [0, 0.1, 0.2, 0.3]
    assert ticks(0.5, 2.5, 6, whole=True).tolist() == [1, 2]
