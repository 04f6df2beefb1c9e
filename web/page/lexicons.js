// The server's lexicons, and changes to the user's own. No change switches the lexicon in use.
import { withdraw } from './address.js';
import * as api from './api.js';
import { el, fill, singleClickButton } from './dom.js';
import { explain, warn } from './notice.js';
import { Problem } from './request.js';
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

/** @param {string} name */
export function lexiconNamed(name) {
  return catalogue.lexicons.find((lexicon) => lexicon.name === name);
}

/** The name of the lexicon with which texts are read. */
export function lexiconInUse() {
  return state.lexicon || catalogue.default;
}

/** The lexicon to which words and corrections go, unless the user names another. */
export function ownName() {
  const names = ownLexicons().map(({ name }) => name);
  return names.includes(state.lexicon) ? state.lexicon : FIRST_NAME;
}

async function readCatalogue() {
  Object.assign(catalogue, await api.listLexicons());
  catalogueEvents.dispatchEvent(new Event('change'));
}

/**
 * The base for a lexicon that is still to be made: the one in use, so that none of its words is
 * missed. The server is asked each time, since other programs make and delete lexicons too.
 * @param {string} name
 * @returns {Promise<string | undefined>}  nothing if the lexicon exists
 */
async function baseIfNew(name) {
  await readCatalogue();
  if (lexiconNamed(name)) return undefined;
  return lexiconNamed(state.lexicon) ? state.lexicon : catalogue.default;
}

/**
 * Adds a list to a lexicon, which is made if need be.
 * @param {string} name
 * @param {Blob} list
 * @param {string} [from]
 */
export async function addList(name, list, from) {
  const base = await baseIfNew(name);
  return base
    ? api.createLexicon(name, list, { from, extends: base })
    : api.addEntries(name, list, { from });
}

/**
 * Adds one entry in the same way.
 * @param {string} name
 * @param {Entry} entry
 * @param {string} [from]
 */
export function addEntry(name, entry, from) {
  return addList(name, api.asJson([entry]), from);
}

/**
 * Adds corrections in the same way.
 * @param {string} name
 * @param {Blob} rows
 */
export async function storeCorrections(name, rows) {
  return api.addCorrections(name, rows, { extends: await baseIfNew(name) });
}

/**
 * Deletes a lexicon. If it was in use, texts are read with the default one from now on.
 * @param {string} name
 */
export async function deleteLexicon(name) {
  await api.deleteLexicon(name);
  catalogue.lexicons = catalogue.lexicons.filter((lexicon) => lexicon.name !== name);
  if (name === state.lexicon) withdraw('lexicon');
  refresh();
}

/**
 * Removes something from a lexicon, and says so in `report`, with a button that puts it back.
 * @param {HTMLElement} report
 * @param {string} what
 * @param {{remove: () => Promise<unknown>, putBack: () => Promise<unknown>}} requests
 */
export async function removeWithUndo(report, what, { remove, putBack }) {
  const undo = singleClickButton(
    { class: 'plain' },
    () =>
      putBack().then(
        () => {
          fill(report, el('p', {}, `Put ${what} back.`));
          refresh();
        },
        (error) => {
          showRefusal(report, error);
          report.append(el('p', {}, undo));
        },
      ),
    'Undo',
  );
  try {
    await remove();
  } catch (error) {
    return showRefusal(report, error);
  }
  fill(report, el('p', {}, `Removed ${what}. `, undo));
  undo.focus();
  refresh();
}

/**
 * Says in `box` why a change failed, and asks for the token if that is what it lacks. If only the
 * answer may have been lost, the page is read again, so that it shows what the server now holds.
 * @param {HTMLElement} box
 * @param {unknown} error
 * @param {string} [what]  is being changed
 */
export function showRefusal(box, error, what = 'Lexicons') {
  const status = error instanceof Problem ? error.status : 0;
  if (error instanceof Problem && error.ofChange && !error.refused) {
    const doubt = 'The change may or may not have been made; sending it again does no harm.';
    fill(box, el('p', { class: 'fault' }, `${explain(error)} ${doubt}`));
    return refresh();
  }
  if (status !== 401) {
    const opening = status === 403 ? `${what} cannot be changed here.` : 'Nothing was changed.';
    return fill(box, el('p', { class: 'fault' }, `${opening} ${explain(error)}`));
  }
  const field = el('input', { type: 'password', autocomplete: 'off' });
  field.addEventListener('input', () => api.setToken(field.value));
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
  if (!lexicon || lexiconNamed(lexicon) || lexicon !== state.lexicon) return;
  withdraw('lexicon');
  warn(`This server has no lexicon “${lexicon}”, so the text is read with ${catalogue.default}.`);
}

export function startLexicons() {
  watch(['revision'], checkCatalogue);
}
