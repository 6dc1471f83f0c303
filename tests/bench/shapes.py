"""Large programs of several shapes, in each language and in C, for timing the compilers."""
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Syntax:
    """How a language spells the few things that the shapes use. A function has parameters a and b, and changes a."""

    suffix: str
    opening: str
    variable: str
    local: str
    assign: str
    condition: str
    loop: str
    function: str
    function_end: str
    call: str
    main: str
    main_end: str


GO = Syntax(".go", "package main", "var {0} int", "{0} := {1}", "{0} = {1}", "if {0} {{", "for {0} < {1} {{",
            "func {0}(a, b int) int {{", "return a\n}", "{1} = {0}({1}, {2})", "func main() {", "println(total)\n}")
SSL = Syntax(".ssl", "", "int {0};", "int {0} = {1};", "{0} = {1};", "if ({0}) {{", "while ({0} < {1}) {{",
             "func {0}(a, b) {{", "return a;\n}", "{1} = {0}({1}, {2});", "func main() {", "print total;\n}")
SHLA = Syntax(".shl", "#pragma bits 32", "var {0};", "local {0} <- {1};", "{0} <- {1};", "if({0}) {{",
              "loop {{ stop on({0} >= {1});", "sub {0}(ref a, b) {{", "\n}", "call {0}({1}, {2});", "main {", "\n}")
C = Syntax(".c", "int printf(const char*, ...);", "long {0};", "long {0} = {1};", "{0} = {1};", "if ({0}) {{",
           "while ({0} < {1}) {{", "long {0}(long a, long b) {{", "return a;\n}", "{1} = {0}({1}, {2});",
           "int main() {", 'printf("%ld\\n", total); return 0;\n}')


def whole(syntax: Syntax, declarations: list[str], statements: list[str]) -> str:
    """The loop at the start keeps the compiler from knowing the total."""
    start = [syntax.loop.format("total", 100), syntax.assign.format("total", "total * 3 + 1"), "}"]
    return "\n".join([syntax.opening, syntax.variable.format("total"), *declarations,
                      syntax.main, *start, *statements, syntax.main_end, ""])


def many_functions(syntax: Syntax, lines: int) -> str:
    functions: list[str] = []
    for n in range(lines // 13):
        functions += [
            syntax.function.format(f"f{n}"), syntax.local.format("i", 0), syntax.loop.format("i", "b"),
            syntax.condition.format(f"a > {n % 900}"), syntax.assign.format("a", f"a - i * {n % 7 + 2}"), "} else {",
            syntax.assign.format("a", f"a + b + {n % 100}"), "}", syntax.assign.format("i", "i + 1"), "}",
            syntax.function_end]
    return whole(syntax, functions, [syntax.call.format(f"f{n}", "total", "total & 7") for n in range(lines // 13)])


def one_function(syntax: Syntax, lines: int) -> str:
    statements: list[str] = []
    for n in range(lines // 6):
        statements += [
            syntax.condition.format(f"total > {n % 900}"),
            syntax.assign.format("other", f"other + total * {n % 7 + 2}"), "} else {",
            syntax.assign.format("other", "other - total"), "}", syntax.assign.format("total", "total ^ other")]
    return whole(syntax, [syntax.variable.format("other")], statements)


def many_variables(syntax: Syntax, lines: int) -> str:
    """Half are globals, and half are locals that are all live at once."""
    numbers = range(lines // 4)
    function = [syntax.function.format("f"), *(syntax.local.format(f"v{n}", f"a * {n % 900} + g{n}") for n in numbers)]
    for n in numbers:
        function += [syntax.condition.format(f"a > v{n}") + " " + syntax.assign.format(f"g{n}", "a") + " }",
                     syntax.assign.format("a", f"a + v{n // 2}")]
    return whole(syntax, [*(syntax.variable.format(f"g{n}") for n in numbers), *function, syntax.function_end],
                 [syntax.call.format("f", "total", 1)])


def deep_loops(syntax: Syntax, lines: int) -> str:
    """A hundred nests, whose depth grows with the lines."""
    levels = range(lines // 400)
    # In shla a local has to open its block.
    open_block, close_blocks = (" if(a = a) {", " } }") if syntax is SHLA else ("", " }")
    functions: list[str] = []
    for n in range(100):
        functions.append(syntax.function.format(f"f{n}"))
        for level in levels:
            functions += [syntax.local.format(f"i{level}", 0), syntax.loop.format(f"i{level}", "b") + open_block]
        for level in reversed(levels):
            functions += [syntax.assign.format("a", f"a + i{level}"),
                          syntax.assign.format(f"i{level}", f"i{level} + 1") + close_blocks]
        functions.append(syntax.function_end)
    return whole(syntax, functions, [syntax.call.format(f"f{n}", "total", "total & 1") for n in range(100)])


SHAPES: dict[str, Callable[[Syntax, int], str]] = {
    "many functions": many_functions, "one function": one_function,
    "many variables": many_variables, "deep loops": deep_loops}
