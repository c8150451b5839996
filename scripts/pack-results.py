#!/usr/bin/env python3
"""Copies measurements into a folder that is small enough to commit.

Usage: scripts/pack-results.py FROM TO [PATH=WORD...]

JSON loses its indentation, secondary results their percentiles and intervals, and each PATH becomes its WORD. Every
score and every iteration's value stays. Tables are kept as CSV and Markdown.
"""

import json
import shutil
import sys
from pathlib import Path
from typing import Any

KEPT_OF_SECONDARY = ("score", "scoreUnit", "rawData")
KEPT_SUFFIXES = (".json", ".csv", ".md", ".txt")


def compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def trimmed(entry: dict[str, Any]) -> dict[str, Any]:
    secondary = {
        name: {key: metric[key] for key in KEPT_OF_SECONDARY if key in metric}
        for name, metric in entry.get("secondaryMetrics", {}).items()
    }
    return {**entry, "secondaryMetrics": secondary}


def packed(file: Path) -> str:
    text = file.read_text(encoding="utf-8")
    if file.name == "jmh.json":
        return "[\n" + ",\n".join(compact(trimmed(entry)) for entry in json.loads(text)) + "\n]\n"
    return compact(json.loads(text)) + "\n" if file.suffix == ".json" else text


def main(arguments: list[str]) -> None:
    if len(arguments) < 2 or not Path(arguments[0]).is_dir() or not all("=" in pair for pair in arguments[2:]):
        sys.exit(__doc__)
    source, target = Path(arguments[0]), Path(arguments[1])
    words = [pair.rsplit("=", 1) for pair in arguments[2:]]
    # All is read before anything is removed.
    texts = {file.relative_to(source): packed(file) for file in source.rglob("*") if file.suffix in KEPT_SUFFIXES}
    for folder in {name.parts[0] for name in texts if len(name.parts) > 1}:
        shutil.rmtree(target / folder, ignore_errors=True)
    for name, text in texts.items():
        for path, word in words:
            text = text.replace(path, word)
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (target / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
