// A line's text, addressed in code points as the API does, and cut only between whole akṣaras.
// Grapheme clusters are not enough: browsers differ on whether a conjunct is one.

const graphemes = new Intl.Segmenter('sa', { granularity: 'grapheme' });

/** A virāma of Devanagari to Malayalam, Sharada or Grantha, and then only marks and joiners. */
const OPEN_CONJUNCT =
  /(?:\u094D|\u09CD|\u0ACD|\u0B4D|\u0BCD|\u0C4D|\u0CCD|\u0D4D|\u{111C0}|\u{1134D})(?:\p{M}|\u200D)*$/u;

/** Signs that are shaped with the next letter: jihvāmūlīya, upadhmānīya and the dot reph. */
const PREFIX = /[\u0CF1\u0CF2\u0D4E\u1CF5\u1CF6\u{111C2}\u{111C3}]$/u;

/** Tamil numbers its stops, and a vowel sign may follow the number. */
const SUFFIX = /^[²³⁴₂₃₄\p{M}]/u;

/** @typedef {{start: number, end: number}} Span */

/**
 * @param {string} text
 * @returns {(Span & {text: string})[]}
 */
export function aksharas(text) {
  /** @type {(Span & {text: string})[]} */
  const found = [];
  let end = 0;
  for (const { segment } of graphemes.segment(text)) {
    const start = end;
    end += [...segment].length;
    const last = found.at(-1);
    const open = last && (OPEN_CONJUNCT.test(last.text) || PREFIX.test(last.text));
    if (last && (SUFFIX.test(segment) || (open && /^\p{L}/u.test(segment)))) {
      last.text += segment;
      last.end = end;
    } else {
      found.push({ text: segment, start, end });
    }
  }
  return found;
}

/**
 * The text before, in and after a span, which is first widened to whole akṣaras.
 * @param {string} text
 * @param {Span} span
 */
export function cutAround(text, span) {
  const parts = { before: '', inside: '', after: '' };
  for (const akshara of aksharas(text)) {
    if (akshara.end <= span.start) parts.before += akshara.text;
    else if (akshara.start < span.end) parts.inside += akshara.text;
    else parts.after += akshara.text;
  }
  return parts;
}

/**
 * Whether an akṣara begins at `offset`. Only its surroundings are read.
 * @param {string[]} codePoints
 * @param {number} offset
 */
export function beginsAkshara(codePoints, offset) {
  const from = Math.max(0, offset - 8);
  const near = codePoints.slice(from, offset + 1).join('');
  return aksharas(near).some(({ start }) => from + start === offset);
}

/**
 * @param {Span} a
 * @param {Span} b
 */
export function overlap(a, b) {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}
