// Draws a line's lattice: every candidate under its letters, to be accepted or rejected.
import { all, appendInBatches, button, el } from './dom.js';
import { identityOf } from './doubt.js';
import { addLatticeKeys } from './lattice-keys.js';
import { layOut } from './lattice-layout.js';
import { languageOf, sanskrit } from './schemes.js';
import { counted, grammarOf, percent, phaseName, PHASES } from './terms.js';
import { verdictButton } from './verdict.js';

/** @import {Option} from './candidates.js' */
/** @import {Block, Placed} from './lattice-layout.js' */
/** @import {Line, Phase} from './types.js' */
/** @import {Verdict} from './verdict.js' */

const FIRST_ROWS = 4;
const BLOCKS_AT_ONCE = 120;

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
 * Shades each edge beyond which there is more, and says that the lattice scrolls. A phone shows no
 * scroll bar.
 * @param {HTMLElement} blocks
 */
function withScrollHints(blocks) {
  const hint = el('p', { class: 'note scroll-hint', hidden: true }, '↔ Scroll sideways for more');
  const frame = el('div', { class: 'scroller' }, blocks);
  const update = () => {
    const beyond = blocks.scrollWidth - blocks.clientWidth;
    hint.hidden = beyond <= 1;
    frame.classList.toggle('more-left', blocks.scrollLeft > 1);
    frame.classList.toggle('more-right', blocks.scrollLeft < beyond - 1);
  };
  blocks.addEventListener('scroll', update);
  new ResizeObserver(update).observe(blocks);
  return [hint, frame];
}

/**
 * @param {Line} line
 * @param {object} view
 * @param {Option[]} view.options
 * @param {(option: Option) => Verdict | undefined} view.verdictOn
 * @param {boolean} view.showsAll
 * @param {() => void} view.onShowAll
 * @param {(option: Option, event: MouseEvent) => void} view.onOpen
 * @param {(option: Option, verdict: Verdict, event: MouseEvent) => unknown} view.onVerdict
 */
export function drawLattice(line, { options, verdictOn, showsAll, onShowAll, onOpen, onVerdict }) {
  /** @param {Placed} placed */
  function drawCandidate({ option, from, to, row }) {
    const verdict = verdictOn(option);
    const toggle = (/** @type {Verdict} */ own) =>
      verdictButton(option, own, (event) => onVerdict(option, own, event), {
        pressed: verdict === own,
      });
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
      toggle('accept'),
      // Rejecting a word that the reading does not have would change nothing.
      (option.inBest || verdict === 'reject') && toggle('reject'),
    );
    for (const control of all(chip, 'button')) control.tabIndex = -1;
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
  const isChosen = (/** @type {Option} */ option) => Boolean(verdictOn(option));
  const rank = (/** @type {Option} */ option) =>
    option.inBest ? 3 : isChosen(option) ? 2 : option.probability;
  const every = options.toSorted((a, b) => rank(b) - rank(a));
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
  const lattice = el(
    'div',
    { class: 'lattice', role: 'group', 'aria-label': 'Candidates' },
    el('div', { class: 'lattice-head' }, el('p', { class: 'readings' }, `${readings} left`), widen),
    ...withScrollHints(blocks),
    drawLegend(),
  );
  addLatticeKeys(lattice);
  return lattice;
}
