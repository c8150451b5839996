// The sections that need only times: scores, winners, performance profiles, and scaling.

/** What a row may have measured beside its time. */
const RESOURCES = [
  { key: "process.cpuSeconds", title: "CPU time", format: duration, ofProcess: true },
  { key: "process.peakBytes", title: "Peak memory", format: bytes, ofProcess: true },
  { key: "gc.alloc.rate.norm", title: "Allocated", format: bytes, ofProcess: false },
];

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showScores(parent, rows) {
  const groups = groupBy(rows, (row) => `${runAndBenchmarkOf(row)}${row.unit && `, in ${row.unit}`}`);
  addChoice(parent, "scores of", groups, "No row with a time matches the filters.", (body, own) => {
    // A row has a unit only if its score does not turn into seconds.
    const unit = own[0].unit;
    const format = unit ? figure : duration;
    const nameOf = namer(own);
    addPages(body, own, (box, page) => {
      const labels = page.map((row) => nameOf(row) + (isSolved(row) ? "" : " (stopped at a limit)"));
      const times = page.map((row) => row.time);
      const axis = logAxis(unit || "time for one operation", format, times.map(({ value }) => value));
      addIntervalChart(box, { name: "scores" }, labels, times, axis);
      addTable(
        box,
        ["Row", unit || "Time", "Operations a second", "Speed", ...RESOURCES.map(({ title }) => title), "Forks", "Notes"],
        page.map((row, i) => [
          labels[i],
          isSolved(row) ? withInterval(row.time, format) : `over ${format(row.time.value)}`,
          row.mode === "thrpt" && !unit ? Number(figure(1 / row.time.value)).toLocaleString("en", { maximumSignificantDigits: 3 }) : "",
          withInterval(row.speed, (ratio) => `${figure(ratio)}×`),
          ...RESOURCES.map((resource) => (resource.key in row.findings ? resource.format(row.findings[resource.key]) : "")),
          String(row.forks),
          row.notes.join("; "),
        ]),
      );
    });
  });
}

/** @type {(parent: HTMLElement, contests: Contest[]) => void} */
function showWinners(parent, contests) {
  if (contests.length === 0) {
    addEmpty(parent, "No problem was run in two ways.");
    return;
  }
  addPages(parent, contests, (box, page) =>
    addTable(
      box,
      ["Comparison", "Finding", "Conditions"],
      page.map((contest) => [
        contest.title,
        [winnersHeadline(contest), ...winnersSentences(contest)].join(" "),
        [conditionsOf(contest), ...contestCaveats(contest)].join(" "),
      ]),
    ),
  );
}

/** @type {(parent: HTMLElement, contests: Contest[]) => void} */
function showProfiles(parent, contests) {
  const groups = new Map(contests.map((contest) => [contest.title, contest.problems.map(() => contest)]));
  addChoice(parent, "solvers", groups, "No problem was run by two solvers.", (body, [contest]) => {
    addSentence(body, "caption", conditionsOf(contest));
    addProfile(body, { name: "profile", caption: `${contest.subject}. ${conditionsOf(contest)}` }, contest);
  });
}

/** @type {(parent: HTMLElement, frame: Frame, contest: Contest) => void} */
function addProfile(parent, frame, { names, problems }) {
  const ratios = problems.flatMap(({ finishers }) =>
    finishers.map(({ name, row }) => ({ name, ratio: row.time.value / finishers[0].row.time.value })),
  );
  const end = 2 ** Math.ceil(Math.log2(1.1 * ratios.reduce((most, { ratio }) => Math.max(most, ratio), 1)));
  const series = new Map();
  for (const name of names) {
    const sorted = sortedBy(ratios.filter((each) => each.name === name).map(({ ratio }) => ratio), Number);
    const steps = sorted.map((ratio, i) => [ratio, (100 * (i + 1)) / problems.length]);
    const start = [1, (100 * sorted.filter((ratio) => ratio === 1).length) / problems.length];
    series.set(name, [start, ...steps.filter(([ratio]) => ratio > 1), [end, (100 * sorted.length) / problems.length]]);
  }
  const xAxis = logAxis("within this multiple of the best time", (ratio) => `${ratio}×`, [1, end], 2);
  const yAxis = valueAxis(`solved, of ${count(problems.length, "problem")}`, (share) => `${share}%`, { max: 100 });
  addSeriesChart(parent, frame, series, xAxis, yAxis, { step: "end", symbolSize: 6 });
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showSizes(parent, rows) {
  const sized = rows.filter((row) => row.findings["size.arcs"] > 0 && isSolved(row));
  /** @type {(row: Row) => string} */
  const kindOf = (row) => `${runAndBenchmarkOf(row)}, ${isTree(row) ? "trees" : "flows"}`;
  addChoice(parent, "sizes in", groupBy(sized, kindOf), "No row says how large its instance is.", (body, own) => {
    const series = seriesOf(own, namer(own, (name) => !isInput(name)), (row) => [[row.findings["size.arcs"], row.time.value]]);
    const xAxis = logAxis("arcs or edges in the instance", figure, valuesOf(series, 0));
    const yAxis = logAxis("time for one operation", duration, valuesOf(series, 1));
    addSeriesChart(body, { name: "size" }, series, xAxis, yAxis, { type: "scatter" });
  });
}

/** @type {(name: string) => boolean} */
function isNotThreads(name) {
  return !isThreads(name);
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showThreads(parent, rows) {
  /** @type {(row: Row) => number} */
  const threadsOf = (row) => Number(row.params["JMH threads"] || row.params.threads || 1);
  const varied = groupsOf(rows.filter(isSolved), runAndBenchmarkOf)
    .flatMap((own) => groupsOf(own, (row) => paramsKey(row, isNotThreads)))
    .filter((own) => own.some((row) => threadsOf(row) !== threadsOf(own[0])))
    .flat();
  addChoice(parent, "threads in", groupBy(varied, runAndBenchmarkOf), "No row was run with two numbers of threads.", (body, own) => {
    const series = seriesOf(own, namer(own, isNotThreads), (row) => [[threadsOf(row), row.time.value]]);
    const xAxis = valueAxis("threads", String, { min: "dataMin", max: "dataMax", minInterval: 1 });
    const yAxis = logAxis("time for one operation", duration, valuesOf(series, 1));
    addSeriesChart(body, { name: "threads" }, series, xAxis, yAxis);
  });
}
