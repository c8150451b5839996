// The first screen: a few questions, each answered in words and one chart, or in a line if the runs cannot answer it.

/**
 * @typedef {{headline: string, lines: string[], asides: string[], caveats: string[], caption: string,
 *   draw: (parent: HTMLElement, frame: Frame) => void}} Answer The asides are other findings, shown as far as there is room.
 * @typedef {{id: string, title: string, choices: {title: string, answer: () => Answer}[], ifNone: string}} Question
 *   The choices come with the most telling first.
 */

const QUESTIONS = [changesQuestion(), winnersQuestion(), ...PROJECT.questions()];
const CHOSEN = new Map(QUESTIONS.map(({ id, choices }) => [id, Math.max(0, choices.findIndex(({ title }) => isRequested(title)))]));
const MOST_ASIDES = 3;
const LEAST_CHART_HEIGHT = 190;
const MOST_CHART_HEIGHT = 680;
const STACKED_CHART_HEIGHT = 340;

/** @type {() => void} */
function showFindings() {
  const screen = byId("findings");
  clear(screen);
  showAbout(byId("about"));
  if (DATA.failures.length > 0) {
    const [first] = DATA.failures;
    const name = bold(fullNamer([...DATA.rows, ...DATA.failures])(first));
    const which = DATA.failures.length > 1 ? "The first is " : "";
    addLine(screen, "failed", `${count(DATA.failures.length, "row")} failed`, `${which}${name}: ${shortened(first.error, 110)}`);
  }
  QUESTIONS.filter(({ choices }) => choices.length === 0).forEach(({ id, title, ifNone }) => addLine(screen, id, title, ifNone));
  const grid = addStyled(screen, "div", "answers");
  // Only once all the words stand is it known how much room the charts have.
  const drawings = QUESTIONS.filter(({ choices }) => choices.length > 0).map((question) => addAnswer(grid, question));
  dropAsidesWithoutRoom(grid);
  drawings.forEach((draw) => draw());
}

/** @type {(grid: HTMLElement) => boolean} */
function isStacked(grid) {
  return getComputedStyle(grid).gridAutoFlow === "row";
}

/**
 * What is left of the first screen from the element's top down, within a card's edge.
 * @type {(element: Element) => number}
 */
function roomFrom(element) {
  return window.innerHeight - window.scrollY - element.getBoundingClientRect().top - 22;
}

/** @type {(grid: HTMLElement) => void} */
function dropAsidesWithoutRoom(grid) {
  const [selector, needed] = isStacked(grid) ? [".figure", 0] : [".drawing", STACKED_CHART_HEIGHT - 40];
  const followers = [...grid.querySelectorAll(selector)].slice(0, isStacked(grid) ? 1 : undefined);
  // The first stays, since it tells of any loss.
  for (const aside of [...grid.querySelectorAll(".aside")].slice(1).reverse()) {
    const room = Math.min(...followers.map(roomFrom));
    if (room >= needed) {
      return;
    }
    const words = /** @type {HTMLElement} */ (aside.parentElement);
    aside.remove();
    // Beside a longer answer, its going gains nothing.
    if (Math.min(...followers.map(roomFrom)) <= room) {
      words.append(aside);
      return;
    }
  }
}

/** @type {(line: HTMLElement) => void} */
function showAbout(line) {
  const runs = DATA.runs.length > 2 ? count(DATA.runs.length, "run") : listOf(DATA.runs.map(({ name }) => name));
  const machines = distinct(DATA.runs.map(({ machine }) => machine).filter(Boolean));
  const place = machines.length > 1 ? count(machines.length, "machine") : machines[0];
  line.textContent = [runs, count(DATA.rows.length, "row"), place].filter(Boolean).join(" · ");
}

/** @type {(screen: HTMLElement, id: string, title: string, text: string) => void} */
function addLine(screen, id, title, text) {
  const line = addStyled(screen, "div", "unanswered");
  line.id = id;
  add(line, "h2", title);
  addSentence(line, "", text);
}

/**
 * Adds the words, and returns what adds the chart.
 * @type {(grid: HTMLElement, question: Question) => () => void}
 */
function addAnswer(grid, { id, title, choices }) {
  const chosen = Number(CHOSEN.get(id));
  const answer = choices[chosen].answer();
  const words = addStyled(grid, "div", "words");
  words.id = id;
  add(words, "h2", title);
  addSentence(words, "headline", answer.headline);
  answer.lines.forEach((line) => addSentence(words, "", line));
  if (answer.caveats.length > 0) {
    addSentence(words, "caveat", answer.caveats.join(" "));
  }
  answer.asides.slice(0, MOST_ASIDES).forEach((aside) => addSentence(words, "aside", aside));

  const panel = addStyled(grid, "div", "figure");
  panel.id = `${id}-chart`;
  panel.dataset.question = title;
  if (choices.length > 1) {
    addSelect(panel, `${chosen + 1} of ${choices.length}`, choices.map((choice) => choice.title), chosen, (index) => {
      CHOSEN.set(id, index);
      showFindings();
      /** @type {HTMLElement} */ (byId(panel.id).querySelector("select")).focus();
    });
  }
  const caption = `${choices[chosen].title}. ${answer.caption}`;
  addSentence(panel, "caption", choices.length > 1 || id === "changes" ? answer.caption : caption);
  const body = addStyled(panel, "div", "drawing");
  return () => {
    const height = isStacked(grid) ? STACKED_CHART_HEIGHT : Math.min(MOST_CHART_HEIGHT, Math.max(LEAST_CHART_HEIGHT, roomFrom(body)));
    answer.draw(body, { name: id, height, caption });
  };
}
