// The panel beside the reading, or below it on a phone, for the word or joint that is open.
// It keeps to its place in the text when the line is read again.
import { all, byId, el, fill, keepingFocus } from './dom.js';
import { identityOf } from './doubt.js';
import { changesLetters, drawRule, drawSutra, drawTeachingOf } from './rule.js';
import { sanskrit } from './schemes.js';
import { drawWordPanel } from './word-panel.js';

/** @import {Passage} from './passage.js' */
/** @import {Source} from './sources.js' */
/** @import {Line, Word} from './types.js' */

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
/** @type {Subject | undefined} */
let last;
/** @type {HTMLElement | undefined} */
let marked;
let requests = new AbortController();

/**
 * Finds the subject's button. A long line or lattice is drawn further until it is there.
 * @param {Subject} sought
 */
function reveal({ passage: { element, source }, row, kind, word }) {
  const inLattice = kind === 'candidate';
  const key = `${kind} ${source.number + row} ${inLattice ? identityOf(word) : word.start}`;
  for (;;) {
    const found = all(element, '[data-key]').find(({ dataset }) => dataset.key === key);
    const [more] = all(element, inLattice ? '.blocks > .more' : '.interlinear > .more');
    if (found || !more) return found;
    more.click();
  }
}

/** Marks the subject's button in the reading. */
function mark() {
  const old = marked;
  old?.removeAttribute('aria-current');
  marked = subject && reveal(subject);
  marked?.setAttribute('aria-current', 'true');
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
  last = next ?? last;
  panel.classList.toggle('open', Boolean(next));
  mark();
  if (!next) return fill(body);
  const { passage, row, kind, word } = next;
  const { reading } = passage;
  const parts =
    kind === 'joint'
      ? drawJointPanel(reading.lines[row], word)
      : drawWordPanel({ reading, row, word }, requests.signal);
  keepingFocus(body, 'title', () => fill(body, ...parts));
}

/**
 * @param {Subject} next
 * @param {boolean} focus  whether the focus moves into the panel, as it should after a key
 */
export function inspect(next, focus) {
  show(next);
  panel.scrollTop = 0;
  if (focus) body.querySelector('h2')?.focus({ preventScroll: true });
  marked?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** What is open, or else what was open last. */
export function lastSubject() {
  return last;
}

/** @param {Source} source */
export function isInspected(source) {
  return subject?.passage.source.key === source.key;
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
  if (!subject || !isInspected(passage.source)) return;
  const { row, kind, word } = subject;
  const { lines, lattices } = passage.reading;
  if (kind === 'candidate') {
    // Its form changes with the script, and its id with the lexicon.
    const options = lattices?.[row].options ?? [];
    const option =
      options.find((found) => identityOf(found) === identityOf(word)) ??
      options.find(({ ids }) => ids.includes(word.id ?? ''));
    if (option) return show({ passage, row, kind, word: option });
  }
  const words = lines[row].solutions[0].segments.filter((found) => found.kind !== 'other');
  const now =
    words.find(({ start, end }) => start === word.start && end === word.end) ??
    words.findLast(({ start }) => start <= word.start);
  if (!now) return show(undefined);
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
