"""Run the suites that are named, or all, and print their rows as a Markdown table."""

import os
import pkgutil
import platform
import sys
from importlib import import_module

from benchmarks import suites


def main(chosen: list[str]) -> None:
    known = [module.name for module in pkgutil.iter_modules(suites.__path__)]
    if unknown := sorted(set(chosen) - set(known)):
        sys.exit(f"Unknown suite {', '.join(unknown)}; choose from {', '.join(known)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Measured | Target | Met |\n|---|---|---|---|")
    for name in chosen or known:
        for row in import_module(f"benchmarks.suites.{name}").rows():
            verdict = {True: "yes", False: "**no**", None: ""}[row.met]
            print(f"| {row.work} | {row.measured} | {row.target} | {verdict} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
