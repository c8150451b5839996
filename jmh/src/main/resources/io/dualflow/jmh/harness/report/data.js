// The page's data, and the names and groups that all sections share.

/**
 * @typedef {{name: string, created: string, commit: string, jvm: string, machine: string,
 *   flags: string, failures: string[]}} Run
 * @typedef {{run: number, suite: string, benchmark: string, mode: string,
 *   params: Record<string, string>}} Identity
 * @typedef {{value: number, low: number | null, high: number | null}} Interval
 * @typedef {Identity & {time: Interval, speed: Interval | null, unit: string, forks: number,
 *   findings: Record<string, number>}} Row
 * @typedef {Identity & {base: number, verdict: string, ratio: Interval | null, note: string}} Change
 * @typedef {Identity & {ratio: Interval, note: string}} Step
 * @type {{runs: Run[], rows: Row[], changes: Change[], steps: Step[], warnings: string[], inputs: string[]}}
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

/** @type {(texts: string[]) => string[]} */
function distinct(texts) {
  return [...new Set(texts)];
}

/** Benchmarks in different packages may share a class name; those keep their packages. */
const NAMESAKES = groupBy(distinct(DATA.rows.map((row) => row.benchmark)), withoutPackage);

/** @type {(benchmark: string) => string} */
function withoutPackage(benchmark) {
  return benchmark.split(".").slice(-2).join(".");
}

/** @type {(row: Identity) => string} */
function benchmarkOf(row) {
  const short = withoutPackage(row.benchmark);
  return `${(NAMESAKES.get(short) || []).length > 1 ? row.benchmark : short} (${row.mode})`;
}

/** @type {(row: Identity) => string} */
function runAndBenchmarkOf(row) {
  return `${DATA.runs[row.run].name}: ${benchmarkOf(row)}`;
}

/**
 * Names rows by those of their wanted parameters that tell some of them apart.
 * @type {(rows: Identity[], wanted?: (name: string) => boolean) => (row: Identity) => string}
 */
function namer(rows, wanted = () => true) {
  const names = distinct(rows.flatMap((row) => Object.keys(row.params)))
    .filter((name) => wanted(name) && !MEASURING.includes(name))
    .sort((a, b) => placeOf(a) - placeOf(b));
  const varying = names.filter((name) => rows.some((row) => row.params[name] !== rows[0].params[name]));
  const shown = varying.length > 0 ? varying : names;
  return (row) =>
    shown
      .filter((name) => name in row.params)
      .map((name) => (/^[\d.e-]+$|^(true|false|auto)$/.test(row.params[name]) ? `${name}=` : "") + row.params[name])
      .join(", ") || withoutPackage(row.benchmark);
}

/** @type {(name: string) => number} */
function placeOf(name) {
  return isInput(name) ? DATA.inputs.indexOf(name) : DATA.inputs.length;
}

/** @type {(name: string) => boolean} */
function isInput(name) {
  return DATA.inputs.includes(name);
}

/** @type {(name: string) => boolean} */
function namesSolver(name) {
  return !isInput(name);
}

/**
 * A solve that stopped at a limit has no time that counts.
 * @type {(row: Row) => boolean}
 */
function isSolved(row) {
  return row.findings.solved !== 0;
}

/** @type {(value: number) => string} */
function figure(value) {
  const rounded = Number(value.toPrecision(3));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** @type {(seconds: number) => string} */
function duration(seconds) {
  const steps = Math.min(3, Math.max(0, Math.ceil(-Math.log10(seconds * 1.0005) / 3)));
  return `${figure(seconds * 1000 ** steps)} ${["s", "ms", "µs", "ns"][steps]}`;
}

/** @type {(interval: Interval | null, format: (value: number) => string) => string} */
function withInterval(interval, format) {
  if (interval === null) {
    return "";
  }
  const { value, low, high } = interval;
  return format(value) + (low === null || high === null ? "" : ` (${format(low)} to ${format(high)})`);
}
