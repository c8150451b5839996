// The sections on whole solves: where their time goes, and how their gaps close.

// A name, and the phases that it sums.
const PHASES = [
  ["oracle", "oracle"],
  ["QP", "qp"],
  ["σ-step", "sigma"],
  ["heuristics", "heuristics", "local-search", "prune", "recombination"],
  ["reductions", "reductions", "steiner-distance", "contraction", "replacement", "voronoi", "extended"],
  ["exact methods", "few-terminals", "treewidth"],
  ["other", "other"],
];

/** @type {(row: Row, keys: string[]) => number} */
const shareOf = (row, keys) => keys.reduce((sum, key) => sum + (row.findings[`share.${key}`] || 0), 0);

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showShares(parent, rows) {
  const solves = rows.filter((row) => "share.oracle" in row.findings);
  addChoice(parent, "shares in", groupBy(solves, runAndBenchmarkOf), "No row is a whole solve.", (body, own) => {
    addPages(body, own, (box, page) => {
      const labels = page.map(namer(page));
      const series = PHASES.map(([name, ...keys], i) => ({
        type: "bar",
        stack: "all",
        name,
        itemStyle: { color: name === "other" ? COLOURS[COLOURS.length - 1] : COLOURS[i], borderColor: "#fff" },
        data: page.map((row) => Math.round(1000 * shareOf(row, keys)) / 10),
      }));
      addChart(box, "shares", 95 + ROW_HEIGHT * page.length, {
        legend: { top: 4, textStyle: { color: INK } },
        grid: rowGrid(labels, 35),
        xAxis: valueAxis("share of the solve's time", (share) => `${share}%`, { max: 100 }),
        yAxis: rowAxis(labels),
        series: series.filter((phase) => phase.data.some((share) => share > 0)),
      });
    });
  });
}

/**
 * When the gap first fell to each power of ten.
 * @type {(row: Row, measure: string) => number[][]}
 */
function milestones(row, measure) {
  const points = [];
  for (let digits = 1; `reach.${digits}.${measure}` in row.findings; digits++) {
    points.push([row.findings[`reach.${digits}.${measure}`], 10 ** -digits]);
  }
  return points;
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showGaps(parent, rows) {
  const traced = rows.filter((row) => "reach.1.calls" in row.findings);
  /** @type {(row: Row) => string} */
  const problemOf = (row) => `${runAndBenchmarkOf(row)}: ${row.params.instance}, ${row.params.cost}`;
  addChoice(parent, "problem", groupBy(traced, problemOf), "No row is a whole flow solve.", (body, own) => {
    const nameOf = namer(own);
    const byTime = seriesOf(own, nameOf, (row) => milestones(row, "seconds"));
    const byCalls = seriesOf(own, nameOf, (row) => milestones(row, "calls"));
    const gaps = logAxis("certified gap", (gap) => gap.toExponential(0), valuesOf(byTime, 1));
    addSeriesChart(body, "gap-time", byTime, logAxis("time, set-up included", duration, valuesOf(byTime, 0)), gaps);
    addSeriesChart(body, "gap-calls", byCalls, logAxis("oracle calls", figure, valuesOf(byCalls, 0)), gaps);
  });
}
