// Turns what the user picks, types, accepts or rejects into corrections. Each is first tried on
// its source, and is kept only if the server takes it and it decides a word there.
import { deleteCorrection } from './api.js';
import { changedRuns, correctionOf, mostOverlapping, Unbroken } from './correction-text.js';
import { removeCorrections, setCorrections } from './corrections.js';
import { identityOf } from './doubt.js';
import { announce, explain, speak, warn } from './notice.js';
import { Problem } from './request.js';
import { refresh, state } from './state.js';

/** @import {Option} from './candidates.js' */
/** @import {Span} from './letters.js' */
/** @import {SourceReading} from './source-reading.js' */
/** @import {CorrectedWord, Correction, Word} from './types.js' */

/**
 * @typedef {object} Place
 * @property {SourceReading} reading
 * @property {number} row  among its lines
 * @property {Word} word  a segment or an option
 */

/** @typedef {{correction: Correction, outdone: Correction[], outcome: Unbroken}} Trial */

/**
 * A correction can only say what the words are. So that a second rejection does not bring back the
 * first, the page remembers which words were rejected on the way to each correction.
 * @type {WeakMap<Correction, string[]>}
 */
const rejections = new WeakMap();

/** @param {Place} place */
function keyOf({ reading, row, word }) {
  return `${reading.source.key}\n${row} ${identityOf(word)}`;
}

/**
 * The correction that came of rejecting a word.
 * @param {Place} place
 */
export function rejectionOf(place) {
  const key = keyOf(place);
  return place.reading.corrections.find((one) => rejections.get(one)?.includes(key));
}

/**
 * Reads a source with one more correction.
 * @param {SourceReading} reading
 * @param {Span} span  in the source's unbroken line
 * @param {CorrectedWord[]} words  in IAST
 * @returns {Promise<Trial>}
 */
export async function tryCorrection(reading, span, words) {
  const correction = correctionOf(new Unbroken(reading.lines), span, words, state.shown.text);
  const corrections = [...state.corrections, correction];
  const lines = await reading.ask({ corrections, to: 'iast', best: 1 }).catch((error) => {
    if (!(error instanceof Problem) || error.field !== 'corrections') throw error;
    // Its place among the corrections that were sent means nothing to the user.
    throw new Problem(error.message.replace(/^corrections: (\w+ \d+[:,] )?/, ''), error.status);
  });
  const outcome = new Unbroken(lines);
  const deciding = outcome.segments.map((word) => corrections[word.correction?.index ?? -1]);
  if (!deciding.includes(correction)) {
    throw new Problem(`these words do not fit their neighbours in “${correction.text}”`, 422);
  }
  const outdone = reading.correctionsInUse().filter((one) => !deciding.includes(one));
  return { correction, outdone, outcome };
}

/**
 * Adds a correction that was tried, in place of those that it leaves nothing to decide.
 * @param {Trial} trial
 */
export function keep({ correction, outdone }) {
  setCorrections([...state.corrections.filter((one) => !outdone.includes(one)), correction]);
  speak(`Corrected: ${correction.words.map(({ form }) => form).join(' ')}`);
}

/**
 * Tries a correction that also fixes the cut of the word's two neighbours. Some words join back
 * only together with one that sandhi has merged into their letters, as vipāka with au in vipākau.
 * @param {Place} place
 * @param {CorrectedWord} corrected
 */
async function tryWithNeighbours({ reading, row, word }, corrected) {
  const accepted = word.id ? { accept: [word.id] } : {};
  const line = new Unbroken(await reading.ask({ ...accepted, to: 'iast' }));
  const span = line.spanOf(row, word);
  const alike = line.segments.filter(({ form }) => form === corrected.form);
  const own = mostOverlapping(alike, span);
  if (!own) throw new Error(`no reading has ${word.form} here`);
  const at = line.segments.indexOf(own);
  const near = line.segments
    .slice(Math.max(0, at - 1), at + 2)
    .filter((one) => one.kind !== 'other');
  const words = near.map((one) => (one === own ? corrected : { form: one.form }));
  return tryCorrection(reading, { start: near[0].start, end: near[near.length - 1].end }, words);
}

/**
 * Fixes a word's cut, and whatever `analysis` says of it.
 * @param {Place} place
 * @param {(word: Word) => Omit<CorrectedWord, 'form'>} analysis  is given the word in IAST
 */
export async function correctWord(place, analysis) {
  const { reading, row, word } = place;
  const plain = await reading.wordInIast(row, word);
  const corrected = { form: plain.form, ...analysis(plain) };
  const span = new Unbroken(reading.lines).spanOf(row, word);
  const trial = await tryCorrection(reading, span, [corrected]).catch((error) => {
    if (error instanceof Problem && error.status === 422)
      return tryWithNeighbours(place, corrected);
    throw error;
  });
  keep(trial);
}

/** @param {unknown} error */
function reportUncorrected(error) {
  warn(`Nothing was corrected. ${explain(error)}`);
}

/**
 * @param {Place} place
 * @param {number} [picked]  the place of one of the word's analyses; without it, they stay free
 */
export function accept(place, picked = -1) {
  return correctWord(place, ({ analyses }) => {
    if (!analyses[picked]) return {};
    const { lemma, pos, feats } = analyses[picked];
    return { lemma, pos, feats };
  }).catch(reportUncorrected);
}

/** @param {Place} place  of a word of the best reading */
async function replaceByNextBest(place) {
  const { reading, row, word } = place;
  const lattices = await reading.askLattices();
  const deciding = reading.correctionOf(word);
  const earlier = deciding && rejections.get(deciding);
  const rejected = [...(earlier ?? []), keyOf(place)];
  const ids = lattices.flatMap(({ options }, own) =>
    options
      .filter((option) => rejected.includes(keyOf({ reading, row: own, word: option })))
      .flatMap((option) => option.ids),
  );
  const [before, after] = await Promise.all([
    reading.inIast(),
    reading.ask({ reject: ids, to: 'iast', best: 1 }),
  ]);
  const line = new Unbroken(before);
  const run = mostOverlapping(changedRuns(line, new Unbroken(after)), line.spanOf(row, word));
  if (!run) throw new Error(`there is no other reading of ${word.form}; type its cut instead`);
  const forms = run.words.map(({ form }) => ({ form }));
  const trial = await tryCorrection(reading, { start: run.start, end: run.end }, forms);
  rejections.set(trial.correction, rejected);
  keep(trial);
}

/**
 * Puts the words of the best reading that lacks this word in its place.
 * @param {Place} place
 */
export function reject(place) {
  return replaceByNextBest(place).catch(reportUncorrected);
}

/**
 * Removes the correction that decided a word, from its lexicon if it is saved.
 * @param {Place} place
 */
export async function takeBack({ reading, word }) {
  const unsaved = reading.correctionOf(word);
  if (unsaved) return removeCorrections([unsaved]);
  const { lexicon, id } = word.correction ?? {};
  if (lexicon === undefined || id === undefined) return;
  await deleteCorrection(lexicon, id);
  refresh();
  announce(`Removed the correction from “${lexicon}”.`);
}

/**
 * What the user has said of a candidate.
 * @param {Place & {word: Option}} place
 */
export function verdictOn(place) {
  if (place.word.inBest) return place.word.corrected ? 'accept' : undefined;
  return rejectionOf(place) ? 'reject' : undefined;
}
