// Which words of the best reading are in doubt. A word's own probability needs the whole lattice,
// so this goes by the next few readings instead, which come almost free.

/** @import {Line, Word} from './types.js' */

/** How many readings to ask for. */
export const READINGS = 5;

/** A word is doubtful if the readings without it weigh this much, among those that were given. */
const DOUBTFUL_SHARE = 0.2;

/**
 * The same for a segment and its candidate.
 * @param {Word} word
 */
export function identityOf(word) {
  return `${word.start} ${word.end} ${word.form}`;
}

/**
 * @param {Line} line
 * @returns {(word: Word) => boolean}
 */
export function doubtsOf(line) {
  /** @type {Map<string, number>} */
  const support = new Map();
  let total = 0;
  for (const { probability, segments } of line.solutions) {
    total += probability;
    for (const identity of new Set(segments.map(identityOf))) {
      support.set(identity, (support.get(identity) ?? 0) + probability);
    }
  }
  return (word) => (support.get(identityOf(word)) ?? 0) < total * (1 - DOUBTFUL_SHARE);
}
