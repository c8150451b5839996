// The page's data, and the groups that all sections share.

/**
 * @typedef {{name: string, created: string, commit: string, jvm: string, machine: string, flags: string,
 *   vectorBits: number, line: number, notices: string[]}} Run Runs of one line make one history.
 * @typedef {{run: number, suite: string, own: boolean, benchmark: string, mode: string, params: Record<string, string>}} Identity
 *   Only the parameters of the project's own rows have a known meaning.
 * @typedef {{value: number, low: number | null, high: number | null}} Interval
 * @typedef {Identity & {id: number, time: Interval, solved: boolean, ratio?: Interval, speed?: Interval | null, tooNoisy?: boolean,
 *   unit: string, jvmSetup: number, forks: number, findings: Record<string, number>, notes: string[]}} Row
 *   The ratio and the speed are against the first of its rivals, which has no speed.
 * @typedef {Identity & {id: number, error: string}} Failure
 * @typedef {Identity & {verdict: string, ratio: Interval | null, note: string}} Change
 * @typedef {{base: number, run: number, sameCode: boolean, sameRows: boolean, changes: Change[], warnings: string[]}} Pair
 * @typedef {Identity & {ratio: Interval, note: string}} Step
 * @typedef {{id: number, multiple: Interval, leads: boolean, usage: Record<string, (number | null)[]>}} Place
 *   Its time is a multiple of the best, and its usage of a resource is a multiple of each place's.
 * @typedef {{entrants: number[], places: Place[], spread: number, close: boolean, firstLook: boolean}} Ranking
 *   The places come fastest first. The spread is the largest multiple among those that lead.
 * @typedef {{axis: string[], planned: boolean, paired: boolean, problems: Ranking[]}} RankedContest
 *   The axis holds the parameters that name a contestant; with none, the benchmarks of a class compete.
 * @type {{runs: Run[], rows: Row[], failures: Failure[], pairs: Pair[], steps: Step[], contests: RankedContest[],
 *   threshold: number, oneForkNoise: number, inputs: string[], threadsParam: string, measuring: string[]}}
 */
const DATA = JSON.parse(String(byId("data").textContent));

/**
 * @typedef {object} Project The type of PROJECT, which the project's scripts define. It is asked only about its own rows.
 * @property {Map<string, string>} benchmarkNames by class and method
 * @property {string[]} leadingParams those that come next after the inputs in a row's name
 * @property {string[]} keyTerms the parameters that even a finding of one line states
 * @property {(row: Identity, name: string) => string} valueName
 * @property {(row: Identity, name: string) => string} paramLabel empty if the usual label will do
 * @property {(row: Identity, name: string) => boolean} goesUnsaid whether a parameter's value tells a reader nothing
 * @property {(axis: string[]) => number} rankOf from 0 to 2; contests of a low rank are shown first
 * @property {(row: Identity) => boolean} isProgram whether its samples are runs of a program, and not forks
 * @property {(row: Identity) => number} timeLimit in seconds, or NaN
 * @property {(note: string) => string} reword puts the note on a change in the page's terms
 * @property {() => {title: string, ifNone: string}} winnersWords
 * @property {() => Question[]} questions those that follow the changes and the winners
 * @property {(rows: Row[]) => void} addSectionsAfterVerdicts
 * @property {(rows: Row[]) => void} addSectionsAfterProfiles
 */

/** @type {(id: string) => HTMLElement} */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {<T>(items: T[], keyOf: (item: T) => string) => Map<string, T[]>} */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) {
      groups.set(key, []);
    }
    groups.get(key).push(item);
  }
  return groups;
}

/** @type {<T>(items: T[], keyOf: (item: T) => string) => T[][]} */
function groupsOf(items, keyOf) {
  return [...groupBy(items, keyOf).values()];
}

/** @type {<T>(items: T[]) => T[]} */
function distinct(items) {
  return [...new Set(items)];
}

/** @type {<T>(items: T[], valueOf: (item: T) => number) => T[]} */
function sortedBy(items, valueOf) {
  return [...items].sort((a, b) => valueOf(a) - valueOf(b));
}

/** @type {(values: number[]) => number} */
function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** @type {(interval: Interval, change: (value: number) => number) => Interval} */
function mapInterval({ value, low, high }, change) {
  return { value: change(value), low: low === null ? null : change(low), high: high === null ? null : change(high) };
}

/** @type {(row: Identity, name: string) => boolean} */
function isThreads(row, name) {
  return name === "JMH threads" || (row.own && name === DATA.threadsParam);
}

/**
 * Without those that only say how the row was measured.
 * @type {(row: Identity) => string[]}
 */
function paramsOf(row) {
  return Object.keys(row.params).filter((name) => !(row.own && DATA.measuring.includes(name)));
}

/** @type {(rows: Identity[]) => string[]} */
function paramNames(rows) {
  const names = distinct(rows.flatMap(paramsOf));
  const leading = [...DATA.inputs, ...PROJECT.leadingParams].filter((name) => rows.some((row) => row.own && name in row.params));
  return distinct([...leading, ...names]);
}

/**
 * Equal for rows that agree in the wanted parameters.
 * @type {(row: Identity, wanted: (name: string) => boolean) => string}
 */
function paramsKey(row, wanted) {
  return JSON.stringify(paramsOf(row).filter(wanted).map((name) => [name, row.params[name]]));
}

/**
 * Two studies of the same code may share a few rows, and are still no before and after.
 * @type {(pair: Pair) => boolean}
 */
function isBeforeAndAfter(pair) {
  return (pair.sameRows || !pair.sameCode) && pair.changes.some(({ verdict }) => verdict !== "new" && verdict !== "missing");
}

/** The runs whose rows a later run measured again. */
const SUPERSEDED = new Set(
  DATA.pairs.filter((pair) => isBeforeAndAfter(pair) && pair.changes.every(({ verdict }) => verdict !== "missing")).map(({ base }) => base),
);

/**
 * A solve that stopped at a limit has no time that counts.
 * @type {(row: Row) => boolean}
 */
function isSolved(row) {
  return row.solved;
}
