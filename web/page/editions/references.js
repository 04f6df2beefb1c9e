// Finds lines by what a user types for their reference.

/** @import {CitedLine} from '../types.js' */

/**
 * The lines that a name stands for. It is a reference (`Ragh_1.5`), the numbers at its end (`1.5`),
 * or the start of either (`1`, for a canto). It may be a line's number too: `line 7`, or just
 * `7` where no line has a reference.
 * @param {CitedLine[]} lines
 * @param {string} typed
 * @param {number} [from]  the index at which to begin looking
 * @returns {{first: number, last: number} | undefined}  indices of the first run of such lines
 */
export function linesNamed(lines, typed, from = 0) {
  const name = typed.trim().toLowerCase();
  const byNumber = name.startsWith('line ') || !lines.some(({ ref }) => ref);
  const begins = (/** @type {string} */ ref) => ref === name || ref.startsWith(`${name}.`);
  /** @param {CitedLine} cited */
  function isNamed({ line, ref = '' }) {
    if (byNumber) return String(line) === name.replace(/^line +/, '');
    const lower = ref.toLowerCase();
    return ref !== '' && (begins(lower) || begins(lower.replace(/^(.*[_ ]|\D+)(?=\d)/, '')));
  }
  const first = lines.findIndex((line, index) => index >= from && isNamed(line));
  if (first < 0) return undefined;
  // Verse numbers may start again in each chapter, so the run ends at the next other number. Prose
  // between two verses of a canto may have a reference of another kind, or none.
  const series = (/** @type {string} */ ref) => ref.replace(/[\d.]+\D{0,2}$/, '');
  let last = first;
  for (let index = first + 1; index < lines.length; index++) {
    const { ref } = lines[index];
    if (isNamed(lines[index])) last = index;
    else if (byNumber || (ref && series(ref) === series(lines[first].ref ?? ''))) break;
  }
  return { first, last };
}

/**
 * The same, or an error that says what is missing.
 * @param {CitedLine[]} lines
 * @param {string} typed
 * @param {number} [from]
 */
export function requireLines(lines, typed, from = 0) {
  const found = linesNamed(lines, typed, from);
  if (found) return found;
  const name = `“${typed.trim()}”`;
  if (linesNamed(lines, typed)) throw new Error(`${name} comes before the line to start from`);
  const example = lines.find(({ ref }) => ref)?.ref;
  throw new Error(
    example
      ? `no line has the reference ${name}; the first is “${example}”`
      : `there is no line ${name}; give a line’s number, since the text has no references`,
  );
}
