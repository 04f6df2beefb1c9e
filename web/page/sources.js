// Cuts a text into the parts that are sent to the server.
// A source is a line, or the lines that a broken word holds together: it reads the same by itself.

/**
 * @typedef {object} Source
 * @property {number} number  of its first line, from 1
 * @property {string[]} lines
 * @property {string} key  stays the same while other lines are edited
 */

export const BROKEN_WORD = /[A-Za-z\P{ASCII}][-\u00AD\u2010\u2011][ \t]*$/u;
export const LAST_SIGN = /.[ \t]*$/u; // the hyphen, if the line ends in a broken word
const FIRST_LINES = 10; // fill a window, and come sooner
const CHUNK_LINES = 20;
const CHUNK_CHARACTERS = 3000;

/**
 * @param {string} text
 * @returns {Source[]}
 */
export function sourcesOf(text) {
  if (!text.trim()) return [];
  /** @type {Source[]} */
  const sources = [];
  let broken = false;
  for (const [index, line] of text
    .replace(/(\r\n?|\n)$/, '')
    .split(/\r\n?|\n/)
    .entries()) {
    if (broken && /[^ \t]/.test(line)) sources[sources.length - 1].lines.push(line);
    else sources.push({ number: index + 1, lines: [line], key: '' });
    broken = BROKEN_WORD.test(line);
  }
  const seen = new Map();
  for (const source of sources) {
    const own = source.lines.join('\n');
    seen.set(own, (seen.get(own) ?? 0) + 1);
    source.key = `${seen.get(own)} ${own}`;
  }
  return sources;
}

/**
 * The last line is ended too, so that an empty one is answered.
 * @param {Source[]} sources
 */
export function textOf(sources) {
  return sources.map(({ lines }) => `${lines.join('\n')}\n`).join('');
}

/**
 * Runs of sources, each small enough to be drawn without a pause that shows.
 * @param {Source[]} sources
 */
export function chunksOf(sources) {
  /** @type {Source[][]} */
  const chunks = [];
  let size = Infinity;
  for (const source of sources) {
    const most = chunks.length > 1 ? CHUNK_LINES : FIRST_LINES;
    if (size >= CHUNK_CHARACTERS || chunks[chunks.length - 1].length >= most) {
      chunks.push([]);
      size = 0;
    }
    chunks[chunks.length - 1].push(source);
    size += source.key.length;
  }
  return chunks;
}
