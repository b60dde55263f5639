"""Rewrite MyST as the Markdown that Jupyter shows."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import yaml

_FENCE = re.compile(r"(?P<fence>`{3,}|~{3,}|:{3,})(?:\{(?P<name>[\w:-]+)\})?[ \t]*(?P<argument>.*)")
_OPTION = re.compile(r":([\w-]+):[ \t]*(.*)")
_INLINE = re.compile(
    r"\{(?P<role>[\w:-]+)\}`(?P<text>[^`]+)`"
    r"|(?P<ticks>`+).+?(?P=ticks)"
    r"|\$\$(?P<formula>[^$]+)\$\$(?:[ \t]*\((?P<label>[\w:-]+)\))?|\$[^$\n]+\$"
    r"|\[(?P<link>[^\]]*)\]\((?P<target>[^\s)]+)\)",
    re.DOTALL,
)
_NOT_SHOWN = {"tableofcontents", "toctree", "contents", "index", "eval-rst", "raw", "bibliography"}


@dataclass
class Directive:
    name: str
    argument: str
    options: dict[str, str] = field(default_factory=dict)
    body: str = ""


def blocks(text: str) -> Iterator[str | Directive]:
    """The text's runs of prose and its directives; fenced code is a directive named "code"."""
    lines = iter(text.splitlines())
    prose: list[str] = []
    for line in lines:
        opening = _FENCE.fullmatch(line)
        if not opening:
            prose.append(line)
            continue
        yield "\n".join(prose)
        prose, body = [], []
        for inner in lines:
            if inner.startswith(opening["fence"]) and not inner.strip(opening["fence"][0] + " "):
                break
            body.append(inner)
        options = _take_options(body) if opening["name"] else {}
        yield Directive(opening["name"] or "code", opening["argument"], options, "\n".join(body))
    yield "\n".join(prose)


def _take_options(body: list[str]) -> dict[str, str]:
    if body[:1] == ["---"] and "---" in body[1:]:
        end = body.index("---", 1)
        loaded = yaml.safe_load("\n".join(body[1:end])) or {}
        del body[: end + 1]
        return {key: str(value) for key, value in loaded.items()}
    options = {}
    while body and (option := _OPTION.fullmatch(body[0])):
        options[option[1]] = option[2]
        del body[0]
    return options


@dataclass
class Rewriter:
    """Rewrites one page's prose, given what its references stand for."""

    labels: Mapping[str, str]  # a label's text, such as "Exercise 3.2" or "(1)"
    titles: Mapping[str, str]  # the title of each page that is a notebook, by its file's stem

    def markdown(self, text: str) -> str:
        parts = (self.block(block).strip("\n") for block in blocks(text))
        return "\n\n".join(filter(None, parts))

    def block(self, block: str | Directive) -> str:
        if isinstance(block, str):
            block = re.sub(r"(?m)^(\([\w:-]+\)=|%.*)$\n?", "", block)
            return _INLINE.sub(self._inline, block)
        if block.name in ("code", "code-block"):
            return f"````{block.argument}\n{block.body}\n````"
        if block.name == "math":
            return self._formula(f"\n{block.body.strip()}\n", block.options.get("label"))
        if block.name in ("image", "figure"):
            image = f"![{block.options.get('alt', '')}]({block.argument})"
            return f"{image}\n\n{self.markdown(block.body)}"
        if block.name in _NOT_SHOWN:
            return ""
        titled = block.name in ("admonition", "dropdown", "margin", "sidebar")
        kind = block.name.rpartition(":")[2].capitalize()
        title = self.block(block.argument if titled else f"{kind} {block.argument}".strip())
        box = f"**{title}**\n\n" * bool(title) + self.markdown(block.body)
        # Jupyter hands maths to MathJax as written, so no ">" may fall inside it.
        box = re.sub(r"(\$\$?)[^$]+\1", lambda maths: maths[0].replace("\n", " "), box)
        return "\n".join(f"> {line}".rstrip() for line in box.splitlines())

    def _inline(self, found: re.Match[str]) -> str:
        if found["role"]:
            return self._role(found["role"], found["text"])
        if found["formula"]:
            return self._formula(found["formula"], found["label"])
        if found["target"]:
            return self._link(self.block(found["link"]), found["target"])
        return found[0]

    def _role(self, role: str, text: str) -> str:
        if role == "math":
            return f"${text}$"
        explicit = re.fullmatch(r"(.*?)\s*<(.+)>", text, re.DOTALL)
        words, target = explicit.groups() if explicit else ("", text)
        if role == "doc":
            return self._link(words, f"{target}.md")
        if role in ("ref", "numref", "eq", "prf:ref", "term"):
            return words or self.labels.get(target, target.replace("-", " "))
        return f"`{words or target.removeprefix('~')}`"

    def _link(self, words: str, target: str) -> str:
        page = re.fullmatch(r"([\w./-]+)\.md(#.*)?", target)
        if not page:
            return f"[{words}]({target})"
        if page[1] not in self.titles:
            return words or page[1]  # It is on the site only.
        return f"[{words or self.titles[page[1]]}]({page[1]}.ipynb)"

    def _formula(self, formula: str, label: str | None) -> str:
        number = self.labels.get(label or "", "").strip("()")
        tag = f"\\tag{{{number}}}\n" if number else ""
        return f"$${formula}{tag}$$"
