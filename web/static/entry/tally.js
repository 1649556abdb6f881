// @ts-check
// Shows what has been measured: the last animal, the counts, the histogram and the sampling targets.

import { readAnimal } from "./animals.js";
import { field, nameKey, part } from "./fields.js";
import { drawHistogram } from "./histogram.js";

/** @typedef {import("./animals.js").Animal} Animal */

/**
 * Returns the fishery's sizes in its own unit, and the way from a measurement to the length that it goes by.
 * @param {HTMLElement} pad
 */
export function sizeScale(pad) {
  const inUnit = (/** @type {string} */ name) => Number(pad.dataset[name]) / Number(pad.dataset.unitMm);
  const [slope, intercept] = [Number(pad.dataset.slope), inUnit("intercept")];
  const usual = inUnit("usual") || 80 / Number(pad.dataset.unitMm);
  return {
    least: inUnit("least"), most: inUnit("most"), usual, usualTail: slope ? (usual - intercept) / slope : usual,
    /** @param {Animal} animal */
    size: ({ measure, length }) => (measure === "" || measure === pad.dataset.mark ? length : measure === "t" && slope ? slope * length + intercept : NaN),
  };
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} pad
 * @param {string} text
 */
export function showTally(form, pad, text) {
  const scale = sizeScale(pad);
  const lines = text.split("\n").map((line, i) => ({ line, number: i + 1, animal: readAnimal(line) })).filter(({ line }) => line.trim() !== "");
  const animals = lines.flatMap(({ animal }) => animal ?? []);
  const sizes = animals.map((a) => ({ length: scale.size(a), count: a.count })).filter((s) => s.length > 0 && s.count > 0);
  const total = (/** @type {{count: number}[]} */ some) => some.reduce((sum, { count }) => sum + count, 0);
  const under = (/** @type {number} */ length) => length < scale.least * (1 - 1e-9);
  const bad = lines.filter(({ animal }) => !animal).map(({ number }) => number);
  const last = lines.at(-1)?.animal;
  const size = last ? scale.size(last) : NaN;

  /** @type {Record<string, boolean | undefined>} */
  const shown = {
    none: lines.length === 0, unreadable: lines.length > 0 && !last, [last?.sex ?? ""]: true, [last?.measure ?? ""]: true, b: last?.berried,
    under: under(size), over: scale.most > 0 && size > scale.most * (1 + 1e-9), bad: bad.length > 0, unplotted: total(animals) > total(sizes),
  };
  for (const element of pad.querySelectorAll("[data-if]")) element.toggleAttribute("hidden", !shown[element.getAttribute("data-if") ?? ""]);
  const figures = {
    "[data-number]": last ? `#${total(animals)}` : "", "[data-length]": last ? `${last.length} ${pad.dataset.unit}` : "",
    "#measured": total(animals), "#undersized": total(sizes.filter((s) => under(s.length))),
    "#unplotted": total(animals) - total(sizes), "#bad-lines": bad.slice(0, 5).join(", "),
  };
  for (const [selector, figure] of Object.entries(figures)) pad.querySelector(selector)?.replaceChildren(String(figure));
  for (const key of pad.querySelectorAll("[data-amend]")) key.toggleAttribute("disabled", lines.length === 0);
  const svg = pad.querySelector(".histogram");
  if (svg) drawHistogram(svg, sizes, scale);
  showTargets(form, pad, total(animals));
}

/**
 * Adds the animals on this form to each target that its date, site and gear count toward, and hides the others.
 * @param {HTMLFormElement} form
 * @param {HTMLElement} pad
 * @param {number} measured
 */
function showTargets(form, pad, measured) {
  const [date, site, gear] = ["date", "site", "gear"].map((column) => field(form, column)?.value ?? "");
  for (const target of /** @type {NodeListOf<HTMLElement>} */ (pad.querySelectorAll(".pad-target"))) {
    const { first = "", last = "", site: ownSite, gear: ownGear, got } = target.dataset;
    target.hidden = date < first || date > last || (!!ownSite && nameKey(ownSite) !== nameKey(site)) || (!!ownGear && ownGear !== gear);
    part(target, "b").textContent = (Number(got) + measured).toLocaleString(document.documentElement.lang || undefined, { useGrouping: true });
    part(target, "progress").setAttribute("value", String(Number(got) + measured));
  }
}
