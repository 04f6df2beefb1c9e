// Places candidates under the letters that they cover. Each akṣara has two columns, so that two
// words of the best reading can share one and still stand in the same row.
import { identityOf } from './doubt.js';
import { aksharas } from './letters.js';

/** @import {Candidate, Line} from './types.js' */
/** @typedef {{candidate: Candidate, from: number, to: number, row: number}} Placed */

/**
 * Akṣaras whose edges no candidate crosses, so that the view may wrap between blocks.
 * @typedef {{letters: string[], placed: Placed[]}} Block
 */

/**
 * The columns at which words begin and end, by their offsets.
 * @param {Line} line
 * @param {ReturnType<typeof aksharas>} letters
 */
function edgesOf(line, letters) {
  /** @type {number[]} */
  const begins = [];
  /** @type {number[]} */
  const ends = [];
  for (const [index, { start, end }] of letters.entries()) {
    for (let offset = start; offset < end; offset++) {
      begins[offset] = 2 * index;
      ends[offset + 1] = 2 * index + 2;
    }
  }
  const best = line.solutions[0]?.segments ?? [];
  for (let index = 1; index < best.length; index++) {
    const { end } = best[index - 1];
    const { start } = best[index];
    if (ends[end] <= begins[start]) continue;
    ends[end] = begins[start] = Math.floor((ends[end] + begins[start]) / 2);
  }
  return { begins, ends };
}

/**
 * Gives each the highest row that is free, in the order given.
 * @param {Placed[]} placed
 */
function stack(placed) {
  /** @type {boolean[][]} */
  const taken = [];
  for (const item of placed) {
    while (taken[item.row]?.slice(item.from, item.to).includes(true)) item.row++;
    taken[item.row] ??= [];
    for (let column = item.from; column < item.to; column++) taken[item.row][column] = true;
  }
}

/**
 * The best reading comes first, and the rest by falling probability.
 * @param {Line} line
 * @param {Candidate[]} candidates
 * @returns {Block[]}
 */
export function layOut(line, candidates) {
  const letters = aksharas(line.text);
  const { begins, ends } = edgesOf(line, letters);
  const best = new Set(line.solutions[0]?.segments.map(identityOf));
  const rank = (/** @type {Candidate} */ c) => c.probability + Number(best.has(identityOf(c)));
  const placed = candidates
    .toSorted((a, b) => rank(b) - rank(a))
    .map((candidate) => {
      const from = begins[candidate.start] ?? 0;
      return { candidate, from, to: Math.max(from + 1, ends[candidate.end] ?? 0), row: 0 };
    });

  const tied = letters.map(() => false); // to the akṣara before
  const covered = letters.map(() => false);
  for (const { from, to } of placed) {
    const first = Math.floor(from / 2);
    covered.fill(true, first, Math.ceil(to / 2));
    tied.fill(true, first + 1, Math.ceil(to / 2));
  }

  /** @type {Block[]} */
  const blocks = [];
  /** @type {{block: Block, column: number}[]} */
  const homes = [];
  for (const [index, { text }] of letters.entries()) {
    const opens = index === 0 || (covered[index] && !tied[index]);
    if (opens) blocks.push({ letters: [], placed: [] });
    const block = blocks[blocks.length - 1];
    homes.push(opens ? { block, column: 2 * index } : homes[index - 1]);
    // Letters under which nothing stands, such as a verse's number, make one cell.
    if (index > 0 && !covered[index] && !covered[index - 1]) {
      block.letters[block.letters.length - 1] += text;
    } else {
      block.letters.push(text);
    }
  }
  for (const item of placed) {
    const home = homes[Math.floor(item.from / 2)];
    home?.block.placed.push({ ...item, from: item.from - home.column, to: item.to - home.column });
  }
  for (const block of blocks) stack(block.placed);
  return blocks;
}
