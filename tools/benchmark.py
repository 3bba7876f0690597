"""Times whole commands against the bare import of their libraries. Run it as `python run.py benchmark`.

The commands take turns, and each is divided by the baseline of its own round, so a busy machine slows both alike.
"""

import argparse
import os
import platform
import subprocess
import sys
import tempfile
import time
from statistics import median

BASELINE = 'python -c "import numpy, shapely, svgwrite"'


def commands(task):
    product = [["sheet", task, "-o", f"x.{suffix}"] for suffix in ("svg", "pdf", "dxf")] + [["solve", task]]
    return {
        BASELINE: ["-c", "import numpy, shapely, svgwrite"],
        **{" ".join(["tmm-plans", *arguments]): ["-m", "tmm_plans", *arguments] for arguments in product},
    }


def measure(arguments, folder):
    """Seconds, and peak megabytes where the system tells them (Windows does not)."""
    # Without cached bytecode every run would compile the package afresh, which no user's does.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(
            [sys.executable, *arguments], cwd=folder, env=environment, stdout=output, stderr=output
        )
        megabytes = wait(child)
        seconds = time.perf_counter() - start
        if child.returncode != 0:
            output.seek(0)
            sys.exit(f"python {' '.join(arguments)} failed:\n{output.read().decode(errors='replace')}")
    return seconds, megabytes


def wait(child):
    if not hasattr(os, "wait4"):
        child.wait()
        return None
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def summary(rounds, name, quantity, digits):
    if rounds[0][name][quantity] is None:
        return "n/a | n/a"
    value = median(each[name][quantity] for each in rounds)
    ratio = median(each[name][quantity] / each[BASELINE][quantity] for each in rounds)
    return f"{value:.{digits}f} | {ratio:.1f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=7, help="how many times each command is timed (default 7)")
    count = max(1, parser.parse_args().rounds)
    timed = commands("shaper")
    with tempfile.TemporaryDirectory() as folder:
        rounds = [{name: measure(arguments, folder) for name, arguments in timed.items()} for _ in range(count + 1)]
    del rounds[0]  # it only warms the caches
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}; medians of {count} rounds\n")
    print("| command | seconds | ratio | peak MB | ratio |\n|---|--:|--:|--:|--:|")
    for name in timed:
        print(f"| `{name}` | {summary(rounds, name, 0, 2)} | {summary(rounds, name, 1, 0)} |")


if __name__ == "__main__":
    main()
