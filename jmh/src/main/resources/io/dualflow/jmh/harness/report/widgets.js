// Controls and tables. Text goes in as text, never as markup.

const PAGE_SIZE = 30;

/** @type {(parent: HTMLElement, tag: string, text?: string) => HTMLElement} */
function add(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

/** @type {(parent: HTMLElement, tag: string, className: string, text?: string) => HTMLElement} */
function addStyled(parent, tag, className, text = "") {
  const child = add(parent, tag, text);
  child.className = className;
  return child;
}

/** @type {(parent: HTMLElement, text: string) => void} */
function addEmpty(parent, text) {
  addSentence(parent, "empty", text);
}

/**
 * Marks a name for addSentence, with control characters that show nothing.
 * @type {(name: string) => string}
 */
function bold(name) {
  return `\u2068b${shortened(name, 70)}\u2069`;
}

/** @type {(line: string) => string} */
function command(line) {
  return `\u2068c${line}\u2069`;
}

/** @type {(parent: HTMLElement, text: string) => void} */
function addMarked(parent, text) {
  text.split(/\u2068(.*?)\u2069/).forEach((part, i) => {
    if (i % 2 === 0) {
      parent.append(part);
    } else {
      add(parent, part.startsWith("c") ? "code" : "b", part.slice(1));
    }
  });
}

/** @type {(parent: HTMLElement, className: string, text: string) => void} */
function addSentence(parent, className, text) {
  addMarked(addStyled(parent, "p", className), text);
}

/** @type {(parent: HTMLElement, label: string, choices: string[], chosen: number, onChoice: (index: number) => void) => void} */
function addSelect(parent, label, choices, chosen, onChoice) {
  const select = /** @type {HTMLSelectElement} */ (add(add(parent, "label", `${label[0].toUpperCase()}${label.slice(1)} `), "select"));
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
 * Shows one of the groups at a time, at first the largest of those that the address allows.
 * @type {<T>(parent: HTMLElement, label: string, groups: Map<string, T[]>, ifNone: string,
 *   show: (body: HTMLElement, items: T[]) => void) => void}
 */
function addChoice(parent, label, groups, ifNone, show) {
  const lists = [...groups.values()];
  if (lists.length === 0) {
    addEmpty(parent, ifNone);
    return;
  }
  const allowed = [...groups.keys()].map(isRequested);
  const largest = sortedBy([...lists.keys()], (i) => (allowed[i] ? -lists[i].length : 0))[0];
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

/**
 * Leaves out the columns that no row fills.
 * @type {(parent: HTMLElement, header: string[], rows: string[][]) => void}
 */
function addTable(parent, header, rows) {
  const table = add(addStyled(parent, "div", "table"), "table");
  const columns = [...header.keys()].filter((column) => rows.some((cells) => cells[column].trim()));
  const top = add(table, "tr");
  columns.forEach((column) => add(top, "th", header[column]));
  for (const cells of rows) {
    const line = add(table, "tr");
    columns.forEach((column) => addMarked(add(line, "td"), cells[column]));
  }
}
