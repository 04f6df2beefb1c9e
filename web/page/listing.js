// A table of what a lexicon holds, fetched a page at a time.
import { button, el, fill, keepingFocus } from './dom.js';
import { Latest } from './latest.js';
import { recovered, reportFailure } from './notice.js';
import { counted } from './terms.js';

/** @import {Child} from './dom.js' */

const PAGE = 50;

/**
 * @typedef {object} Contents
 * @property {string} noun  what one row is
 * @property {string} className  of the table
 * @property {string[]} titles  of the columns, but for the last, which holds buttons
 * @property {(range: {offset: number, limit: number}, signal: AbortSignal) =>
 *   Promise<{rows: HTMLElement[], total: number}>} ask
 * @property {Child[]} links  below the table
 */

/**
 * @param {string} className
 * @param {string[]} titles
 * @param {HTMLElement[]} rows
 */
export function drawTable(className, titles, rows) {
  const heads = [...titles, el('span', { class: 'unseen' }, 'Actions')];
  return el(
    'table',
    { class: `listing ${className}` },
    el('thead', {}, el('tr', {}, ...heads.map((head) => el('th', { scope: 'col' }, head)))),
    el('tbody', {}, ...rows),
  );
}

export class Listing {
  #box;
  #latest = new Latest();
  #offset = 0;

  /** @param {HTMLElement} box */
  constructor(box) {
    this.#box = box;
  }

  /** @param {Child} [instead] */
  clear(instead) {
    this.#latest.cancel();
    fill(this.#box, instead);
  }

  /**
   * @param {Contents} contents
   * @param {number} [offset]  by default, that of the page that is shown
   */
  show(contents, offset = this.#offset) {
    this.#offset = offset;
    this.#latest.run(
      (signal) => contents.ask({ offset, limit: PAGE }, signal),
      ({ rows, total }) => {
        recovered();
        if (rows.length === 0 && offset > 0) return this.show(contents, offset - PAGE);
        keepingFocus(this.#box, offset ? 'Previous' : 'Next', () =>
          this.#draw(contents, rows, total),
        );
      },
      reportFailure,
    );
  }

  /**
   * @param {Contents} contents
   * @param {HTMLElement[]} rows
   * @param {number} total
   */
  #draw(contents, rows, total) {
    const offset = this.#offset;
    const turner = (/** @type {string} */ caption, /** @type {number} */ to) => {
      const attributes = { class: 'plain', disabled: to < 0 || to >= total, 'data-key': caption };
      return total > PAGE && button(attributes, () => this.show(contents, to), caption);
    };
    const range = total > PAGE ? `${offset + 1}–${offset + rows.length} of ` : '';
    fill(
      this.#box,
      rows.length > 0 && drawTable(contents.className, contents.titles, rows),
      el(
        'div',
        { class: 'pager' },
        el('p', { class: 'note' }, range + counted(total, contents.noun)),
        turner('Previous', offset - PAGE),
        turner('Next', offset + PAGE),
        ...(total > 0 ? contents.links : []),
      ),
    );
  }
}
