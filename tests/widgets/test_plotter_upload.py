import pytest

from qwidgets import LittlesLawPlotter

CLEAN = b"arrival,departure\n2026-03-02 09:00,2026-03-02 09:30\n2026-03-02 09:15,2026-03-02 11:00\n"
DOUBTFUL = b"""arrival,departure
01/02/2026 09:00,02/02/2026 09:00
01/02/2026 12:00,01/02/2026 10:00
01/02/2026 13:00,01/02/2026 15:00
"""


def upload(plotter, content, name="log.csv"):
    file = {"name": name, "type": "", "size": len(content), "last_modified": 0}
    plotter._upload.button.set_state({"value": [file | {"content": memoryview(content)}]})
    return plotter._upload.message.value


def answer(plotter, argument, value):
    assert plotter._upload._asked == argument
    plotter._upload.choice.index = plotter._upload._values.index(value)
    plotter._upload.confirm.click()
    return plotter._upload.message.value


def test_a_log_replaces_the_simulation_and_is_not_kept_in_the_widgets_state():
    plotter = LittlesLawPlotter()
    assert "2 stays" in upload(plotter, CLEAN)
    assert (plotter.window, plotter.result.area) == ((0, 2), 2.25)
    assert plotter._upload.button.value == ()
    assert repr(plotter) == "LittlesLawPlotter(trace=read_log('log.csv', unit='hours'))"


def test_another_unit_keeps_the_same_stretch_of_time():
    plotter = LittlesLawPlotter()
    upload(plotter, CLEAN)
    plotter.window = 0.5, 1
    plotter.log_unit = "minutes"
    assert (plotter.window, plotter.result.area) == ((30, 60), 30)


def test_questions_are_answered_one_by_one_while_the_plot_stays():
    plotter = LittlesLawPlotter()
    before = plotter.result
    assert "dayfirst" in upload(plotter, DOUBTFUL)
    assert "line 3" in answer(plotter, "dayfirst", True).lower()
    assert plotter.result is before
    assert "2 stays" in answer(plotter, "on_invalid", "skip")
    assert plotter.trace.sojourns.tolist() == [24, 2]
    assert plotter._upload._question.layout.display == "none"


@pytest.mark.parametrize(
    "content", [b"", b"\x89PNG\r\n\x1a\n\0\0", b"<img src=x>", b"arrival,departure"]
)
def test_a_failed_upload_leaves_the_plot_and_shows_only_text(content):
    plotter = LittlesLawPlotter()
    upload(plotter, CLEAN)
    before = plotter.result
    message = upload(plotter, content, name="<img src=x>.csv")
    assert "was not read" in message
    assert "<img" not in message
    assert plotter.result is before
    assert "log.csv" in repr(plotter)


def test_a_trace_from_code_puts_the_file_away():
    plotter = LittlesLawPlotter()
    upload(plotter, CLEAN)
    plotter.trace = None
    plotter.log_unit = "days"
    assert len(plotter.trace) == 20
    assert plotter._upload.notice.layout.display == "none"
