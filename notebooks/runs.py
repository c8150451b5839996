"""Reads dualflow's run folders into one table, and gives the notebooks one look."""

import json
import math
import os
import statistics
import subprocess
from pathlib import Path
from typing import Any, Iterable, Iterator

import matplotlib as mpl
import matplotlib.pyplot as plt
import pandas as pd
from IPython.display import Markdown, display
from matplotlib import ticker
from scipy import stats

# Okabe and Ito's colours, which colour-blind readers can tell apart. Markers back them up.
COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#000000", "#999999"]
MARKERS = ["o", "s", "^", "D", "v", "P", "X", "*"]

SECONDS = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0, "min": 60.0}

# The solver's phases, under the report's names. The last takes all that no other names.
PHASES = {
    "oracle": ["oracle"],
    "subproblem": ["qp"],
    "cost step": ["sigma"],
    "heuristics": ["heuristics", "local-search", "prune", "recombination"],
    "reductions": ["reductions", "steiner-distance", "contraction", "replacement", "voronoi", "extended"],
    "exact methods": ["few-terminals", "treewidth"],
}
OTHER_PHASE = "other work"

# As in the report: a lead counts from this ratio on, and without intervals only from the second.
THRESHOLD = 1.05
ONE_FORK_NOISE = 1.25

# Any notebook may ask for these, whether or not a run has them.
COLUMNS = ["run", "benchmark", "instance", "cost", "method", "oracle", "variant", "threads", "gap",
           "seconds", "forks", "solved", "size.arcs", "size.sources", "share.oracle"]

CHECKOUT = Path(__file__).resolve().parent.parent


def folder() -> Path:
    """The folder that DUALFLOW_RESULTS names, or else the project's results."""
    return Path(os.environ.get("DUALFLOW_RESULTS") or CHECKOUT / "results")


def load(root: Path) -> pd.DataFrame:
    """A row for each result under root, with its parameters and its secondary results as columns.

    "forks" holds each fork's mean time in seconds, "seconds" their geometric mean, and "low" and "high" its 95%
    interval. "vectors" names the run's vector width. "finished" is false for a row that failed or stopped at a limit.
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
    manifest_file = file.with_name("run.json")
    manifest = json.loads(manifest_file.read_text(encoding="utf-8")) if manifest_file.exists() else {}
    bits = manifest.get("environment", {}).get("vectorBits")
    failed = [ended["row"] for ended in manifest.get("rows", []) if ended.get("error")]
    for entry in entries:
        metric = entry["primaryMetric"]
        # Sample mode has histograms in place of raw data, and then counts as one fork.
        raw = metric.get("rawData") or [[metric["score"]]]
        forks = [_seconds(sum(fork) / len(fork), metric["scoreUnit"]) for fork in raw]
        findings = {name: float(result["score"]) for name, result in entry.get("secondaryMetrics", {}).items()}
        identity = {"benchmark": entry["benchmark"], "params": entry.get("params", {})}
        seconds, margin = geometric_mean(forks), _margin(forks)
        yield {
            **entry.get("params", {}),
            **findings,
            "run": file.parent.name,
            "benchmark": ".".join(entry["benchmark"].split(".")[-2:]),
            "forks": forks,
            "seconds": seconds,
            "low": seconds / margin,
            "high": seconds * margin,
            "vectors": f"{bits}-bit vectors" if bits else "unknown vectors",
            "finished": findings.get("solved", 1) == 1 and identity not in failed,
        }


def _seconds(score: float, unit: str) -> float:
    above, below = unit.split("/")
    return score * SECONDS[above] if above in SECONDS else SECONDS[below] / score


def _margin(forks: list[float]) -> float:
    """The factor from the mean to the ends of its interval. One fork has none, and gets the usual noise."""
    if len(forks) < 2:
        return math.sqrt(ONE_FORK_NOISE)
    error = statistics.stdev(map(math.log, forks)) / math.sqrt(len(forks))
    return math.exp(error * stats.t.ppf(0.975, len(forks) - 1))


def beats(one: pd.Series, other: pd.Series) -> bool:
    """Whether the first row is faster than the second by more than their intervals and the threshold."""
    return bool(one.high < other.low and THRESHOLD * one.seconds < other.seconds)


def shares(rows: pd.DataFrame) -> pd.DataFrame:
    """Each row's shares of time, with a column for each phase that any of them has."""
    known = pd.DataFrame({name: rows.reindex(columns=[f"share.{key}" for key in keys]).sum(axis=1)
                          for name, keys in PHASES.items()})
    known[OTHER_PHASE] = rows.filter(regex=r"^share\.").sum(axis=1) - known.sum(axis=1)
    return known.loc[:, known.max() > 1e-9]


def conditions(rows: pd.DataFrame) -> str:
    """The threads, vector width and forks behind the rows, as a sentence."""
    threads = " or ".join(sorted(rows.threads.dropna().unique(), key=int) or ["1"])
    forks = rows.forks.map(len)
    span = " to ".join(map(str, sorted({forks.min(), forks.max()})))
    return (f"Measured on {threads} thread{'' if threads == '1' else 's'}, with"
            f" {' or '.join(sorted(rows.vectors.unique()))} and {span} fork{'' if span == '1' else 's'} a row."
            + (" One fork is only a first look." if forks.min() < 2 else ""))


def dualflow(*arguments: object, classpath: Path) -> str:
    """Runs the checkout's launcher with more classes, and returns what it printed. A failure raises its message."""
    done = subprocess.run([str(CHECKOUT / "dualflow"), *map(str, arguments)], capture_output=True, text=True,
                          env={**os.environ, "DUALFLOW_CLASSPATH": str(classpath)})
    if done.returncode != 0:
        raise RuntimeError(f"dualflow {arguments[0]} exited with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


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
