"""Turn a MyST page into a notebook that reads well in plain Jupyter."""

import re
from pathlib import Path

import jupytext
from nbformat import NotebookNode, v4

from ._myst import Directive, Rewriter, blocks

_PACKAGE = Path(__file__).parent.parent
_SOLUTION = "#### Solution"
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def pages() -> list[Path]:
    """The book's pages that are notebooks: from the wheel, or from the checkout."""
    book = _PACKAGE / "_book"
    return _notebook_pages(book if book.is_dir() else _PACKAGE.parent / "book")


def to_notebook(path: Path) -> NotebookNode:
    """The page with no MyST left in it, no outputs, and its solutions folded."""
    source = jupytext.reads(path.read_text("utf-8"), fmt="md:myst")
    prose = "\n".join(cell.source for cell in source.cells if cell.cell_type == "markdown")
    titles = {page.stem: _title(page) for page in _notebook_pages(path.parent)}
    rewriter = Rewriter(_labels(prose, path), titles)

    cells: list[NotebookNode] = []
    for cell in source.cells:
        tags = set(cell.metadata.get("tags", []))
        if cell.cell_type == "code":
            folded = tags & {"hide-input", "remove-input", "hide-cell", "remove-cell"}
            metadata = {"jupyter": {"source_hidden": True}} if folded else {}
            kept = sorted(tags & {"raises-exception", "skip-execution"})
            cells.append(
                v4.new_code_cell(cell.source, metadata=metadata | ({"tags": kept} if kept else {}))
            )
        elif cell.cell_type == "markdown" and "remove-cell" not in tags:
            cells += _markdown_cells(cell.source, rewriter)
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"  # The same page always gives the same bytes.
    notebook: NotebookNode = v4.new_notebook(cells=cells, metadata={"kernelspec": _KERNEL})
    return notebook


def _markdown_cells(text: str, rewriter: Rewriter) -> list[NotebookNode]:
    """A cell for each heading, since Jupyter folds a heading's cells up to the next one."""
    sections = [""]
    for block in blocks(text):
        if isinstance(block, str):
            continued, *new = re.split(r"(?m)^(?=#+ )", rewriter.block(block))
        elif "hidden" in block.options:
            continue
        elif block.name in ("exercise", "exercise-start"):
            continued, new = "", [_exercise(block, rewriter)]
        elif block.name in ("solution", "solution-start"):
            continued, new = "", [_SOLUTION, rewriter.markdown(block.body)]
        elif block.name in ("exercise-end", "solution-end"):
            continue
        else:
            continued, new = rewriter.block(block), []
        sections[-1] = sections[-1].rstrip() + "\n\n" + continued.strip("\n")
        sections += new
    return [
        v4.new_markdown_cell(
            text, metadata={"jp-MarkdownHeadingCollapsed": True} if text == _SOLUTION else {}
        )
        for text in map(str.strip, sections)
        if text
    ]


def _exercise(block: Directive, rewriter: Rewriter) -> str:
    name = rewriter.labels.get(block.options.get("label", ""), "Exercise")
    title = f" ({rewriter.block(block.argument)})" if block.argument else ""
    return f"### {name}{title}\n\n{rewriter.markdown(block.body)}"


def _labels(prose: str, path: Path) -> dict[str, str]:
    """What each of the page's labels reads as."""
    chapter = re.match(r"0*(\d+)-", path.name)
    prefix = f"{chapter[1]}." if chapter else ""
    directives = [block for block in blocks(prose) if isinstance(block, Directive)]
    exercises = [
        d.options.get("label", "") for d in directives if d.name in ("exercise", "exercise-start")
    ]
    equations = re.findall(r"\$\$[ \t]*\(([\w:-]+)\)|\{math\}\s*:label: *([\w:-]+)", prose)
    return (
        dict(re.findall(r"(?m)^\(([\w:-]+)\)=\s*#+ (.*)", prose))
        | {label: f"Exercise {prefix}{n}" for n, label in enumerate(exercises, 1) if label}
        | {"".join(label): f"({prefix}{n})" for n, label in enumerate(equations, 1)}
    )


def _notebook_pages(folder: Path) -> list[Path]:
    header = re.compile(r"---\n(?:(?!---).*\n)*?kernelspec:")
    return [page for page in sorted(folder.glob("*.md")) if header.match(page.read_text("utf-8"))]


def _title(page: Path) -> str:
    heading = re.search(r"(?m)^# (.*)", page.read_text("utf-8"))
    return heading[1] if heading else page.stem
