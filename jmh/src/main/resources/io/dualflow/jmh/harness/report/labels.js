// Plain words for benchmarks, parameters and numbers.

const MODE_NAMES = new Map([["avgt", "average time"], ["thrpt", "throughput"], ["sample", "sampled time"], ["ss", "single shot"]]);

/** Benchmarks in different packages may share a class name; those keep their packages. */
const NAMESAKES = groupBy(distinct(DATA.rows.map((row) => row.benchmark)), withoutPackage);
const MODES = new Map([...groupBy(DATA.rows, (row) => row.benchmark)].map(([name, own]) => [name, distinct(own.map((row) => row.mode))]));

/** @type {(benchmark: string) => string} */
function withoutPackage(benchmark) {
  return benchmark.split(".").slice(-2).join(".");
}

/** @type {(row: Identity) => string} */
function benchmarkName(row) {
  const short = withoutPackage(row.benchmark);
  return (row.own && PROJECT.benchmarkNames.get(short)) || ((NAMESAKES.get(short) || []).length > 1 ? row.benchmark : short);
}

/** @type {(row: Identity) => string} */
function modeName(row) {
  return MODE_NAMES.get(row.mode) || row.mode;
}

/**
 * With its mode, if it was run in several.
 * @type {(row: Identity) => string}
 */
function benchmarkOf(row) {
  return benchmarkName(row) + (row.mode && (MODES.get(row.benchmark) || []).length > 1 ? ` (${modeName(row)})` : "");
}

/** @type {(text: string, run: number) => string} */
function inRun(text, run) {
  return DATA.runs.length > 1 ? `${text} in “${DATA.runs[run].name}”` : text;
}

/** @type {(row: Identity) => string} */
function runAndBenchmarkOf(row) {
  return inRun(benchmarkOf(row), row.run);
}

/**
 * A parameter's value with no word for the parameter.
 * @type {(row: Identity, name: string) => string}
 */
function valueName(row, name) {
  return row.own ? PROJECT.valueName(row, name) : row.params[name];
}

/** @type {(row: Identity, name: string) => string} */
function paramLabel(row, name) {
  const value = row.params[name];
  if (isThreads(row, name)) {
    return count(value, name === "JMH threads" ? "JMH thread" : "thread");
  }
  // A word speaks for itself; a number or a switch does not.
  const usual = /^-?\.?\d[\d.e-]*$|^(true|false|)$/i.test(value) ? `${name} ${value}` : valueName(row, name);
  return (row.own && PROJECT.paramLabel(row, name)) || usual;
}

/** @type {(row: Identity, names: string[]) => string} */
function paramLabels(row, names) {
  return names.filter((name) => name in row.params).map((name) => paramLabel(row, name)).join(", ");
}

/** @type {(rows: Identity[], name: string) => boolean} */
function varies(rows, name) {
  return rows.some((row) => row.params[name] !== rows[0].params[name]);
}

/**
 * Names rows by those of their wanted parameters that tell some of them apart.
 * @type {(rows: Identity[], wanted?: (name: string) => boolean) => (row: Identity) => string}
 */
function namer(rows, wanted = () => true) {
  const names = paramNames(rows).filter(wanted);
  const varying = names.filter((name) => varies(rows, name));
  const shown = varying.length > 0 ? varying : names;
  return (row) => paramLabels(row, shown) || benchmarkName(row);
}

/**
 * Names rows of several benchmarks.
 * @type {(rows: Identity[]) => (row: Identity) => string}
 */
function fullNamer(rows) {
  const namers = new Map([...groupBy(rows, benchmarkOf)].map(([benchmark, own]) => [benchmark, namer(own)]));
  return (row) => {
    const params = (namers.get(benchmarkOf(row)) || namer([row]))(row);
    return params === benchmarkName(row) ? benchmarkOf(row) : `${benchmarkOf(row)}: ${params}`;
  };
}

/** @type {(number: number | string, noun: string) => string} */
function count(number, noun) {
  return `${number} ${noun}${Number(number) === 1 ? "" : "s"}`;
}

/**
 * The first few in a sentence, and how many more there are.
 * @type {(texts: string[], most?: number) => string}
 */
function listOf(texts, most = 3) {
  const shown = texts.length > most ? [...texts.slice(0, most), `${texts.length - most} more`] : texts;
  const comma = shown.some((text) => text.includes(",")) ? "; " : ", ";
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(comma)}${comma === "; " ? ";" : ""} and ${shown[shown.length - 1]}`;
}

/** @type {(text: string, most: number) => string} */
function shortened(text, most) {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** @type {(value: number) => string} */
function figure(value) {
  const rounded = Number(value.toPrecision(3));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** @type {(ratio: number) => string} */
function multiple(ratio) {
  return `${ratio > 2 && ratio < 100 ? Number(ratio.toPrecision(2)) : figure(ratio)}×`;
}

/** @type {(share: number) => string} */
function percent(share) {
  return `${Math.abs(share) < 0.1 ? Number((100 * share).toFixed(1)) : Math.round(100 * share)}%`;
}

/**
 * A ratio of times as a change: "+30%".
 * @type {(ratio: number) => string}
 */
function signedPercent(ratio) {
  return (ratio > 1 ? "+" : "") + percent(ratio - 1).replace("-", "−");
}

/** @type {(values: number[], format: (value: number) => string) => string} */
function rangeOf(values, format) {
  const sorted = sortedBy(values, Number);
  return distinct([sorted[0], sorted[sorted.length - 1]].map((value) => format(value))).join(" to ");
}

/** @type {(seconds: number) => string} */
function duration(seconds) {
  const steps = seconds > 0 ? Math.min(3, Math.max(0, Math.ceil(-Math.log10(seconds * 1.0005) / 3))) : 0;
  return `${figure(seconds * 1000 ** steps)} ${["s", "ms", "µs", "ns"][steps]}`;
}

/** @type {(size: number) => string} */
function bytes(size) {
  const steps = Math.min(3, Math.max(0, Math.floor(Math.log10(size) / 3)));
  return `${figure(size / 1000 ** steps)} ${["B", "kB", "MB", "GB"][steps]}`;
}

/** @type {(interval: Interval | null, format: (value: number) => string) => string} */
function withInterval(interval, format) {
  if (interval === null) {
    return "";
  }
  const { value, low, high } = interval;
  return format(value) + (low === null || high === null ? "" : ` (${format(low)} to ${format(high)})`);
}
