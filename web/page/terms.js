// How grammar and numbers are put into words.
import { state } from './state.js';

/** @import {Analysis, Phase, Word} from './types.js' */

const SHORT_GLOSS = 15; // characters

/** @type {Record<Phase, {western: string, traditional: string}>} */
export const PHASES = {
  noun: { western: 'noun or adjective', traditional: 'subanta' },
  member: { western: 'compound member', traditional: 'pūrvapada' },
  verb: { western: 'finite verb', traditional: 'tiṅanta' },
  indeclinable: { western: 'indeclinable', traditional: 'avyaya' },
  unknown: { western: 'unknown', traditional: 'unknown' },
};

/**
 * @param {string} western
 * @param {string} traditional
 */
export function term(western, traditional) {
  return state.labels === 'traditional' ? traditional || western : western;
}

/** @param {Phase} phase */
export function phaseName(phase) {
  return term(PHASES[phase].western, PHASES[phase].traditional);
}

/** @param {Analysis} analysis */
export function grammarOf(analysis) {
  return term(analysis.english, analysis.label);
}

/** @param {Analysis} analysis */
export function shortGrammar(analysis) {
  return grammarOf(analysis).replace('in compound', 'cpd.');
}

/**
 * The first senses, without remarks, as far as they fit under a word.
 * @param {Analysis} analysis
 */
export function shortGloss({ gloss }) {
  const [first, ...more] = new Set(gloss.replace(/ \([^)]*\)/g, '').split('; '));
  let short = first;
  for (const sense of more) {
    if (short.length + sense.length > SHORT_GLOSS) break;
    short += `; ${sense}`;
  }
  return short;
}

/**
 * @param {string} feats
 * @returns {Record<string, string | undefined>}
 */
export function featuresOf(feats) {
  return Object.fromEntries(feats ? feats.split('|').map((pair) => pair.split('=')) : []);
}

/**
 * The server names only a candidate's phase. This gives a segment the same.
 * @param {Word} word
 * @returns {Phase}
 */
export function phaseOf(word) {
  if (word.kind !== 'word' || word.analyses.length === 0) return 'unknown';
  const features = featuresOf(word.analyses[0].feats);
  if (features.Case) return features.Case === 'Cpd' ? 'member' : 'noun';
  return features.Person ? 'verb' : 'indeclinable';
}

/** @param {number} probability */
export function percent(probability) {
  if (probability > 0.99 && probability < 1) return '>99%';
  if (probability > 0 && probability < 0.01) return '<1%';
  return `${Math.round(probability * 100)}%`;
}

/**
 * No analysis is certain or impossible, even where its three decimals say so.
 * @param {number} probability
 */
export function analysisPercent(probability) {
  return percent(Math.min(0.999, Math.max(0.001, probability)));
}

/**
 * "1 reading", "2,304 readings" or "3.1 × 10¹⁵ readings".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  if (count < 1e9) return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
  const [mantissa, exponent] = count.toExponential(1).split('e+');
  const raised = [...exponent].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]).join('');
  return `${mantissa} × 10${raised} ${noun}s`;
}
