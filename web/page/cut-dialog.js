// The dialog in which the user types a cut that is not offered. It shows a word among its
// neighbours, and the correction covers only those that were changed.
import { mostOverlapping, Unbroken } from './correction-text.js';
import { byId, fill } from './dom.js';
import { keep, tryCorrection } from './editing.js';
import { whenSubmitted } from './form-dialog.js';
import { Problem } from './request.js';
import { languageOf } from './schemes.js';
import { parseCut, sameEnds, writeCut } from './typed-cut.js';
import { typedInIast } from './typed.js';

/** @import {Place} from './editing.js' */

const NEIGHBOURS = 5; // words on each side

const dialog = byId('cut', HTMLDialogElement);
const field = byId('cut-words', HTMLTextAreaElement);

/**
 * `first` and `end` count segments of the unbroken line. The word that was open is `own` of those.
 * @type {{place: Place, first: number, end: number, own: number}}
 */
let opening;

async function correct() {
  const { place, first, end, own } = opening;
  const { reading } = place;
  const shown = new Unbroken(reading.lines).segments.slice(first, end);
  const old = new Unbroken(await reading.inIast()).segments.slice(first, end);
  const surroundings = { shown: reading.lines[0].to, text: reading.lines[0].scheme };
  const typed = await Promise.all(
    parseCut(field.value).map(async (word) => {
      const unchanged = old[shown.findIndex(({ form }) => form === word.form)];
      return { ...word, form: unchanged?.form ?? (await typedInIast(word.form, surroundings)) };
    }),
  );
  if (typed.length === 0) throw new Error('type the words of these letters');

  /** @param {{head: number, tail: number}} ends  how many words to leave free */
  const tryWithout = ({ head, tail }) => {
    const span = { start: old[head].start, end: old[old.length - 1 - tail].end };
    return tryCorrection(reading, span, typed.slice(head, typed.length - tail));
  };
  const confirmsOld = writeCut(old) === writeCut(typed);
  const ends = confirmsOld ? { head: own, tail: old.length - 1 - own } : sameEnds(old, typed);
  const narrow = await tryWithout(ends).catch((error) => {
    if (error instanceof Problem && error.status === 422) return undefined;
    throw error;
  });
  // If the free neighbours do not come out as they were typed, they are corrected too.
  const suffices = narrow && writeCut(narrow.outcome.segments).includes(writeCut(typed));
  keep(suffices ? narrow : await tryWithout({ head: 0, tail: 0 }));
}

/** @param {Place} place */
export function openCutDialog(place) {
  const { reading, row, word } = place;
  const line = new Unbroken(reading.lines);
  const span = line.spanOf(row, word);
  const run = line.runAround(span);
  const { segments } = line;
  const at = segments.indexOf(mostOverlapping(segments, span) ?? segments[0]);
  const inRun = segments.filter(({ start }) => run.start <= start && start < run.end);
  const first = Math.max(at - NEIGHBOURS, segments.indexOf(inRun[0]));
  const end = Math.min(at + NEIGHBOURS, segments.indexOf(inRun[inRun.length - 1])) + 1;
  opening = { place, first, end, own: at - first };

  const letters = byId('cut-text', HTMLElement);
  letters.lang = languageOf(line.scheme);
  fill(letters, line.slice({ start: segments[first].start, end: segments[end - 1].end }));
  byId('cut-bengali', HTMLElement).hidden = reading.lines[0].to !== 'bengali';
  field.lang = languageOf(reading.lines[0].to);
  field.value = writeCut(segments.slice(first, end));
  dialog.showModal();
  const stop = writeCut([...segments.slice(first, at), { form: segments[at].form }]).length;
  field.setSelectionRange(stop - segments[at].form.length, stop);
}

export function startCutDialog() {
  whenSubmitted(dialog, correct);
  field.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    field.form?.requestSubmit();
  });
}
