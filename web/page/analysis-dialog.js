// The dialog in which the user gives a word a lemma and a tag that are not offered.
import { byId, el, fill } from './dom.js';
import { correctWord } from './editing.js';
import { whenSubmitted } from './form-dialog.js';
import { languageOf, sanskrit } from './schemes.js';
import { kindOf, KINDS, MENUS, nameOf, valueIn } from './tags.js';
import { typedInIast } from './typed.js';

/** @import {Place} from './editing.js' */

const dialog = byId('tag', HTMLDialogElement);
const lemma = byId('tag-lemma', HTMLInputElement);
const kindMenu = byId('tag-kind', HTMLSelectElement);

const menus = Object.entries(MENUS).map(([name, values]) => {
  const select = el('select');
  return { name, values, select, label: el('label', { class: 'field' }, name, select) };
});

/** @type {{place: Place, picked: number}} */
let opening;

/** The menus that apply. A compound member has no gender or number. */
function menusInUse() {
  const names = KINDS[kindMenu.selectedIndex].menus;
  const own = menus.filter(({ name }) => names.includes(name));
  const isMember = own.some(({ select }) => select.value === 'Case=Cpd');
  return isMember ? own.filter(({ name }) => name !== 'Gender' && name !== 'Number') : own;
}

function showMenus() {
  const used = menusInUse();
  for (const menu of menus) menu.label.hidden = !used.includes(menu);
}

async function correct() {
  const { place, picked } = opening;
  const { pos, value } = KINDS[kindMenu.selectedIndex];
  const feats = [value[0], ...menusInUse().map(({ select }) => select.value)];
  const { to, scheme } = place.reading.lines[0];
  const typed = lemma.value.trim();
  const unchanged = typed === place.word.analyses[picked]?.lemma;
  const written = await typedInIast(typed, { shown: to, text: scheme });
  await correctWord(place, ({ analyses }) => ({
    lemma: unchanged ? analyses[picked].lemma : written,
    pos,
    feats: feats.filter(Boolean).join('|'),
  }));
}

/**
 * @param {Place} place
 * @param {number} picked  the place of the word's analysis that fills the form
 */
export function openAnalysisDialog(place, picked) {
  opening = { place, picked };
  const { word, reading } = place;
  const scheme = reading.lines[0].to;
  const { pos, feats = '', lemma: stem = word.form } = word.analyses[picked] ?? {};
  fill(byId('tag-title', HTMLElement), 'Analyse ', sanskrit(word.form, scheme));
  byId('tag-bengali', HTMLElement).hidden = scheme !== 'bengali';
  lemma.lang = languageOf(scheme);
  lemma.value = stem;
  fill(kindMenu, ...KINDS.map(({ value }) => el('option', {}, nameOf(value))));
  kindMenu.selectedIndex = KINDS.indexOf(kindOf(pos, feats) ?? KINDS[0]);
  for (const { values, select } of menus) {
    fill(select, ...values.map((value) => el('option', { value: value[0] }, nameOf(value))));
    [select.value] = valueIn(values, feats) ?? values[0];
  }
  showMenus();
  dialog.showModal();
}

export function startAnalysisDialog() {
  byId('tag-fields', HTMLElement).append(...menus.map(({ label }) => label));
  dialog.addEventListener('change', showMenus);
  whenSubmitted(dialog, correct);
}
