// The texts that the server has saved. Their tab appears with the first of them.
import { byId, el, fill } from '../dom.js';
import { Latest } from '../latest.js';
import { state, watch } from '../state.js';
import { listTexts } from './api.js';

/** @import {SavedText} from '../types.js' */

/** What refusals of a change call it. */
export const SHELF = 'The shelf';

export const shelf = {
  /** @type {SavedText[] | undefined} once they have been listed */
  texts: undefined,
  /** @type {unknown} why the last listing failed, if it did */
  failure: undefined,
};

/** Sends `change` when the texts have been listed, or that has failed. */
export const shelfEvents = new EventTarget();

const latest = new Latest();

/**
 * Says in `box` that a change is under way. A field for the token stays, since `showRefusal` tells
 * from it that a token was tried.
 * @param {HTMLElement} box
 * @param {string} message
 */
export function showProgress(box, message) {
  fill(box, el('p', { class: 'note' }, message), box.querySelector('label'));
}

function showTab() {
  byId('shelf-tab', HTMLElement).hidden = !shelf.texts?.length && state.tab !== 'shelf';
}

/** @param {Partial<typeof shelf>} outcome */
function settle(outcome) {
  Object.assign(shelf, outcome);
  showTab();
  shelfEvents.dispatchEvent(new Event('change'));
}

function list() {
  latest.run(
    listTexts,
    (texts) => settle({ texts, failure: undefined }),
    (failure) => settle({ failure }),
  );
}

export function startShelf() {
  watch(['revision'], list);
  watch(['tab'], () => {
    showTab();
    if (state.tab === 'shelf') list(); // other programs save and delete texts too
  });
}
