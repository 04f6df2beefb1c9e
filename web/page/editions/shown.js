// Works out the lines that the reader shows, and their references.
// Plain text is shown at once, and gains its references when the server has seen all of it: a label
// comes at the end of its verse. An edition's lines are those that the server extracts. A saved
// text's are fetched from the shelf, a section at a time.
import { extract } from '../api.js';
import { byId, fill } from '../dom.js';
import { Latest } from '../latest.js';
import { explain, reportFailure } from '../notice.js';
import { Problem } from '../request.js';
import { readLines } from '../shelf/api.js';
import { BROKEN_WORD, LAST_SIGN } from '../sources.js';
import { NOTHING_SHOWN, numberIn, state, update, watch } from '../state.js';

/** @import {CitedLine, ExtractedLine, SavedText} from '../types.js' */

/**
 * @typedef {object} Shown
 * @property {string} text  plain
 * @property {CitedLine[]} lines  one for each line of `text`; none if no reference is known
 * @property {string} title
 * @property {boolean} isExtracted  whether `text` differs from the document that it comes from
 * @property {number} first  the position of its first line in a saved text
 * @property {SavedText} [saved]
 */

export const SECTION_LINES = 10_000;

const MAY_BE_MARKUP = /^\s*</;

const note = byId('text-note', HTMLElement);
const latest = new Latest();

/** The text, or the section of a saved one, that is shown or on its way. */
let current = { text: '', saved: '', first: 0 };

/**
 * The markup of a file: `tei`, `html`, or nothing. It fails, with the place, if that is malformed.
 * @param {string} text
 * @param {string} name  of the file
 * @param {AbortSignal} signal
 */
export async function markupOf(text, name, signal) {
  if (!MAY_BE_MARKUP.test(text)) return '';
  const [first] = await extract({ text }, signal).catch((error) => {
    throw new Error(`“${name}” was not opened. ${explain(inDocument(error))}`);
  });
  if (!first) throw new Error(`“${name}” has markup, but no text to read`);
  return isMarkedUp(first) ? first.markup : '';
}

/** @param {ExtractedLine} [first] */
function isMarkedUp(first) {
  return !first || first.markup === 'tei' || first.markup === 'html';
}

/**
 * The server calls a document by the name of its field.
 * @param {unknown} error
 */
function inDocument(error) {
  return error instanceof Error ? error.message.replace(/^text[,:] /, '') : error;
}

/**
 * Extracted lines have nothing between them, so a hyphen that ends a paragraph would join its last
 * word to the next one. Such a hyphen is shown as a dash.
 * @param {CitedLine} cited
 * @param {CitedLine} [next]
 */
function keptApart(cited, next) {
  if (!next || !BROKEN_WORD.test(cited.text)) return cited;
  const { ref = '', line, text } = cited;
  const isApart = next.begins_verse || (next.ref ?? '') !== ref || (!ref && next.line > line + 1);
  return isApart ? { ...cited, text: text.replace(LAST_SIGN, '–') } : cited;
}

/**
 * @param {CitedLine[]} cited
 * @param {string | null} [title]
 * @returns {Shown}
 */
function extracted(cited, title) {
  const lines = cited.map((line, row) => keptApart(line, cited[row + 1]));
  const text = lines.map((line) => `${line.text}\n`).join('');
  return { text, lines, title: title ?? '', isExtracted: true, first: 0 };
}

/**
 * @param {string} text
 * @param {ExtractedLine[]} cited  which may leave lines out
 * @returns {Shown}
 */
function plain(text, cited) {
  const refs = new Map(cited.flatMap(({ line, ref }) => (ref ? [[line, ref]] : [])));
  const rows = refs.size > 0 ? text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/) : [];
  const lines = rows.map((own, row) => ({ line: row + 1, ref: refs.get(row + 1), text: own }));
  return { ...NOTHING_SHOWN, text, lines };
}

/**
 * @param {Shown} shown
 * @param {string} [remark]
 */
function show(shown, remark) {
  fill(note, remark);
  if (JSON.stringify(shown) !== JSON.stringify(state.shown)) update({ shown });
}

/** @param {unknown} error */
function showFailure(error) {
  if (error instanceof Problem && error.refused && error.status < 500) {
    show(NOTHING_SHOWN, `This text cannot be read. ${explain(inDocument(error))}`);
  } else {
    reportFailure(error);
  }
}

/** @param {boolean} isNew */
function readTyped(isNew) {
  const { text, markup, from } = state;
  if (!text.trim()) return show(NOTHING_SHOWN);
  const isPlain = !markup && !MAY_BE_MARKUP.test(text);
  // The old references stay while the text is typed in, so that they do not flicker.
  const lines = state.shown.isExtracted ? [] : state.shown.lines;
  if (isNew) update({ shown: isPlain ? { ...NOTHING_SHOWN, text, lines } : NOTHING_SHOWN });
  latest.run(
    (signal) => extract({ text, from, markup: isPlain ? 'none' : markup }, signal),
    (cited) => {
      if (isPlain || !isMarkedUp(cited[0])) return show(plain(text, cited));
      const remark = cited.length === 0 ? 'This document has no text to read.' : undefined;
      show(extracted(cited, cited[0]?.title), remark);
    },
    (error) => {
      if (!isPlain) return showFailure(error);
      // If the server is gone, the reading says so.
      const remark = `No references are shown. ${explain(inDocument(error))}`;
      show(plain(text, []), error instanceof Problem && error.refused ? remark : undefined);
    },
  );
}

/** @param {boolean} isNew */
function readSaved(isNew) {
  const { saved: name, first } = current;
  if (isNew) show(NOTHING_SHOWN);
  latest.run(
    (signal) => readLines(name, first, SECTION_LINES, signal),
    ({ saved, lines }) => {
      const remark = lines.length === 0 ? `“${name}” has no line at this place.` : undefined;
      show({ ...extracted(lines, saved.title), first, saved }, remark);
    },
    showFailure,
  );
}

/** @param {boolean} again  whether to ask even if the same text is open */
function read(again) {
  const { text, saved } = state;
  const first = saved ? numberIn('at') - (numberIn('at') % SECTION_LINES) : 0;
  const isNew = text !== current.text || saved !== current.saved || first !== current.first;
  if (!isNew && !again) return;
  current = { text, saved, first };
  latest.cancel();
  if (saved) readSaved(isNew);
  else readTyped(isNew);
}

/**
 * How a line is cited: by its reference, if it has one, and by its number in its file.
 * @param {number} number  of the line among those that are shown, from 1
 */
export function citationOf(number) {
  const { line = number, ref = '' } = state.shown.lines[number - 1] ?? {};
  return { line, ref };
}

/** The number of the line to go to, among those that are shown. */
export function soughtNumber() {
  return state.at ? numberIn('at') - state.shown.first + 1 : undefined;
}

/**
 * The letters of a line that a search has found, in code points.
 * @param {number} number  of the line among those that are shown
 * @returns {import('../letters.js').Span | undefined}
 */
export function matchIn(number) {
  const { left, match, shown } = state;
  if (!match || number !== soughtNumber()) return undefined;
  const text = shown.lines[number - 1]?.text ?? '';
  const index = text.indexOf(left + match);
  if (index < 0) return undefined;
  const start = [...text.slice(0, index + left.length)].length;
  return { start, end: start + [...match].length };
}

export function startShown() {
  let asked = '';
  watch(['text', 'saved', 'at', 'markup', 'from', 'revision'], () => {
    const settings = JSON.stringify([state.markup, state.from, state.revision]);
    const again = settings !== asked;
    asked = settings;
    read(again);
  });
}
