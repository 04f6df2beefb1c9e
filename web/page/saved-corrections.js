// The corrections that one of the user's lexicons holds: listing, removing and importing them.
import { asJson, correctionsAddress, deleteCorrection, listCorrections } from './api.js';
import { CORRECTION_TITLES, drawCorrection } from './correction-row.js';
import { el, fill } from './dom.js';
import { readText } from './files.js';
import { removeWithUndo, showRefusal, storeCorrections } from './lexicons.js';
import { Problem } from './request.js';
import { refresh } from './state.js';
import { counted } from './terms.js';
import { writeCut } from './typed-cut.js';
import { drawFaults, UPLOAD_LIMIT_MIB } from './word-list.js';

/** @import {BadRow, SavedCorrection} from './types.js' */

/**
 * @param {string} name  of the lexicon
 * @param {string} search
 * @param {HTMLElement} report  where the outcome of a change is told
 * @returns {import('./listing.js').Contents}
 */
export function correctionsOf(name, search, report) {
  /** @param {SavedCorrection} saved */
  function drawRow({ id, text, words }) {
    const correction = { text, from: 'iast', to: 'iast', words };
    return drawCorrection(correction, () =>
      removeWithUndo(report, `the correction ${writeCut(words)}`, {
        remove: () => deleteCorrection(name, id),
        putBack: () => storeCorrections(name, asJson([correction])),
      }),
    );
  }
  const link = (/** @type {'tsv' | 'conllu'} */ format, /** @type {string} */ caption) => {
    const download = `${name}-corrections.${format}`;
    return el('a', { href: correctionsAddress(name, format), download }, caption);
  };
  return {
    noun: 'correction',
    className: 'corrections',
    titles: CORRECTION_TITLES,
    links: [link('tsv', 'Download as TSV'), link('conllu', 'Download as CoNLL-U')],
    async ask(range, signal) {
      const page = await listCorrections(name, { search, ...range, to: 'iast' }, signal);
      return { rows: page.corrections.map(drawRow), total: page.total };
    },
  };
}

/**
 * @param {BadRow[]} faults  those that the server names
 * @param {number} count  of all the rows that were left out
 * @param {string} text  of the file
 */
function drawLeftOut(faults, count, text) {
  if (count === 0) return [];
  const unnamed = count - faults.length;
  return [
    el('p', { class: 'fault' }, `Left out ${counted(count, 'row')}.`),
    drawFaults(faults, text.split('\n')),
    unnamed > 0 && el('p', { class: 'note' }, `And ${counted(unnamed, 'more bad row')}.`),
  ];
}

/**
 * @param {string} name  of the lexicon
 * @param {File} file  TSV, CoNLL-U or JSON
 * @param {HTMLElement} report
 */
export async function importCorrections(name, file, report) {
  let text = '';
  try {
    text = await readText(file, UPLOAD_LIMIT_MIB);
    // A row of TSV may begin with a brace too, but no quotation mark follows it.
    const type = /^\s*(\[\s*)?\{\s*"/.test(text) ? 'application/json' : 'text/plain';
    const change = await storeCorrections(name, new Blob([text], { type }));
    refresh();
    const outcome = el(
      'p',
      {},
      `Added ${counted(change.added, 'correction')} from “${file.name}”.`,
      change.updated > 0 && ` Replaced ${counted(change.updated, 'correction')}.`,
      change.unchanged > 0 && ` Left ${counted(change.unchanged, 'correction')} unchanged.`,
    );
    fill(report, outcome, ...drawLeftOut(change.errors ?? [], change.rejected, text));
  } catch (error) {
    if (!(error instanceof Problem) || error.badRows.length === 0)
      return showRefusal(report, error);
    fill(
      report,
      el('p', { class: 'fault' }, `Nothing was added. Mend “${file.name}” and import it again.`),
      ...drawLeftOut(error.badRows, error.badRows.length + error.moreBadRows, text),
    );
  }
}
