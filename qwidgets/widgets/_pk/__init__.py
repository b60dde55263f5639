"""The Pollaczek-Khinchine explorer."""

from ._explorer import PKExplorer

__all__ = ["PKExplorer"]
