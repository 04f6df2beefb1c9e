// Which words of the best reading are in doubt, in their cut or in their analysis. The probability
// of a cut needs the whole lattice, so this goes by the next few readings, which come almost free.

/** @import {Line, Word} from './types.js' */

/** How many readings to ask for. */
export const READINGS = 5;

/** A word's cut is doubtful if the readings without it weigh this much, among those that were given. */
const DOUBTFUL_SHARE = 0.2;

/** An analysis is in doubt if its probability is under this. */
const SURE = 0.8;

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

/**
 * The probability of the analysis that stands under a word. Others with the same headword and
 * grammar look the same there, so they count towards it.
 * @param {Word} word
 */
export function chanceOfAnalysis({ analyses }) {
  const [first] = analyses;
  return analyses
    .filter(({ headword, english }) => headword === first.headword && english === first.english)
    .reduce((sum, { probability }) => sum + probability, 0);
}

/**
 * Whether the analysis that stands under a known word is in doubt.
 * @param {Word} word
 */
export function isUnsure(word) {
  return word.kind === 'word' && word.analyses.length > 0 && chanceOfAnalysis(word) < SURE;
}

/**
 * The words of the best reading that an editor should look at.
 * @param {Line} line
 */
export function wordsInDoubt(line) {
  const isDoubtful = doubtsOf(line);
  return (line.solutions[0]?.segments ?? []).filter((word) => {
    if (word.kind === 'unknown') return !word.corrected;
    return word.kind === 'word' && (isDoubtful(word) || isUnsure(word));
  });
}
