// @ts-check
// Draws the lengths measured so far, with the legal sizes marked.

/** @typedef {{length: number, count: number}} Size */

const [left, right, top, base] = [14, 306, 26, 106];

/**
 * @param {Element} svg
 * @param {Size[]} sizes
 * @param {{least: number, most: number, usual: number}} limits in the unit of the sizes; 0 is no limit
 */
export function drawHistogram(svg, sizes, { least, most, usual }) {
  const lengths = [usual * 0.7, usual * 1.5, ...[least, most].filter(Boolean), ...sizes.map((s) => s.length)];
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  const width = roundWidth((longest - shortest) / 30);
  // Classes start at the legal size, so that no bar holds both legal and undersized animals.
  const classOf = (/** @type {number} */ length) => Math.floor((length - least) / width + 1e-9);
  const [first, last] = [classOf(shortest), classOf(longest) + 1];
  const x = (/** @type {number} */ length) => left + (((length - least) / width - first) / (last - first)) * (right - left);
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const { length, count } of sizes) counts.set(classOf(length), (counts.get(classOf(length)) ?? 0) + count);
  const tallest = Math.max(4, ...counts.values());

  svg.replaceChildren();
  for (const [n, count] of counts) {
    const from = least + n * width;
    const height = (count / tallest) * (base - top);
    add(svg, "rect", { x: x(from), y: base - height, width: x(from + width) - x(from) - 1, height, class: n < 0 ? "under" : "" });
    if (count === Math.max(...counts.values())) add(svg, "text", { x: x(from + width / 2), y: base - height - 2 }, String(count));
  }
  add(svg, "line", { x1: left, x2: right, y1: base, y2: base });
  const step = roundWidth((longest - shortest) / 7);
  for (let n = Math.ceil(shortest / step); n * step <= longest; n++) {
    add(svg, "line", { x1: x(n * step), x2: x(n * step), y1: base, y2: base + 4 });
    add(svg, "text", { x: x(n * step), y: base + 16 }, short(n * step));
  }
  for (const limit of [least, most].filter(Boolean)) {
    add(svg, "line", { x1: x(limit), x2: x(limit), y1: 14, y2: base, class: "legal" });
    const label = limit === least ? `${svg.getAttribute("data-legal")} ${short(limit)}` : short(limit);
    add(svg, "text", { x: Math.max(x(limit), 45), y: 10, class: "legal" }, label);
  }
}

/**
 * Returns the first of 1, 2, 5, 10, 20 and so on, in either direction, that is no less than a width.
 * @param {number} least
 */
function roundWidth(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((n) => n * power >= least) ?? 10);
}

/** @param {number} length */
function short(length) {
  return length.toLocaleString(document.documentElement.lang || undefined, { maximumFractionDigits: 2 });
}

/**
 * @param {Element} svg
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 */
function add(svg, name, attributes, text = "") {
  const element = svg.appendChild(document.createElementNS(svg.namespaceURI, name));
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
}
