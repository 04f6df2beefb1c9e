// The dialog that adds a word to the user's lexicon, and shows its paradigm before it is saved.
import { inflect } from './api.js';
import { byId, el, fill } from './dom.js';
import { Latest, whenTyped } from './latest.js';
import { addEntry, ownName, showRefusal } from './lexicons.js';
import { announce, explain } from './notice.js';
import { drawParadigms } from './paradigm.js';
import { isRoman } from './schemes.js';
import { state } from './state.js';
import { featuresOf } from './terms.js';

/** @import {Analysis, Word} from './types.js' */

/** @type {Record<string, string | undefined>} */
const GENDERS = { Masc: 'm', Fem: 'f', Neut: 'n' };

const dialog = byId('add', HTMLDialogElement);
const form = byId('add-form', HTMLFormElement);
const lemma = byId('add-lemma', HTMLInputElement);
const grammar = byId('add-grammar', HTMLSelectElement);
const gloss = byId('add-gloss', HTMLInputElement);
const parts = byId('add-parts', HTMLInputElement);
const target = byId('add-lexicon', HTMLInputElement);
const preview = byId('add-preview', HTMLElement);
const refusal = byId('add-refusal', HTMLElement);
const save = byId('add-save', HTMLButtonElement);

const latest = new Latest();

/** What the dialog was last opened for. Opened for the same again, it still has what was typed. */
let opening = { form: /** @type {string | null} */ (null), scheme: 'iast' };

function offerVerbClasses() {
  const classes = ['1', '2', '3', '4', '5', '6', '7', '8', '9', '10', 'den'];
  const voices = { P: 'active', Ā: 'middle', U: 'both voices' };
  const options = classes.flatMap((name) =>
    Object.entries(voices).map(([letter, voice]) => {
      const kind = name === 'den' ? 'denominative' : `class ${name}`;
      return el('option', { value: name + letter }, `${kind}, ${voice} (${name}${letter})`);
    }),
  );
  grammar.append(el('optgroup', { label: 'Verb' }, ...options));
}

/** @param {Analysis | undefined} guess */
function grammarOfGuess(guess) {
  const features = featuresOf(guess?.feats ?? '');
  if (features.Person) return '1P';
  return guess?.pos === 'ADJ' ? 'adj' : (GENDERS[features.Gender ?? ''] ?? 'm');
}

/** ASCII does not show its scheme, so it is read like the text. Any other script is detected. */
function schemeOfLemma() {
  if (!/^\p{ASCII}*$/u.test(lemma.value)) return undefined;
  return isRoman(opening.scheme) ? opening.scheme : 'iast';
}

function showPreview() {
  if (!lemma.value.trim()) {
    latest.cancel();
    return fill(preview, el('p', { class: 'note' }, 'The paradigm appears here as you type.'));
  }
  const fields = {
    lemma: lemma.value.trim(),
    grammar: grammar.value,
    parts: parts.value.trim(),
    from: schemeOfLemma(),
    to: opening.scheme,
    lexicon: state.lexicon,
  };
  latest.run(
    (signal) => inflect(fields, signal),
    (paradigms) => fill(preview, ...drawParadigms(paradigms, opening.scheme)),
    (error) => fill(preview, el('p', { class: 'fault' }, explain(error))),
  );
}

async function submit() {
  const entry = {
    lemma: lemma.value.trim(),
    grammar: grammar.value,
    gloss: gloss.value,
    parts: parts.value.trim(),
  };
  save.disabled = true;
  try {
    const { added, updated } = await addEntry(target.value, entry, schemeOfLemma());
    opening.form = null;
    dialog.close();
    const place = `the lexicon “${target.value}”`;
    if (added) announce(`Added ${entry.lemma} to ${place}.`);
    else if (updated) announce(`Gave ${entry.lemma} its new gloss in ${place}.`);
    else announce(`${entry.lemma} is already in ${place}.`);
  } catch (error) {
    showRefusal(refusal, error);
  } finally {
    save.disabled = false;
  }
}

/**
 * @param {Word | undefined} word  an unknown one, whose best guess fills the form
 * @param {string} scheme  of the word
 * @param {string} [lexicon]
 */
export function openAddWord(word, scheme, lexicon = ownName()) {
  if (opening.form !== (word?.form ?? '')) {
    form.reset();
    lemma.value = word?.analyses[0]?.lemma ?? word?.form ?? '';
    grammar.value = grammarOfGuess(word?.analyses[0]);
    fill(preview);
  }
  opening = { form: word?.form ?? '', scheme };
  target.value = lexicon;
  fill(refusal);
  showPreview();
  dialog.showModal();
}

export function startAddWord() {
  offerVerbClasses();
  whenTyped(lemma, showPreview);
  whenTyped(parts, showPreview);
  grammar.addEventListener('change', showPreview);
  byId('add-cancel', HTMLButtonElement).addEventListener('click', () => dialog.close());
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    submit();
  });
}
