// Draws a line's lattice: every candidate under its letters, to be accepted or rejected.
import { appendInBatches, button, el } from './dom.js';
import { identityOf } from './doubt.js';
import { layOut } from './lattice-layout.js';
import { languageOf, sanskrit } from './schemes.js';
import { counted, grammarOf, percent, phaseName, PHASES } from './terms.js';

/** @import {Option} from './candidates.js' */
/** @import {Verdict} from './choices.js' */
/** @import {Block, Placed} from './lattice-layout.js' */
/** @import {Line, Phase} from './types.js' */

/**
 * @typedef {object} Chooser
 * @property {(option: Option) => Verdict | undefined} verdictOn
 * @property {(option: Option, verdict: Verdict) => void} toggle
 */

const FIRST_ROWS = 4;
const BLOCKS_AT_ONCE = 120;

/**
 * Pressing a verdict that holds takes it back.
 * @param {Option} option
 * @param {Verdict} verdict
 * @param {Chooser} chooser
 * @param {string} [caption]  beside the sign
 */
export function verdictButton(option, verdict, chooser, caption) {
  const name = `${verdict === 'accept' ? 'Accept' : 'Reject'} ${option.form}`;
  return button(
    {
      class: `verdict ${verdict}${caption ? '' : ' icon'}`,
      title: name,
      'aria-label': name,
      'aria-pressed': String(chooser.verdictOn(option) === verdict),
      'data-key': `${verdict} ${identityOf(option)}`,
    },
    () => chooser.toggle(option, verdict),
    caption,
  );
}

/**
 * Its form, marked as the text format does: a hyphen for a member, a question mark if unknown.
 * @param {Option} option
 */
export function markedForm({ form, phase }) {
  return phase === 'member' ? `${form}-` : phase === 'unknown' ? `?${form}` : form;
}

function drawLegend() {
  const phases = /** @type {Phase[]} */ (Object.keys(PHASES));
  const items = phases.map((phase) => el('li', { class: phase }, phaseName(phase)));
  return el('ul', { class: 'legend', 'aria-label': 'Colours' }, ...items);
}

/** @param {Option} option */
function describe({ analyses: [analysis], phase }) {
  if (!analysis) return phaseName(phase);
  return [analysis.headword, grammarOf(analysis), analysis.gloss].filter(Boolean).join(' · ');
}

/**
 * @param {Line} line
 * @param {object} view
 * @param {Option[]} view.options
 * @param {Chooser} view.chooser
 * @param {boolean} view.showsAll
 * @param {() => void} view.onShowAll
 * @param {(option: Option, event: MouseEvent) => void} view.onOpen
 */
export function drawLattice(line, { options, chooser, showsAll, onShowAll, onOpen }) {
  /** @param {Placed} placed */
  function drawCandidate({ option, from, to, row }) {
    const verdict = chooser.verdictOn(option);
    const chip = el(
      'div',
      { class: `candidate ${option.phase}${verdict ? ` ${verdict}ed` : ''}` },
      button(
        {
          class: 'name',
          title: describe(option),
          'data-key': `candidate ${line.line} ${identityOf(option)}`,
        },
        (event) => onOpen(option, event),
        sanskrit(markedForm(option), line.to),
      ),
      el('span', { class: 'chance' }, percent(option.probability)),
      verdictButton(option, 'accept', chooser),
      verdictButton(option, 'reject', chooser),
    );
    chip.style.gridArea = `${row + 2} / ${from + 1} / auto / ${to + 1}`;
    chip.style.setProperty('--likelihood', Math.sqrt(option.probability).toFixed(3));
    return chip;
  }

  /** @param {Block} block */
  function drawBlock({ cells, placed }) {
    const letters = cells.map(({ text, from, to }) => {
      const name = to - from > 1 ? 'letter shared' : 'letter';
      const element = el('span', { class: name, lang: languageOf(line.scheme) }, text);
      element.style.gridColumn = `${from + 1} / ${to + 1}`;
      return { element, from, to };
    });
    const block = el('div', { class: 'block' }, ...letters.map(({ element }) => element));
    for (const item of placed.toSorted((a, b) => a.row - b.row || a.from - b.from)) {
      const chip = block.appendChild(drawCandidate(item));
      const own = letters.filter(({ from, to }) => from < item.to && item.from < to);
      for (const type of ['pointerenter', 'focusin', 'pointerleave', 'focusout']) {
        chip.addEventListener(type, () => {
          const lit = type === 'pointerenter' || type === 'focusin';
          for (const { element } of own) element.classList.toggle('lit', lit);
        });
      }
    }
    return block;
  }

  // The best reading makes the top row. What the user chose stays in sight, just below it.
  const isChosen = (/** @type {Option} */ option) => Boolean(chooser.verdictOn(option));
  const rank = (/** @type {Option} */ option) =>
    option.inBest ? 3 : isChosen(option) ? 2 : option.probability;
  const every = options.filter((o) => o.left || isChosen(o)).sort((a, b) => rank(b) - rank(a));
  const few = layOut(
    line,
    every.filter((option) => option.plausible || isChosen(option)),
    ({ row, option }) => row < FIRST_ROWS || isChosen(option),
  );
  const blocks = el('div', { class: 'blocks' });
  const shown = showsAll ? layOut(line, every, () => true) : few;
  appendInBatches(blocks, shown, BLOCKS_AT_ONCE, drawBlock);

  const readings = counted(line.lattice?.readings ?? 0, 'reading');
  const widen =
    few.flatMap(({ placed }) => placed).length < every.length &&
    button(
      { class: 'plain', 'data-key': `all ${line.line}` },
      onShowAll,
      showsAll ? 'Show only the plausible' : `Show all ${counted(every.length, 'candidate')}`,
    );
  return el(
    'div',
    { class: 'lattice', role: 'group', 'aria-label': 'Candidates' },
    el('div', { class: 'lattice-head' }, el('p', { class: 'readings' }, `${readings} left`), widen),
    blocks,
    drawLegend(),
  );
}
