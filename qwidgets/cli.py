"""The `qwidgets` command: argument parsing only."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from ._extras import MissingExtraError, require


def _notebooks(args: argparse.Namespace) -> None:
    require("lab", "jupytext", "nbformat")
    from ._course import write_notebooks

    print(write_notebooks(args.directory))


def _lab(args: argparse.Namespace) -> None:
    require("lab", "jupyterlab", "jupytext", "nbformat")
    from ._course import start_lab

    _notebooks(args)
    start_lab(args.directory, port=args.port, browser=not args.no_browser)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="qwidgets", description="A course in queueing theory, in Jupyter."
    )
    parser.add_argument("--version", action="version", version=version("qwidgets"))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    about = "Write the chapters as notebooks. One that you have changed is never overwritten."
    notebooks = commands.add_parser("notebooks", help=about, description=about)
    notebooks.add_argument("directory", metavar="DIR", type=Path, help="the folder to write to")
    notebooks.set_defaults(run=_notebooks)

    about = "Write the chapters as notebooks, then open them in JupyterLab."
    lab = commands.add_parser("lab", help=about, description=about)
    lab.add_argument(
        "directory",
        metavar="DIR",
        type=Path,
        nargs="?",
        default=Path("course"),
        help="the folder that holds your notebooks (default: %(default)s)",
    )
    lab.add_argument("--port", type=int, help="the port to listen on (default: Jupyter's choice)")
    lab.add_argument("--no-browser", action="store_true", help="only print the address to open")
    lab.set_defaults(run=_lab)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    args = _parser().parse_args(argv)
    try:
        args.run(args)
    except (MissingExtraError, OSError, ValueError) as error:
        print(f"qwidgets: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
