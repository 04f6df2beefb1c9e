// The installed dictionaries: their entries for a word, and a short gloss for a word that has none.
import { define, listDictionaries } from './api.js';
import { el, fill } from './dom.js';
import { Problem } from './request.js';
import { sanskrit } from './schemes.js';
import { state } from './state.js';

/** @import {Analysis, Definition, DictionaryEntry, Word} from './types.js' */

const LONGEST_OPEN = 1500; // characters of a dictionary's first entry; a longer one starts folded
const MOST_REMEMBERED = 2000;

/**
 * A server that does not trust the page's host name shows it no dictionary.
 * @param {string} word
 * @param {{from: string, to: string}} schemes
 * @param {AbortSignal} [signal]
 * @returns {Promise<Definition>}
 */
export function lookUp(word, schemes, signal) {
  const fields = { word, ...schemes, lexicon: state.lexicon };
  return define(fields, signal).catch((error) => {
    if (error instanceof Problem && error.status === 403) return { entries: [] };
    throw error;
  });
}

/**
 * @param {DictionaryEntry} entry
 * @param {string} scheme
 * @param {boolean} first  of its dictionary
 */
function drawEntry({ dictionary, headword, gloss, text }, scheme, first) {
  const summary = el(
    'summary',
    {},
    el('span', { class: 'source' }, dictionary),
    ' ',
    sanskrit(headword, scheme, 'lemma'),
    ' ',
    el('span', { class: 'gloss' }, gloss),
  );
  const senses = text.split('\n').map((sense) => el('p', {}, sense));
  const open = first && text.length <= LONGEST_OPEN;
  return el('details', { class: 'entry', open }, summary, ...senses);
}

/**
 * The entries of the picked analysis come first.
 * @param {Definition} definition
 * @param {Analysis} analysis
 * @param {string} scheme
 */
export function drawEntries({ entries, members, omitted }, analysis, scheme) {
  const isStemOfParticiple = (/** @type {DictionaryEntry} */ entry) =>
    /VerbForm=/.test(analysis.feats) && entry.via === entries[0].via;
  const isOwn = (/** @type {DictionaryEntry} */ entry) =>
    members || entry.via === analysis.headword || isStemOfParticiple(entry);
  const ordered = [...entries.filter(isOwn), ...entries.filter((entry) => !isOwn(entry))];
  const isFirst = (/** @type {DictionaryEntry} */ entry) =>
    entry === ordered.find(({ dictionary }) => dictionary === entry.dictionary);
  return [
    members && el('p', { class: 'entry-note' }, 'No dictionary has the whole word. Its members:'),
    ...ordered.map((entry) => drawEntry(entry, scheme, isFirst(entry))),
    !!omitted && el('p', { class: 'entry-note' }, `${omitted} more entries are not shown.`),
  ];
}

/** What has been asked since the lexicon last changed. */
let asked = { under: '', installed: Promise.resolve(false), words: new Map() };
/** The last request for a gloss. They go one by one, so that the reading's own are not held up. */
let queue = Promise.resolve();

/**
 * @param {Word} word
 * @param {string} scheme
 * @returns {Promise<Definition | undefined>}
 */
async function lookUpOnce(word, scheme) {
  const under = `${state.revision} ${state.lexicon}`;
  if (asked.under !== under || asked.words.size > MOST_REMEMBERED) {
    const installed = listDictionaries().then((all) => all.length > 0);
    asked = { under, installed: installed.catch(() => false), words: new Map() };
  }
  const { installed, words } = asked;
  if (!(await installed)) return undefined;
  const key = `${scheme} ${word.form}`;
  if (!words.has(key)) {
    // A gloss is an extra, so a failure is left for the word's panel to show.
    const answer = queue
      .then(() => lookUp(word.form, { from: scheme, to: scheme }))
      .catch(() => void words.delete(key));
    words.set(key, answer);
    queue = answer.then(() => {});
  }
  return words.get(key);
}

/**
 * Fills `element` with a dictionary's gloss of an analysis, if there is one.
 * @param {HTMLElement} element
 * @param {Word} word
 * @param {Analysis | undefined} analysis  without one, any entry of the whole word will do
 * @param {string} scheme
 */
export async function borrowGloss(element, word, analysis, scheme) {
  const definition = await lookUpOnce(word, scheme);
  if (!definition || definition.members) return;
  const entry = definition.entries.find(
    ({ gloss, via }) => gloss && (!analysis || via === analysis.headword),
  );
  if (!entry) return;
  fill(element, entry.gloss);
  element.title = `From the dictionary ${entry.dictionary}`;
}
