"""The book's chapters as plain notebooks. Needs the extra `lab`."""

from ._lab import start_lab
from ._notebook import pages, to_notebook
from ._workspace import write_notebooks

__all__ = ["pages", "start_lab", "to_notebook", "write_notebooks"]
