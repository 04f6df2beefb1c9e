// Tells the user what went wrong, or what was done, without taking the focus.
import { Problem } from './api.js';
import { button, byId, el, fill } from './dom.js';
import { refresh } from './state.js';

const NEWS_MS = 5000;

const alertBox = byId('alert', HTMLElement);
const newsBox = byId('news', HTMLElement);
let newsTimer = 0;
let awaitsAnswer = false;

/**
 * An error as a sentence.
 * @param {unknown} error
 */
export function explain(error) {
  const text = error instanceof Error ? error.message : String(error);
  const opening = text.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase());
  return /[.?!]$/.test(opening) ? opening : `${opening}.`;
}

/**
 * Stays until it is dismissed.
 * @param {string} message
 * @param {HTMLElement} [remedy]
 */
export function warn(message, remedy) {
  awaitsAnswer = false;
  const dismiss = button({ class: 'icon', 'aria-label': 'Dismiss' }, () => fill(alertBox), '×');
  fill(alertBox, el('div', { class: 'notice' }, el('p', {}, message), remedy, dismiss));
}

/**
 * For a request that can be made again. It stays until `recovered` is called.
 * @param {unknown} error
 */
export function reportFailure(error) {
  if (!(error instanceof Problem)) reportError(error);
  const retry = button({}, () => refresh(), 'Try again');
  warn(`${explain(error)} What you typed is kept.`, retry);
  awaitsAnswer = true;
}

export function recovered() {
  if (awaitsAnswer) fill(alertBox);
  awaitsAnswer = false;
}

/**
 * Goes away by itself.
 * @param {string} message
 */
export function announce(message) {
  clearTimeout(newsTimer);
  fill(newsBox, el('p', { class: 'notice' }, message));
  newsTimer = setTimeout(() => fill(newsBox), NEWS_MS);
}

/**
 * For screen readers alone: a change that others can see.
 * @param {string} message
 */
export function speak(message) {
  fill(byId('spoken', HTMLElement), message);
}
