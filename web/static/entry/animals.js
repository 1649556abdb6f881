// @ts-check
// Reads the lines of animals measured, as web/internal/entry/animals.go reads them for storing.

/**
 * @typedef {object} Animal
 * @property {number} length in the fishery's unit
 * @property {string} sex "m", "f", "u" or ""
 * @property {string} measure "c" for a carapace, "t" for a tail, "l" for a total length, "" for the one that the fishery goes by
 * @property {boolean} berried
 * @property {number} count
 */

const animalLine = /^([a-z ]*?)(\d+(?:[.,]\d+)?)([a-z ]*?)(?:[x×*] *(\d+))?$/;

/**
 * @param {string} text
 * @returns {Animal | undefined} nothing unless the line has just one meaning
 */
export function readAnimal(text) {
  const parts = animalLine.exec(text.trim().toLowerCase().replace(/\s+/g, " "));
  if (!parts) return undefined;
  const letters = (parts[1] + parts[3]).replaceAll(" ", "").replaceAll("h", "f");
  const [sex, measure, berried] = [/[mfu]/, /[ctl]/, /b/].map((mark) => mark.exec(letters)?.[0] ?? "");
  const length = Number(parts[2].replace(",", "."));
  if ((sex + measure + berried).length !== letters.length || length === 0) return undefined;
  return { length, sex, measure, berried: berried !== "", count: Number(parts[4] ?? 1) };
}

/** @param {Animal} animal */
export function writeAnimal({ sex, measure, length, berried, count }) {
  const parts = [sex.toUpperCase(), measure.toUpperCase(), String(length), berried ? "B" : "", count === 1 ? "" : `x${count}`];
  return parts.filter(Boolean).join(" ");
}
