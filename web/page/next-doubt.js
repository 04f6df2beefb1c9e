// Walks through the doubtful and unknown words of the whole text, reading it further as need be.
import { byId, isTyping } from './dom.js';
import { wordsInDoubt } from './doubt.js';
import { inspect, lastSubject } from './inspector.js';
import { announce } from './notice.js';
import { passagesFrom } from './reading.js';
import { state } from './state.js';

/** @import {Passage} from './passage.js' */

/** @param {Passage} passage */
function doubtsIn({ reading }) {
  return reading.lines.flatMap((line, row) => wordsInDoubt(line).map((word) => ({ row, word })));
}

/**
 * @param {1 | -1} step
 * @param {boolean} focus  whether the focus moves into the word's panel
 */
async function go(step, focus) {
  const last = lastSubject();
  const lastKey = last?.passage.source.key;
  /** @param {ReturnType<typeof doubtsIn>[number]} doubt */
  const isBeyond = ({ row, word }) =>
    !last ||
    (row - last.row || word.start - last.word.start || word.end - last.word.end) * step > 0;
  for await (const stop of passagesFrom(lastKey, step)) {
    if (!stop) return; // the reading failed, and has said so
    const { passage, wrapped } = stop;
    const isFirst = !wrapped && passage.source.key === lastKey;
    const doubt = doubtsIn(passage)
      .filter((found) => !isFirst || isBeyond(found))
      .at(step > 0 ? 0 : -1);
    if (!doubt) continue;
    if (wrapped) announce(`That was the ${step > 0 ? 'last' : 'first'} doubt. Starting over.`);
    return inspect({ passage, kind: 'word', ...doubt }, focus);
  }
  announce('No word is in doubt.');
}

export function startNextDoubt() {
  // Keys may come faster than answers. Each step starts where the one before it ended.
  let walk = Promise.resolve();
  const queue = (/** @type {1 | -1} */ step, /** @type {boolean} */ focus) => {
    walk = walk.then(() => go(step, focus)).catch(reportError);
  };
  byId('next-doubt', HTMLElement).addEventListener('click', (event) =>
    queue(1, event.detail === 0),
  );
  document.addEventListener('keydown', (event) => {
    if (event.key.toLowerCase() !== 'n' || event.altKey || event.ctrlKey || event.metaKey) return;
    if (state.tab !== 'read' || !state.shown.text.trim() || isTyping(event)) return;
    event.preventDefault();
    queue(event.shiftKey ? -1 : 1, true);
  });
}
