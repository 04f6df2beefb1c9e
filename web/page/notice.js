// Tells the user what went wrong, or what was done, without taking the focus.
import { button, byId, el, fill } from './dom.js';
import { isOverdue, overdueEvents, Problem, stopWaiting } from './request.js';
import { refresh, watch } from './state.js';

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
 * Stays until it is dismissed, the user changes the text or a setting, or something else succeeds.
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

/** Takes back what `warn` said. A failed request stays until one is answered. */
export function withdrawWarning() {
  if (!awaitsAnswer) fill(alertBox);
}

/**
 * Goes away by itself.
 * @param {string} message
 */
export function announce(message) {
  withdrawWarning();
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

function showWaiting() {
  const box = byId('waiting', HTMLElement);
  if (!isOverdue()) return fill(box);
  if (box.hasChildNodes()) return;
  const message = el('p', {}, 'The server has not answered yet.');
  fill(box, el('div', { class: 'notice' }, message, button({}, stopWaiting, 'Stop waiting')));
}

export function startNotices() {
  overdueEvents.addEventListener('change', showWaiting);
  watch(['text', 'saved', 'words', 'tab', 'from', 'lexicon', 'corrections'], withdrawWarning);
  watch(['text', 'saved', 'tab', 'corrections'], () => fill(newsBox));
}
