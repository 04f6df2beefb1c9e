// The dialog that puts the open text on the shelf.
import { confirmChange } from '../confirm.js';
import { byId, fill } from '../dom.js';
import { lexiconInUse, showRefusal } from '../lexicons.js';
import { announce, explain, warn } from '../notice.js';
import { Problem } from '../request.js';
import { refresh, state, watch } from '../state.js';
import { counted } from '../terms.js';
import { saveText } from './api.js';
import { SHELF, showProgress } from './shelf.js';

const LONGEST_NAME = 64;

const dialog = byId('keep-text', HTMLDialogElement);
const nameField = byId('keep-text-name', HTMLInputElement);
const titleField = byId('keep-text-heading', HTMLInputElement);
const refusal = byId('keep-text-refusal', HTMLElement);
const cancel = byId('keep-text-cancel', HTMLElement);

let saving = false;

/** The name of the file, or else the title, in the letters that a name may have. */
function suggestedName() {
  return (state.file.replace(/\.[^.]*$/, '') || state.shown.title)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]+/g, '-')
    .replace(/^[_.-]+|-+$/g, '')
    .slice(0, LONGEST_NAME);
}

export function openSaveDialog() {
  if (saving) return dialog.showModal();
  const count = state.corrections.length;
  fill(
    byId('keep-text-about', HTMLElement),
    `The server keeps it and reads it once with the lexicon “${lexiconInUse()}”, for searching.`,
    count > 0 && ` It will not use your ${counted(count, 'unsaved correction')}.`,
  );
  nameField.value = suggestedName();
  titleField.value = state.shown.title;
  fill(refusal);
  dialog.showModal();
}

/**
 * @param {string} name
 * @returns {Promise<import('../types.js').SavedText | undefined>}  nothing if the user thinks again
 */
async function put(name) {
  const { text, from, markup, lexicon, shown } = state;
  const title = titleField.value.trim();
  const fields = { from, markup: shown.isExtracted ? markup : 'none', lexicon, title };
  try {
    return await saveText(name, text, fields, false);
  } catch (error) {
    if (!(error instanceof Problem) || error.status !== 412) throw error;
  }
  const consequence = 'The shelf has a text of this name, which will be gone for good.';
  if (!(await confirmChange(`Replace “${name}”?`, consequence, 'Replace'))) return undefined;
  return saveText(name, text, fields, true);
}

/** @param {SubmitEvent} event */
async function save(event) {
  event.preventDefault();
  if (saving) return;
  saving = true;
  const name = nameField.value;
  showProgress(refusal, 'Reading the text. This goes on if you close the dialog.');
  fill(cancel, 'Close');
  try {
    const saved = await put(name);
    fill(refusal);
    if (!saved) return;
    dialog.close();
    refresh();
    announce(`Saved “${name}”, with ${counted(saved.words ?? 0, 'word')}. Search it under Shelf.`);
  } catch (error) {
    showRefusal(refusal, error, SHELF);
    if (!dialog.open) warn(`Saving “${name}” failed. ${explain(error)}`);
  } finally {
    saving = false;
    fill(cancel, 'Cancel');
  }
}

export function startSaveDialog() {
  const opener = byId('shelve', HTMLElement);
  opener.addEventListener('click', openSaveDialog);
  watch(['saved'], () => (opener.hidden = state.saved !== ''));
  cancel.addEventListener('click', () => dialog.close());
  dialog.addEventListener('submit', save);
}
