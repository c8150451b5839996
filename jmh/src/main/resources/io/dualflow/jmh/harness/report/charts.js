// The kinds of chart, drawn by ECharts as SVG.

const ECHARTS = /** @type {any} */ (window).echarts;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Shapes back them up. */
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#000000", "#999999"];
const SHAPES = ["circle", "rect", "triangle", "diamond", "emptyCircle", "emptyRect", "emptyTriangle", "emptyDiamond"];
const INK = "#1a1a1a";
const SOFT_INK = "#535b63";
const LETTER_WIDTH = 6.8;
const AXIS_HEIGHT = 48;
const LEGEND_LINE = 22;

/**
 * @typedef {{name: string, height?: number, caption?: string}} Frame
 * What a chart's file is called, the height that it must keep to, and the conditions that it is exported with.
 */

/** @type {(parent: HTMLElement, frame: Frame, height: number, option: object) => void} */
function addChart(parent, frame, height, option) {
  const plot = addStyled(parent, "div", "plot");
  const box = addStyled(plot, "div", "chart");
  box.dataset.name = frame.name;
  box.dataset.caption = frame.caption || "";
  box.style.height = `${height}px`;
  ECHARTS.init(box, null, { renderer: "svg" }).setOption({
    animation: false,
    backgroundColor: "#fff",
    color: COLOURS,
    textStyle: { color: INK, fontFamily: "sans-serif", fontSize: 12 },
    // Rich text is drawn, where the default tooltip would be parsed as HTML.
    tooltip: { renderMode: "richText", confine: true },
    ...option,
  });
  const button = add(plot, "button", "SVG");
  button.title = "Export this chart as SVG";
  button.addEventListener("click", () => downloadSvg(box));
}

/** @type {(name: string, format: (value: number) => string, more?: object) => object} */
function valueAxis(name, format, more = {}) {
  const axisLabel = { formatter: format, hideOverlap: true };
  return { type: "value", name, nameLocation: "middle", nameGap: 28, axisLabel, ...more };
}

/**
 * A logarithmic axis over whole powers of its base, which ECharts does not always find itself.
 * @type {(name: string, format: (value: number) => string, values: number[], base?: number) => object}
 */
function logAxis(name, format, values, base = 10) {
  const powers = values.filter((value) => value > 0).map((value) => Math.log(value) / Math.log(base));
  const least = Math.floor(powers.reduce((a, b) => Math.min(a, b), Infinity) + 1e-9);
  const most = Math.ceil(powers.reduce((a, b) => Math.max(a, b), -Infinity) - 1e-9);
  const range = { min: base ** least, max: base ** Math.max(most, least + 1) };
  return valueAxis(name, format, { type: "log", logBase: base, splitNumber: 20, ...range });
}

/**
 * A legend, and the height that it takes.
 * @type {(parent: HTMLElement, names: string[]) => {legend: object, height: number}}
 */
function legendOf(parent, names) {
  const width = chartWidth(parent) - 10;
  /** @type {(name: string) => string} */
  const formatter = (name) => shortened(name, Math.floor((width - 30) / LETTER_WIDTH));
  let lines = 0;
  let left = 0;
  for (const name of names) {
    const needed = LETTER_WIDTH * formatter(name).length + 30;
    if (needed > left) {
      lines++;
      left = width;
    }
    left -= needed;
  }
  const legend = { data: names, top: 0, left: 0, itemWidth: 14, itemHeight: 11, formatter, textStyle: { color: INK } };
  return { legend, height: 8 + LEGEND_LINE * lines };
}

/** @type {(parent: HTMLElement) => number} */
function chartWidth(parent) {
  return Math.min(parent.clientWidth, parent.closest("section") ? 1150 : Infinity);
}

/**
 * Lays out a chart with a row for each label. Long labels go above their rows, where they have the whole width.
 * @type {(parent: HTMLElement, frame: Frame, labels: string[], legendNames?: string[]) =>
 *   {fitting: number, height: number, option: {legend: object, grid: object, yAxis: object}}}
 */
function rowLayout(parent, frame, labels, legendNames = []) {
  const width = chartWidth(parent);
  const labelWidth = LETTER_WIDTH * labels.reduce((most, label) => Math.max(most, label.length), 0) + 16;
  const above = labelWidth > (width > 800 ? 0.52 : 0.36) * width;
  const { legend, height: legendHeight } = legendOf(parent, legendNames);
  const top = legendHeight + (above ? 8 : 0);
  const leastRow = above ? 34 : 22;
  const room = (frame.height || Infinity) - top - AXIS_HEIGHT;
  const fitting = Math.max(1, Math.min(labels.length, Math.floor(room / leastRow)));
  const rowHeight = frame.height ? Math.min(120, room / fitting) : leastRow + 2;
  const placing = above
    ? { inside: true, margin: 0, verticalAlign: "bottom", padding: [0, 0, frame.height && rowHeight > 50 ? 17 : 10, 0], width: width - 40 }
    : { margin: 12 };
  const yAxis = {
    type: "category",
    data: labels.slice(0, fitting),
    inverse: true,
    z: 3,
    axisLabel: { interval: 0, overflow: "truncate", color: INK, ...placing },
    axisTick: { show: false },
    axisLine: { show: false },
  };
  const grid = { left: above ? 18 : labelWidth, right: 24, top, bottom: AXIS_HEIGHT };
  return { fitting, height: top + AXIS_HEIGHT + fitting * rowHeight, option: { legend, grid, yAxis } };
}

/**
 * The bars of intervals, each in the row of its number, and cut off at the axis's ends.
 * @type {(intervals: [Interval, number][], colour: string, axis: any) => object}
 */
function whiskers(intervals, colour, axis) {
  const data = intervals.flatMap(([{ low, high }, row]) =>
    low === null || high === null ? [] : [[Math.max(low, axis.min), row], [Math.min(high, axis.max), row], [null, row]],
  );
  return { type: "line", data, symbol: "none", color: colour, lineStyle: { width: 3, opacity: 0.45 }, silent: true };
}

/**
 * A dot for each label, with a bar for its interval.
 * @type {(parent: HTMLElement, frame: Frame, labels: string[], intervals: Interval[], axis: object) => void}
 */
function addIntervalChart(parent, frame, labels, intervals, axis) {
  const { height, option } = rowLayout(parent, frame, labels);
  const dots = { type: "scatter", data: intervals.map(({ value }, i) => [value, i]), color: COLOURS[0], z: 5 };
  addChart(parent, frame, height, {
    ...option,
    xAxis: axis,
    series: [whiskers(intervals.map((interval, i) => [interval, i]), COLOURS[0], axis), dots],
  });
}

/**
 * Lines or dots, for as many series as there are colours.
 * @type {(parent: HTMLElement, frame: Frame, series: Map<string, (number | null)[][]>,
 *   xAxis: object, yAxis: object, style?: object, styleOf?: (label: string) => object) => void}
 */
function addSeriesChart(parent, frame, series, xAxis, yAxis, style = {}, styleOf = () => ({})) {
  const shown = [...series].slice(0, COLOURS.length);
  if (shown.length < series.size) {
    addSentence(parent, "caption", `Showing ${shown.length} of ${series.size} series; the filters choose others.`);
  }
  const { legend, height } = legendOf(parent, shown.map(([label]) => label));
  addChart(parent, frame, frame.height || 360 + height, {
    legend,
    grid: { left: 72, right: 24, top: height + 8, bottom: AXIS_HEIGHT + 10 },
    xAxis,
    yAxis: { ...yAxis, nameGap: 54 },
    series: shown.map(([label, data], i) => ({
      type: "line", name: label, data, symbol: SHAPES[i], symbolSize: 8, ...style, ...styleOf(label),
    })),
  });
}

/**
 * One series for each name, with the points of its rows.
 * @type {(rows: Row[], nameOf: (row: Row) => string, pointsOf: (row: Row) => number[][]) => Map<string, number[][]>}
 */
function seriesOf(rows, nameOf, pointsOf) {
  return new Map(
    [...groupBy(rows, nameOf)].map(([name, own]) => [name, own.flatMap(pointsOf).sort((a, b) => a[0] - b[0])]),
  );
}

/** @type {(series: Map<string, number[][]>, coordinate: number) => number[]} */
function valuesOf(series, coordinate) {
  return [...series.values()].flat().map((point) => point[coordinate]);
}
