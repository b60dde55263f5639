"""A plain static host on the loopback interface, which serves a folder under a sub-path."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

SUB_PATH = "/courses/queues"


class Files(SimpleHTTPRequestHandler):
    """Notes in `server.sent` each file whose body it sends; refuses those in `server.broken`."""

    def send_head(self):
        if not self.path.startswith(f"{SUB_PATH}/"):
            return self.send_error(404)
        self.path = self.path.removeprefix(SUB_PATH)
        if any(part in self.path for part in self.server.broken):
            return self.send_error(503)
        return super().send_head()

    def copyfile(self, source, destination):
        self.server.sent.append(Path(getattr(source, "name", "")))
        super().copyfile(source, destination)

    def log_message(self, *arguments):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 128

    def handle_error(self, request, client_address):
        """A browser may hang up at any time."""


@contextmanager
def serve(handler):
    with Server(("127.0.0.1", 0), handler) as server:
        server.sent, server.broken = [], set()
        server.origin = f"http://127.0.0.1:{server.server_port}"
        server.url = f"{server.origin}{SUB_PATH}/"
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def host(folder):
    return serve(partial(Files, directory=folder))
