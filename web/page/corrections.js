// The corrections that are not saved in a lexicon: their history, and their form in the address.
// Each list of them is never changed in place, so an answer can name one by its place in the list.
import { explain, warn } from './notice.js';
import { INPUT_SCHEMES, OUTPUT_SCHEMES } from './schemes.js';
import { state, update } from './state.js';

/** @import {Correction} from './types.js' */

const PARAMETER = 'correction';
const LONGEST_QUOTE = 80; // characters of a damaged parameter that a warning repeats

/** @type {Correction[][]} */
let past = [];
/** @type {Correction[][]} */
let future = [];
/** @type {string[]} what is wrong with the address's corrections that cannot be used */
let faults = [];
/** @type {Set<string>} those that this page has written to an address */
const seen = new Set();

/**
 * Replaces the corrections, as one step to undo.
 * @param {Correction[]} corrections
 */
export function setCorrections(corrections) {
  if (JSON.stringify(corrections) === JSON.stringify(state.corrections)) return;
  past.push(state.corrections);
  future = [];
  update({ corrections });
}

/** @param {Correction[]} unwanted */
export function removeCorrections(unwanted) {
  setCorrections(state.corrections.filter((one) => !unwanted.includes(one)));
}

export function canUndo() {
  return past.length > 0;
}

export function canRedo() {
  return future.length > 0;
}

/**
 * @param {Correction[][]} from
 * @param {Correction[][]} to
 */
function step(from, to) {
  const corrections = from.pop();
  if (!corrections) return;
  to.push(state.corrections);
  update({ corrections });
}

export function undo() {
  step(past, future);
}

export function redo() {
  step(future, past);
}

/**
 * A history in which the corrections were made one by one.
 * @param {Correction[]} corrections
 */
function restartHistory(corrections) {
  past = corrections.map((_, count) => corrections.slice(0, count));
  future = [];
  return corrections;
}

/**
 * Drops corrections for good: no undo brings them back.
 * @param {Correction[]} gone
 */
export function forgetCorrections(gone) {
  update({ corrections: restartHistory(state.corrections.filter((one) => !gone.includes(one))) });
}

/** Names the corrections of the address that were left out, if there are any. */
export function reportFaultyCorrections() {
  if (faults.length > 0) warn(faults.join(' '));
}

/**
 * Leaves out a correction that the server refuses, since it would hold up the whole reading.
 * @param {Correction} correction
 * @param {unknown} error
 */
export function leaveOut(correction, error) {
  forgetCorrections([correction]);
  faults.push(`The correction of “${correction.text}” was left out. ${explain(error)}`);
  reportFaultyCorrections();
}

/**
 * @param {string} written
 * @returns {Correction | undefined}
 */
function parse(written) {
  /** @param {Record<string, unknown>} word */
  const isWord = (word) => word.form && Object.values(word).every((v) => typeof v === 'string');
  try {
    const { text, from, to, words } = JSON.parse(written);
    const known = INPUT_SCHEMES.includes(from) && OUTPUT_SCHEMES.includes(to);
    if (typeof text === 'string' && known && words.every(isWord)) return { text, from, to, words };
  } catch {
    // It is not JSON of that shape.
  }
  return undefined;
}

/** @param {URLSearchParams} query */
export function writeCorrections(query) {
  for (const correction of state.corrections) {
    const written = JSON.stringify(correction);
    query.append(PARAMETER, written);
    seen.add(written);
  }
}

/** @param {URLSearchParams} query */
function parseAll(query) {
  faults = [];
  return query.getAll(PARAMETER).flatMap((written, index) => {
    const correction = parse(written);
    if (correction) return [correction];
    const quote = written.slice(0, LONGEST_QUOTE);
    faults.push(`Correction ${index + 1} of this link is damaged, and was left out: ${quote}`);
    return [];
  });
}

/**
 * The corrections that `writeCorrections` wrote. The history starts anew with them.
 * @param {URLSearchParams} query
 */
export function readCorrections(query) {
  return restartHistory(parseAll(query));
}

/**
 * The present corrections, and any of the address that this page has never had. One that has been
 * removed or saved since the address was written does not come back.
 * @param {URLSearchParams} query
 */
export function carryCorrections(query) {
  const present = state.corrections.map((one) => JSON.stringify(one));
  const isNew = (/** @type {string} */ written) =>
    !seen.has(written) && !present.includes(written);
  const added = parseAll(query).filter((one) => isNew(JSON.stringify(one)));
  return added.length > 0 ? restartHistory([...state.corrections, ...added]) : state.corrections;
}
