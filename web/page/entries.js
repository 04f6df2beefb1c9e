// The words of one of the user's lexicons, each of which can be edited or removed.
import { openEditWord } from './add-word.js';
import { deleteEntry, exportAddress, listEntries } from './api.js';
import { el, singleClickButton } from './dom.js';
import { addEntry, removeWithUndo } from './lexicons.js';
import { sanskrit } from './schemes.js';

/** @import {Entry} from './types.js' */

/**
 * @param {string} name
 * @param {Entry} entry
 * @param {HTMLElement} report
 */
function drawEntry(name, entry, report) {
  const action = (/** @type {string} */ verb, /** @type {() => unknown} */ act) => {
    const label = `${verb} ${entry.lemma}`;
    const attributes = { class: 'plain', 'aria-label': label, 'data-key': `${verb} ${entry.id}` };
    return singleClickButton(attributes, act, verb);
  };
  const remove = () =>
    removeWithUndo(report, entry.lemma, {
      remove: () => deleteEntry(name, entry),
      putBack: () => addEntry(name, entry, 'iast'),
    });
  return el(
    'tr',
    {},
    el('th', { scope: 'row' }, sanskrit(entry.lemma, 'iast')),
    el('td', { class: 'grammar' }, `${entry.grammar} ${entry.parts}`.trim()),
    el('td', {}, entry.gloss),
    el(
      'td',
      { class: 'actions' },
      action('Edit', () => openEditWord(name, entry)),
      action('Remove', remove),
    ),
  );
}

/**
 * @param {string} name  of the lexicon
 * @param {string} search
 * @param {HTMLElement} report  where the outcome of a change is told
 * @returns {import('./listing.js').Contents}
 */
export function entriesOf(name, search, report) {
  return {
    noun: 'word',
    className: 'entries',
    titles: ['Lemma', 'Grammar', 'Gloss'],
    links: [el('a', { href: exportAddress(name), download: `${name}.tsv` }, 'Download the list')],
    async ask(range, signal) {
      const { entries, total } = await listEntries(name, { search, ...range, to: 'iast' }, signal);
      return { rows: entries.map((entry) => drawEntry(name, entry, report)), total };
    },
  };
}
