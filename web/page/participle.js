// Declines a participle. A verb's paradigm gives only its nominatives, so its stem is taken from
// those and declined as an adjective. The result counts only if it has all of them, and the word.
import { inflect } from './api.js';
import { Problem } from './request.js';
import { featuresOf } from './terms.js';

/** @import {Fields} from './api.js' */
/** @import {Cell, Paradigm} from './types.js' */

const NOMINAL = ['Case', 'Number', 'Gender'];

/**
 * @param {Cell} cell
 * @param {string} feats
 */
function isSameParticiple(cell, feats) {
  const own = featuresOf(cell.feats);
  const wanted = Object.entries(featuresOf(feats)).filter(([name]) => !NOMINAL.includes(name));
  return own.Case && wanted.every(([name, value]) => own[name] === value);
}

/** @param {Paradigm[]} paradigms */
function rowsOf(paradigms) {
  return paradigms.flatMap(({ tables }) => tables).flatMap(({ rows }) => rows);
}

/** @param {{cells: Cell[]}[]} rows */
function formsOf(rows) {
  return rows.flatMap(({ cells }) => cells).flatMap(({ forms }) => forms);
}

/**
 * The entries that a row of nominatives, in SLP1, may come from: gatam, gacCat, cakfvat.
 * @param {Cell[]} cells
 */
function entriesOf(cells) {
  const of = (/** @type {string} */ gender) =>
    cells.find(({ feats }) => featuresOf(feats).Gender === gender)?.forms ?? [];
  const parts = `fem=${of('Fem').join(',')}`;
  return of('Neut').flatMap((form) =>
    form.endsWith('am')
      ? [{ lemma: form.slice(0, -1), parts: '' }]
      : [form, form.replace(/t$/, 's')].map((lemma) => ({
          lemma,
          parts,
        })),
  );
}

/**
 * @param {{form: string, feats: string}} word
 * @param {Fields} verb  the request for the verb's paradigm
 * @param {AbortSignal} signal
 * @returns {Promise<Paradigm[]>}  none if the word is no participle, or its stem is not found
 */
export async function declineParticiple(word, verb, signal) {
  const { Case, VerbForm } = featuresOf(word.feats);
  if (!VerbForm || !Case || Case === 'Cpd') return [];
  const paradigms = await inflect({ ...verb, to: 'slp1' }, signal);
  const inferred = paradigms.some((paradigm) => paradigm.inferred);
  const rows = rowsOf(paradigms);
  for (const row of rows.filter(({ cells }) => isSameParticiple(cells[0], word.feats))) {
    for (const entry of entriesOf(row.cells)) {
      const decline = (/** @type {Fields[string]} */ to) =>
        inflect({ ...verb, ...entry, grammar: 'adj', from: 'slp1', to }, signal).catch((error) => {
          if (error instanceof Problem && error.field) return [];
          throw error;
        });
      const [plain, shown] = await Promise.all([decline('slp1'), decline(verb.to)]);
      const declined = formsOf(rowsOf(plain));
      const agrees = row.cells.every(({ forms }) => forms.some((form) => declined.includes(form)));
      if (agrees && formsOf(rowsOf(shown)).includes(word.form)) {
        return shown.map((paradigm) => ({ ...paradigm, inferred }));
      }
    }
  }
  return [];
}
