// The tab for one of the user's lexicons: what it holds, and the changes to it as a whole.
import { openAddWord } from './add-word.js';
import { prefer } from './address.js';
import { confirmChange } from './confirm.js';
import { byId, el, fill } from './dom.js';
import { entriesOf } from './entries.js';
import { whenPicked } from './files.js';
import { whenTyped } from './latest.js';
import {
  catalogue,
  catalogueEvents,
  deleteLexicon,
  lexiconInUse,
  lexiconNamed,
  ownLexicons,
  ownName,
  showRefusal,
} from './lexicons.js';
import { Listing } from './listing.js';
import { correctionsOf, importCorrections } from './saved-corrections.js';
import { state, watch } from './state.js';
import { counted } from './terms.js';
import { uploadList } from './word-list.js';

const nameField = byId('own-name', HTMLInputElement);
const search = byId('own-search', HTMLInputElement);
const report = byId('own-report', HTMLElement);
const correctionsReport = byId('own-corrections-report', HTMLElement);
const entries = new Listing(byId('own-entries', HTMLElement));
const corrections = new Listing(byId('own-corrections', HTMLElement));

/** @param {number} [offset]  by default, the lists stay at their pages */
function list(offset) {
  if (state.tab !== 'lexicon') return;
  const name = nameField.value;
  const lexicon = lexiconNamed(name);
  byId('own-whole', HTMLElement).hidden = !lexicon || Boolean(lexicon.read_only);
  byId('own-unused', HTMLElement).hidden = !lexicon || name === lexiconInUse();
  fill(byId('own-in-use', HTMLElement), `Texts are read with “${lexiconInUse()}”.`);
  fill(byId('own-use', HTMLElement), `Read with “${name}”`);
  if (lexicon) {
    entries.show(entriesOf(name, search.value.trim(), report), offset);
    corrections.show(correctionsOf(name, search.value.trim(), correctionsReport), offset);
  } else {
    const base = lexiconInUse() || 'the default';
    const hint = `No words yet. Your first makes this lexicon, on top of ${base}.`;
    entries.clear(el('p', { class: 'note empty' }, hint));
    corrections.clear();
  }
}

/** A report is about one lexicon, and one visit to the tab. */
function listAnew() {
  fill(report);
  fill(correctionsReport);
  list(0);
}

/** @param {File} file */
async function replaceWords(file) {
  const name = nameField.value;
  const words = counted(lexiconNamed(name)?.entries ?? 0, 'word');
  const consequence = `It has ${words}, and will have only those of “${file.name}”. Its corrections stay.`;
  if (await confirmChange(`Replace the words of “${name}”?`, consequence, 'Replace')) {
    await uploadList(name, file, report, { replace: true });
  }
}

async function deleteWhole() {
  const name = nameField.value;
  const lexicon = lexiconNamed(name);
  const words = counted(lexicon?.entries ?? 0, 'word');
  const consequence = `Its ${words} and ${counted(lexicon?.corrections ?? 0, 'correction')} will be gone for good.`;
  if (!(await confirmChange(`Delete “${name}”?`, consequence, 'Delete'))) return;
  const inUse = name === state.lexicon;
  try {
    await deleteLexicon(name);
  } catch (error) {
    return showRefusal(report, error);
  }
  const now = inUse && ` Texts are now read with “${catalogue.default}”.`;
  fill(report, el('p', {}, `Deleted “${name}”.`, now));
  fill(correctionsReport);
  nameField.focus();
}

/**
 * @param {string} buttonId
 * @param {string} inputId
 * @param {(file: File) => unknown} take
 */
function offerUpload(buttonId, inputId, take) {
  whenPicked(byId(buttonId, HTMLButtonElement), byId(inputId, HTMLInputElement), (file) => {
    if (nameField.reportValidity()) take(file);
  });
}

export function startLexiconTab() {
  let named = false; // by the user, since the lexicon for reading last changed
  catalogueEvents.addEventListener('change', () => {
    const options = ownLexicons().map(({ name }) => el('option', { value: name }));
    fill(byId('own-names', HTMLDataListElement), ...options);
    if (!named) nameField.value = ownName();
    list();
  });
  watch(['lexicon'], () => {
    named = false;
    list();
  });
  watch(['tab'], () => {
    if (!named) nameField.value = ownName();
    listAnew();
  });
  nameField.addEventListener('input', () => {
    named = true;
    fill(report);
    fill(correctionsReport);
  });
  whenTyped(nameField, () => list(0));
  whenTyped(search, () => list(0));
  const onClick = (/** @type {string} */ id, /** @type {() => unknown} */ action) =>
    byId(id, HTMLButtonElement).addEventListener('click', action);
  onClick('own-add', () => openAddWord(undefined, nameField.value));
  onClick('own-use', () => {
    prefer('lexicon', nameField.value === catalogue.default ? '' : nameField.value);
    nameField.focus();
  });
  onClick('own-delete', deleteWhole);
  offerUpload('own-upload', 'own-file', (file) => uploadList(nameField.value, file, report));
  offerUpload('own-replace', 'own-replacement', replaceWords);
  offerUpload('own-import', 'own-corrections-file', (file) =>
    importCorrections(nameField.value, file, correctionsReport),
  );
}
