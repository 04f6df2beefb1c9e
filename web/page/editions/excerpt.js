// The open text, or a part of it, as a document to send to the server.
import { BROKEN_WORD, LAST_SIGN, sourcesOf, textOf } from '../sources.js';
import { state } from '../state.js';
import { requireLines } from './references.js';

/** @import {CitedLine} from '../types.js' */
/** @typedef {{text: string, markup: string}} Sent */

const TEI = 'http://www.tei-c.org/ns/1.0';
const NOT_IN_XML = /[^\t\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** @returns {CitedLine[]} */
export function shownLines() {
  const { lines, text } = state.shown;
  if (lines.length > 0) return lines;
  const rows = sourcesOf(text).flatMap((source) => source.lines);
  return rows.map((own, row) => ({ line: row + 1, text: own }));
}

/**
 * Writes lines as TEI, which keeps their references. Empty lines keep their numbers too.
 * @param {CitedLine[]} lines
 * @returns {Sent}
 */
function asTei(lines) {
  const xml = document.implementation.createDocument(TEI, 'TEI');
  const add = (/** @type {Element} */ parent, /** @type {string} */ tag) =>
    parent.appendChild(xml.createElementNS(TEI, tag));
  const body = add(add(xml.documentElement, 'text'), 'body');
  /** @type {Element | undefined} */
  let block;
  let number = 1;
  let broken = false;
  for (const { line, ref = '', text, begins_verse: begins } of lines) {
    if (!text.trim()) {
      broken = false;
      continue;
    }
    const breaks = '\n'.repeat(Math.max(broken ? 1 : 0, line - number));
    number += breaks.length;
    const follows = !begins && breaks.length <= 1 && ref === (block?.getAttribute('n') ?? '');
    if (block && broken) {
      block.lastChild?.replaceWith(block.lastChild.textContent?.replace(LAST_SIGN, '') ?? '');
      add(block, 'lb').setAttribute('break', 'no');
      block.append(breaks);
    } else if (block && follows) {
      block.append(breaks);
      if (!breaks) add(block, 'gap'); // which sandhi does not cross
    } else {
      body.append(breaks);
      block = add(body, 'p');
      if (ref) block.setAttribute('n', ref);
    }
    block.append(text.replace(NOT_IN_XML, ' '));
    broken = BROKEN_WORD.test(text);
  }
  return { text: new XMLSerializer().serializeToString(xml), markup: 'tei' };
}

/**
 * All that is shown: the document itself, unless the page has only its lines.
 * @param {boolean} cited  whether the references are needed
 * @returns {Sent}
 */
export function wholeDocument(cited) {
  const { shown, saved, text, markup } = state;
  if (saved && cited) return asTei(shown.lines);
  if (shown.isExtracted && !saved) return { text, markup };
  return { text: textOf(sourcesOf(shown.text)), markup: 'none' };
}

/**
 * The part between two references.
 * @param {string} from  empty for the start
 * @param {string} to  empty for the end
 */
export function excerpt(from, to) {
  if (!from.trim() && !to.trim()) return wholeDocument(true);
  const lines = shownLines();
  const first = from.trim() ? requireLines(lines, from).first : 0;
  const last = to.trim() ? requireLines(lines, to, first).last : lines.length - 1;
  return asTei(lines.slice(first, last + 1));
}
