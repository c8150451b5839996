// The filters, and the order of the sections.

/** @typedef {{label: string, valueOf: (row: Identity) => string | undefined, chosen?: string}} Filter */

/** @type {Filter[]} */
const FILTERS = [
  { label: "run", valueOf: (row) => DATA.runs[row.run].name },
  { label: "suite", valueOf: (row) => row.suite },
  ...distinct(DATA.rows.flatMap((row) => Object.keys(row.params)))
    .filter((name) => !MEASURING.includes(name))
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map((name) => ({ label: name, valueOf: (/** @type {Identity} */ row) => row.params[name] })),
];

/** @type {(row: Identity, ignored: Filter | undefined) => boolean} */
function passes(row, ignored) {
  return FILTERS.every((filter) => filter === ignored || filter.chosen === undefined || filter.valueOf(row) === filter.chosen);
}

/**
 * Each filter offers only the values that the others leave.
 * @type {(bar: HTMLElement) => void}
 */
function showFilters(bar) {
  for (const filter of FILTERS) {
    const values = distinct(
      DATA.rows
        .filter((row) => passes(row, filter))
        .flatMap((row) => [filter.valueOf(row)])
        .flatMap((value) => (value === undefined ? [] : [value])),
    ).sort(new Intl.Collator("en", { numeric: true }).compare);
    if (values.length > 1 || filter.chosen !== undefined) {
      const chosen = filter.chosen === undefined ? 0 : 1 + values.indexOf(filter.chosen);
      addSelect(bar, filter.label, ["all", ...values], chosen, (index) => {
        filter.chosen = values[index - 1];
        showAll();
      });
    }
  }
}

/** @type {(id: string, title: string, note: string) => HTMLElement} */
function addSection(id, title, note) {
  const section = add(byId("sections"), "section");
  section.id = id;
  add(section, "h2", title);
  add(section, "p", note);
  return section;
}

/** @type {() => void} */
function showAll() {
  const scrolled = window.scrollY;
  const rows = DATA.rows.filter((row) => passes(row, undefined));
  const timed = rows.filter((row) => !row.unit);
  clear(byId("filters"));
  clear(byId("sections"));
  showFilters(byId("filters"));
  add(byId("filters"), "span", `${rows.length} of ${DATA.rows.length} rows`).id = "count";
  const scoresNote = "Intervals are 95% ones over forks. Speed is the ratio to the first row with the same input.";
  showScores(addSection("scores", "Scores", scoresNote), rows);
  showShares(addSection("shares", "Where the time goes", "Each phase's share of a whole solve."), rows);
  showGaps(addSection("gaps", "How the gap closes", "When the gap between the bounds first fell to each power of ten."), rows);
  showProfiles(addSection("profiles", "Performance profiles", "Dolan and Moré's: higher and further left is better."), rows);
  showSizes(addSection("sizes", "Time against size", "One dot for each row."), rows);
  showThreads(addSection("threads", "Time against threads", "Rows that differ only in their threads."), timed);
  showHistory(addSection("history", "History", "Rows that several runs share, oldest run first. Rings mark steps."), timed);
  showVerdicts(
    addSection("verdicts", "Verdicts", "Each run against the latest earlier one that shares a row with it."),
    DATA.changes.filter((change) => passes(change, undefined)),
  );
  showRuns(addSection("runs", "Runs", "What the figures were measured on."));
  window.scrollTo(0, scrolled);
}

showAll();
window.addEventListener("resize", () => {
  document.querySelectorAll(".chart").forEach((chart) => ECHARTS.getInstanceByDom(chart).resize());
});
