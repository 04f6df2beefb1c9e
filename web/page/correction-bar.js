// The controls for the unsaved corrections: their list, undo and redo, and saving them.
import { addressHoldsText, prefer } from './address.js';
import { asJson } from './api.js';
import { CORRECTION_TITLES, drawCorrection } from './correction-row.js';
import * as corrections from './corrections.js';
import { byId, el, fill, isTyping } from './dom.js';
import {
  catalogueEvents,
  lexiconInUse,
  ownName,
  showRefusal,
  storeCorrections,
} from './lexicons.js';
import { drawTable } from './listing.js';
import { announce, explain, speak } from './notice.js';
import { Problem } from './request.js';
import { refresh, state, watch } from './state.js';
import { counted } from './terms.js';

const opener = byId('unsaved', HTMLButtonElement);
const list = byId('unsaved-list', HTMLElement);
const undo = byId('undo', HTMLButtonElement);
const redo = byId('redo', HTMLButtonElement);
const save = byId('save', HTMLButtonElement);
const refusal = byId('save-refusal', HTMLElement);

let listed = false;
let saving = false;

function drawList() {
  listed &&= state.corrections.length > 0;
  opener.setAttribute('aria-expanded', String(listed));
  if (!listed) return fill(list);
  const rows = state.corrections.map((correction) =>
    drawCorrection(correction, () => {
      corrections.removeCorrections([correction]);
      undo.focus();
    }),
  );
  fill(list, drawTable('corrections', CORRECTION_TITLES, rows));
}

function draw() {
  const focused = document.activeElement;
  const count = state.corrections.length;
  const hasHistory = corrections.canUndo() || corrections.canRedo();
  byId('tools', HTMLElement).hidden = !state.shown.text.trim() && count === 0 && !hasHistory;
  opener.hidden = save.hidden = count === 0;
  undo.hidden = redo.hidden = !hasHistory;
  undo.disabled = !corrections.canUndo();
  redo.disabled = !corrections.canRedo();
  fill(opener, count.toLocaleString('en'), el('span', { class: 'wide' }, ' unsaved'));
  opener.setAttribute('aria-label', opener.textContent ?? '');
  const name = ownName();
  fill(save, name === lexiconInUse() ? `Save to “${name}”` : `Save and use “${name}”`);
  drawList();
  if (focused === undo && undo.disabled) redo.focus();
  if (focused === redo && redo.disabled) undo.focus();
}

/** @param {unknown} error */
function showUnsaved(error) {
  showRefusal(refusal, error);
  if (error instanceof Problem && error.status === 401) return;
  const place = addressHoldsText()
    ? 'stay in this page’s address: bookmark it, or use Copy link'
    : 'stay in this tab, but the text is too long for a link: download the reading';
  refusal.append(el('p', { class: 'note' }, `Your corrections ${place}.`));
}

async function saveAll() {
  if (saving) return;
  const sent = state.corrections;
  const name = ownName();
  saving = true;
  try {
    const { rejected, errors = [] } = await storeCorrections(name, asJson(sent));
    fill(refusal);
    prefer('lexicon', name);
    refresh();
    if (rejected > 0) {
      const message = `Saved all but ${counted(rejected, 'correction')}.`;
      const causes = errors.map(({ detail }) => ` ${explain(detail)}`);
      return fill(refusal, el('p', { class: 'fault' }, message, ...causes));
    }
    if (document.activeElement === save) byId('next-doubt', HTMLElement).focus();
    corrections.forgetCorrections(sent);
    announce(`Saved ${counted(sent.length, 'correction')} in the lexicon “${name}”.`);
  } catch (error) {
    showUnsaved(error);
  } finally {
    saving = false;
  }
}

/** @param {boolean} back */
function travel(back) {
  if (!(back ? corrections.canUndo() : corrections.canRedo())) return;
  if (back) corrections.undo();
  else corrections.redo();
  speak(`${back ? 'Undone' : 'Redone'}. ${counted(state.corrections.length, 'correction')}.`);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (state.tab !== 'read' || event.altKey || !(event.ctrlKey || event.metaKey)) return;
  // With a layout such as Devanagari, only the key's position tells which it is.
  const key = /^[a-z]$/i.test(event.key)
    ? event.key.toLowerCase()
    : event.code.slice(3).toLowerCase();
  const isMenu = event.target instanceof HTMLSelectElement && !event.target.closest('dialog');
  if ((isTyping(event) && !isMenu) || (key !== 'z' && !(key === 'y' && event.ctrlKey))) return;
  // Otherwise the browser would undo the last typing in the text, wherever the focus is.
  event.preventDefault();
  travel(key === 'z' && !event.shiftKey);
}

export function startCorrectionBar() {
  watch(['corrections', 'shown', 'lexicon', 'labels'], draw);
  watch(['corrections', 'text', 'lexicon'], () => fill(refusal));
  catalogueEvents.addEventListener('change', draw);
  opener.addEventListener('click', () => {
    listed = !listed;
    drawList();
  });
  undo.addEventListener('click', () => travel(true));
  redo.addEventListener('click', () => travel(false));
  save.addEventListener('click', saveAll);
  refusal.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') saveAll();
  });
  document.addEventListener('keydown', onKey);
}
