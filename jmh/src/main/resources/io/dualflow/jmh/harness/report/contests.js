// Which rows may be set against each other, and who won.

/**
 * @typedef {{name: string, row: Row}} Finisher
 * @typedef {{name: string, finishers: Finisher[], leaders: string[], unfinished: Map<string, string>}} Problem
 *   The finishers come fastest first. The leaders are the fastest and all that tie with it.
 * @typedef {{title: string, subject: string, names: string[], problems: Problem[], entries: Identity[], rows: Row[],
 *   fixed: string, axis: Axis}} Contest
 *   The problems that the same contestants ran in one run, with the best contestant first.
 * @typedef {{params: string[], rank: number}} Axis
 *   The parameters that name a contestant; with none, the benchmarks of a class compete. A low rank is shown first.
 */

/** One fork has no interval, and forks of the same code can differ by this factor on a shared machine. */
const ONE_FORK_NOISE = 1.25;
const NUMERIC_RANK = 5;

/** @type {(entry: Identity) => entry is Row} */
function hasTime(entry) {
  return "time" in entry;
}

/** @type {(entry: Identity) => string} */
function classOf(entry) {
  return entry.benchmark.replace(/\.[^.]*$/, "");
}

/** @type {(rows: Row[], failures: Failure[]) => Contest[]} */
function contestsOf(rows, failures) {
  // A member of a thread group is a part of its group's work, and no rival.
  const whole = rows.filter((row) => !row.benchmark.includes(":"));
  const contests = groupsOf(whole, (row) => JSON.stringify([row.run, classOf(row), row.mode, row.operation])).flatMap((own) => {
    const [first] = own;
    const failed = failures.filter((each) => each.run === first.run && classOf(each) === classOf(first));
    const entries = [...own, ...failed.filter((each) => [first.mode, ""].includes(each.mode))];
    return axesOf(entries).flatMap((axis) => contestsAlong(entries, axis));
  });
  /** @type {((contest: Contest) => number)[]} */
  const criteria = [
    (contest) => Number(SUPERSEDED.has(contest.rows[0].run)),
    (contest) => Number(contest.axis.rank === NUMERIC_RANK),
    (contest) => Number(isUndecided(contest)),
    (contest) => contest.axis.rank,
    (contest) => Number(isFirstLook(contest.rows)),
    (contest) => -contest.entries.length,
  ];
  contests.sort((a, b) => criteria.map((valueOf) => valueOf(a) - valueOf(b)).find(Boolean) || 0);
  for (const namesakes of groupsOf(contests, ({ title }) => title).filter((own) => own.length > 1)) {
    namesakes.forEach((contest, i) => (contest.title += ` (${i + 1})`));
  }
  return contests;
}

/**
 * Whether most of its problems have no single winner.
 * @type {(contest: Contest) => boolean}
 */
function isUndecided({ problems }) {
  return 2 * problems.filter(({ leaders }) => leaders.length === 1).length < problems.length;
}

/** @type {(problems: Problem[], name: string) => Problem[]} */
function wonBy(problems, name) {
  return problems.filter(({ leaders }) => leaders.length === 1 && leaders[0] === name);
}

/** @type {(entries: Identity[]) => Axis[]} */
function axesOf(entries) {
  const free = paramNames(entries).filter((name) => !isInput(name) && !isThreads(name));
  if (isOurs(entries[0])) {
    const params = free.filter((name) => name !== "JMH variant");
    const rank = params.includes("solver") || params.includes("method") ? 0 : params.includes("oracle") ? 1 : 2;
    return params.length > 0 && "instance" in entries[0].params ? [{ params, rank }] : [];
  }
  /** @type {(name: string) => boolean} */
  const isNumeric = (name) => entries.every((entry) => !(name in entry.params) || Number.isFinite(Number(entry.params[name])));
  return [{ params: [], rank: 3 }, ...free.map((name) => ({ params: [name], rank: isNumeric(name) ? NUMERIC_RANK : 4 }))];
}

/** @type {(entries: Identity[], axis: Axis) => Contest[]} */
function contestsAlong(entries, axis) {
  const byBenchmark = axis.params.length === 0;
  /** @type {(name: string) => boolean} */
  const competes = (name) => axis.params.includes(name);
  /** @type {(entry: Identity) => string} */
  const contestantKey = (entry) => (byBenchmark ? entry.benchmark : paramsKey(entry, competes));
  /** @type {(entry: Identity) => string} */
  const problemKey = (entry) => (byBenchmark ? "" : entry.benchmark) + paramsKey(entry, (name) => !competes(name)) + hiddenInput(entry);
  const problems = groupsOf(entries, problemKey)
    .map((own) => groupsOf(own, contestantKey).map((repeats) => sortedBy(repeats, (entry) => (hasTime(entry) ? -entry.forks : 0))[0]))
    .filter((own) => own.length > 1);
  return groupsOf(problems, (own) => JSON.stringify([byBenchmark || own[0].benchmark, own.map(contestantKey).sort()]))
    .filter((own) => own.flat().some(hasTime))
    .map((own) => contestOf(own, axis));
}

/**
 * What sets the problem although it stands in a contestant's name.
 * @type {(entry: Identity) => string}
 */
function hiddenInput(entry) {
  const { gap, method, variant } = entry.params;
  if (isOurs(entry) && entry.suite === "qp" && variant) {
    // The variants differ in the QPs that they replay, as well as in their solver.
    return variant.replace(/^(scalar|vector|ojalgo)$|-ojalgo.*/, "");
  }
  // Each method has a usual gap of its own.
  return gap === "usual" ? method : "";
}

/** @type {(groups: Identity[][], axis: Axis) => Contest} */
function contestOf(groups, axis) {
  const entries = groups.flat();
  const rows = entries.filter(hasTime);
  const nameOf = contestantNamer(groups[0], axis);
  const shared = paramNames(entries).filter((name) => !axis.params.includes(name) || !varies(entries, name));
  const varying = shared.filter((name) => varies(entries, name));
  const naming = varying.length > 0 ? varying : shared.filter((name) => name === "instance");
  const problems = groups.map((own) => judge(paramLabels(own[0], naming), own, nameOf));
  /** @type {(name: string) => number} */
  const standing = (name) =>
    mean(problems.map(({ leaders, finishers }) => {
      const place = finishers.findIndex((finisher) => finisher.name === name);
      // Wins decide, and places part those with equally many.
      return (leaders.length === 1 && leaders[0] === name ? -1e6 : 0) + (place < 0 ? groups[0].length : place);
    }));
  const standings = new Map(groups[0].map((entry) => [nameOf(entry), standing(nameOf(entry))]));
  const names = sortedBy([...standings.keys()], (name) => Number(standings.get(name)));
  const kind = axis.params.length > 0 ? benchmarkOf(rows[0]) : `${classOf(rows[0]).replace(/.*\./, "")} (${modeName(rows[0])})`;
  const subject = inRun(kind, rows[0].run);
  // A tree has no cost function, and an oracle that was left to the solver says nothing.
  const telling = shared.filter((name) => !(name === "cost" && isTree(rows[0])) && !(name === "oracle" && rows[0].params[name] === "auto"));
  const fixed = paramLabels(entries[0], telling.filter((name) => !naming.includes(name)));
  return { title: `${subject}: ${listOf(names, 4)}`, subject, names, problems, entries, rows, fixed, axis };
}

/** @type {(rivals: Identity[], axis: Axis) => (entry: Identity) => string} */
function contestantNamer(rivals, axis) {
  if (axis.params.length === 0) {
    return (entry) => entry.benchmark.replace(/.*\./, "");
  }
  const varying = axis.params.filter((name) => varies(rivals, name));
  // An oracle that was left to the solver need not be named.
  return (entry) =>
    varying
      .filter((name) => name in entry.params && (varying.length === 1 || name !== "oracle" || entry.params[name] !== "auto"))
      .map((name) => paramLabel(entry, name))
      .join(" with ") || "default";
}

/** @type {(name: string, entries: Identity[], nameOf: (entry: Identity) => string) => Problem} */
function judge(name, entries, nameOf) {
  const solved = sortedBy(entries.filter(hasTime).filter(isSolved), (row) => row.time.value);
  const unfinished = entries.filter((entry) => !hasTime(entry) || !isSolved(entry));
  return {
    name,
    finishers: solved.map((row) => ({ name: nameOf(row), row })),
    leaders: solved.filter((row) => ties(solved[0].time, row.time)).map(nameOf),
    unfinished: new Map(unfinished.map((entry) => [nameOf(entry), whyUnfinished(entry)])),
  };
}

/** @type {(entry: Identity) => string} */
function whyUnfinished(entry) {
  if (!hasTime(entry)) {
    return "failed";
  }
  const limit = Number(entry.params.limit);
  return entry.findings.timedOut > 0 && Number.isFinite(limit) ? `ran over ${duration(limit)}` : "stopped at a limit";
}

/** @type {(best: Interval, other: Interval) => boolean} */
function ties(best, other) {
  const margin = Math.sqrt(ONE_FORK_NOISE);
  const overlap = (other.low === null ? other.value / margin : other.low) <= (best.high === null ? best.value * margin : best.high);
  return overlap || other.value <= best.value * (1 + DATA.threshold);
}

/** @type {(contest: Contest) => string} */
function conditionsOf({ rows, fixed }) {
  const { vectorBits } = DATA.runs[rows[0].run];
  const forks = rangeOf((rows.some(isSolved) ? rows.filter(isSolved) : rows).map((row) => row.forks), String);
  const threads = paramNames(rows).some((name) => isThreads(name) && varies(rows, name)) ? "equal threads in each case" : "";
  const vectors = vectorBits > 0 ? `${vectorBits}-bit vectors` : "";
  const samples = `${count(forks, rows[0].suite === "race" ? "run" : "fork")} a row`;
  return `Measured with ${[fixed, threads, vectors, samples].filter(Boolean).join(", ")}.`;
}
