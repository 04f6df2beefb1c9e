// Candidates as the user sees them. The lattice has one for each way in which a word's edges can
// be made by sandhi; those with the same form and letters are shown, and chosen, as one.
import { identityOf } from './doubt.js';
import { phaseOf } from './terms.js';

/** @import {Candidate, Line} from './types.js' */

/**
 * `id` is the one to accept, and `ids` are all those to reject.
 * @typedef {Candidate & {ids: string[], inBest: boolean, plausible: boolean, left: boolean}} Option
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

/**
 * Every word that the line can have. Those that the choices rule out are not `left`.
 * @param {Line} line  as read under the choices
 * @param {Line} free  as read with none
 * @returns {Option[]}
 */
export function optionsOf(line, free) {
  const now = twinsOf(line);
  const before = twinsOf(free);
  const best = new Map(line.solutions[0]?.segments.map((word) => [identityOf(word), word]));
  const runnersUp = line.solutions.slice(1, 1 + RUNNERS_UP);
  const offered = new Set(runnersUp.flatMap(({ segments }) => segments.map(identityOf)));
  return [...new Map([...before, ...now])].map(([identity, twins]) => {
    const left = now.has(identity);
    const probability = left ? twins.reduce((sum, twin) => sum + twin.probability, 0) : 0;
    const word = best.get(identity);
    return {
      ...twins[0],
      // The best reading knows the word's context, and so its likeliest analysis.
      ...(word && { id: word.id ?? twins[0].id, analyses: word.analyses, phase: phaseOf(word) }),
      ids: [...new Set([...twins, ...(before.get(identity) ?? [])].map(({ id }) => id))],
      probability: Math.min(1, probability),
      inBest: Boolean(word),
      plausible: Boolean(word) || probability >= PLAUSIBLE || offered.has(identity),
      left,
    };
  });
}
