// Keeps the state and the corrections in the address, so that a link or a reload shows the same.
// They stand in the query; in the fragment, which no server sees, if that would be too long for a
// proxy; and in the history entry alone if that would be too long for the browser.
import { readCorrections, reportFaultyCorrections, writeCorrections } from './corrections.js';
import { readOldChoices, startOldChoices, writeOldChoices } from './old-choices.js';
import { INPUT_SCHEMES, OUTPUT_SCHEMES } from './schemes.js';
import { DEFAULTS, refresh, state, update, watch } from './state.js';

const LONGEST_QUERY = 6000;
const LONGEST_FRAGMENT = 1_500_000;

/** @typedef {keyof typeof DEFAULTS} Key */

const KEYS = /** @type {Key[]} */ (Object.keys(DEFAULTS));

/** @type {Partial<Record<Key, string[]>>} */
const ALLOWED = {
  tab: ['read', 'join', 'lexicon'],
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

function write() {
  const query = new URLSearchParams();
  for (const key of KEYS) if (state[key] !== DEFAULTS[key]) query.set(key, state[key]);
  writeCorrections(query);
  writeOldChoices(query);
  const written = String(query);
  const mark = written.length > LONGEST_QUERY ? '#' : '?';
  const fits = written.length <= LONGEST_FRAGMENT;
  const address = location.pathname + (written && fits ? mark + written : '');
  try {
    history.replaceState(fits ? null : written, '', address);
  } catch {
    // Some browsers ration changes of the address. The next one writes everything again.
  }
}

function read() {
  const fragment = location.hash.includes('=') ? location.hash.slice(1) : '';
  const query = new URLSearchParams(history.state ?? (fragment || location.search));
  /** @type {Record<Key, string>} */
  const found = { ...DEFAULTS };
  for (const key of KEYS) {
    const value = query.get(key) ?? (REMEMBERED.some((name) => name === key) ? recall(key) : null);
    if (value !== null && (ALLOWED[key]?.includes(value) ?? true)) found[key] = value;
  }
  readOldChoices(query, found.text);
  refresh({ ...found, corrections: readCorrections(query) });
  reportFaultyCorrections();
}

/** Whether a link to this page brings its text along. */
export function addressHoldsText() {
  return history.state === null;
}

/**
 * Reads another text. The one before it stays one step back in the browser's history.
 * @param {string} text
 */
export function openText(text) {
  if (state.text.trim() && text !== state.text) history.pushState(history.state, '');
  update({ text, from: '', tab: 'read' });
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
