// The sections on whole solves: where their time goes, how their gaps close, and how they grow with size.

/** Each sums some of the solver's phases. The last takes all that no other names. */
const PHASES = [
  { name: "oracle", keys: ["oracle"], meaning: "shortest paths, or a tree's relaxation" },
  { name: "subproblem", keys: ["qp"], meaning: "the QP, or the work on paths" },
  { name: "cost step", keys: ["sigma"], meaning: "the σ-step, or pricing the arcs" },
  { name: "heuristics", keys: ["heuristics", "local-search", "prune", "recombination"], meaning: "" },
  { name: "reductions", keys: ["reductions", "steiner-distance", "contraction", "replacement", "voronoi", "extended"], meaning: "" },
  { name: "exact methods", keys: ["few-terminals", "treewidth"], meaning: "" },
  { name: "other work", keys: [], meaning: "" },
];

/** @type {(row: Row) => boolean} */
function hasShares(row) {
  return Object.keys(row.findings).some((key) => key.startsWith("share."));
}

/**
 * The mean share of each of PHASES, with every row counting the same.
 * @type {(rows: Row[]) => number[]}
 */
function sharesOf(rows) {
  const shares = PHASES.map(() => 0);
  for (const [key, share] of rows.flatMap((row) => Object.entries(row.findings))) {
    if (key.startsWith("share.")) {
      const place = PHASES.findIndex(({ keys }) => keys.includes(key.replace("share.", "")));
      shares[place < 0 ? PHASES.length - 1 : place] += share / rows.length;
    }
  }
  return shares;
}

/**
 * A stacked bar for each group of rows, as far as they fit.
 * @type {(parent: HTMLElement, frame: Frame, bars: [string, Row[]][]) => void}
 */
function addSharesChart(parent, frame, bars) {
  const shares = bars.map(([, own]) => sharesOf(own));
  const used = [...PHASES.keys()].filter((phase) => shares.some((bar) => bar[phase] > 0));
  const { fitting, height, option } = rowLayout(parent, frame, bars.map(([label]) => label), used.map((phase) => PHASES[phase].name));
  /** @type {(bar: {value: number}) => string} */
  const formatter = ({ value }) => (value * chartWidth(parent) > 5000 ? `${Math.round(value)}%` : "");
  const series = used.map((phase) => ({
    type: "bar",
    stack: "all",
    name: PHASES[phase].name,
    barWidth: Math.max(17, Math.min(30, height / fitting / 3)),
    itemStyle: { color: phase === PHASES.length - 1 ? "#b4bac0" : COLOURS[phase], borderColor: "#fff" },
    label: { show: true, formatter, fontSize: 11, color: phase === 0 ? "#fff" : "#000" },
    data: shares.slice(0, fitting).map((bar) => 100 * bar[phase]),
    tooltip: { valueFormatter: (/** @type {number} */ share) => percent(share / 100) },
  }));
  const part = fitting < bars.length ? ` (${fitting} of ${bars.length} bars)` : "";
  const xAxis = valueAxis(`share of the solve's time${part}`, (share) => `${share}%`, { max: 100, splitLine: { show: false } });
  addChart(parent, frame, height, { ...option, xAxis, series });
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showShares(parent, rows) {
  addChoice(parent, "shares in", groupBy(rows.filter(hasShares), runAndBenchmarkOf), "No row is a solve with phases.", (body, own) => {
    const nameOf = namer(own);
    addPages(body, own, (box, page) => {
      addSharesChart(box, { name: "shares" }, page.map((row) => [nameOf(row), [row]]));
    });
  });
}

/** @type {(rows: Row[]) => string} */
function phaseGlossary(rows) {
  const shares = sharesOf(rows);
  return PHASES.filter(({ meaning }, phase) => meaning && shares[phase] > 0)
    .map(({ name, meaning }) => `${name[0].toUpperCase()}${name.slice(1)}: ${meaning}.`)
    .join(" ");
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
  const problemOf = (row) => `${runAndBenchmarkOf(row)}: ${paramLabels(row, ["instance", "cost"])}`;
  addChoice(parent, "problem", groupBy(traced, problemOf), "No row is a whole flow solve.", (body, own) => {
    const nameOf = namer(own);
    const byTime = seriesOf(own, nameOf, (row) => milestones(row, "seconds"));
    const byCalls = seriesOf(own, nameOf, (row) => milestones(row, "calls"));
    const gaps = logAxis("certified gap", (gap) => gap.toExponential(0), valuesOf(byTime, 1));
    addSeriesChart(body, { name: "gap-time" }, byTime, logAxis("time, set-up included", duration, valuesOf(byTime, 0)), gaps);
    addSeriesChart(body, { name: "gap-calls" }, byCalls, logAxis("oracle calls", figure, valuesOf(byCalls, 0)), gaps);
  });
}

/**
 * Whether the row solves a Steiner problem, which has arcs and no sources.
 * @type {(row: Row) => boolean}
 */
function isTree(row) {
  return "size.arcs" in row.findings && !("size.sources" in row.findings);
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showSizes(parent, rows) {
  const sized = rows.filter((row) => row.findings["size.arcs"] > 0 && isSolved(row));
  /** @type {(row: Row) => string} */
  const kindOf = (row) => `${runAndBenchmarkOf(row)}, ${isTree(row) ? "trees" : "flows"}`;
  addChoice(parent, "sizes in", groupBy(sized, kindOf), "No row says how large its instance is.", (body, own) => {
    const series = seriesOf(own, namer(own, (name) => !DATA.inputs.includes(name)), (row) => [[row.findings["size.arcs"], row.time.value]]);
    const xAxis = logAxis("arcs or edges in the instance", figure, valuesOf(series, 0));
    const yAxis = logAxis("time for one operation", duration, valuesOf(series, 1));
    addSeriesChart(body, { name: "size" }, series, xAxis, yAxis, { type: "scatter" });
  });
}
