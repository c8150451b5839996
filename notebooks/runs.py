"""Reads dualflow's run folders into one table, and gives the notebooks one look."""

import json
import math
import os
from pathlib import Path
from typing import Any, Iterable, Iterator

import matplotlib as mpl
import matplotlib.pyplot as plt
import pandas as pd
from IPython.display import Markdown, display
from matplotlib import ticker

# Okabe and Ito's colours, which colour-blind readers can tell apart. Markers back them up.
COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#000000", "#999999"]
MARKERS = ["o", "s", "^", "D", "v", "P", "X", "*"]

SECONDS = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0, "min": 60.0}

# Any notebook may ask for these, whether or not a run has them.
COLUMNS = ["run", "benchmark", "instance", "cost", "method", "oracle", "variant", "threads", "gap",
           "seconds", "forks", "solved", "size.arcs", "size.sources", "share.oracle"]


def folder() -> Path:
    """The folder that DUALFLOW_RESULTS names, or else the project's results."""
    return Path(os.environ.get("DUALFLOW_RESULTS") or Path(__file__).parent.parent / "results")


def load(root: Path) -> pd.DataFrame:
    """A row for each result under root, with its parameters and its secondary results as columns.

    "forks" holds each fork's mean time in seconds, and "seconds" their geometric mean.
    """
    files = sorted(root.rglob("jmh.json"))
    if not files:
        raise FileNotFoundError(f"{root}: holds no run folder")
    table = pd.DataFrame([row for file in files for row in _rows(file)])
    return table.reindex(columns=table.columns.union(COLUMNS, sort=False))


def _rows(file: Path) -> Iterator[dict[str, Any]]:
    try:
        entries = json.loads(file.read_text(encoding="utf-8-sig"))
    except json.JSONDecodeError as error:
        raise ValueError(f"{file}:{error.lineno}: broken JSON: {error.msg}") from error
    for entry in entries:
        metric = entry["primaryMetric"]
        # Sample mode has histograms in place of raw data, and then counts as one fork.
        raw = metric.get("rawData") or [[metric["score"]]]
        forks = [_seconds(sum(fork) / len(fork), metric["scoreUnit"]) for fork in raw]
        secondary = entry.get("secondaryMetrics", {})
        yield {
            **entry.get("params", {}),
            **{name: float(result["score"]) for name, result in secondary.items()},
            "run": file.parent.name,
            "benchmark": ".".join(entry["benchmark"].split(".")[-2:]),
            "forks": forks,
            "seconds": geometric_mean(forks),
        }


def _seconds(score: float, unit: str) -> float:
    above, below = unit.split("/")
    return score * SECONDS[above] if above in SECONDS else SECONDS[below] / score


def geometric_mean(values: Iterable[float]) -> float:
    logs = [math.log(value) for value in values]
    return math.exp(sum(logs) / len(logs))


def require(rows: pd.DataFrame, command: str) -> pd.DataFrame:
    """The rows, unless there are none; the error then says how to make some."""
    if rows.empty:
        raise LookupError(f"these runs cannot answer the question; add one made by: {command}")
    return rows


def conclude(text: str) -> None:
    display(Markdown("## Conclusion\n\n" + text))


def show() -> None:
    """Shows the figure, with numbers at 2 and 5 too on a logarithmic axis that has few powers of ten."""
    for axis in (axis for axes in plt.gcf().axes for axis in (axes.xaxis, axes.yaxis)):
        low, high = sorted(axis.get_view_interval())
        automatic = isinstance(axis.get_major_locator(), ticker.LogLocator)
        if automatic and high < 300 * low:
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
            axis.set_minor_formatter(ticker.NullFormatter())
    plt.show()


def use_style() -> None:
    mpl.rcParams.update({
        "axes.prop_cycle": mpl.cycler(color=COLOURS) + mpl.cycler(marker=MARKERS),
        "axes.grid": True,
        "axes.axisbelow": True,
        "grid.alpha": 0.3,
        "figure.dpi": 80,
        "figure.figsize": (9, 4.5),
        "figure.constrained_layout.use": True,
        "font.size": 11,
    })
