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
  const own = rows.filter((row) => row.own);
  const timed = rows.filter((row) => !row.unit);
  const failures = DATA.failures.filter(wanted);
  const contests = contestsOf(wanted);
  clear(byId("filters"));
  clear(byId("sections"));
  showFilters(byId("filters"));
  add(byId("filters"), "span", `${rows.length} of ${count(DATA.rows.length, "row")}`).id = "count";
  if (failures.length > 0) {
    addSection("failures", "Failed rows", "These have no time that counts.", (box) => showFailures(box, failures));
  }
  const winnersNote = "Each is within one run. The filters choose its cases, and a case keeps all its rivals.";
  addSection("winners", "All comparisons", winnersNote, (box) => showWinners(box, contests));
  const scoresNote = "Bars and brackets are 95% intervals. The ratio of times and the speed are against the first of a row's rivals.";
  addSection("scores", "Scores", scoresNote, (box) => showScores(box, rows));
  const verdictsNote = `Each run against its base. A change counts if it is significant and above ${percent(DATA.threshold)}.`;
  addSection("verdicts", "Verdicts", verdictsNote, (box) => showVerdicts(box, wanted));
  PROJECT.addSectionsAfterVerdicts(own);
  const profilesNote = "Dolan and Moré's: higher and further left is better. A line that ends below 100% left problems unsolved.";
  addSection("profiles", "Performance profiles", profilesNote, (box) => showProfiles(box, contests));
  PROJECT.addSectionsAfterProfiles(own);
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
