// The part of a word's panel that leads to its other occurrences in the saved texts.
import { linkTo } from '../address.js';
import { button, el, fill } from '../dom.js';
import { sanskrit } from '../schemes.js';
import { state } from '../state.js';
import { search } from './api.js';
import { openSaveDialog } from './save-dialog.js';
import { searchFor } from './search.js';
import { shelf } from './shelf.js';

/** @import {Word} from '../types.js' */

/**
 * @param {{word: Word, plain: Word, picked: number, scheme: string}} subject  `plain` is
 *   the word in IAST, in which it is searched for; `picked` is the place of one of its analyses
 * @param {AbortSignal} signal
 */
export function drawOccurrences({ word, plain, picked, scheme }, signal) {
  if (!shelf.texts?.length && !state.saved) {
    const caption = 'Put this text on the shelf to search it…';
    return el('div', { class: 'typing' }, button({ class: 'plain' }, openSaveDialog, caption));
  }
  /**
   * @param {string} kind
   * @param {string} shown
   * @param {string} query
   */
  function drawItem(kind, shown, query) {
    const count = el('b');
    // Without its count the link still works, and the search then says what is wrong.
    search({ query, limit: 1 }, signal).then(
      ({ total }) => fill(count, total.toLocaleString('en')),
      () => count.remove(),
    );
    const link = linkTo(searchFor(query), {}, `${kind} `, sanskrit(shown, scheme));
    return el('li', {}, link, ' ', count);
  }
  const [shown, sought] = [word, plain].map((one) =>
    one.kind === 'word' ? one.analyses[picked] : undefined,
  );
  return el(
    'ul',
    { class: 'counts' },
    shown && sought && drawItem('Headword', shown.headword, sought.headword),
    drawItem('Form', word.form, `form:${plain.form}`),
    shown?.root && sought?.root && drawItem('Root', shown.root, `root:${sought.root}`),
  );
}
