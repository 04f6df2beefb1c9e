// The dialog that adds a word to the user's lexicon, or edits one, and shows its paradigm first.
import { prefer } from './address.js';
import { inflect, replaceEntry } from './api.js';
import { byId, el, fill } from './dom.js';
import { Latest, whenTyped } from './latest.js';
import { addEntry, lexiconInUse, ownName, showRefusal } from './lexicons.js';
import { announce, explain } from './notice.js';
import { drawParadigms } from './paradigm.js';
import { schemeName } from './schemes.js';
import { schemeOfText } from './settings.js';
import { refresh, state } from './state.js';
import { featuresOf } from './terms.js';
import { schemeOfTyped, typedInIast } from './typed.js';

/** @import {Surroundings} from './typed.js' */
/** @import {Analysis, Entry, Line, Word} from './types.js' */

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
const use = byId('add-use', HTMLInputElement);

/** For an entry whose grammar the menu lacks, such as `m,n`. */
const otherGrammar = el('option');
const latest = new Latest();

/**
 * What the dialog was last opened for. Opened for the same `key` again, it has what was typed.
 * @type {Surroundings & {key?: string, entry?: Entry}}
 */
let opening = { shown: 'iast' };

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

function typedEntry() {
  return {
    lemma: lemma.value.trim(),
    grammar: grammar.value,
    gloss: gloss.value,
    parts: parts.value.trim(),
  };
}

function showPreview() {
  const typed = typedEntry();
  if (!typed.lemma) {
    latest.cancel();
    return fill(preview, el('p', { class: 'note' }, 'The paradigm appears here as you type.'));
  }
  const from = schemeOfTyped(typed.lemma, opening);
  const fields = { ...typed, gloss: undefined, from, to: opening.shown, lexicon: state.lexicon };
  latest.run(
    (signal) => Promise.all([inflect(fields, signal), typedInIast(typed.lemma, opening, signal)]),
    ([paradigms, stored]) =>
      fill(
        preview,
        from &&
          stored !== typed.lemma &&
          el('p', { class: 'note' }, `Read as ${schemeName(from)}: ${stored}`),
        ...drawParadigms(paradigms, opening.shown),
      ),
    (error) => fill(preview, el('p', { class: 'fault' }, explain(error))),
  );
}

/** Asks whether to read with the lexicon, if that would be a switch. */
function offerUse() {
  const hidden = Boolean(opening.entry) || target.value === lexiconInUse();
  byId('add-use-label', HTMLElement).hidden = use.disabled = hidden;
}

/**
 * @param {string} name  of the lexicon
 * @returns {Promise<string>}  what was done, with the lemma as it is stored
 */
async function store(name) {
  const entry = typedEntry();
  const from = schemeOfTyped(entry.lemma, opening);
  const stored = await typedInIast(entry.lemma, opening);
  const place = `the lexicon “${name}”`;
  if (opening.entry) {
    await replaceEntry(name, { ...opening.entry, ...entry }, from);
    return `Changed ${stored} in ${place}.`;
  }
  const { added, updated } = await addEntry(name, entry, from);
  if (added) return `Added ${stored} to ${place}.`;
  return updated
    ? `Gave ${stored} its new gloss in ${place}.`
    : `${stored} is already in ${place}.`;
}

async function submit() {
  const name = target.value;
  save.disabled = true;
  try {
    const outcome = await store(name);
    opening.key = undefined;
    dialog.close();
    if (use.checked && !use.disabled) prefer('lexicon', name);
    refresh();
    announce(outcome);
  } catch (error) {
    showRefusal(refusal, error);
  } finally {
    save.disabled = false;
  }
}

/**
 * @param {typeof opening} next
 * @param {string} lexicon
 * @param {Entry} entry  fills the form
 */
function open(next, lexicon, entry) {
  if (opening.key !== next.key) {
    form.reset();
    otherGrammar.remove();
    if (![...grammar.options].some(({ value }) => value === entry.grammar)) {
      fill(otherGrammar, entry.grammar);
      grammar.prepend(otherGrammar);
    }
    lemma.value = entry.lemma;
    grammar.value = entry.grammar;
    gloss.value = entry.gloss;
    parts.value = entry.parts;
    fill(preview);
  }
  opening = next;
  fill(byId('add-title', HTMLElement), next.entry ? 'Edit a word' : 'Add a word');
  target.value = lexicon;
  target.disabled = Boolean(next.entry);
  offerUse();
  fill(refusal);
  showPreview();
  dialog.showModal();
}

/**
 * @param {{word: Word, line: Line}} [unknown]  a word whose best guess fills the form
 * @param {string} [lexicon]
 */
export function openAddWord(unknown, lexicon = ownName()) {
  const text = unknown?.line.scheme ?? (state.from || schemeOfText());
  const shown = unknown?.line.to ?? (state.to || (text && text !== 'plain' ? text : 'iast'));
  const guess = unknown?.word.analyses[0];
  const written = unknown?.word.form ?? '';
  const entry = { lemma: guess?.lemma ?? written, grammar: grammarOfGuess(guess) };
  open({ key: `add ${written}`, shown, text }, lexicon, { ...entry, gloss: '', parts: '' });
}

/**
 * @param {string} lexicon
 * @param {Entry} entry  in IAST
 */
export function openEditWord(lexicon, entry) {
  const key = `edit ${lexicon} ${JSON.stringify(entry)}`;
  open({ key, shown: 'iast', text: schemeOfText(), entry }, lexicon, entry);
}

export function startAddWord() {
  offerVerbClasses();
  whenTyped(lemma, showPreview);
  whenTyped(parts, showPreview);
  grammar.addEventListener('change', showPreview);
  target.addEventListener('input', offerUse);
  byId('add-cancel', HTMLButtonElement).addEventListener('click', () => dialog.close());
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    submit();
  });
}
