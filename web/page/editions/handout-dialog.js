// The dialog that prints or downloads a handout or a vocabulary, of the whole text or of a part.
import { segmentAs, vocabularyAs } from '../api.js';
import { all, byId, el, fill } from '../dom.js';
import { saveFile } from '../files.js';
import { whenSubmitted } from '../form-dialog.js';
import { readingFields, state, watch } from '../state.js';
import { counted } from '../terms.js';
import { excerpt, shownLines } from './excerpt.js';
import { printDocument } from './print.js';

const KINDS = {
  handout: {
    name: 'Handout',
    about: 'Each verse above its words, meanings and grammar. In TSV, a row for each word.',
    write: segmentAs,
  },
  vocabulary: {
    name: 'Vocabulary',
    about: 'Each headword with its meaning, its count and its first reference.',
    write: vocabularyAs,
  },
};

/** @type {Record<string, string>} */
const TYPES = { html: 'text/html', tsv: 'text/tab-separated-values' };

const dialog = byId('handout', HTMLDialogElement);
const title = byId('handout-heading', HTMLInputElement);
const first = byId('handout-first', HTMLInputElement);
const last = byId('handout-last', HTMLInputElement);

/** @type {keyof typeof KINDS} */
let kind = 'handout';

/** @param {keyof typeof KINDS} next */
function open(next) {
  kind = next;
  const count = state.corrections.length;
  const corrections = count > 0 && ` It follows your ${counted(count, 'unsaved correction')}.`;
  fill(byId('handout-title', HTMLElement), KINDS[kind].name);
  fill(byId('handout-about', HTMLElement), KINDS[kind].about, corrections);
  byId('vocabulary-fields', HTMLElement).hidden = kind !== 'vocabulary';
  const lines = shownLines();
  const refs = lines.flatMap(({ ref }) => ref || []);
  const names = refs.length > 0 ? refs : lines.map(({ line }) => String(line));
  first.placeholder = names[0];
  last.placeholder = names[names.length - 1];
  const how =
    refs.length > 0 ? 'references, or their start: 2 for all of 2.1, 2.2…' : 'line numbers.';
  const whole = `Leave these empty for all ${counted(lines.length, 'line')}.`;
  fill(byId('handout-range', HTMLElement), `${whole} For a part, give ${how}`);
  title.placeholder = state.shown.title;
  dialog.showModal();
}

function vocabularyFields() {
  return {
    order: byId('vocabulary-order', HTMLSelectElement).value,
    skip_common: byId('vocabulary-skip', HTMLInputElement).valueAsNumber || undefined,
    unknown: byId('vocabulary-unknown', HTMLInputElement).checked,
  };
}

/** @param {string} choice  print, html or tsv */
async function write(choice) {
  const format = choice === 'tsv' ? 'tsv' : 'html';
  const name = `${kind}.${format}`;
  const fields = {
    ...readingFields(),
    ...excerpt(first.value, last.value),
    ...(kind === 'vocabulary' && vocabularyFields()),
    title: title.value.trim() || state.shown.title,
  };
  const [status] = all(dialog, '.refusal');
  fill(status, el('p', { class: 'note' }, `Writing the ${kind}…`));
  const written = await KINDS[kind].write(format, fields);
  if (!dialog.open) return; // it was cancelled meanwhile
  if (choice === 'print') await printDocument(written);
  else saveFile(name, new Blob([written], { type: TYPES[format] }));
}

export function startHandoutDialog() {
  byId('open-handout', HTMLElement).addEventListener('click', () => open('handout'));
  byId('open-vocabulary', HTMLElement).addEventListener('click', () => open('vocabulary'));
  watch(['text', 'saved'], () => (title.value = first.value = last.value = ''));
  whenSubmitted(dialog, write);
}
