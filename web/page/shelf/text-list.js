// The table of saved texts, each of which can be opened, read again or deleted.
import { linkTo } from '../address.js';
import { confirmChange } from '../confirm.js';
import { byId, el, fill, keepingFocus, singleClickButton } from '../dom.js';
import { catalogueEvents, lexiconInUse, showRefusal } from '../lexicons.js';
import { drawTable } from '../listing.js';
import { explain } from '../notice.js';
import { NO_TEXT, refresh, state, watch } from '../state.js';
import { deleteText, updateText } from './api.js';
import { SHELF, shelf, shelfEvents, showProgress } from './shelf.js';

/** @import {SavedText} from '../types.js' */

const EMPTY = 'No text is saved. Open one under Read, and choose “Put on the shelf…”.';

const box = byId('texts', HTMLElement);
const report = byId('texts-report', HTMLElement);

/**
 * @param {string} name
 * @param {string} lexicon
 */
async function readAgain(name, lexicon) {
  showProgress(report, `Reading “${name}” again…`);
  try {
    await updateText(name, lexicon);
  } catch (error) {
    return showRefusal(report, error, SHELF);
  }
  fill(report, el('p', {}, `“${name}” is up to date with the lexicon “${lexicon}”.`));
  refresh();
}

/** @param {string} name */
async function remove(name) {
  const consequence = 'Its index and the server’s copy of its file will be gone for good.';
  if (!(await confirmChange(`Delete “${name}”?`, consequence, 'Delete'))) return;
  try {
    await deleteText(name);
  } catch (error) {
    return showRefusal(report, error, SHELF);
  }
  fill(report, el('p', {}, `Deleted “${name}”.`));
  byId('texts-title', HTMLElement).focus();
  refresh({ ...(state.saved === name && NO_TEXT), ...(state.in === name && { in: '' }) });
}

/** @param {SavedText} text */
function drawRow({ name, title, words, lexicon = '', stale, error }) {
  /**
   * @param {string} caption
   * @param {() => unknown} act
   */
  const action = (caption, act) =>
    singleClickButton({ class: 'plain', 'aria-label': `${caption}: ${name}` }, act, caption);
  const inUse = lexiconInUse();
  const opening = { ...NO_TEXT, saved: name, from: '', tab: 'read' };
  const head = error ? name : linkTo(opening, { 'data-key': name }, title || name);
  const status = stale && el('p', { class: 'fault' }, 'Out of date');
  return el(
    'tr',
    {},
    el('th', { scope: 'row' }, head, title && title !== name && el('p', { class: 'note' }, name)),
    el('td', { class: 'figure' }, words?.toLocaleString('en')),
    el('td', {}, error ? el('p', { class: 'fault' }, explain(error)) : lexicon, status),
    el(
      'td',
      { class: 'actions' },
      stale && action('Update', () => readAgain(name, lexicon)),
      !error &&
        inUse &&
        inUse !== lexicon &&
        action(`Use “${inUse}”`, () => readAgain(name, inUse)),
      action('Delete', () => remove(name)),
    ),
  );
}

function draw() {
  const { texts, failure } = shelf;
  if (failure) {
    return fill(box, el('p', { class: 'fault' }, `They cannot be listed. ${explain(failure)}`));
  }
  if (!texts) return;
  if (texts.length === 0) return fill(box, el('p', { class: 'note empty' }, EMPTY));
  const table = drawTable('texts', ['Text', 'Words', 'Lexicon'], texts.map(drawRow));
  const focused = document.activeElement?.closest('.texts tr')?.querySelector('a');
  keepingFocus(box, focused?.dataset.key ?? '', () => fill(box, table));
}

export function startTextList() {
  shelfEvents.addEventListener('change', draw);
  catalogueEvents.addEventListener('change', draw);
  watch(['tab'], () => fill(report));
}
