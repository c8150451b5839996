// The sections that need only times: scores, performance profiles, and scaling.

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showScores(parent, rows) {
  const groups = groupBy(rows, (row) => `${runAndBenchmarkOf(row)}${row.unit && ` in ${row.unit}`}`);
  addChoice(parent, "scores of", groups, "No row matches the filters.", (body, own) => {
    // A row has a unit only if its score does not turn into seconds.
    const unit = own[0].unit;
    const format = unit ? figure : duration;
    const nameOf = namer(own);
    addPages(body, own, (box, page) => {
      const labels = page.map((row) => nameOf(row) + (isSolved(row) ? "" : " (stopped at a limit)"));
      const times = page.map((row) => row.time);
      const ends = times.flatMap(({ value, low, high }) => [low || value, high || value]);
      addIntervalChart(box, "scores", labels, times, logAxis(unit || "time for one operation", format, ends));
      addTable(
        box,
        ["row", unit || "time", "speed", "forks"],
        page.map((row, i) => [
          labels[i],
          withInterval(row.time, format),
          isSolved(row) ? withInterval(row.speed, (ratio) => `${figure(ratio)}×`) : "",
          String(row.forks),
        ]),
      );
    });
  });
}

/**
 * The problems that the same two or more solvers ran, each as the list of its rows.
 * @type {(rows: Row[]) => Map<string, Row[][]>}
 */
function contests(rows) {
  const problems = [...groupBy(rows, runAndBenchmarkOf).values()]
    .flatMap((own) => [...groupBy(own, namer(own, isInput)).values()])
    .filter((own) => own.length > 1 && Object.keys(own[0].params).some(isInput));
  return groupBy(problems, (own) => `${runAndBenchmarkOf(own[0])}: ${own.map(namer(own, namesSolver)).sort().join(" | ")}`);
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showProfiles(parent, rows) {
  addChoice(parent, "solvers", contests(rows), "No problem was run by two solvers.", (body, problems) => {
    const nameOf = namer(problems.flat(), namesSolver);
    const ratios = problems.flatMap((own) => {
      const solved = own.filter(isSolved);
      const best = Math.min(...solved.map((row) => row.time.value));
      return solved.map((row) => ({ solver: nameOf(row), ratio: row.time.value / best }));
    });
    const end = 2 ** Math.ceil(Math.log2(1.1 * ratios.reduce((most, { ratio }) => Math.max(most, ratio), 1)));
    const series = new Map();
    for (const solver of problems[0].map(nameOf)) {
      const sorted = ratios.filter((each) => each.solver === solver).map(({ ratio }) => ratio).sort((a, b) => a - b);
      const steps = sorted.map((ratio, i) => [ratio, (100 * (i + 1)) / problems.length]);
      const start = [1, (100 * sorted.filter((ratio) => ratio === 1).length) / problems.length];
      series.set(solver, [start, ...steps.filter(([ratio]) => ratio > 1), [end, (100 * sorted.length) / problems.length]]);
    }
    const xAxis = logAxis("time, as a multiple of the fastest solver's", (ratio) => `${figure(ratio)}×`, [1, end], 2);
    const yAxis = valueAxis(`share of the ${problems.length} problems solved`, (share) => `${share}%`, { max: 100 });
    addSeriesChart(body, "profile", series, xAxis, yAxis, { step: "end", symbolSize: 6 });
  });
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showSizes(parent, rows) {
  const sized = rows.filter((row) => row.findings["size.arcs"] > 0 && isSolved(row));
  /** @type {(row: Row) => string} */
  const kindOf = (row) => `${runAndBenchmarkOf(row)}, ${"size.sources" in row.findings ? "flows" : "trees"}`;
  addChoice(parent, "sizes in", groupBy(sized, kindOf), "No row says how large its instance is.", (body, own) => {
    const series = seriesOf(own, namer(own, namesSolver), (row) => [[row.findings["size.arcs"], row.time.value]]);
    const xAxis = logAxis("arcs or edges in the instance", figure, valuesOf(series, 0));
    const yAxis = logAxis("time for one operation", duration, valuesOf(series, 1));
    addSeriesChart(body, "size", series, xAxis, yAxis, { type: "scatter" });
  });
}

/** @type {(name: string) => boolean} */
function isNotThreads(name) {
  return name !== "threads" && name !== "JMH threads";
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showThreads(parent, rows) {
  /** @type {(row: Row) => number} */
  const threadsOf = (row) => Number(row.params["JMH threads"] || row.params.threads || 1);
  const varied = [...groupBy(rows.filter(isSolved), runAndBenchmarkOf).values()]
    .flatMap((own) => [...groupBy(own, namer(own, isNotThreads)).values()])
    .filter((own) => own.some((row) => threadsOf(row) !== threadsOf(own[0])))
    .flat();
  addChoice(parent, "threads in", groupBy(varied, runAndBenchmarkOf), "No row was run with two numbers of threads.", (body, own) => {
    const series = seriesOf(own, namer(own, isNotThreads), (row) => [[threadsOf(row), row.time.value]]);
    const xAxis = valueAxis("threads", String, { min: "dataMin", max: "dataMax", minInterval: 1 });
    addSeriesChart(body, "threads", series, xAxis, logAxis("time for one operation", duration, valuesOf(series, 1)));
  });
}
