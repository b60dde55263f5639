"""The waiting time explorer."""

from ._explorer import WaitingTimeExplorer

__all__ = ["WaitingTimeExplorer"]
