#!/usr/bin/env python3
"""Show how each figure changed between two runs of `performance.py --save`."""
import argparse
import json
import sys
from pathlib import Path
from statistics import geometric_mean


def read_run(path: Path) -> dict[str, dict[str, float]]:
    try:
        return {title: {name: float(value) for name, value in row.items()}
                for title, row in json.loads(path.read_text()).items()}
    except (OSError, ValueError, TypeError, AttributeError) as error:
        sys.exit(f"{path}: is not a run that performance.py saved: {error}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("before", type=Path)
    parser.add_argument("after", type=Path)
    options = parser.parse_args()
    before, after = read_run(options.before), read_run(options.after)
    titles = [title for title in before if before[title].keys() == after.get(title, {}).keys()]
    if not titles:
        sys.exit("the two runs have no figure in common")
    names = list(before[titles[0]])
    print("| | " + " | ".join(names) + " | geometric mean |")
    print("|---" + "|--:" * (len(names) + 1) + "|")
    for title in titles:
        ratios = [after[title][name] / before[title][name] for name in names]
        cells = [f"{ratio - 1:+.0%}" for ratio in [*ratios, geometric_mean(ratios)]]
        print(f"| {title} | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()
