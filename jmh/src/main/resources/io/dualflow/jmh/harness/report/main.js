// The filters, and the order of the page.

/** @typedef {{label: string, valueOf: (row: Identity) => string | undefined, chosen?: string}} Filter */

/** @type {Filter[]} */
const FILTERS = [
  { label: "run", valueOf: (row) => DATA.runs[row.run].name },
  { label: "suite", valueOf: (row) => row.suite },
  ...paramNames(DATA.rows).map((name) => ({
    label: name,
    valueOf: (/** @type {Identity} */ row) => (name in row.params ? valueName(row, name) : undefined),
  })),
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
        showDetails();
      });
    }
  }
}

/** @type {(id: string, title: string, note: string, show: (section: HTMLElement) => void) => void} */
function addSection(id, title, note, show) {
  const section = add(byId("sections"), "section");
  section.id = id;
  add(section, "h2", title);
  addStyled(section, "p", "note", note);
  show(section);
  section.classList.toggle("bare", section.querySelector(".chart, table") === null);
}

/** @type {() => void} */
function showDetails() {
  const scrolled = window.scrollY;
  /** @type {(row: Identity) => boolean} */
  const wanted = (row) => passes(row, undefined);
  const rows = DATA.rows.filter(wanted);
  const timed = rows.filter((row) => !row.unit);
  const failures = DATA.failures.filter(wanted);
  const contests = contestsOf(rows, failures);
  clear(byId("filters"));
  clear(byId("sections"));
  showFilters(byId("filters"));
  add(byId("filters"), "span", `${rows.length} of ${count(DATA.rows.length, "row")}`).id = "count";
  if (failures.length > 0) {
    addSection("failures", "Failed rows", "These have no time that counts.", (box) => showFailures(box, failures));
  }
  addSection("winners", "All comparisons", "Each is within one run, on equal input and threads.", (box) => showWinners(box, contests));
  const scoresNote = "Bars and brackets are 95% intervals over forks. Speed is against the first row with the same input and threads.";
  addSection("scores", "Scores", scoresNote, (box) => showScores(box, rows));
  const verdictsNote = `Each run against its base. A change counts if it is significant and above ${percent(DATA.threshold)}.`;
  addSection("verdicts", "Verdicts", verdictsNote, (box) => showVerdicts(box, wanted));
  addSection("shares", "Phases of each solve", phaseGlossary(rows.filter(hasShares)), (box) => showShares(box, rows));
  const gapsNote = "When the gap between the bounds first fell to each power of ten.";
  addSection("gaps", "How the gap closes", gapsNote, (box) => showGaps(box, rows));
  const profilesNote = "Dolan and Moré's: higher and further left is better. A line that ends below 100% left problems unsolved.";
  addSection("profiles", "Performance profiles", profilesNote, (box) => showProfiles(box, contests));
  addSection("sizes", "Time against size", "One dot for each row.", (box) => showSizes(box, rows));
  addSection("threads", "Time against threads", "Rows that differ only in their threads.", (box) => showThreads(box, timed));
  const historyNote = "Rows that several runs share, oldest run first. Rings mark steps.";
  addSection("history", "History", historyNote, (box) => showHistory(box, timed));
  addSection("runs", "Runs", "What the figures were measured on.", showRuns);
  window.scrollTo(0, scrolled);
}

/** @type {() => void} */
function showPage() {
  showFindings();
  showDetails();
}

showPage();
if (REQUEST.has("export")) {
  replacePageWithSvg(String(REQUEST.get("export")));
} else {
  // A phone's height changes as it scrolls, so only a new width lays the charts out again.
  let drawnWidth = window.innerWidth;
  let pending = 0;
  window.addEventListener("resize", () => {
    if (window.innerWidth !== drawnWidth) {
      drawnWidth = window.innerWidth;
      window.clearTimeout(pending);
      pending = window.setTimeout(showPage, 150);
    }
  });
}
