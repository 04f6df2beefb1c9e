// Places candidates under the letters that they cover.
// A position counts akṣaras. Where two words of the best reading share one, their common edge lies
// inside it, at a fraction, so that they can stand in the same row. The letters are never cut there.
import { aksharas } from './letters.js';

/** @import {Option} from './candidates.js' */
/** @import {Line} from './types.js' */
/** @typedef {{from: number, to: number}} Extent */
/** @typedef {Extent & {option: Option, row: number}} Placed */

/**
 * Letters whose edges no candidate crosses, so that the view may wrap between blocks.
 * Its extents are in its own columns, from 0.
 * @typedef {{cells: (Extent & {text: string})[], placed: Placed[]}} Block
 */

/**
 * The positions at which words begin and end, by their offsets.
 * @param {Line} line
 * @param {ReturnType<typeof aksharas>} letters
 */
function edgesOf(line, letters) {
  const owners = letters.flatMap(({ start, end }, index) => Array(end - start).fill(index));
  /** @type {number[]} */
  const begins = [...owners];
  const ends = [0, ...owners.map((index) => index + 1)];
  const best = line.solutions[0]?.segments ?? [];
  for (let index = 1; index < best.length; index++) {
    const { end } = best[index - 1];
    const { start } = best[index];
    if (!(owners[end - 1] >= owners[start])) continue;
    const middle = (start + end) / 2;
    const owner = owners[Math.floor(middle)];
    const letter = letters[owner];
    ends[end] = begins[start] = owner + (middle - letter.start) / (letter.end - letter.start);
  }
  return { begins, ends };
}

/**
 * Gives each the highest row that is free, in the order given.
 * @param {Placed[]} placed
 */
function stack(placed) {
  /** @type {Placed[][]} */
  const rows = [];
  for (const item of placed) {
    const collides = (/** @type {Placed} */ other) => other.from < item.to && item.from < other.to;
    while (rows[item.row]?.some(collides)) item.row++;
    (rows[item.row] ??= []).push(item);
  }
}

/** @param {number[]} numbers */
function ascending(numbers) {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/**
 * Letters between which no word begins or ends make one cell, and so keep their own spacing.
 * @param {string[]} letters
 * @param {Extent} extent  of the block
 * @param {Placed[]} placed
 * @returns {Block}
 */
function blockOf(letters, extent, placed) {
  const edges = [extent, ...placed].flatMap(({ from, to }) => [from, to]);
  const cuts = ascending(edges.flatMap((edge) => [Math.floor(edge), Math.ceil(edge)]));
  const columns = ascending([...edges, ...cuts]);
  const inColumns = (/** @type {number} */ from, /** @type {number} */ to) => ({
    from: columns.indexOf(from),
    to: columns.indexOf(to),
  });
  return {
    cells: cuts.slice(1).map((to, index) => ({
      text: letters.slice(cuts[index], to).join(''),
      ...inColumns(cuts[index], to),
    })),
    placed: placed.map((item) => ({ ...item, ...inColumns(item.from, item.to) })),
  };
}

/**
 * @param {Line} line
 * @param {Option[]} options  those for the higher rows first
 * @param {(placed: Placed) => boolean} fits  whether one is still shown, once its row is known
 * @returns {Block[]}
 */
export function layOut(line, options, fits) {
  const letters = aksharas(line.text);
  const { begins, ends } = edgesOf(line, letters);
  const placed = options.map((option) => {
    const from = begins[option.start] ?? 0;
    const end = ends[option.end] ?? letters.length;
    return { option, from, to: end > from ? end : Math.floor(from) + 1, row: 0 };
  });

  // A block opens where a candidate begins and none goes on.
  const tied = letters.map(() => false);
  for (const { from, to } of placed) tied.fill(true, Math.floor(from) + 1, Math.ceil(to));
  const starts = ascending([0, ...placed.map(({ from }) => Math.floor(from))]);
  const groups = starts
    .filter((start) => !tied[start])
    .map((from, index, opens) => ({
      from,
      to: opens[index + 1] ?? letters.length,
      members: /** @type {Placed[]} */ ([]),
    }));
  const homes = groups.flatMap((group) => Array(group.to - group.from).fill(group));
  for (const item of placed) homes[Math.floor(item.from)]?.members.push(item);

  const texts = letters.map(({ text }) => text);
  return groups.map((group) => {
    stack(group.members);
    return blockOf(texts, group, group.members.filter(fits));
  });
}
