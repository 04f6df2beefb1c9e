// The part of a word's panel that goes with one analysis: its paradigm, and the dictionaries.
// The server is asked in IAST, since a script may lack a letter: Bengali writes b as v.
import { inflect, transliterate } from './api.js';
import { drawEntries, lookUp } from './dictionaries.js';
import { el, outsideLink } from './dom.js';
import { explain } from './notice.js';
import { drawParadigms, hasForm } from './paradigm.js';
import { declineParticiple } from './participle.js';
import { Problem } from './request.js';
import { drawOccurrences } from './shelf/occurrences.js';
import { state } from './state.js';
import { featuresOf } from './terms.js';

/** @import {Fields} from './api.js' */
/** @import {Child} from './dom.js' */
/** @import {Place} from './editing.js' */
/** @import {Sought} from './paradigm.js' */

const COLOGNE = 'https://www.sanskrit-lexicon.uni-koeln.de/scans/MWScan/2020/web/webtc/getword.php';
const CHICAGO = 'https://dsal.uchicago.edu/cgi-bin/app/apte_query.py';

/** @type {Record<string, string | undefined>} */
const GRAMMARS = { Masc: 'm', Fem: 'f', Neut: 'n' };

/**
 * @param {string} title
 * @param {Child[]} children
 */
export function part(title, ...children) {
  return el('section', {}, el('h3', {}, title), ...children);
}

/** @param {unknown} error */
export function drawFault(error) {
  return el('p', { class: 'fault' }, explain(error));
}

/**
 * @param {string} headword  in IAST
 * @param {AbortSignal} signal
 */
async function drawLinks(headword, signal) {
  const written = (/** @type {string} */ to) =>
    transliterate({ text: headword, from: 'iast', to }, signal);
  const both = await Promise.all([written('slp1'), written('deva')]);
  const [slp1, deva] = both.map((text) => encodeURIComponent(text.trim()));
  return el(
    'p',
    { class: 'dictionaries' },
    outsideLink(`${COLOGNE}?key=${slp1}&transLit=slp1&filter=roman`, 'Monier-Williams'),
    outsideLink(`${CHICAGO}?qs=${deva}&searchhws=yes`, 'Apte'),
    outsideLink(`https://en.wiktionary.org/wiki/${deva}#Sanskrit`, 'Wiktionary'),
  );
}

/**
 * A lemma that the lexicon lacks, or that cannot have this grammar, has no paradigm.
 * @param {unknown} error
 */
function noneIfRefused(error) {
  if (error instanceof Problem && ['lemma', 'grammar'].includes(error.field ?? '')) return [];
  throw error;
}

/**
 * Declines a noun in a gender that its entry lacks, as it is at the end of a compound.
 * @param {Sought} sought
 * @param {Fields & {lemma: string}} fields
 * @param {AbortSignal} signal
 */
async function declineInGender(sought, fields, signal) {
  const { Gender = '', VerbForm } = featuresOf(sought.feats);
  const grammar = GRAMMARS[Gender];
  if (!grammar || VerbForm) return [];
  const endings = grammar === 'f' ? ['ā', 'ī'] : ['a'];
  const stems = [...endings.map((ending) => fields.lemma.replace(/[aā]$/, ending)), fields.lemma];
  for (const lemma of new Set(stems)) {
    const paradigms = await inflect({ ...fields, lemma, grammar }, signal).catch(noneIfRefused);
    if (hasForm(paradigms, sought)) return paradigms.map((one) => ({ ...one, inferred: true }));
  }
  return [];
}

/**
 * @param {Sought} sought
 * @param {Fields & {lemma: string}} fields
 * @param {AbortSignal} signal
 */
async function findParadigms(sought, fields, signal) {
  const asked = [declineParticiple(sought, fields, signal), inflect(fields, signal)];
  const paradigms = (await Promise.all(asked).catch(noneIfRefused)).flat();
  if (hasForm(paradigms, sought)) return paradigms;
  return [...(await declineInGender(sought, fields, signal)), ...paradigms];
}

/**
 * @param {Place} place
 * @param {number} picked  the place of one of the word's analyses
 * @param {AbortSignal} signal
 */
export async function drawLemma({ reading, row, word }, picked, signal) {
  const scheme = reading.lines[row].to;
  const plain = await reading.wordInIast(row, word);
  const { lemma, headword, feats } = plain.analyses[picked];
  const schemes = { from: 'iast', to: scheme };
  const sought = { form: word.form, feats };
  const fields = { lemma, ...schemes, lexicon: state.lexicon };
  const [entries, links, paradigms] = await Promise.all([
    lookUp(plain.form, schemes, signal).then(
      (definition) => drawEntries(definition, word.analyses[picked], scheme),
      (error) => [drawFault(error)],
    ),
    drawLinks(headword, signal),
    word.kind === 'unknown' ? [] : findParadigms(sought, fields, signal),
  ]);
  const tables = drawParadigms(paradigms, scheme, sought);
  const paradigm = tables.length > 0 && part('Paradigm', ...tables);
  const dictionaries = part('Dictionaries', ...entries, links);
  const subject = { word, plain, picked, scheme };
  const occurrences = part('In the saved texts', drawOccurrences(subject, signal));
  return [
    occurrences,
    ...(entries.some(Boolean) ? [dictionaries, paradigm] : [paradigm, dictionaries]),
  ];
}
