// The kinds of chart, drawn by ECharts as SVG.

const ECHARTS = /** @type {any} */ (window).echarts;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Shapes back them up. */
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#000000", "#999999"];
const SHAPES = ["circle", "rect", "triangle", "diamond", "emptyCircle", "emptyRect", "emptyTriangle", "emptyDiamond"];
const INK = "#1a1a1a";
const ROW_HEIGHT = 22;
const LABEL_WIDTH = 480;

/** @type {(parent: HTMLElement, name: string, height: number, option: object) => void} */
function addChart(parent, name, height, option) {
  const box = add(parent, "div");
  box.className = "chart";
  box.dataset.name = name;
  box.style.height = `${height}px`;
  ECHARTS.init(box, null, { renderer: "svg" }).setOption({
    animation: false,
    backgroundColor: "#fff",
    color: COLOURS,
    textStyle: { color: INK, fontFamily: "sans-serif", fontSize: 13 },
    // Rich text is drawn, where the default tooltip would be parsed as HTML.
    tooltip: { renderMode: "richText", confine: true },
    ...option,
  });
  add(parent, "button", "Export SVG").addEventListener("click", () => exportSvg(box, name));
}

/** @type {(box: HTMLElement, name: string) => void} */
function exportSvg(box, name) {
  const svg = /** @type {SVGElement} */ (box.querySelector("svg"));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  link.download = `${name}.svg`;
  link.click();
}

/** @type {(name: string, format: (value: number) => string, more?: object) => object} */
function valueAxis(name, format, more = {}) {
  return { type: "value", name, nameLocation: "middle", nameGap: 32, axisLabel: { formatter: format }, ...more };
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
  return valueAxis(name, format, { type: "log", logBase: base, splitNumber: 10, ...range });
}

/** @type {(labels: string[]) => object} */
function rowAxis(labels) {
  const axisLabel = { interval: 0, width: LABEL_WIDTH, overflow: "truncate", color: INK };
  return { type: "category", data: labels, inverse: true, axisLabel, axisTick: { show: false } };
}

/** @type {(labels: string[], top: number) => object} */
function rowGrid(labels, top) {
  const left = Math.min(LABEL_WIDTH, 7.5 * Math.max(...labels.map((label) => label.length))) + 20;
  return { left, right: 40, top, bottom: 55 };
}

/**
 * A dot for each label, with a bar for its interval.
 * @type {(parent: HTMLElement, name: string, labels: string[], intervals: Interval[], axis: object) => void}
 */
function addIntervalChart(parent, name, labels, intervals, axis) {
  const bars = intervals.flatMap(({ low, high }, i) => (low === null ? [] : [[low, i], [high, i], [null, i]]));
  addChart(parent, name, 70 + ROW_HEIGHT * labels.length, {
    grid: rowGrid(labels, 10),
    xAxis: axis,
    yAxis: rowAxis(labels),
    series: [
      { type: "line", data: bars, symbol: "rect", symbolSize: [2, 10], color: INK, silent: true, showAllSymbol: true },
      { type: "scatter", data: intervals.map(({ value }, i) => [value, i]), color: COLOURS[0], z: 5 },
    ],
  });
}

/**
 * Lines or dots, for as many series as there are colours.
 * @type {(parent: HTMLElement, name: string, series: Map<string, (number | null)[][]>,
 *   xAxis: object, yAxis: object, style?: object, styleOf?: (label: string) => object) => void}
 */
function addSeriesChart(parent, name, series, xAxis, yAxis, style = {}, styleOf = () => ({})) {
  const shown = [...series].slice(0, COLOURS.length);
  if (shown.length < series.size) {
    addEmpty(parent, `Showing ${shown.length} of ${series.size} series; the filters choose others.`);
  }
  const legendLines = Math.ceil(shown.reduce((sum, [label]) => sum + 7.5 * label.length + 50, 0) / 850);
  addChart(parent, name, 380 + 24 * legendLines, {
    legend: { top: 4, textStyle: { color: INK } },
    grid: { left: 90, right: 50, top: 20 + 24 * legendLines, bottom: 55 },
    xAxis,
    yAxis: { ...yAxis, nameGap: 62 },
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
