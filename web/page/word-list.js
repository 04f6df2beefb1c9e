// Uploads a word list, and shows the rows that are at fault if it is refused.
import { Problem, sendList } from './api.js';
import { el, fill } from './dom.js';
import { readText } from './files.js';
import { addList, isNew, showRefusal } from './lexicons.js';
import { explain } from './notice.js';
import { schemeName } from './schemes.js';
import { counted } from './terms.js';

/** @import {Change} from './types.js' */

const LIMIT_MIB = 64;
const MOST_FAULTS = 20;
const LONGEST_PROBED = 1 << 20;

/** A row with one cell has no lemma or no grammar, so a list that ends in it changes nothing. */
const BAD_ROW = '?';

/** @typedef {{line: number, problem: Problem}} Fault */

/**
 * @param {File} file
 * @param {string} text
 */
function typeOf(file, text) {
  if (/^\s*[[{]/.test(text)) return 'application/json';
  return /\.csv$/i.test(file.name) ? 'text/csv' : 'text/tab-separated-values';
}

/** @param {unknown} error */
function faultOf(error) {
  return error instanceof Problem && error.line ? { line: error.line, problem: error } : undefined;
}

/**
 * The server stops at a list's first fault. To find the next, that row is emptied and the list is
 * sent again, with a bad row at its end so that it is never taken.
 * @param {string} name
 * @param {string[]} rows
 * @param {string} type
 * @param {Fault} first
 */
async function findFaults(name, rows, type, first) {
  const faults = [first];
  const left = [...rows, BAD_ROW];
  const header = rows.findIndex((row) => /lemma/i.test(row));
  const create = await isNew(name);
  for (let { line } = first; faults.length < MOST_FAULTS;) {
    // Past a bad header, or a quotation that spans lines, rows cannot be told apart.
    if (header < 0 || line <= header + 1 || left[line - 1].split('"').length % 2 === 0) break;
    left[line - 1] = '';
    const list = new Blob([left.join('\n')], { type });
    const next = await sendList(name, list, { create }).then(() => undefined, faultOf);
    if (!next || next.line > rows.length || faults.some((old) => old.line === next.line)) break;
    faults.push(next);
    line = next.line;
  }
  return faults.sort((a, b) => a.line - b.line);
}

/**
 * @param {Fault[]} faults
 * @param {string[]} rows
 */
function drawFaults(faults, rows) {
  const heads = ['Row', 'Reads', 'Fault'].map((name) => el('th', { scope: 'col' }, name));
  const body = faults.map(({ line, problem }) => {
    const cause = problem.message.replace(/^line \d+(, |: )/, '');
    const row = (rows[line - 1] ?? '').slice(0, 200).replaceAll('\t', ' · ');
    const cells = [row, explain(cause)].map((text) => el('td', {}, text));
    return el('tr', {}, el('th', { scope: 'row' }, String(line)), ...cells);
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
 */
function describe({ added, scheme, skipped_columns: skipped }, file) {
  return [
    `Added ${counted(added, 'word')} from “${file.name}”.`,
    scheme ? ` It was read as ${schemeName(scheme)}.` : '',
    skipped?.length ? ` These columns were left out: ${skipped.join(', ')}.` : '',
  ].join('');
}

/**
 * @param {string} name  of the lexicon
 * @param {File} file
 * @param {HTMLElement} report
 */
export async function uploadList(name, file, report) {
  let text = '';
  try {
    text = await readText(file, LIMIT_MIB);
    const change = await addList(name, new Blob([text], { type: typeOf(file, text) }));
    fill(report, el('p', {}, describe(change, file)));
  } catch (error) {
    const first = faultOf(error);
    const type = typeOf(file, text);
    if (!first || type === 'application/json') return showRefusal(report, error);
    const rows = text.split('\n');
    const faults =
      text.length > LONGEST_PROBED
        ? [first]
        : await findFaults(name, rows, type, first).catch(() => [first]);
    const advice = `Nothing was added. Mend “${file.name}” and upload it again.`;
    fill(report, el('p', { class: 'fault' }, advice), drawFaults(faults, rows));
  }
}
