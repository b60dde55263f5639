"""Start JupyterLab on a folder of the course's notebooks."""

import sys
from pathlib import Path


def start_lab(directory: Path, port: int | None = None, browser: bool = True) -> None:
    """Serve `directory` until the user stops the server. Jupyter's token login stays on."""
    from jupyterlab.labapp import LabApp

    from ..logs import MAX_BYTES

    options = [
        f"--ServerApp.root_dir={directory.resolve()}",
        "--LabApp.default_url=/lab/tree/index.ipynb",
        # In a container the only user is often root, where Jupyter would refuse to start.
        "--ServerApp.allow_root=True",
        # An uploaded log is one message, and by default one of over 10 MB is dropped unseen.
        f"--ServerApp.tornado_settings={{'websocket_max_message_size': {2 * MAX_BYTES}}}",
    ]
    if port is not None:
        options.append(f"--port={port}")
    if not browser:
        options.append("--no-browser")
    sys.stdout.flush()
    LabApp.launch_instance(options)
