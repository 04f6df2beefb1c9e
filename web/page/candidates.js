// Candidates as the user sees them. The lattice has one for each way in which a word's edges can
// be made by sandhi; those with the same form and letters are shown, and chosen, as one.
import { identityOf } from './doubt.js';
import { phaseOf } from './terms.js';

/** @import {Candidate, Line} from './types.js' */

/**
 * `id` is that of the likeliest of its candidates, and `ids` are those of all.
 * @typedef {Candidate & {ids: string[], inBest: boolean, plausible: boolean}} Option
 */

const PLAUSIBLE = 0.02;
const RUNNERS_UP = 2; // readings whose words are offered however unlikely they are

/**
 * By identity, likeliest first.
 * @param {Line} line
 */
function twinsOf(line) {
  /** @type {Map<string, Candidate[]>} */
  const twins = new Map();
  const candidates = line.lattice?.candidates ?? [];
  for (const candidate of candidates.toSorted((a, b) => b.probability - a.probability)) {
    const identity = identityOf(candidate);
    twins.set(identity, [...(twins.get(identity) ?? []), candidate]);
  }
  return twins;
}

/** @param {Candidate[]} twins */
function probabilityOf(twins) {
  return Math.min(
    1,
    twins.reduce((sum, twin) => sum + twin.probability, 0),
  );
}

/**
 * The identities of the words that are worth showing at first.
 * @param {Line} line
 */
function plausibleIn(line) {
  const likely = [...twinsOf(line)].filter(([, twins]) => probabilityOf(twins) >= PLAUSIBLE);
  const offered = line.solutions.slice(0, 1 + RUNNERS_UP).flatMap(({ segments }) => segments);
  return [...likely.map(([identity]) => identity), ...offered.map(identityOf)];
}

/**
 * Every word that the line can have. One that a correction rules out has no probability, but stays
 * in sight if it was plausible before.
 * @param {Line} line
 * @param {Line} free  as read without the unsaved corrections
 * @returns {Option[]}
 */
export function optionsOf(line, free) {
  const best = new Map(line.solutions[0]?.segments.map((word) => [identityOf(word), word]));
  const plausible = new Set([line, free].flatMap(plausibleIn));
  return [...twinsOf(line)].map(([identity, twins]) => {
    const word = best.get(identity);
    return {
      ...twins[0],
      // The best reading knows the word's context, and so its likeliest analysis.
      ...(word && { ...word, phase: phaseOf(word) }),
      ids: twins.map(({ id }) => id),
      probability: probabilityOf(twins),
      inBest: Boolean(word),
      plausible: plausible.has(identity),
    };
  });
}
