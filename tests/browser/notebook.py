"""An open notebook, driven as a user drives it."""

from pathlib import Path

from playwright.sync_api import expect

LABEL_FAULTS = Path(__file__).with_name("labels.js").read_text()
TIMEOUT_SECONDS = 180
expect.set_options(timeout=60_000)

_PANEL = "window.jupyterapp?.shell.currentWidget"
_RUN = f"""async code => {{
    const kernel = {_PANEL}.sessionContext.session.kernel;
    const future = kernel.requestExecute({{code, store_history: false}});
    let printed = "";
    future.onIOPub = message => {{ printed += message.content.text ?? ""; }};
    const {{content}} = await future.done;
    if (content.status !== "ok") throw new Error(`${{content.ename}}: ${{content.evalue}}`);
    return printed;
}}"""
_DRAWING = """widget => [...widget.querySelectorAll("svg.svg-figure :is(path, rect, g, text)")]
    .map(node => ["d", "transform", "height"].map(name => node.getAttribute(name)).join())
    .join()"""


class Notebook:
    """`page` is Playwright's; `errors` collects what the console and the page report."""

    def __init__(self, page):
        self.page = page
        self.errors = []
        page.set_default_timeout(60_000)
        page.set_default_navigation_timeout(TIMEOUT_SECONDS * 1000)
        page.on("pageerror", lambda error: self.errors.append(error.stack or error.message))
        page.on("console", self._note)

    def _note(self, message):
        if message.type == "error":
            self.errors.append(f"{message.text} ({message.location['url']})")

    def run_all(self):
        """Run every cell. What the front end logged as it started is not ours: it is dropped."""
        self.page.wait_for_function(
            f"{_PANEL}?.sessionContext?.session?.kernel?.connectionStatus === 'connected'",
            timeout=TIMEOUT_SECONDS * 1000,
        )
        self.page.evaluate("jupyterapp.restored.then(() => jupyterapp.shell.collapseLeft?.())")
        self.run("pass")
        self.errors.clear()
        self.page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => {})")
        self.run("pass")
        tracebacks = self.page.locator("[data-mime-type='application/vnd.jupyter.stderr']")
        assert not tracebacks.all_inner_texts(), tracebacks.all_inner_texts()

    def run(self, code):
        """Run code in the kernel, after all that the page has sent, and return what it prints."""
        return self.page.evaluate(_RUN, code).strip()

    def widget(self, index=0):
        """The root of a widget, once it has drawn its marks or its error."""
        root = self.page.locator(".qw-widget").nth(index)
        root.scroll_into_view_if_needed()
        root.locator("svg.svg-figure path, .qw-error").first.wait_for(state="attached")
        return root

    def readouts(self, index=0):
        return self.widget(index).locator(".qw-readout").all_inner_texts()

    def drawing(self, index=0):
        """The geometry of a widget's marks, to compare before and after a change."""
        return self.widget(index).evaluate(_DRAWING)

    def until(self, condition):
        """Wait for a Python callable to give something true, and return that."""
        for _ in range(600):
            if result := condition():
                return result
            self.page.wait_for_timeout(100)
        raise TimeoutError("the page did not get there in a minute")

    def settle(self):
        """Wait until the kernel has answered the page, and the page has drawn the answer."""
        # A control holds its latest value back until the kernel has handled the one before.
        for _ in range(2):
            self.run("pass")
        self.page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")

    def button(self, name, index=0):
        return self.widget(index).get_by_role("button", name=name, exact=True)

    def slider(self, label, index=0):
        """The track of the slider whose label holds this text."""
        sliders = self.widget(index).locator(".widget-slider:visible").filter(has_text=label)
        return sliders.first.locator(".noUi-target")

    def drag_slider(self, label, share, index=0):
        """Drag a slider's handle to a share of its track, from 0 to 1."""
        self.drag_handle(self.slider(label, index), share)

    def drag_handle(self, track, share, handle=0, steps=6):
        track.scroll_into_view_if_needed()
        grip, box = track.locator(".noUi-handle").nth(handle).bounding_box(), track.bounding_box()
        y = grip["y"] + grip["height"] / 2
        overshoot = {0: -12, 1: 12}.get(share, 0)
        target = box["x"] + share * box["width"] + overshoot
        self.drag((grip["x"] + grip["width"] / 2, y), (target, y), steps)

    def drag(self, start, end, steps=6):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=steps)
        self.page.mouse.up()

    def screenshot(self, path, index=0):
        widget = self.widget(index)
        self.page.mouse.move(0, 0)
        self.page.wait_for_timeout(1000)  # bqplot lays a figure out 300 ms after a resize
        widget.screenshot(path=path)
