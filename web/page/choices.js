// The candidates that the user has accepted or rejected, for each source, with a history to undo.
// An id holds only for its source sent by itself, in the scheme in which it was read then.
import { state } from './state.js';

/** @import {Source} from './sources.js' */
/** @typedef {'accept' | 'reject'} Verdict */
/** @typedef {{verdict: Verdict, ids: string[]}} Choice */

/** @type {Map<string, {scheme: string, history: Choice[][]}>} */
const records = new Map();

/** Sends `change` after each choice, undo and reset. */
export const choiceEvents = new EventTarget();

/**
 * Choices rest while the user has the text read in another scheme.
 * @param {Source} source
 */
function recordOf(source) {
  const record = records.get(source.key);
  return record && (!state.from || state.from === record.scheme) ? record : undefined;
}

/** @param {Source} source */
export function choicesOf(source) {
  return recordOf(source)?.history.at(-1) ?? [];
}

/**
 * The scheme in which the source's choices were made, if it has any.
 * @param {Source} source
 */
export function schemeOfChoices(source) {
  return choicesOf(source).length > 0 ? recordOf(source)?.scheme : undefined;
}

/**
 * The choices as fields of a request.
 * @param {Source} source
 */
export function choiceFields(source) {
  const idsOf = (/** @type {Verdict} */ wanted) =>
    choicesOf(source).flatMap(({ verdict, ids }) => (verdict === wanted ? ids : []));
  return { accept: idsOf('accept'), reject: idsOf('reject') };
}

/**
 * @param {Source} source
 * @param {string} scheme
 * @param {Choice[]} choices
 */
function append(source, scheme, choices) {
  const old = records.get(source.key);
  const history = old?.scheme === scheme ? old.history : [];
  records.set(source.key, { scheme, history: [...history, choices] });
}

/**
 * Replaces a source's choices, as one step to undo.
 * @param {Source} source
 * @param {string} scheme
 * @param {Choice[]} choices
 */
export function setChoices(source, scheme, choices) {
  append(source, scheme, choices);
  choiceEvents.dispatchEvent(new Event('change'));
}

/** @param {Source} source */
export function canUndo(source) {
  return Boolean(recordOf(source)?.history.length);
}

/** @param {Source} source */
export function undo(source) {
  recordOf(source)?.history.pop();
  choiceEvents.dispatchEvent(new Event('change'));
}

/**
 * Appends `accept=LINE:SCHEME:IDS` or `reject=…` for each choice, in the order they were made.
 * @param {Source[]} sources
 * @param {URLSearchParams} query
 */
export function writeChoices(sources, query) {
  for (const source of sources) {
    for (const { verdict, ids } of choicesOf(source)) {
      query.append(verdict, `${source.number}:${schemeOfChoices(source)}:${ids.join(',')}`);
    }
  }
}

/**
 * Replaces all choices by those that `writeChoices` wrote.
 * @param {Source[]} sources
 * @param {URLSearchParams} query
 */
export function readChoices(sources, query) {
  records.clear();
  for (const [verdict, value] of query) {
    if (verdict !== 'accept' && verdict !== 'reject') continue;
    const [, number, scheme, ids] = /^(\d+):(\w+):(\S+)$/.exec(value) ?? [];
    const source = sources.find((found) => found.number === Number(number));
    if (!source) continue;
    const earlier = records.get(source.key)?.history.at(-1) ?? [];
    append(source, scheme, [...earlier, { verdict, ids: ids.split(',') }]);
  }
}
