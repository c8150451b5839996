// The sections that need only times: scores, winners, performance profiles, and threads.

/** What a row may have measured beside its time. */
const RESOURCES = [
  { key: "process.cpuSeconds", title: "CPU time", format: duration },
  { key: "process.peakBytes", title: "Peak memory", format: bytes },
  { key: "gc.alloc.rate.norm", title: "Allocated", format: bytes },
];

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showScores(parent, rows) {
  const groups = groupBy(rows, (row) => `${runAndBenchmarkOf(row)}${row.unit && `, in ${row.unit}`}`);
  addChoice(parent, "scores of", groups, "No row with a time matches the filters.", (body, own) => {
    // A row has a unit only if its score does not turn into seconds.
    const unit = own[0].unit;
    const format = unit ? figure : duration;
    const nameOf = namer(own);
    const rated = own.some((row) => row.speed);
    addPages(body, own, (box, page) => {
      const labels = page.map((row) => nameOf(row) + (isSolved(row) ? "" : " (stopped at a limit)"));
      const times = page.map((row) => row.time);
      const axis = logAxis(unit || "time for one operation", format, times.map(({ value }) => value));
      addIntervalChart(box, { name: "scores" }, labels, times, axis);
      addTable(
        box,
        ["Row", unit || "Time", "Operations a second", "Ratio", "Speed", ...RESOURCES.map(({ title }) => title), "Forks", "Notes"],
        page.map((row, i) => [
          labels[i],
          isSolved(row) ? withInterval(row.time, format) : `over ${format(row.time.value)}`,
          row.mode === "thrpt" && !unit ? Number(figure(1 / row.time.value)).toLocaleString("en", { maximumSignificantDigits: 3 }) : "",
          rated ? ratioText(row) : "",
          row.speed && row.tooNoisy ? `${figure(row.speed.value)}×` : withInterval(row.speed || null, (speed) => `${figure(speed)}×`),
          ...RESOURCES.map((resource) => (resource.key in row.findings ? resource.format(row.findings[resource.key]) : "")),
          String(row.forks),
          row.notes.join("; "),
        ]),
      );
    });
  });
}

/**
 * To three decimals, as on the command line.
 * @type {(row: Row) => string}
 */
function ratioText({ ratio, speed, tooNoisy }) {
  if (ratio && (!speed || tooNoisy)) {
    return ratio.value.toFixed(3) + (tooNoisy ? " (too noisy for an interval)" : "");
  }
  return withInterval(ratio || null, (value) => value.toFixed(3));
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
  addChoice(parent, "rivals", groups, "No problem was run in two ways.", (body, [contest]) => {
    addSentence(body, "caption", conditionsOf(contest));
    addProfile(body, { name: "profile", caption: `${contest.subject}. ${conditionsOf(contest)}` }, contest);
  });
}

/** @type {(parent: HTMLElement, frame: Frame, contest: Contest) => void} */
function addProfile(parent, frame, { wantedNames, problems }) {
  const ratios = problems.flatMap(({ finishers }) => finishers.map(({ name, multiple }) => ({ name, ratio: multiple.value })));
  const end = 2 ** Math.ceil(Math.log2(1.1 * ratios.reduce((most, { ratio }) => Math.max(most, ratio), 1)));
  const series = new Map();
  for (const name of wantedNames) {
    const sorted = sortedBy(ratios.filter((each) => each.name === name).map(({ ratio }) => ratio), Number);
    const steps = sorted.map((ratio, i) => [ratio, (100 * (i + 1)) / problems.length]);
    const start = [1, (100 * sorted.filter((ratio) => ratio <= 1).length) / problems.length];
    series.set(name, [start, ...steps.filter(([ratio]) => ratio > 1), [end, (100 * sorted.length) / problems.length]]);
  }
  const xAxis = logAxis("within this multiple of the best time", (ratio) => `${ratio}×`, [1, end], 2);
  const yAxis = valueAxis(`solved, of ${count(problems.length, "problem")}`, (share) => `${share}%`, { max: 100 });
  addSeriesChart(parent, frame, series, xAxis, yAxis, { step: "end", symbolSize: 6 });
}

/** @type {(parent: HTMLElement, rows: Row[]) => void} */
function showThreads(parent, rows) {
  /** @type {(row: Row) => number} */
  const threadsOf = (row) => Number(row.params["JMH threads"] || (row.own && row.params[DATA.threadsParam]) || 1);
  const varied = groupsOf(rows.filter(isSolved), runAndBenchmarkOf)
    .flatMap((own) => groupsOf(own, (row) => paramsKey(row, (name) => !isThreads(row, name))))
    .filter((own) => own.some((row) => threadsOf(row) !== threadsOf(own[0])))
    .flat();
  addChoice(parent, "threads in", groupBy(varied, runAndBenchmarkOf), "No row was run with two numbers of threads.", (body, own) => {
    const series = seriesOf(own, namer(own, (name) => !isThreads(own[0], name)), (row) => [[threadsOf(row), row.time.value]]);
    const xAxis = valueAxis("threads", String, { min: "dataMin", max: "dataMax", minInterval: 1 });
    const yAxis = logAxis("time for one operation", duration, valuesOf(series, 1));
    addSeriesChart(body, { name: "threads" }, series, xAxis, yAxis);
  });
}
