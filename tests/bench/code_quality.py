#!/usr/bin/env python3
"""usage: code_quality.py BIN_FOLDER

Prints the size and the time of the code for each program in code/, against the original compilers where they take it.
Two examples for the board are measured too.
"""
import re
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

HERE = Path(__file__).resolve().parent
EXAMPLES = [HERE.parent.parent / "examples" / name for name in ("scheduler.ssl", "shell.ssl")]
TYPED = "help\nadd 50000 70000 -5\nquit\n"  # for the shell
COMPILERS = {".ssl": ["sslc", "--no-clear"], ".shl": ["shlc"], ".go": ["sc", "--target", "abcore16"]}


def measure(commands: Path, program: Path, level: str) -> tuple[int, int]:
    """The first and the last figure of --stats: bytes and cycles, or instructions and steps."""
    compiler, *options = COMPILERS[program.suffix]
    done = subprocess.run([commands / compiler, *options, level, "-w", "--run", "--stats", program],
                          check=True, capture_output=True, text=True, input=TYPED)
    figures = re.findall(r"=(\d+)", done.stderr)
    return int(figures[0]), int(figures[-1])


def read_baseline() -> dict[str, tuple[int, int]]:
    rows = [line.split("\t") for line in (HERE / "baseline.tsv").read_text().splitlines() if not line.startswith("#")]
    return {name: (int(size), int(time)) for name, size, time in rows[1:]}


def main(commands: Path) -> None:
    baseline = read_baseline()
    print("| Program | Size | Time | Smaller | Faster | Size at `-Os` | Size at `-O0` | Time at `-O0` |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for suffix in COMPILERS:
        gains: list[tuple[float, float]] = []
        examples = [example for example in EXAMPLES if example.suffix == suffix]
        for program in sorted((HERE / "code").glob("*" + suffix)) + examples:
            size, time = measure(commands, program, "-O2")
            plain_size, plain_time = measure(commands, program, "-O0")
            ratios = " | "
            if program.name in baseline:
                gains.append((baseline[program.name][0] / size, baseline[program.name][1] / time))
                ratios = "{:.2f}x | {:.2f}x".format(*gains[-1])
            print(f"| `{program.name}` | {size} | {time:,} | {ratios} | {measure(commands, program, '-Os')[0]} "
                  f"| {plain_size} | {plain_time:,} |")
        if gains:
            smaller, faster = (geometric_mean(column) for column in zip(*gains))
            print(f"| **Geometric mean** | | | **{smaller:.2f}x** | **{faster:.2f}x** | | | |")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
