"""Makes the manual's pictures in JupyterLab: python -m tests.browser.screenshots"""

from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser import chromium
from tests.browser.jupyter import Jupyter

FOLDER = Path(__file__).parents[2] / "docs" / "images"
WIDGETS = {
    "erlang-calculator": "qw.ErlangCalculator(servers=12)",
    "waiting-time-explorer": "qw.WaitingTimeExplorer()",
    "pk-explorer": "qw.PKExplorer(0.7, qn.LogNormal(1, 2))",
    "ctmc-stepper": "qw.CTMCStepper(steps=24)",
    "littles-law-plotter": "qw.LittlesLawPlotter()",
    "pasta-explorer": "qw.PastaExplorer('bursty', observed=2000)",
}


def main():
    FOLDER.mkdir(exist_ok=True)
    cells = [f"widget = {code}; widget.layout.width = '960px'; widget" for code in WIDGETS.values()]
    with (
        sync_playwright() as playwright,
        Jupyter("lab") as lab,
        lab.open(chromium.launch(playwright), cells, device_scale_factor=1.5) as notebook,
    ):
        for index, name in enumerate(WIDGETS):
            path = FOLDER / f"{name}.png"
            notebook.screenshot(path, index)
            # With a palette, the file is a third of the size.
            picture = Image.open(path).convert("RGB")
            picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=4).save(path, optimize=True)


if __name__ == "__main__":
    main()
