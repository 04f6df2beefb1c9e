// Goes to the line that the address names: a search's hit, or a reference that was typed.
import { warn } from '../notice.js';
import { drawnPassages, passageOf } from '../reading.js';
import { state, watch } from '../state.js';
import { matchIn, soughtNumber } from './shown.js';

/** The place that was last gone to. Reading the same text again does not scroll back there. */
let reached = '';

function placeKey() {
  const { saved, at, left, match, shown } = state;
  return at && shown.text ? JSON.stringify([saved, at, left, match]) : '';
}

/** Scrolls to the sought line, and gives it the focus. */
export async function goToPlace() {
  const key = (reached = placeKey());
  for (const passage of drawnPassages()) {
    if (passage.element.matches('.sought')) passage.draw();
  }
  const number = soughtNumber();
  if (!key || number === undefined) return;
  const passage = await passageOf(number);
  if (key !== reached) return;
  if (!passage) {
    reached = ''; // if the reading has failed, the next one tries again
    return;
  }
  passage.draw();
  const { element } = passage;
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
  (element.querySelector('.found') ?? element).scrollIntoView({ block: 'center' });
  if (state.match && !matchIn(number)) {
    warn(`This line does not have “${state.match}”. The text may have been replaced.`);
  }
}

export function startPlace() {
  watch(['shown', 'at', 'left', 'match', 'tab', 'revision'], () => {
    if (state.tab === 'read' && placeKey() !== reached) goToPlace();
    else if (!placeKey()) reached = '';
  });
}
