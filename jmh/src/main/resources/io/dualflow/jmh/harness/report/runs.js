// The sections across runs: history, verdicts, and what each run was measured on.

/** @type {(row: Identity) => string} */
function historyName(row) {
  const { line } = DATA.runs[row.run];
  return benchmarkOf(row) + (line > 0 ? `, ${line}-bit vectors` : "");
}

/** @type {(row: Identity) => string} */
function historyKey(row) {
  return historyName(row) + JSON.stringify(row.params);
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
  const repeated = groupsOf(rows.filter(isSolved), historyKey)
    .filter((own) => own.some((row) => row.run !== own[0].run))
    .flat();
  addChoice(parent, "history of", groupBy(repeated, historyName), "No row is in two runs.", (body, own) => {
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
    addSeriesChart(body, { name: "history" }, series, xAxis, historyAxis(valuesOf(series, 1)), {}, marksOf);
  });
  showSteps(parent, [...new Set(repeated.flatMap(stepsAt))].sort((a, b) => a.run - b.run));
}

/** @type {(parent: HTMLElement, steps: Step[]) => void} */
function showSteps(parent, steps) {
  if (steps.length === 0) {
    return;
  }
  addPages(add(parent, "div"), steps, (box, page) =>
    addTable(
      box,
      ["Step in", "Row", "First run after", "Change in time", "Note"],
      page.map((step) => [
        historyName(step),
        paramLabels(step, paramNames([step])),
        DATA.runs[step.run].name,
        withInterval(step.ratio, signedPercent),
        step.note,
      ]),
    ),
  );
}

/** @type {(parent: HTMLElement, wanted: (change: Change) => boolean) => void} */
function showVerdicts(parent, wanted) {
  const pairs = new Map(DATA.pairs.map((pair) => [pair.run, pair]));
  const changes = [...DATA.pairs].reverse().flatMap((pair) => pair.changes.filter(wanted));
  /** @type {(change: Change) => Pair} */
  const pairOf = (change) => /** @type {Pair} */ (pairs.get(change.run));
  const groups = groupBy(changes, (change) => pairTitle(pairOf(change)));
  addChoice(parent, "comparison", groups, "No two runs of one vector width have a row in common.", (body, own) => {
    const sorted = worstFirst(own);
    const pair = pairOf(own[0]);
    add(body, "p", [...groupBy(sorted, verdictName)].map(([name, all]) => `${all.length} ${name}`).join(", "));
    [...(pair.sameCode ? [SAME_CODE] : []), ...pair.warnings]
      .slice(0, PAGE_SIZE)
      .forEach((warning) => addSentence(body, "caption", `Warning: ${warning}`));
    const nameOf = fullNamer(pair.changes);
    addPages(body, sorted, (box, page) => {
      addChangesChart(box, { name: "verdicts", caption: pairTitle(pair) }, page, nameOf);
      addTable(
        box,
        ["Row", "Verdict", "Change in time", "Note"],
        page.map((change) => [nameOf(change), verdictName(change), withInterval(change.ratio, signedPercent), noteOf(change)]),
      );
    });
  });
}

/** @type {(parent: HTMLElement) => void} */
function showRuns(parent) {
  addTable(
    parent,
    ["Run", "Made", "Commit", "Machine", "Vectors", "JVM", "Flags", "Notes"],
    DATA.runs.map((run) => [
      run.name,
      run.created.replace("T", " ").replace(/:\d\dZ$/, " UTC"),
      run.commit,
      run.machine,
      run.vectorBits > 0 ? `${run.vectorBits} bits` : "",
      run.jvm,
      run.flags,
      run.notices.join("; "),
    ]),
  );
}

/** @type {(parent: HTMLElement, failures: Failure[]) => void} */
function showFailures(parent, failures) {
  addPages(parent, failures, (box, page) =>
    addTable(
      box,
      ["Benchmark", "Row", "Error"],
      page.map((failure) => [runAndBenchmarkOf(failure), paramLabels(failure, paramNames([failure])), failure.error]),
    ),
  );
}
