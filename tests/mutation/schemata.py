"""Rewrites a Rust file so that all its mutants are compiled in at once, each behind a call to `switch.rs`."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import tree_sitter_rust
from tree_sitter import Language, Node, Parser

PARSER = Parser(Language(tree_sitter_rust.language()))
SWITCH = "crate::switch::"
CHOICES = {"min", "max", "or_lesser", "or_greater"}
COMPARISONS = {"<", "<=", ">", ">=", "==", "!="}
# No call may stand in these, or they only put words together.
UNTOUCHED = {"const_item", "static_item", "macro_invocation", "macro_definition", "use_declaration", "match_pattern"}
# A number this small is a tolerance for rounding, not a figure of the design.
TOLERANCE = 1e-5


@dataclass(frozen=True)
class Mutant:
    """One change. Its key has no line number, so that it outlives edits elsewhere in the file."""

    key: str
    path: str
    line: int
    change: str


def text(node: Node | None) -> str:
    return node.text.decode() if node and node.text else ""


def field(node: Node, name: str) -> Node:
    child = node.child_by_field_name(name)
    assert child, f"{node.type} has no {name}"
    return child


def brief(node: Node) -> str:
    words = re.sub(r"\s*\n\s*", " ", text(node))
    return words if len(words) <= 70 else f"{words[:33]} … {words[-33:]}"


def method(node: Node) -> str:
    """The name of the method that `node` calls, if it calls one."""
    is_method = node.type == "call_expression" and field(node, "function").type == "field_expression"
    return text(field(field(node, "function"), "field")) if is_method else ""


def ancestors(node: Node) -> Iterator[Node]:
    while node.parent:
        node = node.parent
        yield node


def is_untouched(node: Node) -> bool:
    if node.type == "match_pattern":
        return not node.child_by_field_name("condition")
    if node.type == "function_item":
        return any(child.type == "function_modifiers" for child in node.children)
    if node.type == "arguments":
        return node.parent is not None and method(node.parent) in {"note", "cite", "using"}
    return node.type in UNTOUCHED or (node.type == "mod_item" and text(field(node, "name")) == "tests")


def real_constants(source: str) -> set[str]:
    """The names of the constants in `source` that hold figures."""
    found = re.findall(r"const ([A-Z_0-9]+): [^=]+ = [\w:]*[(\[]*(\d[\d_]*\.?\d*e-?\d+|\d[\d_]*\.\d+)", source)
    return {name for name, value in found if float(value) > TOLERANCE}


class Rewriter:
    """Numbers the mutants of all the files that pass through it, leaving out the `refused` ones."""

    def __init__(self, constants: set[str], refused: set[str]) -> None:
        self.constants = constants
        self.refused = refused
        self.mutants: list[Mutant] = []
        self.path = ""
        self.seen: Counter[str] = Counter()

    def rewrite(self, path: str, source: str) -> str:
        self.path = path
        return self.visit(PARSER.parse(source.encode()).root_node)

    def enlist(self, node: Node, *changes: str) -> int | None:
        """The number of the first of these mutants, which are compiled together or not at all."""
        function = next((text(field(up, "name")) for up in ancestors(node) if up.type == "function_item"), "")
        names = [f"{self.path} {function}: {change}" for change in changes]
        self.seen.update(names)
        keys = [f"{name} #{self.seen[name]}" for name in names]
        if self.refused.intersection(keys):
            return None
        line = node.start_point.row + 1
        self.mutants += [Mutant(key, self.path, line, change) for key, change in zip(keys, changes)]
        return len(self.mutants) - len(keys)

    def visit(self, node: Node) -> str:
        if is_untouched(node):
            return text(node)
        if node.type == "float_literal":
            is_figure = float(text(node).removesuffix("f64").rstrip("_")) > TOLERANCE
            return self.wrap(node, "literal", f"{text(node)} × 1.1") if is_figure else text(node)
        if node.type in {"identifier", "scoped_identifier"}:
            is_figure = text(node).split("::")[-1] in self.constants
            return self.wrap(node, "scale", f"{text(node)} × 1.1") if is_figure else text(node)
        if node.type == "binary_expression":
            return self.operation(node)
        return self.call(node) if method(node) else self.descend(node)

    def descend(self, node: Node) -> str:
        source, parts, done = node.text or b"", [], 0
        for child in node.children:
            parts += [source[done : child.start_byte - node.start_byte].decode(), self.visit(child)]
            done = child.end_byte - node.start_byte
        return "".join(parts) + source[done:].decode()

    def wrap(self, node: Node, function: str, change: str) -> str:
        number = self.enlist(node, change)
        inner = text(node) if function == "scale" else self.descend(node)
        return inner if number is None else f"{SWITCH}{function}({number}, {inner})"

    def operation(self, node: Node) -> str:
        sides, operator = [field(node, "left"), field(node, "right")], text(field(node, "operator"))
        if operator in COMPARISONS:
            return self.wrap(node, "negate", f"not ({brief(node)})")
        other = {"+": "-", "-": "+", "&&": "||", "||": "&&"}.get(operator)
        if not other or any(side.type == "integer_literal" for side in sides):
            return self.descend(node)
        number = self.enlist(node, f"{other} for {operator} in {brief(sides[0])} ‹{operator}› {brief(sides[1])}")
        if number is None:
            return self.descend(node)
        left, right = map(self.visit, sides)
        if operator in "+-":
            return f"{SWITCH}{'add' if operator == '+' else 'subtract'}({number}, {left}, {right})"
        goes_on = f"{SWITCH}negate({number}, {'' if operator == '&&' else '!'}_left)"
        return f"({{ let _left: bool = {left}; if {goes_on} {{ {right} }} else {{ _left }} }})"

    def call(self, node: Node) -> str:
        name, receiver = method(node), field(field(node, "function"), "value")
        arguments = field(node, "arguments").named_children
        if name in {"exceeds", "matches", "is_zero"}:
            return self.wrap(node, "negate", f"not {brief(node)}")
        is_step = name == "named" and receiver.type != "self"
        if is_step and (number := self.enlist(node, f"step {brief(arguments[0])} × 1.1")) is not None:
            return f"{SWITCH}scale({number}, {self.visit(receiver)}).named{self.visit(field(node, 'arguments'))}"
        if name in CHOICES and len(arguments) == 1:
            sides = [receiver, arguments[0]]
            number = self.enlist(node, *(f"{name} without {brief(side)}" for side in reversed(sides)))
            if number is not None:
                left, right = map(self.visit, sides)
                return f"{SWITCH}choose({number}, {left}, {right}, |a, b| a.{name}(b))"
        return self.descend(node)
