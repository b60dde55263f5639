"""The style sheet that every widget carries with it."""

import re
from importlib.resources import files

from ._palette import css_variables

# How JupyterLab (with Notebook and Voilà), Jupyter Book and VS Code each mark a dark page.
_DARK_PAGE = ':is([data-jp-theme-light="false"], html[data-theme="dark"], body.vscode-dark)'


def sheet(name: str) -> str:
    """A CSS file of this package, without its comments and spacing."""
    text = files(__package__).joinpath(name).read_text(encoding="utf-8")
    return " ".join(re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL).split())


STYLE = (
    f".qw-widget{{color-scheme:light;{css_variables(dark=False)}}}"
    f"{_DARK_PAGE} .qw-widget{{color-scheme:dark;{css_variables(dark=True)}}}"
    f"{sheet('_frame.css')}{sheet('_controls.css')}"
)
