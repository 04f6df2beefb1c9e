// Draws a line's lattice: every candidate under its letters, to be accepted or rejected.
import { appendInBatches, button, el } from './dom.js';
import { identityOf } from './doubt.js';
import { layOut } from './lattice-layout.js';
import { languageOf, sanskrit } from './schemes.js';
import { counted, percent, phaseName, PHASES, term } from './terms.js';

/** @import {Verdict} from './choices.js' */
/** @import {Block, Placed} from './lattice-layout.js' */
/** @import {Candidate, Line, Phase} from './types.js' */

/**
 * @typedef {object} Chooser
 * @property {(id: string) => Verdict | undefined} verdictOn
 * @property {(id: string, verdict: Verdict) => void} toggle
 */

const PLAUSIBLE = 0.005;
const BLOCKS_AT_ONCE = 120;

/**
 * Whether a candidate is likely, or stands in one of the first few readings.
 * @param {Line} line
 * @returns {(candidate: Candidate) => boolean}
 */
export function plausibleIn(line) {
  const read = new Set(line.solutions.flatMap(({ segments }) => segments.map(identityOf)));
  return (candidate) => candidate.probability >= PLAUSIBLE || read.has(identityOf(candidate));
}

/**
 * Pressing a verdict that holds takes it back.
 * @param {Candidate} candidate
 * @param {Verdict} verdict
 * @param {Chooser} chooser
 * @param {string} [caption]  in place of a sign
 */
export function verdictButton(candidate, verdict, chooser, caption) {
  const name = `${verdict === 'accept' ? 'Accept' : 'Reject'} ${candidate.form}`;
  return button(
    {
      class: `verdict ${verdict}${caption ? '' : ' icon'}`,
      title: name,
      'aria-label': name,
      'aria-pressed': String(chooser.verdictOn(candidate.id) === verdict),
      'data-key': `${verdict} ${candidate.id}`,
    },
    () => chooser.toggle(candidate.id, verdict),
    caption,
  );
}

/**
 * Its form, marked as the text format does: a hyphen for a member, a question mark if unknown.
 * @param {Candidate} candidate
 */
export function markedForm({ form, phase }) {
  return phase === 'member' ? `${form}-` : phase === 'unknown' ? `?${form}` : form;
}

function drawLegend() {
  const phases = /** @type {Phase[]} */ (Object.keys(PHASES));
  const items = phases.map((phase) => el('li', { class: phase }, phaseName(phase)));
  return el('ul', { class: 'legend', 'aria-label': 'Colours' }, ...items);
}

/**
 * @param {Line} line
 * @param {object} view
 * @param {Candidate[]} view.candidates  those that are left, and those that were rejected
 * @param {Chooser} view.chooser
 * @param {boolean} view.showsAll
 * @param {() => void} view.onShowAll
 * @param {(candidate: Candidate, event: MouseEvent) => void} view.onOpen
 */
export function drawLattice(line, { candidates, chooser, showsAll, onShowAll, onOpen }) {
  const best = new Set(line.solutions[0]?.segments.map(identityOf));

  /**
   * @param {Placed} placed
   * @param {HTMLElement[]} cells  of its block's letters
   */
  function drawCandidate({ candidate, from, to, row }, cells) {
    const [analysis] = candidate.analyses;
    const verdict = chooser.verdictOn(candidate.id);
    const about = analysis
      ? `${analysis.lemma}, ${term(analysis.english, analysis.label)} ${analysis.gloss}`
      : phaseName(candidate.phase);
    const chosen = best.has(identityOf(candidate)) ? 'best' : '';
    const chip = el(
      'div',
      { class: `candidate ${candidate.phase} ${chosen} ${verdict ? `${verdict}ed` : ''}` },
      button(
        { class: 'name', title: about, 'data-key': `candidate ${line.line} ${candidate.id}` },
        (event) => onOpen(candidate, event),
        sanskrit(markedForm(candidate), line.to),
      ),
      el('span', { class: 'chance' }, percent(candidate.probability)),
      verdictButton(candidate, 'accept', chooser),
      verdictButton(candidate, 'reject', chooser),
    );
    chip.style.gridArea = `${row + 2} / ${from + 1} / auto / ${to + 1}`;
    chip.style.setProperty('--likelihood', Math.sqrt(candidate.probability).toFixed(3));
    const own = cells.slice(Math.floor(from / 2), Math.ceil(to / 2));
    for (const type of ['pointerenter', 'focusin', 'pointerleave', 'focusout']) {
      const lit = type === 'pointerenter' || type === 'focusin';
      chip.addEventListener(type, () => own.forEach((cell) => cell.classList.toggle('lit', lit)));
    }
    return chip;
  }

  /** @param {Block} block */
  function drawBlock({ letters, placed }) {
    const lang = languageOf(line.scheme);
    const cells = letters.map((text) => el('span', { class: 'letter', lang }, text));
    const inOrder = placed.toSorted((a, b) => a.row - b.row || a.from - b.from);
    const block = el('div', { class: 'block' }, ...cells);
    for (const item of inOrder) block.append(drawCandidate(item, cells));
    block.style.gridTemplateColumns = `repeat(${2 * letters.length}, auto)`;
    return block;
  }

  const isPlausible = plausibleIn(line);
  const few = candidates.filter((c) => isPlausible(c) || chooser.verdictOn(c.id));
  const blocks = el('div', { class: 'blocks' });
  appendInBatches(blocks, layOut(line, showsAll ? candidates : few), BLOCKS_AT_ONCE, drawBlock);

  const readings = counted(line.lattice?.readings ?? 0, 'reading');
  const widen =
    few.length < candidates.length &&
    button(
      { class: 'plain', 'data-key': `all ${line.line}` },
      onShowAll,
      showsAll ? 'Show only the plausible' : `Show all ${counted(candidates.length, 'candidate')}`,
    );
  return el(
    'div',
    { class: 'lattice', role: 'group', 'aria-label': 'Candidates' },
    el('div', { class: 'lattice-head' }, el('p', { class: 'readings' }, `${readings} left`), widen),
    blocks,
    drawLegend(),
  );
}
