// The buttons that accept or reject a word.
import { singleClickButton } from './dom.js';
import { identityOf } from './doubt.js';

/** @typedef {'accept' | 'reject'} Verdict */

/**
 * @param {import('./types.js').Word} word
 * @param {Verdict} verdict
 * @param {(event: MouseEvent) => unknown} onClick
 * @param {{captioned?: boolean, pressed?: boolean}} [look]  `pressed` only for one that toggles
 */
export function verdictButton(word, verdict, onClick, { captioned, pressed } = {}) {
  const verb = verdict === 'accept' ? 'Accept' : 'Reject';
  return singleClickButton(
    {
      class: `verdict ${verdict}${captioned ? '' : ' icon'}`,
      title: `${verb} ${word.form}`,
      'aria-label': `${verb} ${word.form}`,
      'aria-pressed': pressed === undefined ? undefined : String(pressed),
      'data-key': `${verdict} ${identityOf(word)}`,
    },
    onClick,
    captioned && verb,
  );
}
