// The sections across runs: history, verdicts, and what each run was measured on.

const VERDICTS = ["failed", "missing", "slower", "faster", "inconclusive", "same", "new"];

/** @type {(row: Identity) => string} */
function historyKey(row) {
  return benchmarkOf(row) + JSON.stringify(row.params);
}

const STEPS = groupBy(DATA.steps, historyKey);

/** @type {(row: Row) => Step[]} */
function stepsAt(row) {
  return (STEPS.get(historyKey(row)) || []).filter((step) => step.run === row.run);
}

/** @type {(step: Step) => string} */
function stepSize(step) {
  return `${step.ratio.value > 1 ? "+" : ""}${figure(100 * (step.ratio.value - 1))}%`;
}

/**
 * Over a whole power of ten, a step of a few percent would not show.
 * @type {(times: number[]) => object}
 */
function historyAxis(times) {
  const name = "time for one operation";
  const span = times.reduce((a, b) => Math.max(a, b)) / times.reduce((a, b) => Math.min(a, b));
  return span < 10 ? valueAxis(name, duration, { scale: true }) : logAxis(name, duration, times);
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showHistory(parent, rows) {
  const repeated = [...groupBy(rows.filter(isSolved), historyKey).values()]
    .filter((own) => own.some((row) => row.run !== own[0].run))
    .flat();
  addChoice(parent, "history of", groupBy(repeated, benchmarkOf), "No row is in two runs.", (body, own) => {
    const runs = [...new Set(own.map((row) => row.run))].sort((a, b) => a - b);
    const nameOf = namer(own);
    const stepped = groupBy(own.filter((row) => stepsAt(row).length > 0), nameOf);
    // A chart has room for few series, so those with steps come first.
    const sorted = [...own].sort((a, b) => Number(stepped.has(nameOf(b))) - Number(stepped.has(nameOf(a))));
    const series = seriesOf(sorted, nameOf, (row) => [[runs.indexOf(row.run), row.time.value]]);
    /** @type {(name: string) => object} */
    const marksOf = (name) => ({
      markPoint: {
        symbol: "circle",
        symbolSize: 20,
        itemStyle: { color: "transparent", borderColor: INK, borderWidth: 2 },
        label: { position: "top", formatter: "{b}", color: INK, fontWeight: "bold", backgroundColor: "#fff" },
        data: (stepped.get(name) || []).map((row) => ({
          name: `step ${stepSize(stepsAt(row)[0])}`,
          coord: [runs.indexOf(row.run), row.time.value],
        })),
      },
    });
    const data = runs.map((run) => `${DATA.runs[run].commit}\n${DATA.runs[run].name}`.trim());
    const xAxis = { type: "category", data, name: "commit and run", nameLocation: "middle", nameGap: 42, axisLabel: { lineHeight: 15 } };
    addSeriesChart(body, "history", series, xAxis, historyAxis(valuesOf(series, 1)), {}, marksOf);
  });
  showSteps(parent, [...new Set(repeated.flatMap(stepsAt))].sort((a, b) => a.run - b.run));
}

/** @type {(parent: HTMLElement, steps: Step[]) => void} */
function showSteps(parent, steps) {
  if (steps.length === 0) {
    return;
  }
  /** @type {(step: Step) => string} */
  const nameOf = (step) => Object.entries(step.params).map(([name, value]) => `${name}=${value}`).join(", ");
  addPages(add(parent, "div"), steps, (box, page) =>
    addTable(
      box,
      ["step in", "parameters", "first run after", "ratio", "note"],
      page.map((step) => [benchmarkOf(step), nameOf(step), DATA.runs[step.run].name, withInterval(step.ratio, figure), step.note]),
    ),
  );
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
