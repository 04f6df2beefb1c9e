// One source of the text on the page: its reading, and its lattice if that is open.
// It outlasts a new reading of the same source, and so keeps its focus and what is unfolded.
import { removeCorrections } from './corrections.js';
import { all, button, el, fill, keepingFocus } from './dom.js';
import { accept, reject, rejectionOf, takeBack, verdictOn } from './editing.js';
import { citationOf, matchIn, soughtNumber } from './editions/shown.js';
import { inspect } from './inspector.js';
import { drawInterlinear } from './interlinear.js';
import { drawLattice } from './lattice.js';
import { explain, recovered, reportFailure, speak } from './notice.js';
import { state } from './state.js';
import { counted } from './terms.js';

/** @import {Option} from './candidates.js' */
/** @import {Lattice, SourceReading} from './source-reading.js' */
/** @import {Line} from './types.js' */
/** @import {Verdict} from './verdict.js' */

/** The numbers of the lines whose lattice is open. They outlast a new reading of the text. */
const opened = new Set();

export function closeLattices() {
  opened.clear();
}

/** @param {import('./sources.js').Source} source */
export function isLatticeOpen(source) {
  return opened.has(source.number);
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
  #citation = el('span', { class: 'number' });
  #showsAll = false;

  /** @param {SourceReading} reading */
  constructor(reading) {
    this.reading = reading;
  }

  get source() {
    return this.reading.source;
  }

  async #toggleLattice() {
    const { number } = this.source;
    if (this.reading.lattices && opened.delete(number)) return this.draw();
    opened.add(number);
    this.element.setAttribute('aria-busy', 'true');
    try {
      const [{ line }] = await this.reading.askLattices();
      recovered();
      this.draw();
      this.element.querySelector('.lattice')?.scrollIntoView({ block: 'nearest' });
      speak(`${counted(line.lattice?.readings ?? 0, 'reading')} left`);
    } catch (error) {
      reportFailure(error);
    } finally {
      this.element.removeAttribute('aria-busy');
    }
  }

  /** Writes its reference and its line's number. In an edition, a reference is enough. */
  cite() {
    const { number, lines } = this.source;
    const { ref, line } = citationOf(number);
    const last = citationOf(number + lines.length - 1).line;
    const name = last === line ? String(line) : `${line}–${last}`;
    const repeated = ref === citationOf(number - 1).ref;
    const { isExtracted } = state.shown;
    const caption = el('span', { class: isExtracted ? undefined : 'unseen' }, 'Line ');
    fill(
      this.#citation,
      (!ref || !isExtracted) && el('span', {}, caption, name),
      ref && el('span', { class: repeated ? 'ref repeated' : 'ref', title: `Line ${name}` }, ref),
    );
  }

  /** @param {boolean} open */
  #drawHead(open) {
    const { number } = this.source;
    const unsaved = this.reading.correctionsInUse();
    this.cite();
    return el(
      'div',
      { class: 'passage-head' },
      this.#citation,
      unsaved.length > 0 && el('span', { class: 'count' }, counted(unsaved.length, 'correction')),
      unsaved.length > 0 && button({ class: 'plain' }, () => removeCorrections(unsaved), 'Reset'),
      button(
        { class: 'plain opener', 'data-key': `lattice ${number}`, 'aria-expanded': String(open) },
        () => this.#toggleLattice(),
        'Alternatives',
      ),
    );
  }

  /**
   * @param {Lattice} lattice
   * @param {number} row
   */
  #drawLattice({ line, options }, row) {
    const { reading } = this;
    /**
     * @param {Option} word
     * @param {MouseEvent} event
     */
    const onOpen = (word, event) =>
      inspect({ passage: this, row, kind: 'candidate', word }, event.detail === 0);
    /**
     * Pressing a verdict that holds takes it back. A saved one is removed in the word's panel.
     * @param {Option} word
     * @param {Verdict} verdict
     * @param {MouseEvent} event
     */
    function onVerdict(word, verdict, event) {
      const place = { reading, row, word };
      if (verdictOn(place) !== verdict) return verdict === 'accept' ? accept(place) : reject(place);
      const rejection = verdict === 'reject' && rejectionOf(place);
      if (rejection) return removeCorrections([rejection]);
      return reading.correctionOf(word) ? takeBack(place) : onOpen(word, event);
    }
    return drawLattice(line, {
      options,
      verdictOn: (word) => verdictOn({ reading, row, word }),
      showsAll: this.#showsAll,
      onShowAll: () => {
        this.#showsAll = !this.#showsAll;
        this.draw();
      },
      onOpen,
      onVerdict,
    });
  }

  /**
   * @param {Line} line
   * @param {number} row
   * @param {Lattice | undefined} lattice  if it is open
   */
  #drawLine(line, row, lattice) {
    const words = drawInterlinear(
      line,
      (kind, word, event) => inspect({ passage: this, row, kind, word }, event.detail === 0),
      matchIn(line.line),
    );
    const notice = line.notice && el('p', { class: 'note' }, explain(inPageTerms(line.notice)));
    const guessed =
      line.scheme === 'plain' &&
      line.solutions[0]?.segments.some(({ kind }) => kind !== 'other') &&
      el('p', { class: 'note guessed' }, 'No diacritics: vowel lengths and dots were guessed.');
    const candidates = lattice && this.#drawLattice(lattice, row);
    return el('div', { class: 'line' }, words, guessed, notice, candidates);
  }

  draw() {
    const { lines } = this.reading;
    const wordless = lines.every(({ solutions }) =>
      solutions[0]?.segments.every(({ kind }) => kind === 'other'),
    );
    const lattices = !wordless && isLatticeOpen(this.source) ? this.reading.lattices : undefined;
    const scrolled = all(this.element, '.blocks').map((blocks) => blocks.scrollLeft);
    this.element.classList.toggle('wordless', wordless);
    const sought = lines.some(({ line }) => line === soughtNumber());
    this.element.classList.toggle('sought', sought);
    keepingFocus(this.element, `lattice ${this.source.number}`, () =>
      fill(
        this.element,
        !wordless && this.#drawHead(Boolean(lattices)),
        ...lines.map((line, row) => this.#drawLine(line, row, lattices?.[row])),
      ),
    );
    all(this.element, '.blocks').forEach((blocks, row) => {
      if (scrolled[row]) blocks.scrollLeft = scrolled[row];
    });
    this.element.dispatchEvent(new Event('drawn', { bubbles: true }));
  }
}
