// Makes a correction of some words of a reading. It names them by their letters, with just enough
// context to tell them from the same letters elsewhere: less context survives more edits.
import { identityOf } from './doubt.js';
import { overlap } from './letters.js';

/** @import {Span} from './letters.js' */
/** @import {CorrectedWord, Correction, Line, Segment} from './types.js' */

const LEAST_LETTERS = 10;
const OPENS_WITH_AVAGRAHA = /^(['’ऽঽઽଽఽಽഽ\u{111C1}\u{1133D}]|\.a|\(a\))/u;
const LINE_BREAK_HYPHEN = /[-\u00AD\u2010\u2011][ \t]*$/u;

/** The best reading of a source's lines as one line, with its broken words made whole. */
export class Unbroken {
  /** @type {string[]} code points */
  letters = [];
  /** @type {{offset: number, length: number}[]} where each line's letters lie */
  #rows = [];
  #lines;

  /** @param {Line[]} lines */
  constructor(lines) {
    this.#lines = lines;
    this.scheme = lines[0].scheme;
    for (const [row, { text }] of lines.entries()) {
      const indent = row > 0 ? text.length - text.trimStart().length : 0;
      const kept = row + 1 < lines.length ? text.replace(LINE_BREAK_HYPHEN, '') : text;
      const own = [...kept];
      this.#rows.push({ offset: this.letters.length - indent, length: own.length });
      this.letters = this.letters.concat(own.slice(indent));
    }
    /** @type {Segment[]} */
    this.segments = lines.flatMap(({ solutions }, row) =>
      (solutions[0]?.segments ?? [])
        .filter(({ continued }) => !continued)
        .map((segment) => ({ ...segment, ...this.spanOf(row, segment) })),
    );
  }

  /**
   * Where a word of one of the lines lies in `letters`.
   * @param {number} row
   * @param {Span} word
   * @returns {Span}
   */
  spanOf(row, { start, end }) {
    const { offset, length } = this.#rows[row];
    const rest = this.#lines[row + 1]?.solutions[0]?.segments[0];
    if (end < length || !rest?.continued) {
      return { start: offset + start, end: offset + Math.min(end, length) };
    }
    return { start: offset + start, end: this.spanOf(row + 1, rest).end };
  }

  /**
   * The letters around a span, up to the nearest segments that are not Sanskrit.
   * @param {Span} span
   * @returns {Span}
   */
  runAround(span) {
    const others = this.segments.filter(({ kind }) => kind === 'other');
    return {
      start: others.findLast(({ end }) => end <= span.start)?.end ?? 0,
      end: others.find(({ start }) => start >= span.end)?.start ?? this.letters.length,
    };
  }

  /** @param {Span} span */
  slice({ start, end }) {
    return this.letters.slice(start, end).join('');
  }
}

/** @param {string} text */
function unspaced(text) {
  return text.replace(/\s+/g, '');
}

/**
 * Widens a span to whole tokens, and then by a token at a time, to the right and left in turn.
 * @param {Unbroken} line
 * @param {Span} span
 * @param {string} wholeText
 */
function contextOf(line, span, wholeText) {
  const run = line.runAround(span);
  const isSpace = (/** @type {number} */ at) => /\s/.test(line.letters[at]);
  const haystack = unspaced(wholeText);
  const occurrences = (/** @type {Span} */ part) =>
    haystack.split(unspaced(line.slice(part))).length - 1;
  // A line that is repeated word for word cannot be told from its repeats.
  const fewest = Math.max(1, occurrences(run));
  const context = { ...span };
  for (let turn = 0; ; turn++) {
    while (context.start > run.start && !isSpace(context.start - 1)) context.start--;
    while (context.end < run.end && !isSpace(context.end)) context.end++;
    const long = [...unspaced(line.slice(context))].length >= LEAST_LETTERS;
    // An avagraha stands for a letter that the word before it has taken, so that word is needed.
    const headless = context.start > run.start && OPENS_WITH_AVAGRAHA.test(line.slice(context));
    const whole = context.start <= run.start && context.end >= run.end;
    if (whole || (long && !headless && occurrences(context) <= fewest)) return context;
    if (headless || turn % 2 === 1) {
      while (context.start > run.start && isSpace(context.start - 1)) context.start--;
    } else {
      while (context.end < run.end && isSpace(context.end)) context.end++;
    }
  }
}

/**
 * @param {Unbroken} line
 * @param {Span} span  that the words cover
 * @param {CorrectedWord[]} words  in IAST
 * @param {string} wholeText  of which the line is a part
 * @returns {Correction}
 */
export function correctionOf(line, span, words, wholeText) {
  const context = contextOf(line, span, wholeText);
  const before = line.slice({ start: context.start, end: span.start });
  const after = line.slice({ start: span.end, end: context.end });
  const text = `${before}{${line.slice(span)}}${after}`.trim();
  return { text, from: line.scheme, to: 'iast', words };
}

/**
 * The runs of neighbouring words that one reading has and another lacks.
 * @param {Unbroken} before
 * @param {Unbroken} after  in the same scheme
 * @returns {(Span & {words: Segment[]})[]}
 */
export function changedRuns(before, after) {
  const old = new Set(before.segments.map(identityOf));
  /** @type {Segment[][]} */
  const runs = [[]];
  for (const segment of after.segments) {
    if (segment.kind === 'other' || old.has(identityOf(segment))) runs.push([]);
    else runs[runs.length - 1].push(segment);
  }
  return runs
    .filter((words) => words.length > 0)
    .map((words) => ({ start: words[0].start, end: words[words.length - 1].end, words }));
}

/**
 * The one that shares the most letters with a span.
 * @template {Span} Item
 * @param {Item[]} items
 * @param {Span} span
 */
export function mostOverlapping(items, span) {
  return items.toSorted((a, b) => overlap(b, span) - overlap(a, span)).at(0);
}
