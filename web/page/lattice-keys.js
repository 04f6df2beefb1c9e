// Moves through a lattice with the arrow keys. Tab stops only at one candidate and its buttons.
import { all } from './dom.js';

/** @param {HTMLElement} chip */
function placeOf(chip) {
  const { gridRowStart, gridColumnStart, gridColumnEnd } = chip.style;
  return { row: Number(gridRowStart), from: Number(gridColumnStart), to: Number(gridColumnEnd) };
}

/**
 * The first of those with the least cost.
 * @param {HTMLElement[]} chips
 * @param {(place: ReturnType<typeof placeOf>) => number} cost
 */
function cheapest(chips, cost) {
  return chips.toSorted((a, b) => cost(placeOf(a)) - cost(placeOf(b))).at(0);
}

/**
 * The next in the same row, or else the nearest to that row in the next block.
 * @param {HTMLElement} chip
 * @param {HTMLElement[][]} blocks  their chips, by row and then from the left
 * @param {1 | -1} step
 */
function beside(chip, blocks, step) {
  const { row } = placeOf(chip);
  const index = blocks.findIndex((chips) => chips.includes(chip));
  const neighbour = blocks[index][blocks[index].indexOf(chip) + step];
  if (neighbour && placeOf(neighbour).row === row) return neighbour;
  const next = blocks[index + step] ?? [];
  return cheapest(step > 0 ? next : next.toReversed(), (other) => Math.abs(other.row - row));
}

/**
 * The nearest in the next row of the same block.
 * @param {HTMLElement} chip
 * @param {HTMLElement[]} block
 * @param {1 | -1} step
 */
function stacked(chip, block, step) {
  const own = placeOf(chip);
  const beyond = block.filter((other) => (placeOf(other).row - own.row) * step > 0);
  const nearest = cheapest(beyond, ({ row }) => row * step);
  const inRow = beyond.filter((other) => nearest && placeOf(other).row === placeOf(nearest).row);
  return cheapest(inRow, ({ from, to }) => Math.max(from - own.to + 1, own.from - to + 1, 0));
}

/**
 * @param {HTMLElement} lattice
 * @param {HTMLElement} chip
 * @param {string} key
 * @returns {HTMLElement | undefined}  the chip itself at an edge; nothing for another key
 */
function destination(lattice, chip, key) {
  const blocks = all(lattice, '.block:has(.candidate)').map((block) => all(block, '.candidate'));
  const own = blocks.find((chips) => chips.includes(chip)) ?? [];
  switch (key) {
    case 'ArrowRight':
      return beside(chip, blocks, 1) ?? chip;
    case 'ArrowLeft':
      return beside(chip, blocks, -1) ?? chip;
    case 'ArrowDown':
      return stacked(chip, own, 1) ?? chip;
    case 'ArrowUp':
      return stacked(chip, own, -1) ?? chip;
    case 'Home':
      return blocks[0][0];
    case 'End':
      return cheapest(blocks[blocks.length - 1].toReversed(), ({ row }) => row);
    default:
      return undefined;
  }
}

/** @param {Event} event */
function chipOf({ target }) {
  const chip = target instanceof Element ? target.closest('.candidate') : null;
  return chip instanceof HTMLElement ? chip : undefined;
}

/** @param {HTMLElement} lattice  whose candidates' buttons all have a tabindex of -1 */
export function addLatticeKeys(lattice) {
  /** @param {HTMLElement | undefined} chip */
  function stopAt(chip) {
    if (!chip) return;
    for (const old of all(lattice, '.candidate [tabindex="0"]')) old.tabIndex = -1;
    for (const control of all(chip, 'button')) control.tabIndex = 0;
  }
  stopAt(all(lattice, '.candidate')[0]);
  lattice.addEventListener('focusin', (event) => stopAt(chipOf(event)));
  lattice.addEventListener('keydown', (event) => {
    const chip = chipOf(event);
    if (!chip || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = destination(lattice, chip, event.key);
    if (!next) return;
    event.preventDefault();
    all(next, '.name')[0].focus();
  });
}
