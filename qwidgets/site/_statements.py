"""Follow a page's names from statement to statement: what each needs, and may change."""

import ast
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from IPython.core.inputtransformer2 import TransformerManager

from ._effects import Call, Effects, effects, path_of

# These change none of their arguments, nor any state that a widget could see.
_HARMLESS = (
    *("abs", "all", "any", "dict", "enumerate", "float", "format", "int", "isinstance", "len"),
    *("list", "max", "min", "print", "range", "repr", "round", "set", "sorted", "str", "sum"),
    *("tuple", "zip", "display", "IPython.display", "math", "numpy.testing", "myst_nb"),
    "qwidgets.numerics",
)
# These change something only when called for that alone, like np.put or np.random.shuffle.
_FUNCTIONAL = ("numpy", "scipy", "pandas", "matplotlib")
_GLOBAL_GENERATORS = ("random", "numpy.random")
_OWN_GENERATORS = ("default_rng", "Generator", "RandomState", "Random", "SeedSequence")
_PYPLOT_SETTINGS = ("style", "rc", "rcParams", "rcdefaults", "xkcd", "ion", "ioff", "set_cmap")


@dataclass(eq=False)
class Statement:
    cell: int
    source: str
    node: ast.stmt
    now: Effects
    later: Effects
    needs: set["Value"] = field(default_factory=set)
    changes: set["Value"] = field(default_factory=set)

    @property
    def is_import(self) -> bool:
        return isinstance(self.node, ast.Import | ast.ImportFrom)


@dataclass(eq=False)
class Value:
    """What one statement bound one name to."""

    name: str
    statement: Statement
    module: str | None = None  # Its dotted path, if it was imported.
    frozen: bool = False
    holds: set["Value"] = field(default_factory=set)  # Changing it may change these too.


def statements(cells: Mapping[int, str]) -> list[Statement]:
    """The cells' top-level statements, with what each needs and may change."""
    found = [statement for index, source in cells.items() for statement in _parse(index, source)]
    scope: dict[str, set[Value]] = {}
    callbacks: list[Statement] = []
    for statement in found:
        _run(statement, scope)
        callbacks += [statement] * bool(statement.later.reads)
        # A function reads its globals when it is called, which may be at any later time.
        for function in callbacks:
            function.needs |= _look_up(function.later.reads, scope)
    return found


def _parse(cell: int, source: str) -> Iterator[Statement]:
    python = TransformerManager().transform_cell(source)
    try:
        with warnings.catch_warnings(action="ignore"):
            body = ast.parse(python).body
    except SyntaxError:
        return  # The cell did nothing when the book ran, either.
    for node in body:
        text = ast.unparse(node)
        if node is body[-1] and python.rstrip().endswith(";"):
            text += ";"  # It keeps the value from being displayed.
        yield Statement(cell, text, node, *effects(_inside_magic(node)))


def _inside_magic(node: ast.stmt) -> ast.stmt:
    """Let the code that `%time` or `%%capture` runs count as the statement's own."""
    match node:
        case ast.Expr(ast.Call(ast.Attribute(attr=name), [*_, ast.Constant(str(code))])) if (
            name in ("run_line_magic", "run_cell_magic")
        ):
            try:
                return ast.If(ast.Constant(True), ast.parse(code).body, [])
            except SyntaxError:
                return node
    return node


def _run(statement: Statement, scope: dict[str, set[Value]]) -> None:
    now, node = statement.now, statement.node
    statement.needs = _look_up(now.reads, scope)
    held = {value for value in statement.needs if not value.frozen and not value.module}
    frozen = _frozen_names(node, scope)
    plain = isinstance(node, ast.Assign | ast.FunctionDef | ast.ClassDef) or statement.is_import

    made = {name: Value(name, statement, _module(node, name), name in frozen) for name in now.binds}
    for name in now.binds - frozen:
        made[name].holds |= held
    during = scope | {name: {value, *scope.get(name, ())} for name, value in made.items()}
    statement.changes, rebound = _consequences(statement, held, scope if plain else during)
    for name in rebound:
        during[name] = scope[name] = {Value(name, statement), *during.get(name, ())}
    # `a.append(b)` and `link(a, b)` tie objects together, whichever of them is changed later.
    for value in statement.changes:
        if not value.module:
            value.holds |= held - {value}
    for name, value in made.items():
        # `import scipy.stats` adds to what `import scipy.special` bound.
        adds = isinstance(node, ast.Import) and value.module == name
        scope[name] = {value} if plain and not adds else during[name]


def _consequences(
    statement: Statement, held: set[Value], scope: Mapping[str, set[Value]]
) -> tuple[set[Value], set[str]]:
    """The values that it may change and the globals it may bind, through functions too."""
    changes = _reach(_changed(statement.now, scope))
    called: set[Statement] = set()
    # A function may run if it is named, or is a callback of something that changes.
    while functions := {value.statement for value in held | changes} - called:
        called |= functions
        changes = changes.union(*(_reach(_changed(each.later, scope)) for each in functions))
    objects = {value for value in changes if not isinstance(value.statement.node, ast.FunctionDef)}
    return objects, {name for each in called for name in each.later.binds}


def _changed(effects: Effects, scope: Mapping[str, set[Value]]) -> set[Value]:
    changed = _look_up(effects.stores, scope)
    for call in effects.calls:
        dotted = _dotted(call.path, scope)
        if _within(dotted, _HARMLESS):
            continue
        targets = _look_up(call.path[:1], scope)
        modules = {value for value in targets if value.module}
        if modules and dotted and _changes_module(dotted, call):
            # One module may go by several names: `np.random` and `from numpy import random`.
            package = dotted.partition(".")[0]
            imported = (value for values in scope.values() for value in values)
            changed |= {value for value in imported if _within(value.module or "", [package])}
        drawing = dotted.startswith("matplotlib")
        if not _within(dotted, _FUNCTIONAL) or (call.discarded and not drawing):
            arguments = _look_up(call.arguments, scope)
            changed |= (targets - modules) | {value for value in arguments if not value.module}
        elif dotted.startswith("scipy"):  # It draws from a generator that it is given.
            changed |= {v for v in _look_up(call.arguments, scope) if "rvs" in call.path}
    return {value for value in changed if not value.frozen}


def _changes_module(dotted: str, call: Call) -> bool:
    if _within(dotted, _GLOBAL_GENERATORS):
        return not set(call.path).intersection(_OWN_GENERATORS)
    if _within(dotted, ["matplotlib.pyplot"]):
        return dotted.split(".")[2] in _PYPLOT_SETTINGS
    return call.discarded and not _within(dotted, ["ipywidgets", "qwidgets", "traitlets"])


def _frozen_names(node: ast.stmt, scope: Mapping[str, set[Value]]) -> set[str]:
    """The names that `node` binds only to things that cannot change, such as numbers and models."""
    stores = {each for each in ast.walk(node) if isinstance(each, ast.Name)}
    stores = {each for each in stores if isinstance(each.ctx, ast.Store)}
    frozen = {
        part
        for each in ast.walk(node)
        if isinstance(each, ast.Assign) and _is_frozen(each.value, scope)
        for target in each.targets
        for part in ast.walk(target)
    }
    return {each.id for each in stores} - {each.id for each in stores - frozen}


def _is_frozen(node: ast.expr, scope: Mapping[str, set[Value]]) -> bool:
    match node:
        case ast.Constant() | ast.JoinedStr():
            return True
        case ast.Name(id=name):
            return name in scope and all(value.frozen for value in scope[name])
        case ast.Tuple() | ast.BinOp() | ast.UnaryOp():
            parts = (part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr))
            return all(_is_frozen(part, scope) for part in parts)
        case ast.Call(func=function):
            module, _, name = _dotted(path_of(function), scope).partition("numerics.")
            ours = module == "qwidgets." and (name[0].isupper() or name == "simulate")
            return (ours and ("." not in name or "from_" in name)) or module in ("int", "float")
    return False


def _module(node: ast.stmt, name: str) -> str | None:
    for each in ast.walk(node) if not isinstance(node, ast.FunctionDef) else ():
        for alias in each.names if isinstance(each, ast.Import | ast.ImportFrom) else ():
            if isinstance(each, ast.ImportFrom) and (alias.asname or alias.name) == name:
                return f"{each.module}.{alias.name}"
            if name in (alias.asname, alias.asname or alias.name.partition(".")[0]):
                return alias.name if alias.asname else name
    return None


def _dotted(path: tuple[str, ...], scope: Mapping[str, set[Value]]) -> str:
    """The full name of what `path` calls, if it is imported or built in; otherwise empty."""
    modules = {value.module or "" for value in scope.get(path[0], ())} or {path[0]}
    return ".".join([*modules, *path[1:]]) if len(modules) == 1 and "" not in modules else ""


def _within(dotted: str, packages: Iterable[str]) -> bool:
    return any(f"{dotted}.".startswith(f"{package}.") for package in packages)


def _look_up(names: Iterable[str], scope: Mapping[str, set[Value]]) -> set[Value]:
    return {value for name in names for value in scope.get(name, ())}


def _reach(values: set[Value]) -> set[Value]:
    found, todo = set(values), list(values)
    while todo:
        new = todo.pop().holds - found
        found |= new
        todo += new
    return found
