// One source of the text on the page: its reading, its lattice and the choices made in it.
// The lattice is asked for only when the user works here, with the source sent by itself.
import { segment } from './api.js';
import { optionsOf } from './candidates.js';
import * as choices from './choices.js';
import { button, el, fill, keepingFocus } from './dom.js';
import { READINGS } from './doubt.js';
import { follow, inspect } from './inspector.js';
import { drawInterlinear } from './interlinear.js';
import { Latest } from './latest.js';
import { drawLattice } from './lattice.js';
import { explain, recovered, reportFailure, speak } from './notice.js';
import { textOf } from './sources.js';
import { readingFields } from './state.js';
import { counted } from './terms.js';

/** @import {Option} from './candidates.js' */
/** @import {Choice, Verdict} from './choices.js' */
/** @import {Source} from './sources.js' */
/** @import {Line} from './types.js' */

/** @typedef {{lines: Line[], options: Option[][]}} Worked  both by row */

/** The numbers of the lines whose lattice is open. They outlast a new reading of the text. */
const opened = new Set();

export function closeLattices() {
  opened.clear();
}

/**
 * Drops the advice about a flag, which the page has a menu for.
 * @param {string} notice
 */
function inPageTerms(notice) {
  return notice.replace(/; [^;]*--from[^;]*/, '');
}

export class Passage {
  element = el('div', { class: 'passage' });
  #fields;
  #latest = new Latest();
  /** @type {Map<string, Promise<Line[]>>} */
  #answers = new Map();
  /** @type {Worked | undefined} what is shown, once the lattice has been asked for */
  worked;
  #showsAll = false;

  /**
   * @param {Source} source
   * @param {Line[]} lines  as read with no choices
   */
  constructor(source, lines) {
    this.source = source;
    this.lines = lines;
    const from = choices.schemeOfChoices(source) ?? lines[0].scheme;
    this.#fields = { ...readingFields(), from, text: textOf([source]) };
  }

  /** Whether `lines` are not yet what should be shown. */
  get needsWork() {
    return opened.has(this.source.number) || choices.choicesOf(this.source).length > 0;
  }

  /** @param {{accept: string[], reject: string[]}} chosen */
  #ask(chosen) {
    const key = JSON.stringify(chosen);
    let answer = this.#answers.get(key);
    if (!answer) {
      answer = segment({ ...this.#fields, ...chosen, best: READINGS, lattice: true });
      answer.catch(() => this.#answers.delete(key));
      this.#answers.set(key, answer);
    }
    return answer;
  }

  /**
   * The reading under the present choices.
   * @returns {Promise<Worked>}
   */
  async work() {
    const [free, lines] = await Promise.all([
      this.#ask({ accept: [], reject: [] }),
      this.#ask(choices.choiceFields(this.source)),
    ]);
    return { lines, options: lines.map((line, row) => optionsOf(line, free[row])) };
  }

  /** @param {Worked} worked */
  adopt(worked) {
    this.worked = worked;
    this.lines = worked.lines;
  }

  /** @param {() => void} [onDrawn] */
  #rework(onDrawn) {
    this.element.setAttribute('aria-busy', 'true');
    const finish = () => {
      this.element.removeAttribute('aria-busy');
      this.draw();
      if (this.element.isConnected) follow(this);
    };
    this.#latest.run(
      () => this.work(),
      (worked) => {
        recovered();
        this.adopt(worked);
        finish();
        onDrawn?.();
        speak(`${counted(this.lines[0].lattice?.readings ?? 0, 'reading')} left`);
      },
      (error) => {
        reportFailure(error);
        finish();
      },
    );
  }

  /** @param {Choice[]} chosen */
  #choose(chosen) {
    choices.setChoices(this.source, this.#fields.from, chosen);
    this.#rework();
  }

  /** @param {Option} option */
  #choiceOn(option) {
    const chosen = choices.choicesOf(this.source);
    return chosen.find(({ ids }) => ids.some((id) => option.ids.includes(id)));
  }

  /** @param {Option} option */
  verdictOn(option) {
    return this.#choiceOn(option)?.verdict;
  }

  /**
   * @param {Option} option
   * @param {Verdict} verdict
   */
  toggle(option, verdict) {
    const old = this.#choiceOn(option);
    const others = choices.choicesOf(this.source).filter((choice) => choice !== old);
    const ids = verdict === 'accept' ? [option.id] : option.ids;
    this.#choose(old?.verdict === verdict ? others : [...others, { verdict, ids }]);
  }

  #undo() {
    choices.undo(this.source);
    this.#rework();
  }

  #toggleLattice() {
    const { number } = this.source;
    if (this.worked && opened.delete(number)) return this.draw();
    opened.add(number);
    this.#rework(() =>
      this.element.querySelector('.lattice')?.scrollIntoView({ block: 'nearest' }),
    );
  }

  /** @param {boolean} open */
  #drawHead(open) {
    const { number, lines } = this.source;
    const count = choices.choicesOf(this.source).length;
    const undoable = choices.canUndo(this.source);
    const action = (/** @type {string} */ key, /** @type {boolean} */ enabled) => ({
      class: 'plain',
      disabled: !enabled,
      'data-key': `${key} ${number}`,
    });
    const name = lines.length > 1 ? `${number}–${number + lines.length - 1}` : String(number);
    const showsHistory = open || undoable;
    return el(
      'div',
      { class: 'passage-head' },
      el('span', { class: 'number' }, el('span', { class: 'unseen' }, 'Line '), name),
      count > 0 && el('span', { class: 'count' }, counted(count, 'choice')),
      showsHistory && button(action('undo', undoable), () => this.#undo(), 'Undo'),
      showsHistory && button(action('reset', count > 0), () => this.#choose([]), 'Reset'),
      button(
        { ...action('lattice', true), class: 'plain opener', 'aria-expanded': String(open) },
        () => this.#toggleLattice(),
        'Alternatives',
      ),
    );
  }

  /**
   * @param {Line} line
   * @param {number} row
   * @param {Option[] | undefined} options  if the lattice is open
   */
  #drawLine(line, row, options) {
    const reading = drawInterlinear(line, (kind, word, event) =>
      inspect({ passage: this, row, kind, word }, event),
    );
    const stuck =
      line.solutions.length === 0 &&
      el('p', { class: 'fault' }, 'No reading fits these choices. Undo the last, or reset them.');
    const lattice =
      options &&
      drawLattice(line, {
        options,
        chooser: this,
        showsAll: this.#showsAll,
        onShowAll: () => {
          this.#showsAll = !this.#showsAll;
          this.draw();
        },
        onOpen: (word, event) => inspect({ passage: this, row, kind: 'candidate', word }, event),
      });
    const notice = line.notice && el('p', { class: 'note' }, explain(inPageTerms(line.notice)));
    const guessed =
      line.scheme === 'plain' &&
      line.solutions[0]?.segments.some(({ kind }) => kind !== 'other') &&
      el('p', { class: 'note guessed' }, 'No diacritics: vowel lengths and dots were guessed.');
    return el('div', { class: 'line' }, reading, guessed, notice, stuck, lattice);
  }

  draw() {
    const { number } = this.source;
    const options = opened.has(number) ? this.worked?.options : undefined;
    const wordless = this.lines.every(({ solutions }) =>
      solutions[0]?.segments.every(({ kind }) => kind === 'other'),
    );
    const scrolled = [...this.element.querySelectorAll('.blocks')].map((e) => e.scrollLeft);
    this.element.classList.toggle('wordless', wordless);
    keepingFocus(this.element, `lattice ${number}`, () =>
      fill(
        this.element,
        !wordless && this.#drawHead(Boolean(options)),
        ...this.lines.map((line, row) =>
          this.#drawLine(line, row, wordless ? undefined : options?.[row]),
        ),
      ),
    );
    this.element.querySelectorAll('.blocks').forEach((blocks, row) => {
      if (scrolled[row]) blocks.scrollLeft = scrolled[row];
    });
    this.element.dispatchEvent(new Event('drawn', { bubbles: true }));
  }
}
