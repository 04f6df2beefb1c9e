// Decides the scheme of a word that the user types into a form. Plain ASCII does not show its own.
import { transliterate } from './api.js';

/**
 * @typedef {object} Surroundings
 * @property {string} shown  the scheme in which the form shows words
 * @property {string} [text]  the scheme of the text that is being read
 */

const ASCII_SCHEMES = ['hk', 'itrans', 'slp1', 'velthuis', 'wx', 'baraha'];

/** A capital inside a word, or a letter that IAST lacks. */
const NOT_IAST = /\S[A-Z]|[fqwxz]/;

/**
 * ASCII is read like the words that are shown, or else like the text. If both are in other scripts
 * it is IAST, or Harvard-Kyoto where it cannot be IAST.
 * @param {string} typed
 * @param {Surroundings} surroundings
 * @returns {string | undefined}  nothing if the letters show their scheme
 */
export function schemeOfTyped(typed, { shown, text = '' }) {
  if (!/^\p{ASCII}*$/u.test(typed)) return undefined;
  if (ASCII_SCHEMES.includes(shown)) return shown;
  const withDiacritics = shown === 'iast' || shown === 'iso';
  if (ASCII_SCHEMES.includes(text)) {
    if (!withDiacritics || NOT_IAST.test(typed) || /[A-Z]/.test(typed)) return text;
  }
  if (NOT_IAST.test(typed)) return 'hk';
  return withDiacritics ? shown : 'iast';
}

/**
 * @param {string} typed  one word
 * @param {Surroundings} surroundings
 * @param {AbortSignal} [signal]
 */
export async function typedInIast(typed, surroundings, signal) {
  const fields = { text: typed, from: schemeOfTyped(typed, surroundings), to: 'iast' };
  return (await transliterate(fields, signal)).trim().toLowerCase();
}
