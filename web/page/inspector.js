// The panel beside the reading, or below it on a phone, for the word or joint that is open.
// It keeps to its place in the text when the line is read again.
import { all, byId, el, fill, keepingFocus } from './dom.js';
import { identityOf } from './doubt.js';
import { changesLetters, drawRule, drawSutra, drawTeachingOf } from './rule.js';
import { sanskrit } from './schemes.js';
import { drawWordPanel } from './word-panel.js';

/** @import {Passage} from './passage.js' */
/** @import {Source} from './sources.js' */
/** @import {Line, Segment, Word} from './types.js' */

/**
 * @typedef {object} Subject
 * @property {Passage} passage
 * @property {number} row  among the passage's lines
 * @property {'word' | 'joint' | 'candidate'} kind
 * @property {Word} word  for a joint, the one before it
 */

const panel = byId('inspector', HTMLElement);
const body = byId('inspector-body', HTMLElement);

/** @type {Subject | undefined} */
let subject;
/** @type {HTMLElement | undefined} */
let marked;
let requests = new AbortController();

/** Marks the subject's button in the reading. */
function mark() {
  const old = marked;
  old?.removeAttribute('aria-current');
  marked = undefined;
  if (subject) {
    const { passage, row, kind, word } = subject;
    const key = `${kind} ${passage.lines[row].line} ${kind === 'candidate' ? identityOf(word) : word.start}`;
    marked = all(passage.element, '[data-key]').find((found) => found.dataset.key === key);
    marked?.setAttribute('aria-current', 'true');
  }
  for (const changed of [old, marked])
    changed?.dispatchEvent(new Event('marked', { bubbles: true }));
}

/**
 * @param {Line} line
 * @param {Word} word
 */
function drawJointPanel(line, word) {
  const segments = line.solutions[0].segments;
  const index = segments.findIndex((found) => found === word);
  const { sandhi, joint } = segments[index];
  if (!sandhi) return [];
  const next = sandhi.right && segments[index + 1];
  const where = !sandhi.right
    ? 'At a pause'
    : joint === 'compound'
      ? 'In a compound'
      : 'Between words';
  return [
    el('h2', { tabindex: -1, 'data-key': 'title' }, drawRule(sandhi, line.to)),
    el(
      'p',
      { class: 'meeting' },
      sanskrit(next ? `${word.form} + ${next.form}` : word.form, line.to),
    ),
    el('p', { class: 'note' }, where, sandhi.sutra && ' · ', drawSutra(sandhi)),
    drawTeachingOf(sandhi, line.to),
  ];
}

/** @param {Subject | undefined} next */
function show(next) {
  requests.abort();
  requests = new AbortController();
  subject = next;
  panel.classList.toggle('open', Boolean(next));
  mark();
  if (!next) return fill(body);
  const parts =
    next.kind === 'joint'
      ? drawJointPanel(next.passage.lines[next.row], next.word)
      : drawWordPanel(next, requests.signal);
  keepingFocus(body, 'title', () => fill(body, ...parts));
}

/**
 * @param {Subject} next
 * @param {MouseEvent} event  if it came from the keyboard, the focus moves into the panel
 */
export function inspect(next, event) {
  show(next);
  panel.scrollTop = 0;
  if (event.detail === 0) body.querySelector('h2')?.focus({ preventScroll: true });
  marked?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

function close() {
  const back = panel.contains(document.activeElement) ? marked : undefined;
  show(undefined);
  back?.focus();
}

/**
 * To be called when a passage has been read again.
 * @param {Passage} passage
 */
export function follow(passage) {
  if (subject?.passage.source.key !== passage.source.key) return;
  const { row, kind, word } = subject;
  const line = passage.lines[row];
  if (kind === 'candidate') return show({ passage, row, kind, word });
  /** @type {Segment[]} */
  const words = line.solutions[0]?.segments.filter((found) => found.kind !== 'other') ?? [];
  const now = words.findLast(({ start }) => start <= word.start);
  if (!now) {
    // No reading is left, so the next step is to undo.
    const undo = all(passage.element, '[data-key^="undo"]')[0];
    if (panel.contains(document.activeElement)) undo?.focus();
    return show(undefined);
  }
  show({
    passage,
    row,
    kind: kind === 'joint' && changesLetters(now.sandhi) ? 'joint' : 'word',
    word: now,
  });
}

/**
 * Closes the panel if its line is no longer in the text.
 * @param {Source[]} sources
 */
export function closeUnless(sources) {
  const open = subject?.passage.source.key;
  if (open !== undefined && !sources.some(({ key }) => key === open)) show(undefined);
}

export function startInspector() {
  byId('inspector-close', HTMLButtonElement).addEventListener('click', close);
  byId('reading', HTMLElement).addEventListener('drawn', mark);
  byId('read', HTMLElement).addEventListener('keydown', (event) => {
    if (event.key === 'Escape') close();
  });
}
