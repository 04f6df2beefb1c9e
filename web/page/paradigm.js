// Draws paradigms, and marks the cell in which a word stands.
import { el } from './dom.js';
import { languageOf, sanskrit } from './schemes.js';
import { featuresOf, term } from './terms.js';

/** @import {Cell, Paradigm, Table} from './types.js' */
/** @typedef {{form: string, feats: string}} Sought */

const HAS_FORM = 2;

const INFERRED = "No written entry gives this word's class and stems, so some forms may be wrong.";

/**
 * 0 if the word does not stand in the cell. Tags alone cannot tell the active from the middle, nor
 * one homonym from another, so a cell that has the form counts for more.
 * @param {Cell} cell
 * @param {Sought} sought
 */
function fit(cell, sought) {
  const own = featuresOf(cell.feats);
  const wanted = Object.entries(featuresOf(sought.feats));
  if (cell.forms.length === 0) return 0;
  if (wanted.some(([name, value]) => name in own && own[name] !== value)) return 0;
  return (cell.forms.includes(sought.form) ? HAS_FORM : 0) + (cell.feats === sought.feats ? 1 : 0);
}

/** @param {Table} table */
function cellsOf(table) {
  return table.rows.flatMap((row) => row.cells);
}

/**
 * Whether a cell has both the word's tag and its form.
 * @param {Paradigm[]} paradigms
 * @param {Sought} sought
 */
export function hasForm(paradigms, sought) {
  const cells = paradigms.flatMap(({ tables }) => tables).flatMap(cellsOf);
  return cells.some((cell) => fit(cell, sought) >= HAS_FORM);
}

/**
 * Why the word is not marked in a table.
 * @param {Sought} sought
 * @param {boolean} marked  whether a cell has its tag
 */
function excuse(sought, marked) {
  if (marked) return 'The table has another form for this analysis; its cell is marked.';
  if (featuresOf(sought.feats).Case === 'Cpd') return 'A compound member stands in no cell.';
  return 'No table has a cell for this analysis.';
}

/**
 * @param {Table} table
 * @param {string} scheme
 * @param {Cell | undefined} marked
 */
function drawTable(table, scheme, marked) {
  const heads = table.columns.map(({ name, label }) =>
    el('th', { scope: 'col' }, term(name, label)),
  );
  const drawCell = (/** @type {Cell} */ cell) => {
    const text = cell.forms.join(', ') || '–';
    return el('td', { lang: languageOf(scheme) }, cell === marked ? el('mark', {}, text) : text);
  };
  const rows = table.rows.map(({ name, label, cells }) =>
    el(
      'tr',
      {},
      el(
        name ? 'th' : 'td',
        { scope: name ? 'row' : undefined },
        term(name, label.replace(/puruṣa$/, '')),
      ),
      ...cells.map(drawCell),
    ),
  );
  const named = table.columns.some(({ name }) => name);
  return el(
    'div',
    { class: 'scrolls', tabindex: 0, role: 'group', 'aria-label': term(table.title, table.label) },
    el(
      'table',
      { class: 'paradigm' },
      named && el('thead', {}, el('tr', {}, el('td'), ...heads)),
      el('tbody', {}, ...rows),
    ),
  );
}

/**
 * Whether the heading of `paradigm` needs its grammar, to tell it from `other`. A root's other
 * voice, which has the same gloss and a note, is no homonym: only its own heading says "(1Ā)".
 * @param {Paradigm} paradigm
 * @param {Paradigm} other
 */
function needsGrammar(paradigm, other) {
  const isOtherVoice = other.note && !paradigm.note && other.gloss === paradigm.gloss;
  return other !== paradigm && other.headword === paradigm.headword && !isOtherVoice;
}

/**
 * The table that has the word comes first and is open. The rest are folded, and drawn on demand.
 * If no table has the word, all are folded.
 * @param {Paradigm[]} paradigms
 * @param {string} scheme
 * @param {Sought} [sought]
 */
export function drawParadigms(paradigms, scheme, sought) {
  const tables = paradigms.flatMap((paradigm) =>
    paradigm.tables.map((table) => ({ paradigm, table })),
  );
  /** @type {Cell | undefined} */
  let marked;
  let bestFit = 0;
  for (const cell of tables.flatMap(({ table }) => cellsOf(table))) {
    const own = sought ? fit(cell, sought) : 0;
    if (own > bestFit) [marked, bestFit] = [cell, own];
  }
  const having = (/** @type {(cell: Cell) => boolean} */ test) =>
    tables.find(({ table }) => cellsOf(table).some(test));
  const kindOf = (/** @type {string} */ feats) => featuresOf(feats).VerbForm;
  const first =
    having((cell) => cell === marked) ??
    having((cell) => kindOf(cell.feats) === kindOf(sought?.feats ?? '')) ??
    tables[0];
  if (!first) return [];

  const fold = (/** @type {typeof first} */ { paradigm, table }) => {
    const name = [
      sanskrit(paradigm.headword, scheme, 'lemma'),
      ` ${term(table.title, table.label)}`,
    ];
    const source =
      paradigms.some((other) => needsGrammar(paradigm, other)) && ` (${paradigm.grammar})`;
    const doubt = paradigm.inferred && el('span', { title: INFERRED }, ' (inferred)');
    const details = el('details', {}, el('summary', {}, ...name, source, doubt));
    const note = paradigm.note ? [el('p', { class: 'note' }, paradigm.note)] : [];
    const draw = () =>
      details.children.length > 1 || details.append(...note, drawTable(table, scheme, marked));
    details.addEventListener('toggle', draw);
    details.open = table === first.table && (!sought || Boolean(marked));
    if (details.open) draw();
    return details;
  };
  const others = tables.filter((found) => found !== first).map(fold);
  const why = sought && bestFit < HAS_FORM && excuse(sought, Boolean(marked));
  const opening = [...(why ? [el('p', { class: 'note' }, why)] : []), fold(first)];
  if (others.length <= 2) return [...opening, ...others];
  const summary = el('summary', {}, `${others.length} more tables`);
  return [...opening, el('details', { class: 'folded' }, summary, ...others)];
}
