"""Marks simulated submissions with `tmm_plans.check`, and prints in Markdown how often the verdict is true.

With `--keep`, each seed's task, file and truth stay in a folder, and a later run marks them without making them again.
"""

import argparse
import json
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import tmm_plans

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))

FORMATS = ("pdf", "dxf", "svg", "xlsx", "csv")
OUTCOMES = {
    "Right": ("correct", "incomplete", "wrong", "refused", "crashed"),
    "Wrong": ("wrong", "incomplete", "correct", "refused", "crashed"),
}


def stored(seed, folder):
    """The truth about a seed's submission, which is made unless the folder has it."""
    record = folder / f"{seed}.json"
    if not record.exists():
        from submissions import submission

        made = submission(seed)
        (folder / f"{seed}.toml").write_text(made.assignment.text, encoding="utf-8")
        (folder / f"{seed}.{made.habits.format}").write_bytes(made.content)
        record.write_text(json.dumps(made.truth, ensure_ascii=False, indent=1), encoding="utf-8")
    return json.loads(record.read_text(encoding="utf-8"))


def marked(seed, folder):
    """The truth, with the outcome of marking, the plan of the first error, and what the checker said."""
    truth = stored(seed, folder)
    task = tmm_plans.loads((folder / f"{seed}.toml").read_text(encoding="utf-8"), language=truth["language"])
    try:
        marking = tmm_plans.check(task, folder / f"{seed}.{truth['format']}").as_dict()
    except tmm_plans.TaskError as refusal:
        return truth | {"outcome": "refused", "plan": "", "said": str(refusal)}
    except Exception as crash:
        return truth | {"outcome": "crashed", "plan": "", "said": repr(crash)}
    error = marking["first_error"] or {}
    said = error.get("message") or str({key: marking[key] for key in ("missing", "unjudged") if marking.get(key)})
    return truth | {"outcome": marking["verdict"], "plan": error.get("plan") or "", "said": said}


def is_true(result):
    return result["outcome"] == ("wrong" if result["mistake"] else "correct")


def is_located(result):
    return result["outcome"] == "wrong" and result["plan"].startswith(tuple(result["plans"]))


def share(results, holds):
    return f"{sum(map(holds, results)) / len(results):.1%}" if results else "–"


def print_table(header, rows):
    for row in (header, ["---", *["--:"] * (len(header) - 1)], *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print()


def report(results):
    groups = {name.upper(): [result for result in results if result["format"] == name] for name in FORMATS}
    groups = {name: group for name, group in groups.items() if group} | {"All": results}
    for kind, outcomes in OUTCOMES.items():
        rows = []
        for name, group in groups.items():
            counts = Counter(result["outcome"] for result in group if bool(result["mistake"]) == (kind == "Wrong"))
            rows.append([name, counts.total(), *(counts[outcome] for outcome in outcomes)])
        print_table([f"{kind} submissions", "count", *outcomes], rows)
    rows = [
        [name, len(group), share(group, is_true), share([each for each in group if each["mistake"]], is_located)]
        for name, group in groups.items()
    ]
    print_table(["Format", "count", "firm and true verdict", "wrong ones with the first error on the right plan"], rows)


def report_failures(results):
    for result in results:
        if is_true(result) and (not result["mistake"] or is_located(result)):
            continue
        habits = ", ".join(f"{name}={value}" for name, value in result["habits"].items() if value)
        print(f"- **{result['seed']}.{result['format']}** ({result['mechanism']}, position {result['position']})")
        print(f"  - truth: {result['mistake'] or 'right'}")
        print(f"  - marked: {result['outcome']} {result['plan']}: {' '.join(result['said'].split())[:400]}")
        print(f"  - habits: {habits}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", type=int, help="this seed alone")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="where submissions are kept, and taken from")
    parser.add_argument("--no-marking", action="store_true", help="only make the submissions, for --keep")
    parser.add_argument("--show-failures", action="store_true")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count) if options.seed is None else [options.seed]
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(options.jobs) as pool:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        job = partial(stored if options.no_marking else marked, folder=folder)
        results = list(pool.map(job, seeds, chunksize=25))
    if options.no_marking:
        return
    print(f"Simulated submissions, seeds {seeds[0]} to {seeds[-1]}.\n")
    report(results)
    if options.show_failures or options.seed is not None:
        report_failures(results)


if __name__ == "__main__":
    main()
