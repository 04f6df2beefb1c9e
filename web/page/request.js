// One HTTP request. Every failure, a server that is gone included, is thrown as a Problem.
// Requests that have had no answer for a while are counted, so that the page can say so.

/** @import {BadRow} from './types.js' */

const OVERDUE_MS = 4000;

export class Problem extends Error {
  /** Whether the server itself refused. If not, a change that was sent may have been made. */
  refused = false;
  /** Whether the request was for a change. */
  ofChange = false;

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

/** @type {Set<AbortController>} */
const overdue = new Set();

/** Sends `change` when a request becomes overdue, and when such a request ends. */
export const overdueEvents = new EventTarget();

export function isOverdue() {
  return overdue.size > 0;
}

/** Makes every overdue request fail. */
export function stopWaiting() {
  for (const controller of overdue) controller.abort();
}

/**
 * An answer that is not problem+json comes from a proxy, which cannot know what the server did.
 * @param {Response} response
 * @param {string} body
 */
function problemOf(response, body) {
  if (response.headers.get('Content-Type')?.startsWith('application/problem+json')) {
    const problem = JSON.parse(body);
    return Object.assign(new Problem(problem.detail, response.status, problem), { refused: true });
  }
  const status = `${response.status} ${response.statusText}`.trim();
  const problem = new Problem(`the server answered ${status}`, response.status);
  return Object.assign(problem, { refused: response.status < 500 });
}

/**
 * @param {string} url
 * @param {RequestInit} init
 * @returns {Promise<string>}  the body of the answer
 */
export async function send(url, init) {
  const own = new AbortController();
  const signal = AbortSignal.any(init.signal ? [own.signal, init.signal] : [own.signal]);
  const timer = setTimeout(() => {
    overdue.add(own);
    overdueEvents.dispatchEvent(new Event('change'));
  }, OVERDUE_MS);
  let response, body;
  try {
    response = await fetch(url, { ...init, signal });
    body = await response.text();
  } catch {
    init.signal?.throwIfAborted();
    throw new Problem(`the server ${own.signal.aborted ? 'did not answer' : 'cannot be reached'}`);
  } finally {
    clearTimeout(timer);
    if (overdue.delete(own)) overdueEvents.dispatchEvent(new Event('change'));
  }
  if (!response.ok) throw problemOf(response, body);
  return body;
}
