// All about one word, and the ways to correct it: its analyses, its rivals and its sandhi.
import { openAddWord } from './add-word.js';
import { openAnalysisDialog } from './analysis-dialog.js';
import { openCutDialog } from './cut-dialog.js';
import { borrowGloss } from './dictionaries.js';
import { button, el, fill, singleClickButton } from './dom.js';
import { identityOf } from './doubt.js';
import { accept, reject, rejectionOf, takeBack } from './editing.js';
import { Latest } from './latest.js';
import { markedForm } from './lattice.js';
import { drawFault, drawLemma, part } from './lemma-panel.js';
import { overlap } from './letters.js';
import { showRefusal } from './lexicons.js';
import { changesLetters, drawRule, drawSutra, drawTeachingOf } from './rule.js';
import { sanskrit } from './schemes.js';
import { analysisPercent, grammarOf, percent, shortGloss } from './terms.js';
import { verdictButton } from './verdict.js';

/** @import {Option} from './candidates.js' */
/** @import {Child} from './dom.js' */
/** @import {Place} from './editing.js' */

const MOST_RIVALS = 4;

/**
 * The list of analyses, and the paradigm of the one that is picked. Picking one only shows it; a
 * button then appears beside it that makes it the word's.
 * @param {Place} place
 * @param {AbortSignal} signal
 */
function drawAnalyses(place, signal) {
  const { word, reading } = place;
  const scheme = reading.lines[0].to;
  const details = el('div');
  const latest = new Latest();
  signal.addEventListener('abort', () => latest.cancel());
  let picked = 0;
  const use = singleClickButton({ class: 'primary use' }, () => accept(place, picked), 'Use this');
  /** @param {number} next */
  function pick(next) {
    picked = next;
    rows.forEach((row, index) => row.setAttribute('aria-pressed', String(index === picked)));
    if (picked > 0) rows[picked].after(use);
    else use.remove();
    latest.run(
      (own) => drawLemma(place, picked, own),
      (parts) => fill(details, ...parts),
      (error) => fill(details, drawFault(error)),
    );
  }
  const rows = word.analyses.map((analysis, index) =>
    button(
      { class: 'analysis', 'data-key': `analysis ${index}` },
      () => pick(index),
      grammarOf(analysis) || analysis.pos.toLowerCase(),
      ' ',
      el('span', { class: 'share' }, analysisPercent(analysis.probability)),
    ),
  );
  if (rows.length > 0) pick(0);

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
  const list = rows.length > 0 && part(`${title}, given this cut`, ...senses.values());
  return { list, details, picked: () => picked };
}

/**
 * Fills in what needs the lattice: the probability of the word's cut, and its rivals.
 * @param {Place} place
 * @param {HTMLElement} chance
 * @param {HTMLElement} rivals
 */
async function drawRivals({ reading, row, word }, chance, rivals) {
  const { line, options } = (reading.lattices ?? (await reading.askLattices()))[row];
  const own = options.find((option) => identityOf(option) === identityOf(word));
  if (!own) return;
  fill(chance, `This cut: ${percent(own.probability)}`);

  const competes = (/** @type {Option} */ other) =>
    other !== own &&
    !(own.inBest && other.inBest) &&
    2 * overlap(own, other) >= Math.min(own.end - own.start, other.end - other.start);
  const items = options
    .filter((other) => competes(other) && other.plausible)
    .filter((other) => !rejectionOf({ reading, row, word: other }))
    .sort((a, b) => b.probability - a.probability)
    .slice(0, MOST_RIVALS)
    .map((other) =>
      el(
        'li',
        {},
        sanskrit(markedForm(other), line.to, 'form'),
        el('span', { class: 'gloss' }, other.analyses[0] && shortGloss(other.analyses[0])),
        el('span', { class: 'chance' }, percent(other.probability)),
        verdictButton(other, 'accept', () => accept({ reading, row, word: other })),
      ),
    );
  if (items.length > 0) fill(rivals, part('Or read', el('ul', { class: 'rivals' }, ...items)));
}

/** @param {Place} place */
function drawUnknown({ reading, row, word }) {
  const line = reading.lines[row];
  const hint = word.suggestion && [' Perhaps it is ', sanskrit(word.suggestion, line.to), '.'];
  return el(
    'div',
    { class: 'unknown-note' },
    el('p', {}, 'The lexicon does not have this word.', ...(hint || [])),
    button({ class: 'primary' }, () => openAddWord({ word, line }), 'Add to my lexicon'),
  );
}

/**
 * Says so if corrections have decided or changed the word.
 * @param {Place} place
 */
function drawOrigin(place) {
  const { corrected, correction, learned } = place.word;
  if (!corrected) {
    return learned && el('p', { class: 'note origin' }, 'Read so because of other corrections.');
  }
  const refusal = el('div', { class: 'refusal', role: 'alert' });
  const remove = () => takeBack(place).catch((error) => showRefusal(refusal, error));
  const where = correction?.lexicon ? `saved in “${correction.lexicon}”` : 'not saved yet';
  return el(
    'div',
    { class: 'origin' },
    el('p', { class: 'note' }, `Corrected, ${where}.`),
    singleClickButton({ class: 'plain' }, remove, 'Remove correction'),
    refusal,
  );
}

/**
 * @param {Place} place
 * @param {AbortSignal} signal  aborted when the panel shows something else
 * @returns {Child[]}
 */
export function drawWordPanel(place, signal) {
  const { reading, row, word } = place;
  const line = reading.lines[row];
  const chance = el('span', { class: 'chance' });
  const rivals = el('div');
  drawRivals(place, chance, rivals).catch((error) => fill(rivals, drawFault(error)));
  const { list, details, picked } = drawAnalyses(place, signal);
  const segments = line.solutions[0]?.segments ?? [];
  const inBest = segments.find((found) => identityOf(found) === identityOf(word));
  const rule = inBest?.sandhi;
  const typing = (/** @type {string} */ caption, /** @type {() => void} */ open) =>
    button({ class: 'plain', 'data-key': caption }, open, caption);
  return [
    el('h2', { tabindex: -1, 'data-key': 'title' }, sanskrit(word.form, line.to)),
    el(
      'div',
      { class: 'verdicts' },
      chance,
      verdictButton(word, 'accept', () => accept(place, picked()), { captioned: true }),
      inBest && verdictButton(word, 'reject', () => reject(place), { captioned: true }),
    ),
    drawOrigin(place),
    word.kind === 'unknown' && drawUnknown(place),
    list,
    el(
      'div',
      { class: 'typing' },
      typing('Type an analysis…', () => openAnalysisDialog(place, picked())),
      typing('Type a cut…', () => openCutDialog(place)),
    ),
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
