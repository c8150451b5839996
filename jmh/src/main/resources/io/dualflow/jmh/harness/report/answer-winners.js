// Which wins where?

/** @type {() => Question} */
function winnersQuestion() {
  const contests = contestsOf(() => true);
  return {
    id: "wins",
    title: "Which wins where?",
    choices: contests.map((contest) => ({ title: contest.title, answer: () => winnersAnswer(contest, contests) })),
    ifNone: `Nothing here has a rival. Run two benchmarks of one class, or two values of a parameter: ${command("-p NAME=A,B")}.`,
    ...(ENTRIES.some((entry) => entry.own) ? PROJECT.winnersWords() : {}),
  };
}

/** @type {(contest: Contest, all: Contest[]) => Answer} */
function winnersAnswer(contest, all) {
  const others = otherOutcomes(contest, all);
  const cleanSweep = winnersOf(contest).length === 1 && !isUndecided(contest);
  const losesElsewhere = cleanSweep && others.some((other) => losesIn(other, contest.names[0]));
  return {
    headline: winnersHeadline(contest).replace(/\.$/, losesElsewhere ? " here, but not everywhere." : "."),
    lines: [`${contest.subject}: ${winnersSentences(contest).join(" ")}`],
    asides: others.map((other) => asideOn(other, contest)),
    caveats: contestCaveats(contest),
    caption: conditionsOf(contest),
    draw: (parent, frame) => addWinnersChart(parent, frame, contest),
  };
}

/**
 * Another contest in a line, with the terms that a reader might take to be those of the one shown.
 * @type {(other: Contest, shown: Contest) => string}
 */
function asideOn(other, shown) {
  const [{ vectorBits }, { vectorBits: shownBits }] = [other, shown].map(({ rows }) => DATA.runs[rows[0].run]);
  const terms = [
    paramLabels(other.rows[0], (other.rows[0].own ? PROJECT.keyTerms : []).filter((name) => !varies(other.rows, name))),
    vectorBits > 0 && vectorBits !== shownBits ? `${vectorBits} bits` : "",
  ].filter(Boolean);
  const beaten = other.names.filter((name) => !winnersOf(other).includes(name));
  const rivals = beaten.length > 0 ? `, ahead of ${shortened(listOf(beaten, 2), 50)}.` : ".";
  const wins = winnersOf(other).map((name) => `${bold(name)} wins ${wonBy(other.problems, name).length}`);
  const ending = isUndecided(other) ? `; ${listOf(wins)}.` : rivals;
  return `${other.subject}${terms.length > 0 ? ` (${terms.join(", ")})` : ""}: ${winnersHeadline(other).slice(0, -1)}${ending}`;
}

/** @type {(contest: Contest) => string[]} */
function winnersOf({ names, problems }) {
  return names.filter((name) => wonBy(problems, name).length > 0);
}

/** @type {(contest: Contest, name: string) => boolean} */
function losesIn(contest, name) {
  return contest.names.includes(name) && winnersOf(contest).some((winner) => winner !== name);
}

/**
 * The contests that tell something else, first those in which this one's winner loses.
 * @type {(contest: Contest, all: Contest[]) => Contest[]}
 */
function otherOutcomes(contest, all) {
  const current = all
    .filter((other) => !SUPERSEDED.has(other.rows[0].run) && (other.planned || other.rank !== NUMERIC_RANK))
    .filter((other) => !isUndecided(other) || losesIn(other, contest.names[0]));
  const unlike = groupsOf([contest, ...current], (other) => JSON.stringify([other.rows[0].benchmark, winnersOf(other)]));
  const others = unlike.slice(1).map(([first]) => first);
  const losses = others.filter((other) => losesIn(other, contest.names[0]));
  const ofOtherKinds = groupsOf([contest, ...others], (other) => other.rows[0].benchmark).slice(1).map(([first]) => first);
  return distinct([...losses, ...ofOtherKinds, ...others]);
}

/** @type {(contest: Contest) => string} */
function winnersHeadline(contest) {
  const { problems } = contest;
  const [first, second] = winnersOf(contest).map((name) => ({ name: bold(name), won: wonBy(problems, name) }));
  if (!first) {
    return problems.some(({ leaders }) => leaders.length > 0) ? "No clear winner." : "Nothing was solved.";
  }
  if (isUndecided(contest)) {
    return `No clear winner in ${problems.filter(({ leaders }) => leaders.length !== 1).length} of ${problems.length} cases.`;
  }
  const share = first.won.length < problems.length ? `${first.won.length} of` : "all";
  const where = problems.length === 1 ? whereOf(problems, Infinity) : ` in ${share} ${problems.length} cases`.replace("all 2 ", "both ");
  const lead = isFirstLook(contest) ? "looks fastest" : "is fastest";
  const alone = !second && first.won.every(({ finishers }) => finishers.length === 1);
  return `${first.name} ${alone ? "alone finished" : lead}${where}${second ? `, ${second.name} in ${second.won.length}` : ""}.`;
}

/** @type {(contest: Contest) => string[]} */
function winnersSentences(contest) {
  const { problems } = contest;
  const winners = winnersOf(contest);
  const tied = problems.filter(({ leaders }) => leaders.length > 1);
  const sentences = winners.slice(0, 3).map((name) => winSentence(name, wonBy(problems, name), problems.length));
  if (winners.length > 3) {
    sentences.push(`${listOf(winners.slice(3).map(bold))} also won some.`);
  }
  const ties = sortedBy(groupsOf(tied, ({ leaders }) => JSON.stringify([...leaders].sort())), (own) => -own.length);
  // No headline names a single problem that has no winner.
  sentences.push(...ties.slice(0, 2).map((own) => tieSentence(own, problems.length > 1 ? problems.length : Infinity)));
  if (ties.length > 2) {
    sentences.push(`Others tie in ${count(ties.slice(2).flat().length, "case")}.`);
  }
  return [...sentences, ...unfinishedSentences(contest), ...resourceSentences(contest)];
}

/**
 * Names the problems, unless they are all there are.
 * @type {(problems: Problem[], total: number) => string}
 */
function whereOf(problems, total) {
  const names = problems.map(({ name }) => name.replace(/, (.*)/, (_, rest) => ` (${rest.replace(/ \(.*?\)/g, "")})`));
  if (problems.length === total || names.includes("")) {
    return "";
  }
  const fitting = [3, 2].find((most) => listOf(names, most).length < 64) || 1;
  return ` on ${shortened(listOf(names, fitting), 90)}`;
}

/** @type {(name: string, won: Problem[], total: number) => string} */
function winSentence(name, won, total) {
  /** @type {(problem: Problem) => number} */
  const leadIn = ({ finishers }) => (finishers.length > 1 ? finishers[1].multiple.value : 0);
  const contested = won.filter((problem) => leadIn(problem) > 0);
  if (contested.length === 0) {
    return `Only ${bold(name)} finished${whereOf(won, total)}.`;
  }
  const seconds = distinct(contested.map(({ finishers }) => finishers[1].name));
  const rival = seconds.length === 1 ? shortened(seconds[0], 70) : `the next best (${shortened(seconds.join(" or "), 50)})`;
  const where = whereOf(sortedBy(contested, (problem) => -leadIn(problem)), total);
  const alone = contested.length < won.length ? `, and alone finished ${won.length - contested.length} more` : "";
  return `${bold(name)} is ${rangeOf(contested.map(leadIn), multiple)} as fast as ${rival}${where}${alone}.`;
}

/** @type {(tied: Problem[], total: number) => string} */
function tieSentence(tied, total) {
  const widest = tied.reduce((most, { spread }) => Math.max(most, spread), 1);
  const names = listOf(tied[0].leaders.map(bold));
  const samples = isProgram(tied[0].finishers[0].row) ? "repeats" : "forks";
  // A wide interval decides nothing, and that shows no likeness.
  return tied.some(({ close }) => !close)
    ? `${names} are up to ${multiple(widest)} apart${whereOf(tied, total)}, but within the noise: more ${samples} would tell.`
    : `${names} tie${whereOf(tied, total)}.`;
}

/** @type {(contest: Contest) => string[]} */
function unfinishedSentences({ names, problems }) {
  const clauses = names.flatMap((name) => {
    const missed = problems.filter(({ unfinished }) => unfinished.has(name));
    const reasons = distinct(missed.map(({ unfinished }) => unfinished.get(name))).join(" or ");
    const where = problems.length > 1 ? ` in ${count(missed.length, "case")}` : "";
    return missed.length > 0 ? [`${bold(name)} ${reasons}${where}`] : [];
  });
  return clauses.length > 0 ? [`Unsolved: ${listOf(clauses)}.`] : [];
}

/**
 * What whole processes used, on the problems that the two best both solved.
 * @type {(contest: Contest) => string[]}
 */
function resourceSentences({ names, problems }) {
  const clauses = RESOURCES.flatMap(({ key, title }) => {
    const ratios = problems.flatMap(({ finishers }) => {
      const [first, second] = names.slice(0, 2).map((name) => finishers.findIndex((finisher) => finisher.name === name));
      return (first >= 0 && (finishers[first].usage[key] || [])[second]) || [];
    });
    return ratios.length > 0 ? [`${rangeOf(ratios, multiple)} the ${title.replace("Peak", "peak")}`] : [];
  });
  return clauses.length > 0 ? [`${bold(names[0])} uses ${clauses.join(" and ")} of ${shortened(names[1], 70)}.`] : [];
}

/** @type {(contest: Contest) => string[]} */
function contestCaveats(contest) {
  const { rows, axis, rank, planned } = contest;
  const caveats = [];
  if (isFirstLook(contest)) {
    caveats.push(`A first look: one fork gives no interval, so a lead under ${percent(DATA.oneForkNoise - 1)} counts as a tie.`);
  }
  if (!rows[0].own) {
    const doubt = rank === NUMERIC_RANK ? `${axis[0]} may set the amount of work` : "nothing checks that the work is equal";
    const jvms = !planned && rows.some((row) => row.jvmSetup !== rows[0].jvmSetup) ? ", and their JVMs or flags differ" : "";
    caveats.push(`Times only: ${doubt}${jvms}.`);
  }
  const notes = groupBy(rows.filter(isSolved).flatMap((row) => row.notes), String);
  if (notes.size > 0) {
    caveats.push(`Note: ${listOf([...notes].map(([note, all]) => `${shortened(note, 70)} (${count(all.length, "row")})`), 2)}.`);
  }
  return caveats;
}
