// What got slower or faster? The verdicts are those of `compare`.

/** The worst comes first. */
const VERDICTS = new Map([
  ["failed", { name: "failed", colour: INK }],
  ["slower", { name: "slower", colour: COLOURS[5] }],
  ["faster", { name: "faster", colour: COLOURS[0] }],
  ["inconclusive", { name: "undecided", colour: "#8b939b" }],
  ["same", { name: "unchanged", colour: COLOURS[2] }],
  ["missing", { name: "only in the base", colour: INK }],
  ["new", { name: "new", colour: INK }],
]);
const SAME_CODE = "Both runs are of the same code: a difference comes from the machine, the JVM, the options or a jar of your own.";

/** @type {(change: Change) => string} */
function verdictName(change) {
  return (VERDICTS.get(change.verdict) || { name: change.verdict }).name;
}

/** @type {(changes: Change[]) => Change[]} */
function worstFirst(changes) {
  const order = [...VERDICTS.keys()];
  const largestFirst = sortedBy(changes, ({ ratio }) => (ratio ? -Math.abs(Math.log(ratio.value)) : 0));
  return sortedBy(largestFirst, ({ verdict }) => order.indexOf(verdict));
}

/** @type {(change: Change) => string} */
function noteOf(change) {
  return change.own ? PROJECT.reword(change.note) : change.note;
}

/** @type {(pair: Pair) => string} */
function pairTitle(pair) {
  return `${DATA.runs[pair.run].name} against the base ${DATA.runs[pair.base].name}`;
}

/** @type {(pair: Pair, verdict: string) => Change[]} */
function withVerdict(pair, verdict) {
  return pair.changes.filter((change) => change.verdict === verdict);
}

/** @type {(pair: Pair) => number} */
function alarmsIn(pair) {
  return withVerdict(pair, "slower").length + withVerdict(pair, "failed").length;
}

/**
 * Plain JMH JSON does not name its machine.
 * @type {(pair: Pair) => boolean}
 */
function spansMachines({ base, run }) {
  const [before, after] = [DATA.runs[base].machine, DATA.runs[run].machine];
  return before !== "" && after !== "" && before !== after;
}

/** @type {() => Question} */
function changesQuestion() {
  const pairs = DATA.pairs.filter(isBeforeAndAfter);
  const bases = new Set(pairs.map(({ base }) => base));
  const newestFirst = [...pairs].reverse();
  const latest = sortedBy(newestFirst.filter(({ run }) => !bases.has(run)), (pair) => -alarmsIn(pair));
  const ordered = [...latest, ...newestFirst.filter(({ run }) => bases.has(run))];
  const unlike = DATA.runs.some(({ line }) => line > 0) ? "rows or vector width" : "rows";
  const reason = DATA.runs.length === 1 ? "One run has no before and after." : `Runs that differ in ${unlike} are no before and after.`;
  return {
    id: "changes",
    title: "What got slower or faster?",
    choices: ordered.map((pair) => ({ title: pairTitle(pair), answer: () => changesAnswer(pair, latest) })),
    ifNone: `${reason} Run the same rows after a change, then ${command("dualflow report BEFORE AFTER --out report.html")}.`,
  };
}

/** @type {(pair: Pair, latest: Pair[]) => Answer} */
function changesAnswer(pair, latest) {
  const nameOf = fullNamer(pair.changes);
  const sorted = worstFirst(pair.changes);
  const tally = [...groupBy(sorted, verdictName)].map(([name, all]) => `${all.length} ${name}`).join(", ");
  const lines = [`${bold(DATA.runs[pair.run].name)} against the base ${bold(DATA.runs[pair.base].name)}: ${tally}.`];
  for (const [verdict, one, most] of [["failed", "Failed", "First failure"], ["slower", "Slower", "Worst"], ["faster", "Faster", "Best"]]) {
    const [first, ...others] = sorted.filter((change) => change.verdict === verdict);
    if (first) {
      const size = first.ratio ? `, ${withInterval(first.ratio, signedPercent)} in time` : "";
      const note = first.note && `; ${shortened(noteOf(first), 80)}`;
      lines.push(`${others.length > 0 ? most : one}: ${bold(nameOf(first))}${size}${note}.`);
    }
  }
  const elsewhere = latest.filter((other) => other !== pair && alarmsIn(other) > 0);
  if (elsewhere.length > 0) {
    lines.push(`Rows also got slower or failed in ${listOf(elsewhere.map(({ run }) => bold(DATA.runs[run].name)), 2)}.`);
  }
  return {
    headline: changesHeadline(pair),
    lines: [...lines, ...stepSentences()],
    asides: [],
    caveats: changesCaveats(pair),
    caption: `${pair.changes.every(lacksInterval) ? "" : "Bars are 95% intervals. "}Changes under ${percent(DATA.threshold)} do not count.`,
    draw: (parent, frame) => addChangesChart(parent, frame, sorted, nameOf),
  };
}

/** @type {(pair: Pair) => string} */
function changesHeadline(pair) {
  const moves = [["failed", "failed"], ["slower", "got slower"], ["faster", "got faster"]]
    .map(([verdict, verb]) => ({ rows: withVerdict(pair, verdict).length, verb }))
    .filter(({ rows }) => rows > 0);
  if (moves.length > 0) {
    const clauses = listOf(moves.map(({ rows, verb }, i) => `${i === 0 ? count(rows, "row") : rows} ${verb}`));
    return `${spansMachines(pair) ? "On another machine, " : pair.sameCode ? "With the same code, " : ""}${clauses}.`;
  }
  if (withVerdict(pair, "inconclusive").length === 0) {
    return `No shared row changed by more than ${percent(DATA.threshold)}.`;
  }
  const timed = pair.changes.filter(({ ratio }) => ratio !== null);
  return timed.length > 0 && timed.every(lacksInterval) ? "Too few forks to tell what changed." : "No change stands out from the noise.";
}

/** @type {(change: Change) => boolean} */
function lacksInterval({ ratio }) {
  return ratio !== null && ratio.low === null;
}

/** @type {() => string[]} */
function stepSentences() {
  const [largest] = sortedBy(DATA.steps, ({ ratio }) => -Math.abs(Math.log(ratio.value)));
  if (!largest) {
    return [];
  }
  const name = bold(fullNamer(DATA.rows)(largest));
  const which = DATA.steps.length > 1 ? `${DATA.steps.length} lasting steps. The largest` : "a lasting step";
  return [`The history has ${which}: ${name}, ${signedPercent(largest.ratio.value)} in time since ${DATA.runs[largest.run].name}.`];
}

/** @type {(pair: Pair) => string[]} */
function changesCaveats(pair) {
  const caveats = pair.sameCode ? [SAME_CODE] : spansMachines(pair) ? ["The machines differ, so this says little about the code."] : [];
  const single = pair.changes.filter(lacksInterval).length;
  if (single > 0) {
    caveats.push(`A first look: one fork cannot decide ${count(single, "row")}. Give JMH ${command("-f 3")} or more.`);
  }
  // The sentence above says it in this page's terms.
  const [first, ...others] = pair.warnings.filter((warning) => !warning.includes("only one fork"));
  if (first) {
    caveats.push(`Warning: ${shortened(first, 110)}${others.length > 0 ? `; ${others.length} more under Verdicts` : ""}.`);
  }
  return caveats;
}

/**
 * Percentages while all changes are within a factor of two, and otherwise multiples on a logarithmic scale.
 * @type {(name: string, ratios: number[]) => {scale: (ratio: number) => number, xAxis: object}}
 */
function changeScale(name, ratios) {
  const linear = ratios.every((ratio) => ratio > 0.5 && ratio < 2);
  const scale = linear ? (/** @type {number} */ ratio) => ratio - 1 : Math.log2;
  const reach = Math.max(1.5 * DATA.threshold, ...ratios.map((ratio) => Math.abs(scale(ratio))));
  const end = linear ? [0.1, 0.2, 0.5].find((limit) => 1.15 * reach < limit) || 1 : 2 * Math.ceil(reach / 2);
  /** @type {(place: number) => string} */
  const format = (place) => (linear ? signedPercent(1 + place) : `${figure(2 ** place)}×`);
  return { scale, xAxis: valueAxis(name, format, { min: -end, max: end, interval: end / 2 }) };
}

/**
 * The first changes that fit, each in its verdict's colour, over the band of changes too small to count.
 * @type {(parent: HTMLElement, frame: Frame, changes: Change[], nameOf: (change: Change) => string) => void}
 */
function addChangesChart(parent, frame, changes, nameOf) {
  const timed = changes.flatMap((change) => (change.ratio ? [{ change, ratio: change.ratio }] : []));
  if (timed.length === 0) {
    return;
  }
  const kinds = [...VERDICTS].filter(([verdict]) => timed.some(({ change }) => change.verdict === verdict));
  const legend = kinds.map(([, { name }]) => name);
  const { fitting, height, option } = rowLayout(parent, frame, timed.map(({ change }) => nameOf(change)), legend);
  // Where not all fit, the best gain keeps a place beside the losses.
  const gain = timed.slice(fitting).find((each) => each === timed.find(({ change }) => change.verdict === "faster"));
  const shown = gain && fitting > 1 ? [...timed.slice(0, fitting - 1), gain] : timed.slice(0, fitting);
  const name = `change in time${shown.length < timed.length ? ` (${shown.length} of ${timed.length} rows)` : ""}`;
  const { scale, xAxis } = changeScale(name, shown.map(({ ratio }) => ratio.value));
  const scaled = shown.map(({ ratio }) => mapInterval(ratio, scale));
  const band = [[{ xAxis: scale(1 - DATA.threshold) }, { xAxis: scale(1 + DATA.threshold) }]];
  const series = kinds.flatMap(([verdict, kind], i) => {
    const own = [...shown.keys()].filter((place) => shown[place].change.verdict === verdict);
    if (own.length === 0) {
      return [];
    }
    const dots = own.map((place) => ({ value: [scaled[place].value, place], text: withInterval(shown[place].ratio, signedPercent) }));
    const tooltip = { formatter: (/** @type {{data: {text: string}}} */ dot) => dot.data.text };
    return [
      whiskers(own.map((place) => [scaled[place], place]), kind.colour, xAxis),
      { type: "scatter", name: kind.name, data: dots, tooltip, symbol: SHAPES[i], symbolSize: 11, color: kind.colour, z: 5 },
    ];
  });
  const backdrop = { type: "scatter", data: [], markArea: { silent: true, itemStyle: { color: "#8b939b22" }, data: band } };
  const yAxis = { ...option.yAxis, data: shown.map(({ change }) => nameOf(change)) };
  addChart(parent, frame, height, { ...option, yAxis, xAxis, series: [backdrop, ...series] });
}
