// Draws a line's best reading: each stretch of the text above the words that it holds.
import { borrowGloss } from './dictionaries.js';
import { appendInBatches, button, el, fill } from './dom.js';
import { chanceOfAnalysis, doubtsOf, isUnsure } from './doubt.js';
import { beginsAkshara, cutAround, overlap } from './letters.js';
import { changesLetters, ruleText } from './rule.js';
import { languageOf, sanskrit } from './schemes.js';
import { state } from './state.js';
import { analysisPercent, phaseOf, shortGloss, shortGrammar } from './terms.js';

/** @import {Span} from './letters.js' */
/** @import {Line, Segment} from './types.js' */

/**
 * Letters with no space between them, and their words. What is not Sanskrit lies from `end` to
 * `asideEnd`: a daṇḍa after the words, or a heading that has none.
 * @typedef {Span & {words: Segment[], asideEnd: number}} Stretch
 */

/** @typedef {(kind: 'word' | 'joint', segment: Segment, event: MouseEvent) => void} OnOpen */

const LONGEST_ASIDE = 18; // code points that stay with the words before them
const MOST_WORDS = 16; // in one stretch, so that the letters stay near their words
const STRETCHES_AT_ONCE = 400;

/**
 * @param {Stretch} stretch
 * @param {Segment} segment
 * @param {string[]} letters
 */
function belongs(stretch, segment, letters) {
  const last = stretch.words.at(-1);
  if (segment.kind === 'other') return !last || segment.end - stretch.end <= LONGEST_ASIDE;
  if (!last || stretch.asideEnd > stretch.end) return false;
  const compound = last.joint === 'compound';
  const roomy = stretch.words.length < (compound ? 4 * MOST_WORDS : MOST_WORDS);
  if (/\s/.test(letters.slice(stretch.end, segment.start).join(''))) return compound && roomy;
  return roomy || segment.start < stretch.end || !beginsAkshara(letters, segment.start);
}

/**
 * @param {Segment[]} segments
 * @param {string[]} letters
 */
function stretchesOf(segments, letters) {
  /** @type {Stretch[]} */
  const stretches = [];
  for (const segment of segments) {
    let stretch = stretches.at(-1);
    if (!stretch || !belongs(stretch, segment, letters)) {
      stretch = { start: segment.start, end: segment.start, asideEnd: segment.start, words: [] };
      stretches.push(stretch);
    }
    stretch.asideEnd = Math.max(stretch.asideEnd, segment.end);
    if (segment.kind === 'other') continue;
    stretch.words.push(segment);
    stretch.end = stretch.asideEnd;
  }
  return stretches;
}

/**
 * Lights a word's letters while it is pointed at, or else focused, or else open. Otherwise those
 * of a search's match are lit.
 * @param {HTMLElement} text  holds the stretch's letters
 * @param {HTMLElement} words
 * @param {Map<Element, Span>} spans  of the buttons in `words`, within the stretch
 * @param {Span} [match]  within the stretch
 */
function lightOnPointing(text, words, spans, match) {
  const letters = text.textContent ?? '';
  const light = (/** @type {EventTarget | null} */ pointed) => {
    const target =
      (pointed instanceof Element ? pointed.closest('button') : null) ??
      words.querySelector('[aria-current]');
    const span = target ? spans.get(target) : match;
    if (!span) return fill(text, letters);
    const { before, inside, after } = cutAround(letters, span);
    fill(text, before, el('mark', {}, inside), after);
  };
  for (const type of ['pointerover', 'focusin', 'marked']) {
    words.addEventListener(type, (event) => light(type === 'marked' ? null : event.target));
  }
  words.addEventListener('pointerleave', () => light(words.querySelector(':focus-visible')));
  words.addEventListener('focusout', () => light(null));
  if (match) light(null);
}

/**
 * The mark of an analysis that is in doubt.
 * @param {Segment} word
 */
function drawUnsure(word) {
  if (!isUnsure(word)) return undefined;
  return el(
    'span',
    { class: 'unsure', title: 'This analysis is in doubt' },
    el('span', { class: 'unseen' }, 'analysis in doubt: '),
    analysisPercent(chanceOfAnalysis(word)),
  );
}

/**
 * The mark of a word that corrections have decided, or have changed from afar.
 * @param {Segment} word
 */
function drawOrigin({ corrected, learned }) {
  if (!corrected && !learned) return undefined;
  const title = corrected ? 'Corrected' : 'Learned from corrections';
  const attributes = { class: corrected ? 'corrected' : 'learned', title };
  return el('span', attributes, el('span', { class: 'unseen' }, title));
}

/**
 * @param {Segment} word
 * @param {string} scheme
 * @param {boolean} doubtful  whether its cut is
 */
function cardOf(word, scheme, doubtful) {
  const hyphen = word.joint === 'compound' && el('span', { class: 'hyphen' }, '-');
  const form = sanskrit(word.form, scheme, 'form');
  const head = el('span', { class: 'head' }, form, hyphen, drawOrigin(word));
  if (word.kind === 'unknown') {
    const hint = word.suggestion && sanskrit(word.suggestion, scheme, 'suggestion');
    const guess = el('span', { class: 'gloss' }, hint && 'perhaps ', hint);
    borrowGloss(guess, word, undefined, scheme);
    return [head, el('span', { class: 'grammar' }, 'unknown'), guess];
  }
  const [analysis] = word.analyses;
  const gloss = analysis && el('span', { class: 'gloss' }, shortGloss(analysis));
  if (analysis && !analysis.gloss) borrowGloss(gloss, word, analysis, scheme);
  return [
    head,
    doubtful && el('span', { class: 'unseen' }, 'cut in doubt'),
    analysis && sanskrit(analysis.headword, scheme, 'lemma'),
    analysis && el('span', { class: 'grammar' }, shortGrammar(analysis)),
    analysis && drawUnsure(word),
    gloss,
  ];
}

/**
 * @param {Line} line
 * @param {OnOpen} onOpen
 * @param {Span} [match]  the letters that a search has found
 */
export function drawInterlinear(line, onOpen, match) {
  const letters = [...line.text];
  const isDoubtful = doubtsOf(line);
  const slice = (/** @type {number} */ start, /** @type {number} */ end) =>
    letters.slice(start, end).join('');

  /**
   * @param {Segment} word
   * @param {(start: number, end: number, control: HTMLElement) => HTMLElement} covering
   */
  function drawWord(word, covering) {
    const doubtful = word.kind === 'word' && isDoubtful(word);
    const found = match && overlap(word, match) === word.end - word.start;
    const card = button(
      {
        class: `word ${phaseOf(word)}${doubtful ? ' doubtful' : ''}${found ? ' found' : ''}`,
        tabindex: -1,
        'data-key': `word ${line.line} ${word.start}`,
      },
      (event) => onOpen('word', word, event),
      ...cardOf(word, line.to, doubtful),
    );
    const rule = changesLetters(word.sandhi) && ruleText(word.sandhi);
    const joint =
      rule &&
      button(
        {
          class: 'joint',
          tabindex: -1,
          title: rule,
          'aria-label': `Sandhi: ${rule}`,
          'data-key': `joint ${line.line} ${word.start}`,
        },
        (event) => onOpen('joint', word, event),
      );
    return el(
      'div',
      { class: 'slot' },
      covering(word.start, word.end, card),
      joint && covering(word.end - 1, word.end + 1, joint),
    );
  }

  /** @param {Stretch} stretch */
  function drawStretch(stretch) {
    const text = el('span', { class: 'letters' }, slice(stretch.start, stretch.end));
    const aside = el('span', { class: 'aside' }, slice(stretch.end, stretch.asideEnd));
    const top = el('p', { class: 'text', lang: languageOf(line.scheme) }, text, aside);
    if (stretch.words.length === 0) return el('div', { class: 'stretch' }, top);

    const ruled = stretch.words.length <= 2 && stretch.asideEnd === stretch.end;
    const within = (/** @type {Span} */ { start, end }) => ({
      start: start - stretch.start,
      end: end - stretch.start,
    });
    const words = el('div', { class: ruled ? 'words ruled' : 'words' });
    /** @type {Map<Element, Span>} */
    const spans = new Map();
    let unit = null;
    for (const word of stretch.words) {
      const compound = word.joint === 'compound';
      unit ??= words.appendChild(el('div', { class: compound ? 'unit compound' : 'unit' }));
      unit.append(
        drawWord(word, (start, end, control) => {
          spans.set(control, within({ start, end }));
          return control;
        }),
      );
      if (!compound) unit = null;
    }
    const matched = match && overlap(stretch, match) > 0 ? within(match) : undefined;
    lightOnPointing(text, words, spans, matched);
    return el('div', { class: 'stretch' }, top, words);
  }

  const stretches = stretchesOf(line.solutions[0].segments, letters);
  const element = el('div', { class: `interlinear ${state.labels}` });
  appendInBatches(element, stretches, STRETCHES_AT_ONCE, drawStretch);
  element.querySelector('.word')?.setAttribute('tabindex', '0');
  return element;
}
