"""Someone reading a built site, with every other host out of reach."""

from contextlib import contextmanager

from tests.browser.notebook import Notebook

# Counts the page's messages that Python has yet to answer.
COUNT_PENDING = """
window.pending = 0;
window.Worker = class extends Worker {
    constructor(...given) {
        super(...given);
        this.addEventListener("message", ({data}) => { window.pending -= data.kind === "idle"; });
    }
    postMessage(data, ...rest) {
        window.pending += data.kind === "message";
        super.postMessage(data, ...rest);
    }
};
"""
_SETTLE = """async () => {
    for (let calm = 0; calm < 3; calm = window.pending ? 0 : calm + 1) {
        if (document.querySelector(".qws-live[data-state=failed]")) throw new Error("it failed");
        await new Promise(resolve => setTimeout(resolve, 10));
    }
}"""
PATIENCE_MS = 180_000
KERNEL = "!!window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"


class Reader(Notebook):
    """`errors` has the console's errors, and whatever Python reports."""

    def __init__(self, page, server):
        super().__init__(page)
        self.server, self.requests = server, []
        page.context.on("request", lambda request: self.requests.append(request.url))

    def _note(self, message):
        super()._note(message)
        if message.type == "warning" and "/_live/" in message.location["url"]:
            self.errors += [message.text] * ("manager.js" not in message.location["url"])

    def open(self, path, state="live"):
        self.page.goto(self.server.url + path)
        if state:
            self.wait_until(state)

    def wait_until(self, state):
        states = "[...document.querySelectorAll('.qws-live')].map(slot => slot.dataset.state)"
        ended = f"{states}.every(state => ['{state}', 'failed'].includes(state))"
        self.page.wait_for_function(ended, timeout=PATIENCE_MS, polling=50)
        assert set(self.page.evaluate(states)) == {state}, self.errors

    def settle(self):
        """Wait until Python has answered everything."""
        self.page.evaluate(_SETTLE)

    @property
    def elsewhere(self):
        ours = (f"{self.server.origin}/", "blob:", "data:")
        return [url for url in self.requests if not url.startswith(ours)]


@contextmanager
def reading(browser, server, **options):
    # Requests for other hosts go to our own server as their proxy, and it refuses them.
    # Playwright's routes would do too, but they turn the browser's cache off.
    proxy = {"server": server.origin, "bypass": "127.0.0.1"}
    options = {"viewport": {"width": 1280, "height": 1400}, "proxy": proxy} | options
    with browser.new_context(**options) as context:
        context.add_init_script(COUNT_PENDING)
        yield Reader(context.new_page(), server)
