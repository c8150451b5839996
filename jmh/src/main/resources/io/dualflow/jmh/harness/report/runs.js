// The sections across runs: history, verdicts, and what each run was measured on.

const VERDICTS = ["failed", "missing", "slower", "faster", "inconclusive", "same", "new"];

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showHistory(parent, rows) {
  const repeated = [...groupBy(rows.filter(isSolved), (row) => benchmarkOf(row) + JSON.stringify(row.params)).values()]
    .filter((own) => own.some((row) => row.run !== own[0].run))
    .flat();
  addChoice(parent, "history of", groupBy(repeated, benchmarkOf), "No row is in two runs.", (body, own) => {
    const runs = [...new Set(own.map((row) => row.run))].sort((a, b) => a - b);
    const series = seriesOf(own, namer(own), (row) => [[runs.indexOf(row.run), row.time.value]]);
    const data = runs.map((run) => `${DATA.runs[run].commit}\n${DATA.runs[run].name}`.trim());
    const xAxis = { type: "category", data, name: "commit and run", nameLocation: "middle", nameGap: 42, axisLabel: { lineHeight: 15 } };
    addSeriesChart(body, "history", series, xAxis, logAxis("time for one operation", duration, valuesOf(series, 1)));
  });
}

/** @type {(parent: HTMLElement, changes: Change[]) => void} */
function showVerdicts(parent, changes) {
  /** @type {(change: Change) => string} */
  const pairOf = (change) => `${DATA.runs[change.run].name} against ${DATA.runs[change.base].name}`;
  addChoice(parent, "comparison", groupBy(changes, pairOf), "No two runs have a row in common.", (body, own) => {
    const sorted = [...own].sort((a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict));
    add(body, "p", [...groupBy(sorted, (change) => change.verdict)].map(([name, all]) => `${all.length} ${name}`).join(", "));
    const paramsOf = namer(own);
    /** @type {(change: Change) => string} */
    const nameOf = (change) => `${withoutPackage(change.benchmark)}: ${paramsOf(change)}`;
    addPages(body, sorted, (box, page) => {
      const timed = page.filter((change) => change.ratio !== null);
      if (timed.length > 0) {
        const ratios = timed.map((change) => /** @type {Interval} */ (change.ratio));
        const ends = ratios.flatMap(({ value, low, high }) => [low || value, high || value]);
        const axis = logAxis("new time over base time; above 1 is slower", (ratio) => `${figure(ratio)}×`, [0.5, 2, ...ends], 2);
        addIntervalChart(box, "verdicts", timed.map((change) => `${change.verdict}: ${nameOf(change)}`), ratios, axis);
      }
      addTable(
        box,
        ["row", "verdict", "ratio", "note"],
        page.map((change) => [nameOf(change), change.verdict, withInterval(change.ratio, figure), change.note]),
      );
    });
  });
  DATA.warnings.slice(0, PAGE_SIZE).forEach((warning) => add(parent, "p", `Warning: ${warning}`));
}

/** @type {(parent: HTMLElement) => void} */
function showRuns(parent) {
  addTable(
    parent,
    ["run", "made", "commit", "machine", "JVM", "flags"],
    DATA.runs.map((run) => [run.name, run.created, run.commit, run.machine, run.jvm, run.flags]),
  );
  for (const run of DATA.runs) {
    run.failures.forEach((failure) => add(parent, "p", `FAILED in ${run.name}: ${failure}`));
  }
}
