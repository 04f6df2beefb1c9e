// The routes of the HTTP API. Those of the saved texts are in shelf/api.js.
import { Problem, send } from './request.js';

/** @import {Catalogue, Change, Correction, Entry, Joined, Line, Paradigm} from './types.js' */
/**
 * @typedef {Record<string, string | number | boolean | string[] | Correction[] | undefined>} Fields
 */

let token = '';

/**
 * The bearer token for changes. It is kept in memory only.
 * @param {string} value
 */
export function setToken(value) {
  token = value.trim();
}

/** @param {Fields} fields */
function given(fields) {
  return Object.entries(fields).filter(([, value]) => value !== undefined && value !== '');
}

/**
 * @param {string} path
 * @param {Fields} fields
 */
export function withQuery(path, fields) {
  const query = new URLSearchParams(given(fields).map(([name, value]) => [name, String(value)]));
  return query.size ? `${path}?${query}` : path;
}

/**
 * @param {string} path
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 */
export async function get(path, fields, signal) {
  return JSON.parse(await send(withQuery(path, fields), { signal }));
}

/**
 * @param {string} path
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 */
function post(path, fields, signal) {
  const body = JSON.stringify(Object.fromEntries(given(fields)), (_, value) =>
    // Half of a surrogate pair is no UTF-8. Its replacement keeps the offsets.
    typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\uFFFD') : value,
  );
  const headers = { 'Content-Type': 'application/json' };
  return send(path, { method: 'POST', headers, body, signal });
}

/**
 * @param {string} method
 * @param {string} url
 * @param {Blob} [body]
 * @param {Record<string, string>} [conditions]  headers
 */
export async function change(method, url, body, conditions = {}) {
  if (!/^[ -~]*$/.test(token)) throw new Problem('a token is written in ASCII', 401);
  const headers = token ? { ...conditions, Authorization: `Bearer ${token}` } : conditions;
  try {
    return await send(url, { method, body, headers });
  } catch (error) {
    if (error instanceof Problem) error.ofChange = true;
    throw error;
  }
}

/** @param {unknown} value */
export function asJson(value) {
  return new Blob([JSON.stringify(value)], { type: 'application/json' });
}

/** @param {string} name */
function lexiconPath(name) {
  return `v1/lexicons/${encodeURIComponent(name)}`;
}

/**
 * Unless `markup` is given, the text is taken as plain, even if it begins like a document.
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<Line[]>}
 */
export async function segment(fields, signal) {
  return JSON.parse(await post('v1/segment', { markup: 'none', ...fields }, signal)).lines;
}

/**
 * The lines that a document reads, without its markup and with their references.
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<import('./types.js').ExtractedLine[]>}
 */
export async function extract(fields, signal) {
  return JSON.parse(await post('v1/extract', fields, signal)).lines;
}

/**
 * @param {string} format
 * @param {Fields} fields
 */
export function vocabularyAs(format, fields) {
  return post('v1/vocabulary', { ...fields, format });
}

/**
 * @param {string} format
 * @param {Fields} fields
 */
export function segmentAs(format, fields) {
  return post('v1/segment', { ...fields, format });
}

/**
 * @param {Fields} fields
 * @param {AbortSignal} signal
 * @returns {Promise<Joined>}
 */
export async function join(fields, signal) {
  return JSON.parse(await post('v1/join', fields, signal));
}

/**
 * @param {string} to
 * @returns {Promise<import('./types.js').Sutra[]>}
 */
export async function listSutras(to) {
  return (await get('v1/sutras', { to })).sutras;
}

/**
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<string>}
 */
export async function transliterate(fields, signal) {
  return JSON.parse(await post('v1/transliterate', fields, signal)).text;
}

/**
 * @param {Fields} fields
 * @param {AbortSignal} signal
 * @returns {Promise<Paradigm[]>}
 */
export async function inflect(fields, signal) {
  return (await get('v1/inflect', fields, signal)).paradigms;
}

/**
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<import('./types.js').Definition>}
 */
export function define(fields, signal) {
  return get('v1/define', fields, signal);
}

/** @returns {Promise<{name: string}[]>} */
export async function listDictionaries() {
  return (await get('v1/dictionaries', {})).dictionaries;
}

/**
 * What the server takes a file that is not text for, with its advice: "a PDF document, not …".
 * @param {Blob} head  the file's first bytes
 * @returns {Promise<string | undefined>}
 */
export function kindOfFile(head) {
  const init = { method: 'POST', headers: { 'Content-Type': 'text/plain' }, body: head };
  return send('v1/transliterate?from=iast&to=iast', init).then(
    () => undefined,
    (problem) => /this is (.*, not plain text.*)/.exec(problem.message)?.[1],
  );
}

/** @returns {Promise<Catalogue>} */
export async function listLexicons() {
  return get('v1/lexicons', {});
}

/**
 * @param {string} name
 * @param {Fields} fields
 * @param {AbortSignal} signal
 * @returns {Promise<{entries: Entry[], total: number}>}
 */
export function listEntries(name, fields, signal) {
  return get(`${lexiconPath(name)}/entries`, fields, signal);
}

/** @param {string} name */
export function exportAddress(name) {
  return `${lexiconPath(name)}/entries?format=tsv`;
}

/**
 * Adds a list to a lexicon, all or nothing.
 * @param {string} name
 * @param {Blob} list  whose type says how it is written
 * @param {Fields} fields
 * @returns {Promise<Change>}
 */
export async function addEntries(name, list, fields) {
  return JSON.parse(await change('POST', withQuery(`${lexiconPath(name)}/entries`, fields), list));
}

/**
 * Makes a lexicon of a list. It is refused if the lexicon exists.
 * @param {string} name
 * @param {Blob} list
 * @param {Fields} fields
 * @returns {Promise<Change>}
 */
export async function createLexicon(name, list, fields) {
  const url = withQuery(lexiconPath(name), fields);
  return JSON.parse(await change('PUT', url, list, { 'If-None-Match': '*' }));
}

/**
 * @param {string} name
 * @param {Blob} list
 * @returns {Promise<Change>}
 */
export async function replaceEntries(name, list) {
  return JSON.parse(await change('PUT', lexiconPath(name), list));
}

/** @param {string} name */
export function deleteLexicon(name) {
  return change('DELETE', lexiconPath(name));
}

/**
 * @param {string} name
 * @param {Entry} entry  with the id of the one that it replaces
 * @param {string} [from]
 */
export function replaceEntry(name, { id, ...entry }, from) {
  const url = withQuery(`${lexiconPath(name)}/entries/${id}`, { from });
  return change('PUT', url, asJson([entry]));
}

/**
 * @param {string} name
 * @param {Entry} entry
 */
export function deleteEntry(name, entry) {
  return change('DELETE', `${lexiconPath(name)}/entries/${entry.id}`);
}

/**
 * @param {string} name
 * @param {Fields} fields
 * @param {AbortSignal} signal
 * @returns {Promise<{corrections: import('./types.js').SavedCorrection[], total: number}>}
 */
export function listCorrections(name, fields, signal) {
  return get(`${lexiconPath(name)}/corrections`, fields, signal);
}

/**
 * @param {string} name
 * @param {'tsv' | 'conllu'} format
 */
export function correctionsAddress(name, format) {
  return `${lexiconPath(name)}/corrections?format=${format}`;
}

/**
 * Stores the rows that are good, and makes the lexicon if need be.
 * @param {string} name
 * @param {Blob} rows  whose type says how they are written
 * @param {Fields} fields
 * @returns {Promise<import('./types.js').CorrectionChange>}
 */
export async function addCorrections(name, rows, fields) {
  const url = withQuery(`${lexiconPath(name)}/corrections`, fields);
  return JSON.parse(await change('POST', url, rows));
}

/**
 * @param {string} name
 * @param {number} id
 */
export function deleteCorrection(name, id) {
  return change('DELETE', `${lexiconPath(name)}/corrections/${id}`);
}
