// Uploads a word list, and shows the rows that are at fault if it is refused.
import { replaceEntries } from './api.js';
import { el, fill } from './dom.js';
import { readText } from './files.js';
import { addList, showRefusal } from './lexicons.js';
import { explain } from './notice.js';
import { Problem } from './request.js';
import { schemeName } from './schemes.js';
import { refresh } from './state.js';
import { counted } from './terms.js';

/** @import {BadRow, Change} from './types.js' */

export const UPLOAD_LIMIT_MIB = 64;

/**
 * @param {File} file
 * @param {string} text
 */
function typeOf(file, text) {
  if (/^\s*[[{]/.test(text)) return 'application/json';
  return /\.csv$/i.test(file.name) ? 'text/csv' : 'text/tab-separated-values';
}

/**
 * @param {BadRow[]} faults
 * @param {string[]} lines  of the file
 */
export function drawFaults(faults, lines) {
  const heads = ['Row', 'Reads', 'Fault'].map((name) => el('th', { scope: 'col' }, name));
  const body = faults.map(({ row, line = 0, detail }) => {
    const cause = detail.replace(/^(row \d+ \(line \d+\)|line \d+|entry \d+)(, |: | )/, '');
    const typed = (lines[line - 1] ?? '').slice(0, 200).replaceAll('\t', ' · ');
    const cells = [typed, explain(cause)].map((text) => el('td', {}, text));
    return el('tr', {}, el('th', { scope: 'row' }, String(row)), ...cells);
  });
  return el(
    'table',
    { class: 'listing faults' },
    el('thead', {}, el('tr', {}, ...heads)),
    el('tbody', {}, ...body),
  );
}

/**
 * @param {Change} change
 * @param {File} file
 * @param {boolean} replaced
 */
function describe({ added, updated, unchanged, scheme, skipped_columns: skipped }, file, replaced) {
  return [
    `${replaced ? 'Replaced the list with' : 'Added'} ${counted(added, 'word')} from “${file.name}”.`,
    updated ? ` Updated ${counted(updated, 'word')}.` : '',
    unchanged ? ` Left ${counted(unchanged, 'word')} unchanged.` : '',
    scheme ? ` It was read as ${schemeName(scheme)}.` : '',
    skipped?.length ? ` These columns were left out: ${skipped.join(', ')}.` : '',
  ].join('');
}

/**
 * @param {string} name  of the lexicon
 * @param {File} file
 * @param {HTMLElement} report
 * @param {{replace?: boolean}} [options]  whether the lexicon's old words go
 */
export async function uploadList(name, file, report, { replace = false } = {}) {
  let text = '';
  try {
    text = await readText(file, UPLOAD_LIMIT_MIB);
    const list = new Blob([text], { type: typeOf(file, text) });
    const change = await (replace ? replaceEntries(name, list) : addList(name, list));
    refresh();
    const notes = (change.notices ?? []).map(explain);
    if (change.more_notices) notes.push(`And ${counted(change.more_notices, 'more notice')}.`);
    const drawn = notes.map((note) => el('p', { class: 'note' }, note));
    fill(report, el('p', {}, describe(change, file, replace)), ...drawn);
  } catch (error) {
    if (!(error instanceof Problem) || error.badRows.length === 0)
      return showRefusal(report, error);
    const advice = `Nothing was changed. Mend “${file.name}” and upload it again.`;
    fill(
      report,
      el('p', { class: 'fault' }, advice),
      drawFaults(error.badRows, text.split('\n')),
      error.moreBadRows > 0 &&
        el('p', { class: 'note' }, `And ${counted(error.moreBadRows, 'more bad row')}.`),
    );
  }
}
