// The tab that lists, searches and removes the user's own words.
import { openAddWord } from './add-word.js';
import { deleteEntry, exportAddress, listEntries } from './api.js';
import { button, byId, el, fill, keepingFocus } from './dom.js';
import { whenPicked } from './files.js';
import { Latest, whenTyped } from './latest.js';
import {
  addEntry,
  catalogue,
  catalogueEvents,
  ownLexicons,
  ownName,
  showRefusal,
} from './lexicons.js';
import { reportFailure } from './notice.js';
import { sanskrit } from './schemes.js';
import { refresh, state, watch } from './state.js';
import { counted } from './terms.js';
import { uploadList } from './word-list.js';

/** @import {Entry} from './types.js' */

const PAGE = 50;

const nameField = byId('own-name', HTMLInputElement);
const search = byId('own-search', HTMLInputElement);
const report = byId('own-report', HTMLElement);
const listing = byId('own-entries', HTMLElement);

const latest = new Latest();
let offset = 0;

/**
 * @param {string} name
 * @param {Entry} entry
 */
async function remove(name, entry) {
  const putBack = () =>
    addEntry(name, entry, 'iast').then(
      () => fill(report, el('p', {}, `Put ${entry.lemma} back.`)),
      (error) => showRefusal(report, error),
    );
  try {
    await deleteEntry(name, entry);
  } catch (error) {
    return showRefusal(report, error);
  }
  const undo = button({ class: 'plain' }, putBack, 'Undo');
  fill(report, el('p', {}, `Removed ${entry.lemma}. `, undo));
  undo.focus();
  refresh();
}

/**
 * @param {string} name
 * @param {Entry} entry
 */
function drawEntry(name, entry) {
  const attributes = { class: 'plain', 'aria-label': `Remove ${entry.lemma}` };
  return el(
    'tr',
    {},
    el('th', { scope: 'row' }, sanskrit(entry.lemma, 'iast')),
    el('td', { class: 'grammar' }, `${entry.grammar} ${entry.parts}`.trim()),
    el('td', {}, entry.gloss),
    el(
      'td',
      {},
      button(attributes, () => remove(name, entry), 'Remove'),
    ),
  );
}

/**
 * @param {string} caption
 * @param {number} to
 * @param {number} total
 */
function turner(caption, to, total) {
  const attributes = { class: 'plain', disabled: to < 0 || to >= total, 'data-key': caption };
  return total > PAGE && button(attributes, () => list(to), caption);
}

/**
 * @param {string} name
 * @param {{entries: Entry[], total: number}} page
 */
function drawPage(name, { entries, total }) {
  const titles = ['Lemma', 'Grammar', 'Gloss', el('span', { class: 'unseen' }, 'Remove')];
  const range = total > PAGE ? `${offset + 1}–${offset + entries.length} of ` : '';
  return [
    entries.length > 0 &&
      el(
        'table',
        { class: 'listing entries' },
        el('thead', {}, el('tr', {}, ...titles.map((title) => el('th', { scope: 'col' }, title)))),
        el('tbody', {}, ...entries.map((entry) => drawEntry(name, entry))),
      ),
    el(
      'div',
      { class: 'pager' },
      el('p', { class: 'note' }, range + counted(total, 'word')),
      turner('Previous', offset - PAGE, total),
      turner('Next', offset + PAGE, total),
      el('a', { href: exportAddress(name), download: `${name}.tsv` }, 'Download the list'),
    ),
  ];
}

/** @param {number} from  the offset of the page to show */
function list(from) {
  const name = nameField.value;
  offset = from;
  if (state.tab !== 'lexicon') return;
  if (!catalogue.lexicons.some((lexicon) => lexicon.name === name)) {
    latest.cancel();
    const hint = `No words yet. Your first makes this lexicon, on top of ${catalogue.default || 'the default'}.`;
    return fill(listing, el('p', { class: 'note empty' }, hint));
  }
  latest.run(
    (signal) =>
      listEntries(name, { search: search.value.trim(), offset, limit: PAGE, to: 'iast' }, signal),
    (page) => {
      if (page.entries.length === 0 && offset > 0) return list(offset - PAGE);
      keepingFocus(listing, offset ? 'Previous' : 'Next', () =>
        fill(listing, ...drawPage(name, page)),
      );
    },
    reportFailure,
  );
}

export function startLexiconTab() {
  let named = false; // by the user, since the lexicon for reading last changed
  catalogueEvents.addEventListener('change', () => {
    const options = ownLexicons().map(({ name }) => el('option', { value: name }));
    fill(byId('own-names', HTMLDataListElement), ...options);
    if (!named) nameField.value = ownName();
    list(offset);
  });
  watch(['lexicon'], () => (named = false));
  watch(['tab'], () => {
    if (!named) nameField.value = ownName();
    list(0);
  });
  nameField.addEventListener('input', () => (named = true));
  whenTyped(nameField, () => list(0));
  whenTyped(search, () => list(0));
  byId('own-add', HTMLButtonElement).addEventListener('click', () =>
    openAddWord(undefined, state.to || 'iast', nameField.value),
  );
  whenPicked(byId('own-upload', HTMLButtonElement), byId('own-file', HTMLInputElement), (file) => {
    if (nameField.reportValidity()) uploadList(nameField.value, file, report);
  });
}
