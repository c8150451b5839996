// Controls and tables. Text goes in as text, never as markup.

const PAGE_SIZE = 30;

/** @type {(parent: HTMLElement, tag: string, text?: string) => HTMLElement} */
function add(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

/** @type {(parent: HTMLElement, text: string) => void} */
function addEmpty(parent, text) {
  add(parent, "p", text).className = "empty";
}

/** @type {(parent: HTMLElement, label: string, choices: string[], chosen: number, onChoice: (index: number) => void) => void} */
function addSelect(parent, label, choices, chosen, onChoice) {
  const select = /** @type {HTMLSelectElement} */ (add(add(parent, "label", `${label} `), "select"));
  select.name = label;
  choices.forEach((choice) => add(select, "option", choice));
  select.selectedIndex = chosen;
  select.addEventListener("change", () => onChoice(select.selectedIndex));
}

/** @type {(parent: HTMLElement) => void} */
function clear(parent) {
  parent.querySelectorAll(".chart").forEach((chart) => ECHARTS.dispose(chart));
  parent.textContent = "";
}

/**
 * Shows one of the groups at a time, at first the largest.
 * @type {<T>(parent: HTMLElement, label: string, groups: Map<string, T[]>, ifNone: string,
 *   show: (body: HTMLElement, items: T[]) => void) => void}
 */
function addChoice(parent, label, groups, ifNone, show) {
  const lists = [...groups.values()];
  if (lists.length === 0) {
    addEmpty(parent, ifNone);
    return;
  }
  const largest = lists.reduce((best, list, i) => (list.length > lists[best].length ? i : best), 0);
  addSelect(parent, label, [...groups.keys()], largest, (index) => {
    clear(body);
    show(body, lists[index]);
  });
  const body = add(parent, "div");
  show(body, lists[largest]);
}

/**
 * Shows a long list a page at a time.
 * @type {<T>(parent: HTMLElement, items: T[], show: (body: HTMLElement, page: T[]) => void) => void}
 */
function addPages(parent, items, show) {
  const pages = new Map();
  for (let first = 0; first < items.length; first += PAGE_SIZE) {
    const page = items.slice(first, first + PAGE_SIZE);
    pages.set(`${first + 1} to ${first + page.length} of ${items.length}`, page);
  }
  if (pages.size === 1) {
    show(parent, items);
  } else {
    addChoice(parent, "rows", pages, "No rows.", show);
  }
}

/** @type {(parent: HTMLElement, header: string[], rows: string[][]) => void} */
function addTable(parent, header, rows) {
  const table = add(parent, "table");
  const top = add(table, "tr");
  header.forEach((cell) => add(top, "th", cell));
  for (const cells of rows) {
    const line = add(table, "tr");
    cells.forEach((cell) => add(line, "td", cell));
  }
}
