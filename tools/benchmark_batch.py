"""Times `batch` on one core and on two, and with ten times the rows. Run it as `python run.py benchmark-batch`."""

import tempfile
from pathlib import Path
from statistics import median

from benchmark import measure

# The rows of the table, and the jobs. The first is what the others are divided by.
RUNS = ((30, 1), (30, 2), (3, 1))
ROUNDS = 5


def batch(rows, jobs):
    with tempfile.TemporaryDirectory() as folder:
        table = ["variant;AB, mm", *(f"{row + 1};{74 + row % 3 * 4 + row / 20}" for row in range(rows))]
        Path(folder, "variants.csv").write_text("\n".join(table), encoding="utf-8")
        line = f"-m tmm_plans batch shaper variants.csv -o out --format svg --jobs {jobs}"
        return measure(line.split(), folder)


def main():
    batch(1, 1)  # to warm the caches
    rounds = [[batch(*run) for run in RUNS] for _ in range(ROUNDS)]
    print("| variants | jobs | seconds | ratio | peak MB of a process |\n|--:|--:|--:|--:|--:|")
    for number, (rows, jobs) in enumerate(RUNS):
        seconds, megabytes = median(each[number][0] for each in rounds), rounds[-1][number][1]
        ratio = median(each[number][0] / each[0][0] for each in rounds)
        peak = f"{megabytes:.0f}" if megabytes else "n/a"
        print(f"| {rows} | {jobs} | {seconds:.1f} | {ratio:.2f} | {peak} |")


if __name__ == "__main__":
    main()
