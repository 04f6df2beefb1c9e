// The server's lexicons, and adding words to one of the user's own.
import { prefer, withdraw } from './address.js';
import { listLexicons, Problem, sendList, setToken } from './api.js';
import { el, fill } from './dom.js';
import { explain, warn } from './notice.js';
import { refresh, state, watch } from './state.js';

/** @import {Catalogue, Entry} from './types.js' */

const FIRST_NAME = 'mine';

/** @type {Catalogue} */
export const catalogue = { lexicons: [], default: '' };

/** Sends `change` when the catalogue has been read. */
export const catalogueEvents = new EventTarget();

/** Those that hold a list of words, as against a corpus. */
export function ownLexicons() {
  return catalogue.lexicons.filter((one) => !one.error && !one.read_only && !one.sentences);
}

/** The lexicon to which a new word goes, unless the user names another. */
export function ownName() {
  const names = ownLexicons().map(({ name }) => name);
  return names.includes(state.lexicon) ? state.lexicon : FIRST_NAME;
}

async function readCatalogue() {
  Object.assign(catalogue, await listLexicons());
  catalogueEvents.dispatchEvent(new Event('change'));
}

/**
 * Whether the lexicon is still to be made. The server is asked each time, since making one that
 * exists would replace its words.
 * @param {string} name
 */
async function isNew(name) {
  await readCatalogue();
  return !catalogue.lexicons.some((lexicon) => lexicon.name === name);
}

/**
 * Adds a list to a lexicon, which is made if need be, and reads with it from now on.
 * @param {string} name
 * @param {Blob} list
 * @param {string} [from]
 */
export async function addList(name, list, from) {
  const change = await sendList(name, list, { create: await isNew(name), from });
  prefer('lexicon', name);
  refresh();
  return change;
}

/**
 * Adds one entry in the same way.
 * @param {string} name
 * @param {Entry} entry
 * @param {string} [from]
 */
export function addEntry(name, entry, from) {
  return addList(name, new Blob([JSON.stringify([entry])], { type: 'application/json' }), from);
}

/**
 * Says in `box` why a change was refused, and asks for the token if that is what it lacks.
 * @param {HTMLElement} box
 * @param {unknown} error
 */
export function showRefusal(box, error) {
  const status = error instanceof Problem ? error.status : 0;
  if (status !== 401) {
    const opening = status === 403 ? 'Lexicons cannot be changed here.' : 'Nothing was changed.';
    return fill(box, el('p', { class: 'fault' }, `${opening} ${explain(error)}`));
  }
  const field = el('input', { type: 'password', autocomplete: 'off' });
  field.addEventListener('input', () => setToken(field.value));
  const message = box.querySelector('input')?.value
    ? 'The server did not take that token. Enter it anew, and try again.'
    : 'This server needs its token for changes. Enter it, and try again.';
  fill(box, el('p', { class: 'fault' }, message), el('label', { class: 'field' }, 'Token', field));
  field.focus();
}

/** A link may name a lexicon that only its sender has. */
async function checkCatalogue() {
  const { lexicon } = state;
  try {
    await readCatalogue();
  } catch {
    return; // the request for the reading fails too, and says so
  }
  const known = catalogue.lexicons.some(({ name }) => name === lexicon);
  if (!lexicon || known || lexicon !== state.lexicon) return;
  withdraw('lexicon');
  warn(`This server has no lexicon “${lexicon}”, so the text is read with ${catalogue.default}.`);
}

export function startLexicons() {
  watch(['revision'], checkCatalogue);
}
