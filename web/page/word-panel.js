// All about one word: its analyses, its rivals, its paradigm and the dictionaries that have it.
import { openAddWord } from './add-word.js';
import { inflect, Problem, transliterate } from './api.js';
import { borrowGloss, drawEntries, lookUp } from './dictionaries.js';
import { button, el, fill, outsideLink } from './dom.js';
import { identityOf } from './doubt.js';
import { Latest } from './latest.js';
import { markedForm, verdictButton } from './lattice.js';
import { overlap } from './letters.js';
import { explain } from './notice.js';
import { drawParadigms } from './paradigm.js';
import { declineParticiple } from './participle.js';
import { changesLetters, drawRule, drawSutra, drawTeachingOf } from './rule.js';
import { sanskrit } from './schemes.js';
import { state } from './state.js';
import { analysisPercent, grammarOf, percent, shortGloss } from './terms.js';

/** @import {Option} from './candidates.js' */
/** @import {Child} from './dom.js' */
/** @import {Subject} from './inspector.js' */
/** @import {Analysis, Word} from './types.js' */

const MOST_RIVALS = 4;

const COLOGNE = 'https://www.sanskrit-lexicon.uni-koeln.de/scans/MWScan/2020/web/webtc/getword.php';
const CHICAGO = 'https://dsal.uchicago.edu/cgi-bin/app/apte_query.py';

/**
 * @param {string} title
 * @param {Child[]} children
 */
function part(title, ...children) {
  return el('section', {}, el('h3', {}, title), ...children);
}

/** @param {unknown} error */
function drawFault(error) {
  return el('p', { class: 'fault' }, explain(error));
}

/**
 * @param {string} headword
 * @param {string} from
 * @param {AbortSignal} signal
 */
async function drawLinks(headword, from, signal) {
  const written = (/** @type {string} */ to) => transliterate({ text: headword, from, to }, signal);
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
 * @param {Word} word
 * @param {Analysis} analysis
 * @param {string} scheme
 * @param {AbortSignal} signal
 */
async function drawLemma(word, analysis, scheme, signal) {
  const fields = { lemma: analysis.lemma, from: scheme, to: scheme, lexicon: state.lexicon };
  const sought = { form: word.form, feats: analysis.feats };
  const findParadigms = () =>
    Promise.all([declineParticiple(sought, fields, signal), inflect(fields, signal)]).catch(
      (error) => {
        if (error instanceof Problem && error.field === 'lemma') return [];
        throw error;
      },
    );
  const [entries, links, paradigms] = await Promise.all([
    lookUp(word, scheme, signal).then(
      (definition) => drawEntries(definition, analysis, scheme),
      (error) => [drawFault(error)],
    ),
    drawLinks(analysis.headword, scheme, signal),
    word.kind === 'unknown' ? [] : findParadigms(),
  ]);
  const tables = drawParadigms(paradigms.flat(), scheme, sought);
  const paradigm = tables.length > 0 && part('Paradigm', ...tables);
  const dictionaries = part('Dictionaries', ...entries, links);
  return entries.some(Boolean) ? [dictionaries, paradigm] : [paradigm, dictionaries];
}

/**
 * The list of analyses, and below it the paradigm of the one that is picked.
 * @param {Word} word
 * @param {string} scheme
 * @param {AbortSignal} signal
 */
function drawAnalyses(word, scheme, signal) {
  const details = el('div');
  const latest = new Latest();
  signal.addEventListener('abort', () => latest.cancel());
  /** @param {number} picked */
  function pick(picked) {
    rows.forEach((row, index) => row.setAttribute('aria-pressed', String(index === picked)));
    latest.run(
      (own) => drawLemma(word, word.analyses[picked], scheme, own),
      (parts) => fill(details, ...parts),
      (error) => fill(details, drawFault(error)),
    );
  }
  const rows = word.analyses.map((analysis, index) =>
    button(
      { class: 'analysis' },
      () => pick(index),
      grammarOf(analysis) || analysis.pos.toLowerCase(),
      ' ',
      el('span', { class: 'share' }, analysisPercent(analysis.probability)),
    ),
  );
  if (rows.length === 0) return [];
  pick(0);

  /** @type {Map<string, HTMLElement>} */
  const senses = new Map();
  for (const [index, { headword, gloss, derivation }] of word.analyses.entries()) {
    const key = [headword, gloss, derivation].join('\n');
    const meaning = el('span', { class: 'gloss' }, gloss);
    if (!gloss && !senses.has(key)) borrowGloss(meaning, word, word.analyses[index], scheme);
    const head = el('p', {}, sanskrit(headword, scheme, 'lemma'), meaning);
    const origin = derivation && el('p', { class: 'derivation' }, derivation);
    const group = senses.get(key) ?? el('div', { class: 'sense' }, head, origin);
    senses.set(key, group);
    group.append(rows[index]);
  }
  const title = word.kind === 'unknown' ? 'Guesses' : 'Analyses';
  return [part(`${title}, given this cut`, ...senses.values()), details];
}

/**
 * Fills in what needs the lattice: the probability of the word's cut, its verdicts and its rivals.
 * If the lattice is at hand it does so at once, so that a verdict's button keeps the focus.
 * @param {Subject} subject
 * @param {HTMLElement} verdicts
 * @param {HTMLElement} rivals
 */
async function drawChoosing({ passage, row, word }, verdicts, rivals) {
  const worked = passage.worked ?? (await passage.work());
  const line = worked.lines[row];
  const options = worked.options[row];
  const own = options.find((option) => identityOf(option) === identityOf(word));
  if (!own) return;
  fill(
    verdicts,
    el('span', { class: 'chance' }, `This cut: ${percent(own.probability)}`),
    verdictButton(own, 'accept', passage, 'Accept'),
    verdictButton(own, 'reject', passage, 'Reject'),
  );

  const competes = (/** @type {Option} */ other) =>
    other !== own &&
    !(own.inBest && other.inBest) &&
    2 * overlap(own, other) >= Math.min(own.end - own.start, other.end - other.start);
  const items = options
    .filter((other) => competes(other) && other.plausible && !passage.verdictOn(other))
    .sort((a, b) => b.probability - a.probability)
    .slice(0, MOST_RIVALS)
    .map((other) =>
      el(
        'li',
        {},
        sanskrit(markedForm(other), line.to, 'form'),
        el('span', { class: 'gloss' }, other.analyses[0] && shortGloss(other.analyses[0])),
        el('span', { class: 'chance' }, percent(other.probability)),
        verdictButton(other, 'accept', passage),
      ),
    );
  if (items.length > 0) fill(rivals, part('Or read', el('ul', { class: 'rivals' }, ...items)));
}

/**
 * @param {Word} word
 * @param {string} scheme
 */
function drawUnknown(word, scheme) {
  const hint = word.suggestion && [' Perhaps it is ', sanskrit(word.suggestion, scheme), '.'];
  return el(
    'div',
    { class: 'unknown-note' },
    el('p', {}, 'The lexicon does not have this word.', ...(hint || [])),
    button({ class: 'primary' }, () => openAddWord(word, scheme), 'Add to my lexicon'),
  );
}

/**
 * @param {Subject} subject
 * @param {AbortSignal} signal  aborted when the panel shows something else
 * @returns {Child[]}
 */
export function drawWordPanel(subject, signal) {
  const { word } = subject;
  const line = subject.passage.lines[subject.row];
  const verdicts = el('div', { class: 'verdicts' });
  const rivals = el('div');
  drawChoosing(subject, verdicts, rivals).catch((error) => fill(verdicts, drawFault(error)));
  const [analyses, details] = drawAnalyses(word, line.to, signal);
  const rule = line.solutions[0]?.segments.find((found) => found === word)?.sandhi;
  return [
    el('h2', { tabindex: -1, 'data-key': 'title' }, sanskrit(word.form, line.to)),
    verdicts,
    word.kind === 'unknown' && drawUnknown(word, line.to),
    analyses,
    rivals,
    changesLetters(rule) &&
      part(
        'Sandhi',
        el('p', { class: 'sandhi' }, drawRule(rule, line.to), drawSutra(rule)),
        drawTeachingOf(rule, line.to),
      ),
    details,
  ];
}
