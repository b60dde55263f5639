"""A minimal Jupyter kernel. It runs in Pyodide, where it is installed as `qwidgets_kernel`."""
