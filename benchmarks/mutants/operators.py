"""The mutants of a module: its source, each time with one small mistake."""

import ast
from collections.abc import Iterator
from copy import copy
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

COMPARISONS: dict[type, tuple[type, ...]] = {
    ast.Lt: (ast.LtE, ast.GtE),
    ast.LtE: (ast.Lt, ast.Gt),
    ast.Gt: (ast.GtE, ast.LtE),
    ast.GtE: (ast.Gt, ast.Lt),
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
}
OPERATORS: dict[type, type] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
    ast.BitAnd: ast.BitOr,
    ast.BitOr: ast.BitAnd,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
_PAIRS = {"min": "max", "minimum": "maximum", "argmin": "argmax", "any": "all"}
OPPOSITES = _PAIRS | {other: one for one, other in _PAIRS.items()}
# No user sees these. In Python 3.11 the parts of an f-string also have no true place in the source.
SKIPPED_NODES = (ast.Assert, ast.JoinedStr)
SKIPPED_FIELDS = ("annotation", "returns", "decorator_list")
SHOWN_LETTERS = 70


class Edit(NamedTuple):
    old: ast.expr | ast.stmt
    new: str


class Mutant(NamedTuple):
    path: Path
    line: int
    column: int
    change: str
    source: str  # Of the whole module.
    lines: frozenset[int]  # A test that runs none of these cannot notice it. Empty if not known.
    constants: frozenset[str]  # The module's constants that it changes.

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}: {self.change}"


def mutants_of(path: Path) -> list[Mutant]:
    source = path.read_text("utf-8")
    tree, mutants = ast.parse(source), []
    for top in tree.body:
        nodes = dict(_nodes_in(top, top))
        constants = _constants_changed_by(top, tree)
        changes = [[Edit(node, new)] for node in nodes for new in _variants(node)]
        changes += [[_swapped_branches(node)] for node in nodes if isinstance(node, ast.If)]
        for edits in (*changes, *_swapped_messages(nodes)):
            old, new = edits[0]
            if constants:
                lines = _lines_that_read(constants, tree)
            else:
                lines = {line for edit in edits for line in _own_lines(nodes[edit.old])}
            change = _described(ast.unparse(old), new, is_swap=len(edits) > 1)
            place, edited = (path, old.lineno, old.col_offset + 1), _edited(source, edits)
            mutants.append(Mutant(*place, change, edited, frozenset(lines), constants))
    return sorted(mutants)


def _nodes_in(node: ast.AST, statement: ast.stmt) -> Iterator[tuple[Any, ast.stmt]]:
    """Each node that may be changed, with the statement that holds it."""
    decorators = getattr(node, "decorator_list", ())
    if isinstance(node, SKIPPED_NODES) or any("kernel" in ast.unparse(d) for d in decorators):
        return
    statement = node if isinstance(node, ast.stmt) else statement
    yield node, statement
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in SKIPPED_FIELDS:
                yield from _nodes_in(child, statement)


def _variants(node: ast.AST) -> Iterator[str]:
    match node:
        case ast.Compare(ops=ops):
            for at, op in enumerate(ops):
                for other in COMPARISONS[type(op)]:
                    yield _with(node, ops=[*ops[:at], other(), *ops[at + 1 :]])
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in OPERATORS:
            yield _with(node, op=OPERATORS[type(op)]())
        case ast.BoolOp(op=op):
            yield _with(node, op=OPERATORS[type(op)]())
        case ast.UnaryOp(operand=operand):
            yield ast.unparse(operand)
        case ast.IfExp(body=body, orelse=orelse):
            yield _with(node, body=orelse, orelse=body)
        case ast.Call(func=ast.Attribute(attr="where"), args=[test, one, other]):
            yield _with(node, args=[test, other, one])
        case ast.Call(func=ast.Name(id=name)) if name in OPPOSITES:
            yield _with(node, func=ast.Name(OPPOSITES[name]))
        case ast.Call(func=ast.Attribute(value=owner, attr=name)) if name in OPPOSITES:
            yield _with(node, func=ast.Attribute(owner, OPPOSITES[name]))
        case ast.Constant(value=bool(value)):
            yield repr(not value)
        case ast.Constant(value=int(value) | float(value)):
            yield repr(value + 1 if abs(value) < 10 and value == int(value) else 2 * value)


def _with(node: ast.AST, **fields: object) -> str:
    changed = copy(node)
    vars(changed).update(fields)
    return ast.unparse(changed)


def _swapped_branches(node: ast.If) -> Edit:
    return Edit(node.test, f"not ({ast.unparse(node.test)})")


def _swapped_messages(nodes: dict[Any, ast.stmt]) -> Iterator[list[Edit]]:
    templates = [
        node.args[0]
        for node in nodes
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "Message"
        if node.args[0] in nodes
    ]
    for one, other in pairwise(sorted(templates, key=lambda t: (t.lineno, t.col_offset))):
        if ast.unparse(one) != ast.unparse(other):
            yield [Edit(one, ast.unparse(other)), Edit(other, ast.unparse(one))]


def _edited(source: str, edits: list[Edit]) -> str:
    lines = source.encode().splitlines(keepends=True)  # Columns are counted in bytes.
    for old, new in reversed(edits):
        assert old.end_lineno
        text = f"({new})" if isinstance(old, ast.expr) else new
        head, tail = lines[old.lineno - 1], lines[old.end_lineno - 1]
        lines[old.lineno - 1 : old.end_lineno] = [
            head[: old.col_offset] + text.encode() + tail[old.end_col_offset :]
        ]
    return b"".join(lines).decode()


def _described(old: str, new: str, is_swap: bool) -> str:
    """Of a long expression, only the part around the first difference is shown."""
    same = next((at for at, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), 0)
    start = max(0, same - SHOWN_LETTERS // 2) if len(old) > SHOWN_LETTERS else 0
    shown = slice(start, start + SHOWN_LETTERS)
    return f"{old[shown]}  {'<->' if is_swap else '->'}  {new[shown]}"


def _own_lines(statement: ast.stmt) -> range:
    """Those of an `if` or a loop end where its body starts. A default value is in a `def`, and so
    gets the whole function."""
    is_head = isinstance(statement, ast.If | ast.For | ast.While | ast.With)
    last = vars(statement)["body"][0].lineno - 1 if is_head else statement.end_lineno
    return range(statement.lineno, max(statement.lineno, last or 0) + 1)


def _names(node: ast.AST, context: type) -> set[str]:
    return {n.id for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


def _constants_changed_by(top: ast.stmt, tree: ast.Module) -> frozenset[str]:
    """Those that the statement sets, and those that are worked out from them."""
    changed: set[str] = set()
    for each in tree.body:
        is_assignment = isinstance(each, ast.Assign | ast.AnnAssign)
        if is_assignment and (each is top or changed & _names(each, ast.Load)):
            changed |= _names(each, ast.Store)
    return frozenset(changed)


def _lines_that_read(constants: frozenset[str], tree: ast.Module) -> set[int]:
    names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
    return {name.lineno for name in names if name.id in constants}
