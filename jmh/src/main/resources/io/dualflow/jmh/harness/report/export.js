// Charts as SVG files: from a button, or for scripts/export-chart.

/** What the address asks for after its "#": a chart to `export`, and words that `choose` among the groups. */
const REQUEST = new URLSearchParams(window.location.hash.slice(1));
const CAPTION_LINE = 17;

/**
 * A picture travels without the page, so its caption goes with it.
 * @type {(box: HTMLElement) => string}
 */
function svgOf(box) {
  const svg = /** @type {SVGElement} */ (/** @type {SVGElement} */ (box.querySelector("svg")).cloneNode(true));
  const [width, height] = ["width", "height"].map((side) => Number(svg.getAttribute(side)));
  const lines = (box.dataset.caption || "").match(new RegExp(`\\S.{0,${Math.floor(width / 7)}}(?=\\s|$)`, "g")) || [];
  lines.forEach((line, i) => {
    const text = svg.appendChild(document.createElementNS(svg.namespaceURI, "text"));
    text.textContent = line;
    text.setAttribute("x", "8");
    text.setAttribute("y", String(height + 10 + CAPTION_LINE * i));
    text.setAttribute("style", `font: 12px sans-serif; fill: ${SOFT_INK}`);
  });
  const fullHeight = String(height + CAPTION_LINE * lines.length);
  svg.setAttribute("height", fullHeight);
  svg.setAttribute("viewBox", `0 0 ${width} ${fullHeight}`);
  svg.removeAttribute("style");
  // The first rectangle is the background.
  /** @type {SVGElement} */ (svg.querySelector("rect")).setAttribute("height", fullHeight);
  return new XMLSerializer().serializeToString(svg);
}

/** @type {(box: HTMLElement) => void} */
function downloadSvg(box) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svgOf(box)], { type: "image/svg+xml" }));
  link.download = `${box.dataset.name}.svg`;
  link.click();
}

/**
 * Leaves only the requested chart on the page, in Base64, or else why there is none.
 * @type {(name: string) => void}
 */
function replacePageWithSvg(name) {
  const boxes = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".chart"))];
  const box = boxes.find((each) => each.dataset.name === name);
  const menu = box && /** @type {HTMLElement} */ (box.closest("section, .figure")).querySelector("select");
  let answer = `error: the page has no such chart; it has ${boxes.map((each) => each.dataset.name).join(", ")}`;
  if (menu && !isRequested(menu.value)) {
    answer = `error: nothing fits these words; the choices are: ${[...menu.options].map((option) => option.text).join(" / ")}`;
  } else if (box) {
    answer = `svg: ${btoa([...new TextEncoder().encode(svgOf(box))].map((byte) => String.fromCharCode(byte)).join(""))}`;
  }
  clear(document.body);
  add(document.body, "pre", `\n${answer}\n`);
}

/** @type {(choice: string) => boolean} */
function isRequested(choice) {
  return REQUEST.getAll("choose").every((words) => choice.includes(words));
}
