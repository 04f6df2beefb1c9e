// The reading of one source under one set of corrections and settings, and what more can be asked
// about it. Further questions send the source by itself, and their answers are kept.
import { segment } from './api.js';
import { optionsOf } from './candidates.js';
import { READINGS } from './doubt.js';
import { textOf } from './sources.js';

/** @import {Fields} from './api.js' */
/** @import {Option} from './candidates.js' */
/** @import {Source} from './sources.js' */
/** @import {Correction, Line, Word} from './types.js' */

/** @typedef {{line: Line, options: Option[]}} Lattice */

export class SourceReading {
  #fields;
  /** @type {Map<string, Promise<Line[]>>} */
  #answers = new Map();
  /** @type {Lattice[] | undefined} by row, once they have been asked for */
  lattices;

  /**
   * @param {Source} source
   * @param {Line[]} lines
   * @param {ReturnType<typeof import('./state.js').readingFields>} fields  that gave the lines
   */
  constructor(source, lines, fields) {
    this.source = source;
    this.lines = this.#numbered(lines);
    this.corrections = fields.corrections ?? [];
    this.#fields = { ...fields, from: lines[0].scheme, text: textOf([source]), best: READINGS };
  }

  /** @param {Line[]} lines */
  #numbered(lines) {
    return lines.map((line, row) => ({ ...line, line: this.source.number + row }));
  }

  /**
   * Reads the source again.
   * @param {Fields} changes  to the fields of the request
   */
  ask(changes) {
    const key = JSON.stringify(changes);
    let answer = this.#answers.get(key);
    if (!answer) {
      answer = segment({ ...this.#fields, ...changes }).then((lines) => this.#numbered(lines));
      answer.catch(() => this.#answers.delete(key));
      this.#answers.set(key, answer);
    }
    return answer;
  }

  async askLattices() {
    const corrected = this.corrections.length > 0;
    const [lines, free] = await Promise.all([
      this.ask({ lattice: true }),
      this.ask(corrected ? { lattice: true, corrections: [] } : { lattice: true }),
    ]);
    this.lattices ??= lines.map((line, row) => ({ line, options: optionsOf(line, free[row]) }));
    return this.lattices;
  }

  /** The lines with their words in IAST, which has every letter: Bengali script lacks b. */
  async inIast() {
    return this.lines[0].to === 'iast' ? this.lines : this.ask({ to: 'iast' });
  }

  /**
   * A segment or an option in IAST, with its analyses in the same order.
   * @param {number} row
   * @param {Word} word
   * @returns {Promise<Word>}
   */
  async wordInIast(row, word) {
    if (this.lines[row].to === 'iast') return word;
    const index = this.lines[row].solutions[0].segments.findIndex((found) => found === word);
    if (index >= 0) return (await this.inIast())[row].solutions[0].segments[index];
    const { solutions, lattice } = (await this.ask({ to: 'iast', lattice: true }))[row];
    const words = [...solutions[0].segments, ...(lattice?.candidates ?? [])];
    const twin = words.find(({ id }) => id === word.id);
    if (!twin) throw new Error('the lexicon has changed; reload the page');
    return twin;
  }

  /**
   * The unsaved correction that decided a word, if one did.
   * @param {Word} word
   * @returns {Correction | undefined}
   */
  correctionOf({ correction }) {
    return correction?.index === undefined ? undefined : this.corrections[correction.index];
  }

  /** The unsaved corrections that decide any word. */
  correctionsInUse() {
    const words = this.lines.flatMap(({ solutions }) => solutions[0]?.segments ?? []);
    return [...new Set(words.flatMap((word) => this.correctionOf(word) ?? []))];
  }
}
