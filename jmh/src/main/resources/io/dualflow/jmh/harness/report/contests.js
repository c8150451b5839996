// Names, filters and orders the contests, whose problems come already ranked.

/**
 * @typedef {Place & {name: string, row: Row}} Finisher
 * @typedef {Ranking & {name: string, finishers: Finisher[], leaders: string[], unfinished: Map<string, string>}} Problem
 * @typedef {Omit<RankedContest, "problems"> & {title: string, subject: string, names: string[], wantedNames: string[],
 *   problems: Problem[], entries: Identity[], rows: Row[], fixed: string, rank: number}} Contest
 *   The names come with the most wins first. A contest of a low rank is shown first.
 */

const NUMERIC_RANK = 5;

/** The rows and the failures, each at the place of its id. */
const ENTRIES = sortedBy([...DATA.rows, ...DATA.failures], ({ id }) => id);

/** @type {(entry: Identity) => entry is Row} */
function hasTime(entry) {
  return "time" in entry;
}

/**
 * The contests on the problems that a wanted row ran. A problem keeps all its rivals, so its ranking stays true.
 * @type {(wanted: (entry: Identity) => boolean) => Contest[]}
 */
function contestsOf(wanted) {
  const contests = DATA.contests
    .map((contest) => ({ ...contest, problems: contest.problems.filter((problem) => entriesOf(problem).some(wanted)) }))
    .filter(({ problems }) => problems.flatMap(entriesOf).some(hasTime))
    .map((contest) => namedContest(contest, wanted));
  /** @type {((contest: Contest) => number)[]} */
  const criteria = [
    (contest) => Number(SUPERSEDED.has(contest.rows[0].run)),
    (contest) => Number(!contest.planned),
    (contest) => Number(contest.rank === NUMERIC_RANK),
    (contest) => Number(isUndecided(contest)),
    (contest) => contest.rank,
    (contest) => Number(isFirstLook(contest)),
    (contest) => -contest.entries.length,
  ];
  contests.sort((a, b) => criteria.map((valueOf) => valueOf(a) - valueOf(b)).find(Boolean) || 0);
  for (const namesakes of groupsOf(contests, ({ title }) => title).filter((own) => own.length > 1)) {
    namesakes.forEach((contest, i) => (contest.title += ` (${i + 1})`));
  }
  return contests;
}

/** @type {(ranking: Ranking) => Identity[]} */
function entriesOf({ entrants }) {
  return entrants.map((id) => ENTRIES[id]);
}

/**
 * Whether most of its problems have no single winner.
 * @type {(contest: Contest) => boolean}
 */
function isUndecided({ problems }) {
  return 2 * problems.filter(({ leaders }) => leaders.length === 1).length < problems.length;
}

/** @type {(contest: Contest) => boolean} */
function isFirstLook({ problems }) {
  return problems.some(({ firstLook }) => firstLook);
}

/** @type {(row: Identity) => boolean} */
function isProgram(row) {
  return row.own && PROJECT.isProgram(row);
}

/** @type {(problems: Problem[], name: string) => Problem[]} */
function wonBy(problems, name) {
  return problems.filter(({ leaders }) => leaders.length === 1 && leaders[0] === name);
}

/**
 * Numbers come last, since they often set the amount of work.
 * @type {(axis: string[], entries: Identity[]) => number}
 */
function rankOf(axis, entries) {
  if (entries[0].own) {
    return PROJECT.rankOf(axis);
  }
  const numeric = entries.every(({ params }) => !(axis[0] in params) || Number.isFinite(Number(params[axis[0]])));
  return axis.length === 0 ? 3 : numeric ? NUMERIC_RANK : 4;
}

/** @type {(contest: RankedContest, wanted: (entry: Identity) => boolean) => Contest} */
function namedContest(contest, wanted) {
  const { axis } = contest;
  const entries = contest.problems.flatMap(entriesOf);
  const rows = entries.filter(hasTime);
  const [first] = rows;
  const rivals = entriesOf(contest.problems[0]);
  const nameOf = contestantNamer(rivals, axis);
  const shared = paramNames(entries).filter((name) => !axis.includes(name) || !varies(entries, name));
  const varying = shared.filter((name) => varies(entries, name));
  const naming = varying.length > 0 ? varying : shared.filter((name) => first.own && name === DATA.inputs[0]);
  const problems = contest.problems.map((ranking) => namedProblem(ranking, naming, nameOf));
  /** @type {(name: string) => number} */
  const standing = (name) =>
    mean(problems.map(({ leaders, finishers }) => {
      const place = finishers.findIndex((finisher) => finisher.name === name);
      // Wins come first, and places part those with equally many.
      return (leaders.length === 1 && leaders[0] === name ? -1e6 : 0) + (place < 0 ? rivals.length : place);
    }));
  const standings = new Map(rivals.map((entry) => [nameOf(entry), standing(nameOf(entry))]));
  const names = sortedBy([...standings.keys()], (name) => Number(standings.get(name)));
  const wantedSet = new Set(entries.filter(wanted).map(nameOf));
  const wantedNames = names.filter((name) => wantedSet.has(name));
  const kind = axis.length > 0 ? benchmarkOf(first) : `${withoutPackage(first.benchmark).split(".")[0]} (${modeName(first)})`;
  const subject = inRun(kind, first.run);
  const fixed = paramLabels(first, shared.filter((name) => !naming.includes(name) && !(first.own && PROJECT.goesUnsaid(first, name))));
  const title = `${subject}: ${listOf(names, 4)}`;
  return { ...contest, title, subject, names, wantedNames, problems, entries, rows, fixed, rank: rankOf(axis, entries) };
}

/** @type {(rivals: Identity[], axis: string[]) => (entry: Identity) => string} */
function contestantNamer(rivals, axis) {
  if (axis.length === 0) {
    return (entry) => entry.benchmark.replace(/.*\./, "");
  }
  const varying = distinct([...paramNames(rivals), ...axis]).filter((name) => axis.includes(name) && varies(rivals, name));
  return (entry) =>
    varying
      .filter((name) => name in entry.params && !(varying.length > 1 && entry.own && PROJECT.goesUnsaid(entry, name)))
      .map((name) => paramLabel(entry, name))
      .join(" with ") || "default";
}

/** @type {(ranking: Ranking, naming: string[], nameOf: (entry: Identity) => string) => Problem} */
function namedProblem(ranking, naming, nameOf) {
  const entries = entriesOf(ranking);
  const finishers = ranking.places.map((place) => {
    const row = /** @type {Row} */ (ENTRIES[place.id]);
    return { ...place, row, name: nameOf(row) };
  });
  const unfinished = entries.filter((entry) => !hasTime(entry) || !isSolved(entry));
  return {
    ...ranking,
    name: paramLabels(entries[0], naming),
    finishers,
    leaders: finishers.filter(({ leads }) => leads).map(({ name }) => name),
    unfinished: new Map(unfinished.map((entry) => [nameOf(entry), whyUnfinished(entry)])),
  };
}

/** @type {(entry: Identity) => string} */
function whyUnfinished(entry) {
  if (!hasTime(entry)) {
    return "failed";
  }
  const limit = entry.own ? PROJECT.timeLimit(entry) : NaN;
  return entry.findings.timedOut > 0 && Number.isFinite(limit) ? `ran over ${duration(limit)}` : "stopped at a limit";
}

/** @type {(contest: Contest) => string} */
function conditionsOf({ rows, fixed, axis, paired }) {
  const { vectorBits } = DATA.runs[rows[0].run];
  const forks = rangeOf((rows.some(isSolved) ? rows.filter(isSolved) : rows).map((row) => row.forks), String);
  const threadsVary = paramNames(rows).some((name) => isThreads(rows[0], name) && !axis.includes(name) && varies(rows, name));
  const terms = [
    fixed,
    threadsVary ? "equal threads in each case" : "",
    vectorBits > 0 ? `${vectorBits}-bit vectors` : "",
    `${count(forks, isProgram(rows[0]) ? "run" : "fork")} a row`,
    paired ? "the rivals taking turns" : "",
  ];
  return `Measured with ${terms.filter(Boolean).join(", ")}.`;
}
