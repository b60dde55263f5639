"""What arrivals see, beside the time average."""

from ._explorer import PastaExplorer

__all__ = ["PastaExplorer"]
