// Draws a correction as a row of a table, whether it is saved or not.
import { el, singleClickButton } from './dom.js';
import { cutAround } from './letters.js';
import { languageOf, sanskrit } from './schemes.js';
import { describeTag } from './tags.js';
import { writeCut } from './typed-cut.js';

/** @import {Correction} from './types.js' */

export const CORRECTION_TITLES = ['Text', 'Words'];

/**
 * The letters between the braces are marked, widened to whole akṣaras.
 * @param {string} text
 */
function drawText(text) {
  const [head, covered, tail = ''] = text.split(/[{}]/);
  if (covered === undefined) return [text];
  const start = [...head].length;
  const span = { start, end: start + [...covered].length };
  const { before, inside, after } = cutAround(head + covered + tail, span);
  return [before, el('mark', {}, inside), after];
}

/**
 * @param {Correction} correction
 * @param {() => unknown} onRemove
 */
export function drawCorrection({ text, from, to, words }, onRemove) {
  const analyses = words
    .filter(({ lemma, pos, feats }) => lemma || pos || feats)
    .map((word) =>
      el(
        'p',
        { class: 'grammar' },
        word.lemma && sanskrit(word.lemma, to, 'lemma'),
        ` ${describeTag(word)}`,
      ),
    );
  const cut = writeCut(words);
  const attributes = { class: 'plain', 'aria-label': `Remove the correction ${cut}` };
  return el(
    'tr',
    {},
    el('th', { scope: 'row', lang: languageOf(from) }, ...drawText(text)),
    el('td', {}, sanskrit(cut, to, 'cut'), ...analyses),
    el('td', { class: 'actions' }, singleClickButton(attributes, onRemove, 'Remove')),
  );
}
