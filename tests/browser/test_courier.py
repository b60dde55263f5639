"""A redraw arrives whole, and still arrives where it cannot."""

CELL = "desk = qw.ErlangCalculator()\ndesk"
# The kinds of message that come from the kernel, and the readouts and plots of every frame.
WATCH = """widget => {
    const seen = window.seen = {methods: [], frames: new Set()};
    const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    kernel.iopubMessage.connect((_, {content}) => {
        if (content.comm_id) seen.methods.push(content.data.method);
    });
    const look = () => seen.frames.add(JSON.stringify([
        widget.querySelector(".qw-readouts").textContent,
        [...widget.querySelectorAll("path.line")].map(path => path.getAttribute("d")),
    ]));
    // A resize is reported after the frame's scripts, so this sees what is painted.
    const probe = document.body.appendChild(document.createElement("div"));
    new ResizeObserver(look).observe(probe);
    const tick = time => { probe.style.width = `${time % 500}px`; requestAnimationFrame(tick); };
    tick(0);
}"""


def set_service_rate(notebook, rate, readout):
    notebook.run(f"desk.service_rate = {rate}")
    notebook.until(lambda: readout in " ".join(notebook.readouts()))
    notebook.page.wait_for_timeout(300)


def wait_for_the_courier(notebook):
    notebook.widget()
    notebook.until(lambda: notebook.run("print(desk._parcel.__self__._expected)") == "True")
    notebook.page.wait_for_timeout(1500)  # bqplot lays a figure out some time after it is shown


def test_a_redraw_is_one_message_and_no_frame_shows_half_of_it(lab, browser):
    with lab.open(browser, [CELL]) as notebook:
        wait_for_the_courier(notebook)
        notebook.widget().evaluate(WATCH)
        notebook.until(lambda: notebook.page.evaluate("seen.frames.size"))
        set_service_rate(notebook, 2, "35.71")  # the utilisation, 10 / (14 × 2)
        methods, frames = notebook.page.evaluate("[seen.methods, seen.frames.size]")
        # The rest move the slider and fill its box.
        assert methods == ["custom", "update", "update"]
        assert frames == 2
        assert notebook.errors == []


def test_redraws_arrive_after_the_page_is_reloaded(lab, browser):
    with lab.open(browser, [CELL]) as notebook:
        wait_for_the_courier(notebook)
        notebook.page.evaluate("jupyterapp.commands.execute('docmanager:save').then(() => {})")
        notebook.page.reload()
        before = notebook.drawing()
        set_service_rate(notebook, 2, "35.71")
        assert notebook.drawing() != before


def test_redraws_arrive_on_a_page_without_anywidget(lab, browser):
    with lab.open(browser, [CELL]) as notebook:
        notebook.page.route("**/extensions/anywidget/**", lambda route: route.abort())
        notebook.page.evaluate("jupyterapp.commands.execute('docmanager:save').then(() => {})")
        notebook.run("desk.close()")
        notebook.page.reload()
        notebook.run_all()
        before = notebook.drawing()
        set_service_rate(notebook, 2, "35.71")
        assert notebook.drawing() != before
        assert notebook.run("print(desk._parcel.__self__._expected)") == "False"
