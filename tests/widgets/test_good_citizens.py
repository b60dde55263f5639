"""What all six widgets promise."""

import gc
import inspect
import io
import sys
import weakref
from collections import Counter
from xml.etree import ElementTree

import ipywidgets as ipw
import pytest
from ipywidgets.widgets.widget import _instances as open_models
from PIL import Image
from traitlets import TraitError

import qwidgets as qw
from qwidgets.widgets import _picture
from tests.widgets.looking import charts, drawing, marks, markup, readouts, shown, sliders

# Two settings of each widget, each with a value that is not its default.
CHANGES = {
    qw.ErlangCalculator: {"arrival_rate": 8.5, "servers": 11},
    qw.WaitingTimeExplorer: {"arrival_rate": 1.2, "servers": 3},
    qw.PKExplorer: {"arrival_rate": 0.7, "service": qw.numerics.Gamma(1, 2)},
    qw.CTMCStepper: {"seed": 5, "steps": 7},
    qw.LittlesLawPlotter: {"arrival_rate": 0.7, "servers": 2},
    qw.PastaExplorer: {"arrival_rate": 1.5, "servers": 2},
}


@pytest.fixture(params=CHANGES, ids=lambda kind: kind.__name__)
def kind(request):
    return request.param


@pytest.fixture
def widget(kind):
    made = kind()
    yield made
    made.close()


@pytest.fixture
def sent(monkeypatch):
    """The model of each message that goes to the page."""
    models = []
    monkeypatch.setattr(ipw.Widget, "_send", lambda model, *_, **__: models.append(model))
    return models


def change(widget):
    for name, value in CHANGES[type(widget)].items():
        setattr(widget, name, value)


def first_change(widget):
    return next(iter(CHANGES[type(widget)].items()))


def test_works_with_no_arguments(widget):
    assert widget.result is not None
    assert widget.error == ""
    assert len(readouts(widget)) >= 3
    assert "qw-equation" in markup(widget)
    assert any(mark.x.size for mark in marks(widget))


def test_axes_and_controls_are_labelled(widget):
    axes = [axis for chart in charts(widget) for axis in chart.figure.axes if axis.visible]
    inputs = (ipw.Text, ipw.IntSlider, ipw.Dropdown, ipw.ToggleButtons, ipw.Button, ipw.Checkbox)
    controls = [part for part in shown(widget) if isinstance(part, inputs)]
    assert axes
    assert controls
    assert all(axis.label for axis in axes)
    assert all(control.description for control in controls)


def test_a_change_redraws_in_place(widget):
    before = drawing(widget), readouts(widget)
    models = set(open_models)
    change(widget)
    assert drawing(widget) != before[0]
    assert readouts(widget) != before[1]
    assert set(open_models) <= models


def test_held_changes_send_each_mark_one_message(widget, sent):
    with widget.hold_trait_notifications():
        change(widget)
        assert not set(sent) & set(marks(widget))
    messages = Counter(model for model in sent if model in marks(widget))
    assert set(messages.values()) == {1}


def test_a_drag_is_answered_by_one_message_that_fills_the_box_too(widget, sent):
    courier = widget._parcel.__self__
    courier._handle_custom_msg("ready", [])
    control = next(iter(sliders(widget).values()))
    before = control.box.value
    control.slider.set_state({"value": control.slider.value + 1})
    assert control.box.value != before
    assert sent == [control.slider, courier]  # the first is ipywidgets' own echo


def test_observers_find_everything_up_to_date(widget):
    name, value = first_change(widget)
    seen = []
    widget.observe(lambda _: seen.append((widget.result, readouts(widget))), name)
    setattr(widget, name, value)
    assert seen == [(widget.result, readouts(widget))]


def test_every_slider_reaches_both_ends_and_recovers(widget):
    for control in sliders(widget).values():
        start = control.slider.value
        for position in control.slider.min, control.slider.max, start:
            control.slider.value = position
            assert control.complaint.value == ""
            assert (widget.result is None) == bool(widget.error)
            assert "undefined" not in markup(widget)
        assert widget.error == ""


@pytest.mark.parametrize("bad", [-1, float("nan"), float("inf"), "3", [2]])
def test_a_bad_value_names_the_trait_and_changes_nothing(widget, bad):
    name, _ = first_change(widget)
    before = repr(widget), drawing(widget), markup(widget), widget.result
    with pytest.raises(TraitError, match=name):
        setattr(widget, name, bad)
    assert (repr(widget), drawing(widget), markup(widget), widget.result) == before


def test_a_bad_value_undoes_the_whole_batch(widget):
    name, _ = first_change(widget)
    before = repr(widget), drawing(widget)
    with pytest.raises(TraitError, match=name), widget.hold_trait_notifications():
        change(widget)
        setattr(widget, name, -1)
    assert (repr(widget), drawing(widget)) == before


def test_refused_arguments_leave_no_model(kind):
    name = next(iter(CHANGES[kind]))
    models = set(open_models)
    with pytest.raises(TypeError, match=f"no setting '{name}s'. Did you mean {name}?"):
        kind(**{f"{name}s": 1})
    with pytest.raises(TraitError, match=name):
        kind(**{name: -1})
    with pytest.raises(TypeError, match="by position"):
        kind(*range(20))
    assert set(open_models) <= models


def test_the_signature_lists_documented_settings_and_their_defaults(kind, widget):
    parameters = inspect.signature(kind).parameters
    assert set(CHANGES[kind]) <= set(parameters)
    assert all(getattr(kind, name).metadata.get("help") for name in parameters)
    assert all(parameters[name].default == getattr(widget, name) for name in CHANGES[kind])


def test_close_frees_every_model_but_not_the_users(kind):
    layout = ipw.Layout(width="500px")
    models = set(open_models)
    widget = kind(layout=layout)
    change(widget)
    widget.close()
    widget.close()
    assert set(open_models) <= models
    assert layout.comm is not None
    reference = weakref.ref(widget)
    del widget
    gc.collect()
    assert reference() is None


def test_two_are_independent_until_linked(kind, widget):
    other = kind()
    before = repr(other), drawing(other)
    change(widget)
    assert (repr(other), drawing(other)) == before
    for name in CHANGES[kind]:
        ipw.link((widget, name), (other, name))
    assert drawing(other) == drawing(widget)
    other.close()


def test_composes_in_boxes_and_tabs(widget):
    page = ipw.Tab([ipw.VBox([widget, widget])])
    assert page.children[0].get_state()["children"] == [f"IPY_MODEL_{widget.model_id}"] * 2


def test_repr_recreates_the_settings(widget):
    change(widget)
    names = {name: getattr(qw, name) for name in qw.__all__} | vars(qw.numerics)
    copy = eval(repr(widget), names)
    assert drawing(copy) == drawing(widget)
    assert readouts(copy) == readouts(widget)
    copy.close()


def test_display_has_a_picture_and_text(widget):
    bundle = widget._repr_mimebundle_()
    assert bundle["application/vnd.jupyter.widget-view+json"]["model_id"] == widget.model_id
    assert bundle["text/plain"].startswith(repr(widget))
    assert all(value in bundle["text/plain"] for value in readouts(widget).values())
    assert len(Image.open(io.BytesIO(bundle["image/png"])).getcolors(10**6)) > 50


def test_the_picture_is_drawn_only_when_asked_for(widget, monkeypatch):
    drawn = []
    monkeypatch.setattr(_picture, "render", lambda *_, **__: drawn.append(1) or b"picture")
    widget._repr_mimebundle_()
    widget._repr_mimebundle_()
    change(widget)
    assert len(drawn) == 1
    widget._repr_mimebundle_()
    assert len(drawn) == 2
    monkeypatch.setattr(sys, "platform", "emscripten")
    assert "image/png" not in widget._repr_mimebundle_()


def test_save_figure_writes_svg_with_the_charts_and_readouts(widget, tmp_path):
    widget.save_figure(tmp_path / "slide.svg")
    words = " ".join(ElementTree.parse(tmp_path / "slide.svg").getroot().itertext())
    assert all(chart.figure.title in words for chart in charts(widget))
    assert all(value in words for value in readouts(widget).values())
