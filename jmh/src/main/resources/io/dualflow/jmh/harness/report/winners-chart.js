// The chart of a contest.

/**
 * A row of dots for each problem; or a performance profile, if those rows do not fit.
 * @type {(parent: HTMLElement, frame: Frame, contest: Contest) => void}
 */
function addWinnersChart(parent, frame, contest) {
  const { problems } = contest;
  if (problems.length === 1) {
    addRanking(parent, frame, contest);
    return;
  }
  const names = contest.names.slice(0, COLOURS.length);
  const labels = problems.map(({ name, unfinished }) => name + (unfinished.size > 0 ? ` (${unfinished.size} unsolved)` : ""));
  const { fitting, height, option } = rowLayout(parent, frame, labels, names);
  if (fitting < problems.length || names.length < contest.names.length) {
    addProfile(parent, frame, contest);
    return;
  }
  // Each contestant has a lane in its row, so that no interval hides another.
  const laneWidth = Math.min(0.12, 0.3 / (names.length - 1));
  /** @type {(name: string) => number} */
  const laneOf = (name) => names.indexOf(name) * laneWidth - 0.04;
  /** @type {(name: string) => [Interval, number][]} */
  const ratiosOf = (name) =>
    problems.flatMap(({ finishers }, place) =>
      finishers
        .filter((finisher) => finisher.name === name)
        .map((finisher) => /** @type {[Interval, number]} */ ([finisher.multiple, place + laneOf(name)])),
    );
  const ratios = names.flatMap(ratiosOf).map(([{ value }]) => value);
  const multiples = logAxis("time, as a multiple of the best", (ratio) => `${ratio}×`, [1, ...ratios], 2);
  const xAxis = { ...multiples, axisLine: { show: false, onZero: false }, axisTick: { show: false } };
  const series = names.flatMap((name, i) => [
    { ...whiskers(ratiosOf(name), COLOURS[i], xAxis), yAxisIndex: 1 },
    {
      type: "scatter",
      name,
      data: ratiosOf(name).map(([{ value }, place]) => [value, place]),
      symbol: SHAPES[i],
      symbolSize: 12,
      yAxisIndex: 1,
      tooltip: { formatter: (/** @type {{value: number[]}} */ dot) => `${name}: ${multiple(dot.value[0])}` },
      itemStyle: { color: COLOURS[i], opacity: 0.9 },
      z: 5,
    },
  ]);
  const lanes = { type: "value", min: -0.5, max: problems.length - 0.5, inverse: true, show: false };
  addChart(parent, frame, height, { ...option, xAxis, yAxis: [option.yAxis, lanes], series });
}

/**
 * A bar for each contestant of a single problem. If they took turns, it shows the ratio, which is surer than the times.
 * @type {(parent: HTMLElement, frame: Frame, contest: Contest) => void}
 */
function addRanking(parent, frame, { problems: [{ finishers, unfinished }], rows: [{ unit }], paired }) {
  const format = unit ? figure : duration;
  const labels = [
    ...finishers.map(({ name, row }) => `${name}: ${format(row.time.value)}`),
    ...[...unfinished].map(([name, reason]) => `${name}: ${reason}`),
  ];
  const { fitting, height, option } = rowLayout(parent, frame, labels);
  const times = finishers.slice(0, fitting).map((finisher) => (paired ? finisher.multiple : finisher.row.time));
  const longest = Math.max(0, ...times.map(({ value, high }) => Math.min(high || value, 1.5 * value)));
  const measure = paired ? "time, as a multiple of the best" : unit || "time for one operation";
  const name = measure + (fitting < labels.length ? ` (best ${fitting} of ${labels.length})` : "");
  const bars = { type: "bar", barWidth: "35%", data: times.map(({ value }, i) => [value, i]), color: COLOURS[4] };
  // An interval that is cut short must reach the axis's end, or it would seem to stop there.
  const xAxis = valueAxis(name, paired ? multiple : format, roundSpan(longest || 1));
  const errors = whiskers(times.map((time, i) => [time, i]), INK, xAxis);
  addChart(parent, frame, height, { ...option, xAxis, series: [bars, errors] });
}

/**
 * From 0 to at least the value, in at most four round steps.
 * @type {(value: number) => {min: number, max: number, interval: number}}
 */
function roundSpan(value) {
  const power = 10 ** Math.floor(Math.log10(value / 4));
  const interval = power * ([1, 2, 5].find((step) => 4 * step * power >= value) || 10);
  return { min: 0, max: interval * Math.ceil(value / interval), interval };
}
