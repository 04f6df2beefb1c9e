// The HTTP API. Every failure, a server that is gone included, is thrown as a Problem.

/** @import {BadRow, Catalogue, Change, Entry, Joined, Line, Paradigm} from './types.js' */
/** @typedef {Record<string, string | number | boolean | string[] | undefined>} Fields */

export class Problem extends Error {
  /**
   * @param {string} detail
   * @param {number} [status]  0 if no answer came
   * @param {{field?: string, line?: number, errors?: BadRow[], more_errors?: number}} [place]
   */
  constructor(detail, status = 0, place = {}) {
    super(detail);
    this.status = status;
    this.field = place.field;
    this.line = place.line;
    this.badRows = place.errors ?? [];
    this.moreBadRows = place.more_errors ?? 0;
  }
}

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
function withQuery(path, fields) {
  const query = new URLSearchParams(given(fields).map(([name, value]) => [name, String(value)]));
  return query.size ? `${path}?${query}` : path;
}

/**
 * @param {Response} response
 * @param {string} body
 */
function problemOf(response, body) {
  if (response.headers.get('Content-Type')?.startsWith('application/problem+json')) {
    const problem = JSON.parse(body);
    return new Problem(problem.detail, response.status, problem);
  }
  const status = `${response.status} ${response.statusText}`.trim();
  return new Problem(`the server answered ${status}`, response.status);
}

/**
 * @param {string} url
 * @param {RequestInit} init
 */
async function send(url, init) {
  let response, body;
  try {
    response = await fetch(url, init);
    body = await response.text();
  } catch {
    init.signal?.throwIfAborted();
    throw new Problem('the server cannot be reached');
  }
  if (!response.ok) throw problemOf(response, body);
  return body;
}

/**
 * @param {string} path
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 */
async function get(path, fields, signal) {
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
 */
function change(method, url, body) {
  if (!/^[ -~]*$/.test(token)) throw new Problem('a token is written in ASCII', 401);
  return send(url, { method, body, headers: token ? { Authorization: `Bearer ${token}` } : {} });
}

/** @param {string} name */
function lexiconPath(name) {
  return `v1/lexicons/${encodeURIComponent(name)}`;
}

/**
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<Line[]>}
 */
export async function segment(fields, signal) {
  return JSON.parse(await post('v1/segment', fields, signal)).lines;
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
 * @param {AbortSignal} signal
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
 * Adds a list to a lexicon, all or nothing. With `create` it makes the lexicon, or replaces it.
 * @param {string} name
 * @param {Blob} list  whose type says how it is written
 * @param {{create: boolean, from?: string}} options
 * @returns {Promise<Change>}
 */
export async function sendList(name, list, { create, from }) {
  const url = withQuery(lexiconPath(name) + (create ? '' : '/entries'), { from });
  return JSON.parse(await change(create ? 'PUT' : 'POST', url, list));
}

/**
 * @param {string} name
 * @param {Entry} entry
 */
export function deleteEntry(name, entry) {
  return change('DELETE', `${lexiconPath(name)}/entries/${entry.id}`);
}
