// The routes of the HTTP API for saved texts and their search.
import { change, get, withQuery } from '../api.js';
import { Problem } from '../request.js';

/** @import {Fields} from '../api.js' */
/** @import {CitedLine, Concordance, SavedText} from '../types.js' */

const PAGE_LINES = 1000; // the most that the server gives at once

/** @param {string} name */
function textPath(name) {
  return `v1/texts/${encodeURIComponent(name)}`;
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<SavedText[]>}
 */
export async function listTexts(signal) {
  return (await get('v1/texts', {}, signal)).texts;
}

/**
 * Up to `count` lines of a saved text, and its description.
 * @param {string} name
 * @param {number} first  a position
 * @param {number} count  a whole number of pages
 * @param {AbortSignal} signal
 * @returns {Promise<{saved: SavedText, lines: CitedLine[]}>}
 */
export async function readLines(name, first, count, signal) {
  const ask = (/** @type {number} */ offset) =>
    get(textPath(name), { offset, limit: PAGE_LINES }, signal);
  const { page, ...saved } = await ask(first);
  const end = Math.min(first + count, saved.lines);
  const asked = [];
  for (let offset = first + PAGE_LINES; offset < end; offset += PAGE_LINES) asked.push(ask(offset));
  const rest = await Promise.all(asked);
  if (rest.some(({ revision }) => revision !== saved.revision)) {
    throw new Problem(`“${name}” was changed while it was being opened`);
  }
  return { saved, lines: [page, ...rest.map((answer) => answer.page)].flat() };
}

/**
 * @param {string} name
 * @param {string} text
 * @param {Fields} fields
 * @param {boolean} replace  if not, a text of that name is kept, and the status is 412
 * @returns {Promise<SavedText>}
 */
export async function saveText(name, text, fields, replace) {
  const url = withQuery(textPath(name), fields);
  const body = new Blob([text], { type: 'text/plain;charset=utf-8' });
  return JSON.parse(await change('PUT', url, body, replace ? {} : { 'If-None-Match': '*' }));
}

/**
 * @param {string} name
 * @param {string} [lexicon]  by default, the one with which it was read
 */
export function updateText(name, lexicon) {
  return change('POST', withQuery(`${textPath(name)}/update`, { lexicon }));
}

/** @param {string} name */
export function deleteText(name) {
  return change('DELETE', textPath(name));
}

/**
 * @param {Fields} fields
 * @param {AbortSignal} signal
 * @returns {Promise<Concordance>}
 */
export function search(fields, signal) {
  return get('v1/search', fields, signal);
}
