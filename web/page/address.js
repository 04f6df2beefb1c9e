// Keeps the state and the corrections in the address, so that a link or a reload shows the same.
// They stand in the query; in the fragment, which no server sees, if that would be too long for a
// proxy; and in the history entry alone if that would be too long for the browser.
import {
  carryCorrections,
  readCorrections,
  reportFaultyCorrections,
  writeCorrections,
} from './corrections.js';
import { el } from './dom.js';
import { readOldChoices, startOldChoices, writeOldChoices } from './old-choices.js';
import { INPUT_SCHEMES, OUTPUT_SCHEMES } from './schemes.js';
import { DEFAULTS, NO_TEXT, refresh, state, update, watch } from './state.js';

const LONGEST_QUERY = 6000;
const LONGEST_FRAGMENT = 1_500_000;
const LONGEST_EDITION = 100_000; // an edition is better shared from the shelf than as a huge link

/** @typedef {keyof typeof DEFAULTS} Key */
/** @typedef {Partial<Record<Key, string>>} Changes */

const KEYS = /** @type {Key[]} */ (Object.keys(DEFAULTS));

/** @type {Partial<Record<Key, string[]>>} */
const ALLOWED = {
  tab: ['read', 'join', 'lexicon', 'shelf'],
  markup: ['tei', 'html'],
  diacritics: ['ignore'],
  from: INPUT_SCHEMES,
  to: OUTPUT_SCHEMES,
  labels: ['western', 'traditional'],
};

/** Settings that this browser remembers for an address that does not give them. */
const REMEMBERED = /** @type {const} */ (['lexicon', 'labels']);

/** @param {Key} key */
function recall(key) {
  try {
    return localStorage.getItem(`viccheda.${key}`);
  } catch {
    return null; // storage is switched off
  }
}

/**
 * Sets what the user chose, as against what a link brought, and remembers it.
 * @param {typeof REMEMBERED[number]} key
 * @param {string} value
 */
export function prefer(key, value) {
  try {
    localStorage.setItem(`viccheda.${key}`, value);
  } catch {
    // The address still holds it.
  }
  update({ [key]: value });
}

/**
 * Goes back to the default from a value that cannot be used, and forgets it if it was remembered.
 * @param {typeof REMEMBERED[number]} key
 */
export function withdraw(key) {
  if (recall(key) === state[key]) localStorage.removeItem(`viccheda.${key}`);
  update({ [key]: DEFAULTS[key] });
}

/**
 * Whether the user has ever chosen this setting in this browser.
 * @param {typeof REMEMBERED[number]} key
 */
export function hasPreferred(key) {
  return recall(key) !== null;
}

/** @param {Record<Key, string>} values */
function queryOf(values) {
  const query = new URLSearchParams();
  for (const key of KEYS) if (values[key] !== DEFAULTS[key]) query.set(key, values[key]);
  return query;
}

/** @param {Changes} changes */
function queryWithoutText(changes) {
  return queryOf({ ...state, ...NO_TEXT, words: '', ...changes });
}

function write() {
  const query = queryOf(state);
  writeCorrections(query);
  writeOldChoices(query);
  const written = String(query);
  const mark = written.length > LONGEST_QUERY ? '#' : '?';
  const fits = written.length <= (state.markup ? LONGEST_EDITION : LONGEST_FRAGMENT);
  // A search needs no open text, so it stays in the address even if that does not.
  const search = state.tab === 'shelf' ? `?${queryWithoutText({})}` : '';
  const address = location.pathname + (fits ? written && mark + written : search);
  try {
    history.replaceState(fits ? null : written, '', address);
  } catch {
    // Some browsers ration changes of the address. The next one writes everything again.
  }
}

/** @param {Record<Key, string>} values */
function isAtShelf({ tab, saved }) {
  return tab === 'shelf' || saved !== '';
}

/** @param {PopStateEvent} [travel]  if the browser has gone back or forward */
function read(travel) {
  const fragment = location.hash.includes('=') ? location.hash.slice(1) : '';
  const query = new URLSearchParams(history.state ?? (fragment || location.search));
  /** @type {Record<Key, string>} */
  const found = { ...DEFAULTS };
  for (const key of KEYS) {
    const value = query.get(key) ?? (REMEMBERED.some((name) => name === key) ? recall(key) : null);
    if (value !== null && (ALLOWED[key]?.includes(value) ?? true)) found[key] = value;
  }
  readOldChoices(query, found.text);
  // One goes back and forth between a search and its hits, and corrects along the way.
  const carries = travel && (isAtShelf(state) || isAtShelf(found));
  refresh({ ...found, corrections: carries ? carryCorrections(query) : readCorrections(query) });
  reportFaultyCorrections();
}

/** Whether a link to this page brings its text along. */
export function addressHoldsText() {
  return history.state === null;
}

/**
 * Reads another text. The one before it stays one step back in the browser's history.
 * @param {string} text
 * @param {{file?: string, markup?: string}} [origin]
 */
export function openText(text, origin) {
  if (state.saved || (state.text.trim() && text !== state.text)) {
    history.pushState(history.state, '');
  }
  update({ ...NO_TEXT, text, ...origin, from: '', tab: 'read' });
}

/**
 * Makes changes as a step that the browser's Back button takes back.
 * @param {Changes} changes
 */
export function navigate(changes) {
  if (KEYS.some((key) => (changes[key] ?? state[key]) !== state[key])) {
    history.pushState(history.state, '');
  }
  update(changes);
}

/**
 * A link that navigates within the page. Opened in another tab, it leaves behind the typed text and
 * the unsaved corrections, which would make every link of a long list as long as they are.
 * @param {Changes} changes
 * @param {import('./dom.js').Attributes} attributes
 * @param {import('./dom.js').Child[]} children
 */
export function linkTo(changes, attributes, ...children) {
  const href = `?${queryWithoutText(changes)}`;
  const link = el('a', { href, ...attributes }, ...children);
  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(changes);
  });
  return link;
}

/**
 * The same for the words to be joined.
 * @param {string} words
 */
export function openWords(words) {
  if (state.words.trim() && words !== state.words) history.pushState(history.state, '');
  update({ words });
}

export function startAddress() {
  startOldChoices(write);
  read();
  watch([...KEYS, 'corrections'], write);
  addEventListener('popstate', read);
}
