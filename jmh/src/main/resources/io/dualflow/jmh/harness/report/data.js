// The page's data, and the groups that all sections share.

/**
 * @typedef {{name: string, created: string, commit: string, jvm: string, machine: string, flags: string,
 *   vectorBits: number, line: number, notices: string[]}} Run Runs of one line make one history.
 * @typedef {{run: number, suite: string, benchmark: string, mode: string,
 *   params: Record<string, string>}} Identity
 * @typedef {{value: number, low: number | null, high: number | null}} Interval
 * @typedef {Identity & {time: Interval, solved: boolean, speed: Interval | null, unit: string, operation: string,
 *   jvmSetup: number, forks: number, findings: Record<string, number>, notes: string[]}} Row
 * @typedef {Identity & {error: string}} Failure
 * @typedef {Identity & {verdict: string, ratio: Interval | null, note: string}} Change
 * @typedef {{base: number, run: number, sameCode: boolean, sameRows: boolean, changes: Change[], warnings: string[]}} Pair
 * @typedef {Identity & {ratio: Interval, note: string}} Step
 * @type {{runs: Run[], rows: Row[], failures: Failure[], pairs: Pair[], steps: Step[], threshold: number, inputs: string[]}}
 */
const DATA = JSON.parse(String(byId("data").textContent));

/** These say how a solve was measured, and not what was solved or by whom. */
const MEASURING = ["limit", "warmup"];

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

/** @type {(name: string) => number} */
function placeOf(name) {
  const order = [...DATA.inputs, "solver", "method"];
  return order.includes(name) ? order.indexOf(name) : order.length;
}

/** @type {(name: string) => boolean} */
function isInput(name) {
  return DATA.inputs.includes(name);
}

/** @type {(name: string) => boolean} */
function isThreads(name) {
  return name === "threads" || name === "JMH threads";
}

/** @type {(rows: Identity[]) => string[]} */
function paramNames(rows) {
  const names = distinct(rows.flatMap((row) => Object.keys(row.params)));
  return sortedBy(names.filter((name) => !MEASURING.includes(name)), placeOf);
}

/**
 * Equal for rows that agree in the wanted parameters.
 * @type {(row: Identity, wanted: (name: string) => boolean) => string}
 */
function paramsKey(row, wanted) {
  return JSON.stringify(Object.entries(row.params).filter(([name]) => wanted(name) && !MEASURING.includes(name)));
}

/**
 * Whether the row is from dualflow's own suites, whose parameters have a known meaning.
 * @type {(row: Identity) => boolean}
 */
function isOurs(row) {
  return row.benchmark.startsWith("io.dualflow.");
}

/**
 * Whether the row solves a Steiner problem, which has arcs and no sources.
 * @type {(row: Row) => boolean}
 */
function isTree(row) {
  return "size.arcs" in row.findings && !("size.sources" in row.findings);
}

/**
 * One fork has no interval.
 * @type {(rows: Row[]) => boolean}
 */
function isFirstLook(rows) {
  return rows.some((row) => isSolved(row) && row.forks < 2);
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
