"""Tell the user which optional part of the install a command needs."""

from importlib.util import find_spec


class MissingExtraError(ImportError):
    """A command needs packages that the base install leaves out."""


def require(extra: str, *modules: str) -> None:
    """Raise unless all of `modules`, which the extra named `extra` brings, are installed."""
    missing = [module for module in modules if find_spec(module) is None]
    if missing:
        raise MissingExtraError(
            f"this command needs {', '.join(missing)}, from the extra '{extra}'. "
            f'In a clone of qwidgets, run: pip install ".[{extra}]"'
        )
