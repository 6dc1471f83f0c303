#!/usr/bin/env python3
"""usage: speed.py BIN_FOLDER [simulators] [race] [watching] [compilers] [go_run] [growth] [earlier]

Times the commands beside sim65, tcc, Go and yaegi, as whole processes that take turns. Each figure is the best of its
rounds.
The part `earlier` needs the variable EARLIER, which names the folder with the commands of another build.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean, median

import shapes

PROGRAMS = Path(__file__).resolve().parent / "speed"
SIM65_INSTRUCTIONS = 200 * (256 * (256 * 2 * 4 + 2) + 2)  # see speed/loop.s
# For tac, as abCore16 holds no large program. With SSL's 16 bits neither does tac, so `sslc` stops at the IR.
LARGE_COMPILATIONS = (("sc", shapes.GO), ("shlc", shapes.SHLA), ("sslc --target tac --emit ir", shapes.SSL))


def run(command: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run(command.split(), check=True, capture_output=True, text=True)


def best_seconds(commands: list[str], rounds: int, typed: bytes = b"") -> list[float]:
    best = [float("inf")] * len(commands)
    for _ in range(rounds):
        for index, command in enumerate(commands):
            program, *arguments = command.split()
            path = shutil.which(program) or sys.exit(f"{program} is not installed")
            start = time.perf_counter()
            subprocess.run([path, *arguments], check=True, input=typed, stdout=subprocess.DEVNULL,
                           stderr=subprocess.DEVNULL)
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def megabytes(command: str) -> float:
    return int(run("time -f %M " + command).stderr.split()[-1]) * 1024 / 1e6


def heading(*columns: str) -> None:
    print(f"\n| {' | '.join(columns)} |\n|---|{'--:|' * (len(columns) - 1)}")


def times(ratios: list[float]) -> str:
    return " | ".join(f"{ratio:.1f}x" for ratio in ratios)


def build_ssl_programs() -> None:
    for name in ("calls", "memory"):
        run(f"sslc {name}.ssl -o {name}.bin")
        run(f"sslc {name}.ssl -o {name}.tac")
    run("sslc calls.ssl -DTIMER -o interrupts.bin")


def simulators() -> None:
    run("cl65 -t sim6502 loop.s -o loop.6502")
    build_ssl_programs()
    ours = ["absim -q loop.sal", "absim -q calls.bin", "absim -q memory.bin", "absim -q interrupts.bin",
            "tacsim -q loop.tac", "tacsim -q calls.tac", "tacsim -q memory.tac"]
    peer, *seconds = best_seconds(["sim65 loop.6502", *ours], 5)
    heading("Run", "Million instructions a second", "Against sim65")
    print(f"| `sim65 loop.6502` | {SIM65_INSTRUCTIONS / peer / 1e6:.0f} | |")
    for command, taken in zip(ours, seconds):
        rate = int(re.findall(r"steps=(\d+)", run(command + " --stats").stderr)[0]) / taken
        print(f"| `{command}` | {rate / 1e6:.0f} | {rate * peer / SIM65_INSTRUCTIONS:.1f}x |")


def race() -> None:
    """Each time is given against that of the executable that Go builds. yaegi is slow, and gets one round."""
    heading("Program", "Go's executable, milliseconds", "`sc --run`", "`--engine threaded`", "`go run`", "`yaegi`")
    rows: list[list[float]] = []
    for program in sorted(Path("go").glob("*.go")):
        run(f"go build -o native {program}")
        if run("./native").stdout != run(f"sc --run {program}").stdout:
            sys.exit(f"sc and Go disagree on {program}")
        commands = ["./native", f"sc --run {program}", f"sc --run --engine threaded {program}", f"go run {program}"]
        native, *others = best_seconds(commands, 3) + best_seconds([f"yaegi run {program}"], 1)
        rows.append([seconds / native for seconds in others])
        print(f"| `{program.name}` | {native * 1000:.0f} | {times(rows[-1])} |", flush=True)
    print(f"| **Geometric mean** | | {times([geometric_mean(column) for column in zip(*rows)])} |")


def watching() -> None:
    """The debugger continues to a breakpoint on the line that prints the result."""
    build_ssl_programs()
    programs = [("absim", "calls.bin", "calls.ssl"), ("absim", "memory.bin", "memory.ssl"),
                ("absim", "interrupts.bin", "calls.ssl"), ("tacsim", "calls.tac", "calls.ssl"),
                ("tacsim", "memory.tac", "memory.ssl"), ("tacsim --engine threaded", "calls.tac", "calls.ssl"),
                ("tacsim --engine threaded", "memory.tac", "memory.ssl")]
    for name in ("collatz", "paths", "trees"):
        run(f"sc go/{name}.go -o {name}.tac")
        programs.append(("tacsim", f"{name}.tac", f"go/{name}.go"))
    heading("Run", "Plain, milliseconds", "`continue`", "`--profile`")
    for simulator, program, source in programs:
        lines = Path(source).read_text().splitlines()
        last_print = max(number for number, line in enumerate(lines, 1) if "print" in line.lower())
        commands = [f"{simulator} {option} {program}" for option in ("-q", "-i", "-q --profile")]
        plain, *others = best_seconds(commands, 5, f"break {last_print}\ncontinue\n".encode())
        ratios = times([seconds / plain for seconds in others])
        print(f"| `{simulator} {program}` | {plain * 1000:.0f} | {ratios} |", flush=True)


def compilers() -> None:
    for syntax in (shapes.GO, shapes.C):
        Path("large" + syntax.suffix).write_text(shapes.many_functions(syntax, 100_000))
    for name in ("large", "small"):
        if run(f"sc --run {name}.go").stdout != run(f"tcc -run {name}.c").stdout:
            sys.exit(f"{name}.go and its twin disagree")
    heading("Command", "Milliseconds", "Against tcc", "Megabytes")
    for commands, rounds in ((["tcc -c large.c", "sc -O0 large.go", "sc -O2 large.go"], 15),
                             (["tcc -run small.c", "sc --run small.go", "sc --run small.go --target abcore16"], 200)):
        seconds = best_seconds(commands, rounds)
        for command, taken in zip(commands, seconds):
            print(f"| `{command}` | {taken * 1000:.1f} | {taken / seconds[0]:.1f}x | {megabytes(command):.0f} |")


def go_run() -> None:
    """Programs of 40 lines that print a struct with fmt. The first round warms Go's cache."""
    heading("Program", "`sc --run`, milliseconds", "`go run`, milliseconds", "Faster")
    for name in ("struct.go", "struct_with_float.go"):
        commands = [f"sc --run {name}", f"go run {name}"]
        if run(commands[0]).stdout != run(commands[1]).stdout:
            sys.exit(f"sc and Go disagree on {name}")
        ours, theirs = best_seconds(commands, 30)
        print(f"| `{name}` | {ours * 1000:.1f} | {theirs * 1000:.1f} | {theirs / ours:.1f}x |")


def growth() -> None:
    levels = ("-O0", "-O2", "-Os")
    heading("Time and memory for ten times the lines", *(f"`{level}`" for level in levels))
    for compiler, syntax in LARGE_COMPILATIONS:
        for name, shape in shapes.SHAPES.items():
            sources = [Path(f"lines{lines}{syntax.suffix}") for lines in (10_000, 100_000)]
            for source in sources:
                source.write_text(shape(syntax, int(source.stem.removeprefix("lines"))))
            cells: list[str] = []
            for level in levels:
                short, long = (f"{compiler} -w {level} {source} -o /dev/null" for source in sources)
                seconds = best_seconds([short, long], 9)
                cells.append(f"{seconds[1] / seconds[0]:.1f}x, {megabytes(long) / megabytes(short):.1f}x")
            print(f"| `{compiler.split()[0]}`, {name} | {' | '.join(cells)} |", flush=True)


def earlier() -> None:
    """The builds take turns. The median of the pairs' ratios moves less with the machine's load than the best does."""
    if not (folder := os.environ.get("EARLIER")):
        return

    def ratio(command: str, rounds: int) -> float:
        pairs = [best_seconds([command, f"{folder}/{command}"], 1) for _ in range(rounds)]
        return median(ours / theirs for ours, theirs in pairs)

    heading("Time against the earlier build", "`-O0`", "`-O2`")
    for compiler, syntax in LARGE_COMPILATIONS:
        for name, shape in shapes.SHAPES.items():
            source = Path("large" + syntax.suffix)
            source.write_text(shape(syntax, 100_000))
            ratios = [ratio(f"{compiler} -w {level} {source} -o /dev/null", 11) for level in ("-O0", "-O2")]
            print(f"| `{compiler.split()[0]}`, {name} | {ratios[0]:.2f}x | {ratios[1]:.2f}x |", flush=True)
    print(f"| `sc --run small.go` | | {ratio('sc --run small.go', 201):.2f}x |")


def main(commands: Path, chosen: list[str]) -> None:
    os.environ["PATH"] = f"{commands.resolve()}{os.pathsep}{os.environ['PATH']}"
    if os.environ.get("EARLIER"):
        os.environ["EARLIER"] = os.path.abspath(os.environ["EARLIER"])
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(PROGRAMS, folder, dirs_exist_ok=True)
        os.chdir(folder)
        for part in (simulators, race, watching, compilers, go_run, growth, earlier):
            if not chosen or part.__name__ in chosen:
                part()


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:]) if len(sys.argv) > 1 else sys.exit(__doc__)
