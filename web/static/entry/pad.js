// @ts-check
// The measuring pad: a tap on a sex's tens and a tap on the exact length write one line in the field "animals".
// All else on it is drawn from that field, again on each input event.

import { readAnimal, writeAnimal } from "./animals.js";
import { part } from "./fields.js";
import { sizeScale, showTally } from "./tally.js";

const tensShown = 10;

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} pad
 */
export function enhancePad(form, pad) {
  const text = /** @type {HTMLTextAreaElement} */ (part(pad, "#animals"));
  const measure = /** @type {HTMLSelectElement} */ (part(pad, "#measure"));
  const scale = sizeScale(pad);
  // The second tap is a millimetre, or a tenth of a larger unit; for large animals it is ten times that.
  const step = scale.usual < 25 ? 1 : scale.usual < 250 ? 10 : 100;
  let lowest = 0;
  let chosen = { sex: "", tens: 0 };

  const drawKeys = () => {
    for (const group of pad.querySelectorAll("[data-sex]")) {
      const sex = group.getAttribute("data-sex")?.toLowerCase() ?? "";
      fillKeys(group, tensShown, (i) => (lowest + i) * step, (tens) => sex === chosen.sex && tens === chosen.tens);
    }
    const digits = part(pad, ".pad-digits");
    fillKeys(digits, 10, (i) => (chosen.tens * 10 + i * step) / 10, () => false);
    for (const key of digits.querySelectorAll("button")) key.disabled = chosen.sex === "";
  };
  const centre = () => {
    const usual = measure.value === "t" ? scale.usualTail : scale.usual;
    [lowest, chosen] = [Math.max(0, Math.floor(usual / step) - 2), { sex: "", tens: 0 }];
    drawKeys();
  };
  /** @param {(lines: string[]) => void} change */
  const rewrite = (change) => {
    const lines = text.value.split("\n").filter((line) => line.trim() !== "");
    change(lines);
    text.value = lines.map((line) => `${line}\n`).join("");
    text.scrollTop = text.scrollHeight;
    text.dispatchEvent(new Event("input", { bubbles: true }));
  };

  pad.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const { slide, amend } = target.dataset;
    const sex = target.closest("[data-sex]")?.getAttribute("data-sex")?.toLowerCase();
    if (slide) lowest = Math.max(0, lowest + (Number(slide) * tensShown) / 2);
    else if (sex) chosen = { sex, tens: Number(target.value) };
    else if (amend !== undefined) rewrite((lines) => amendLast(lines, amend));
    else if (Number(target.value) > 0) {
      const animal = { sex: chosen.sex, measure: measure.value, length: Number(target.value), berried: false, count: 1 };
      rewrite((lines) => lines.push(writeAnimal(animal)));
      chosen = { sex: "", tens: 0 }; // so that a tap that bounces adds no second animal
    }
    drawKeys();
  });
  measure.addEventListener("input", centre);
  const refresh = () => {
    if (text.value.trim() !== "") pad.closest("details")?.setAttribute("open", "");
    showTally(form, pad, text.value);
  };
  form.addEventListener("input", refresh);
  centre();
  refresh();
}

/**
 * Labels a group's keys, making them the first time.
 * @param {Element} group
 * @param {number} count
 * @param {(i: number) => number} valueOf
 * @param {(value: number) => boolean} pressed
 */
function fillKeys(group, count, valueOf, pressed) {
  for (let i = 0; i < count; i++) {
    const key = /** @type {HTMLButtonElement} */ (group.children[i] ?? group.appendChild(document.createElement("button")));
    Object.assign(key, { type: "button", tabIndex: -1, value: valueOf(i), textContent: valueOf(i) });
    key.classList.toggle("primary", pressed(valueOf(i)));
  }
}

/**
 * Marks the last animal as berried or not ("B") or as unsexed ("U"), or else takes it back.
 * @param {string[]} lines
 * @param {string} mark
 */
function amendLast(lines, mark) {
  const last = readAnimal(lines.at(-1) ?? "");
  if (mark === "") lines.pop();
  else if (last) lines[lines.length - 1] = writeAnimal(mark === "B" ? { ...last, berried: !last.berried } : { ...last, sex: "u" });
}
