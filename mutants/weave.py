"""Writes many mutants into one copy of a source file, each behind a switch that is read at run time."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

import tree_sitter_rust
from tree_sitter import Language, Node, Parser

PARSER = Parser(Language(tree_sitter_rust.language()))


@dataclass(frozen=True)
class Mutant:
    """Bytes from `start` to `end` of a file, and what replaces them."""

    name: str
    file: str
    function: str
    genre: str
    start: int
    end: int
    replacement: bytes
    # It stays the same while the function does, wherever that moves.
    key: str
    # It changes what the oracle charges to its budget, and so only when the oracle gives up.
    is_price: bool

    @staticmethod
    def read(listed: dict[str, Any], source: bytes) -> "Mutant":
        lines = source.splitlines(keepends=True)

        def offset(place: dict[str, int]) -> int:
            before = lines[place["line"] - 1].decode()[: place["column"] - 1]
            return sum(map(len, lines[: place["line"] - 1])) + len(before.encode())

        start, end = (offset(listed["span"][side]) for side in ("start", "end"))
        function = listed["function"] or {"function_name": "const", "span": listed["span"]}
        first, last = (offset(function["span"][side]) for side in ("start", "end"))
        change = listed["name"].split(": ", 1)[1]
        context = source[first:last] if listed["function"] else source[:last]
        key = hashlib.sha256(repr((listed["file"], context, start - first, change)).encode()).hexdigest()[:16]
        name, replacement = function["function_name"], listed["replacement"].encode()
        is_in_charge = lines[listed["span"]["start"]["line"] - 1].lstrip().startswith(b"charge(")
        # A body may begin with a charge, and replacing it changes more than that.
        is_price = "price" in name or (is_in_charge and listed["genre"] != "FnValue")
        return Mutant(listed["name"], listed["file"], name, listed["genre"], start, end, replacement, key, is_price)

    def applied(self, source: bytes, start: int = 0, end: int | None = None) -> bytes:
        rest = source[self.end : end]
        if self.genre == "StructField":
            rest = rest.lstrip().removeprefix(b",")
        return source[start : self.start] + self.replacement + rest


@dataclass
class Woven:
    """A file with its switches. Each range of bytes is in `text`."""

    text: bytearray = field(default_factory=bytearray)
    # The code that only this mutant runs.
    own: dict[Mutant, range] = field(default_factory=dict)
    # All the code whose types or borrows its switch can disturb.
    around: dict[Mutant, range] = field(default_factory=dict)
    # A site and an arm of it.
    switches: dict[Mutant, tuple[int, int]] = field(default_factory=dict)


def is_operator(node: Node) -> bool:
    return node.type == "binary_expression" or node.type == "unary_expression" and node.children[0].type != "*"


def enclosing(node: Node | None, *types: str) -> Node | None:
    while node is not None and node.type not in types:
        node = node.parent
    return node


def site_of(mutant: Mutant, root: Node) -> Node | None:
    """The node that holds the switch, or None if the mutant needs a build of its own."""
    node = root.descendant_for_byte_range(mutant.start, mutant.end)
    function = enclosing(node, "function_item", "const_item", "static_item")
    if node is None or function is None or function.type != "function_item":
        return None
    if any(child.type == "function_modifiers" for child in function.children):
        return None
    match mutant.genre:
        case "FnValue":
            return function.child_by_field_name("body")
        case "MatchArm":
            arm = enclosing(node, "match_arm")
            return arm and arm.child_by_field_name("pattern")
        case "StructField":
            return enclosing(node, "struct_expression")
        case "MatchArmGuard":
            return None if node.type.startswith("let_") else node
    # A new operator may bind in another way, so the whole chain is copied.
    node = node.parent
    while node is not None and node.parent is not None and is_operator(node.parent):
        node = node.parent
    return node


def weave(source: bytes, mutants: list[Mutant], first_site: int) -> Woven:
    """Mutants that cannot be switched are left out of the result."""
    root = PARSER.parse(source).root_node
    sites: dict[Node, list[Mutant]] = defaultdict(list)
    for mutant in mutants:
        if (site := site_of(mutant, root)) is not None:
            sites[site].append(mutant)
    numbers = {site: number for number, site in enumerate(sites, first_site)}
    woven = Woven()

    def put(text: str) -> None:
        woven.text += text.encode()

    def put_own(mutant: Mutant, text: bytes) -> None:
        woven.own[mutant] = range(len(woven.text), len(woven.text) + len(text))
        woven.text += text

    def copy(node: Node) -> None:
        position = node.start_byte
        for child in node.children:
            woven.text += source[position : child.start_byte]
            visit(child)
            position = child.end_byte
        woven.text += source[position : node.end_byte]

    def put_body(node: Node, switch: str) -> None:
        returned = node.parent and node.parent.child_by_field_name("return_type")
        # Two iterators have one type only in a box.
        is_opaque = returned is not None and (returned.text or b"").startswith(b"impl Iterator")
        before, after = ("Box::new(", ") as Box<dyn Iterator<Item = _>>") if is_opaque else ("", "")
        put("{ ")
        for arm, mutant in enumerate(sites[node], 1):
            put_own(mutant, f"if {switch} == {arm} {{ return {before}{mutant.replacement.decode()}{after}; }}".encode())
        put(before)
        copy(node)
        put(after + " }")

    def visit(node: Node) -> None:
        start = len(woven.text)
        if node not in sites:
            copy(node)
        else:
            switch = f"crate::mutant::arm({numbers[node]})"
            woven.switches |= {mutant: (numbers[node], arm) for arm, mutant in enumerate(sites[node], 1)}
            if node.type == "block":
                put_body(node, switch)
            elif node.type == "match_pattern":
                copy(node)
                put_own(sites[node][0], f" if {switch} == 0".encode())
            else:
                put(f"(match {switch} {{ 0 => ")
                copy(node)
                for arm, mutant in enumerate(sites[node], 1):
                    put(f", {arm if arm < len(sites[node]) else '_'} => ")
                    put_own(mutant, mutant.applied(source, node.start_byte, node.end_byte))
                put(" })")
        if node.type == "function_item":
            inside = [each for each in woven.switches if node.start_byte <= each.start < node.end_byte]
            for mutant in inside:
                woven.around.setdefault(mutant, range(start, len(woven.text)))

    woven.text += source[: root.start_byte]
    visit(root)
    return woven
