// The menus for the schemes, the lexicon and the labels.
import { prefer } from './address.js';
import { byId, el, fill } from './dom.js';
import { catalogue, catalogueEvents } from './lexicons.js';
import { INPUT_SCHEMES, OUTPUT_SCHEMES, schemeName } from './schemes.js';
import { state, update, watch } from './state.js';

const detect = el('option', { value: '' }, 'Detect');

/** @type {string | undefined} */
let firstScheme;

/** The scheme in which the text's first line of Sanskrit was read. */
export function schemeOfText() {
  return firstScheme;
}

/** @param {string[]} schemes  in which the text was read */
export function showDetected(schemes) {
  [firstScheme] = schemes;
  const found = schemes.length > 1 ? 'Mixed' : schemes.map(schemeName)[0];
  const caption = found && !state.from ? `${found} (detected)` : 'Detect';
  if (detect.textContent !== caption) fill(detect, caption);
}

/** @param {string[]} schemes */
function schemeOptions(schemes) {
  return schemes.map((scheme) => el('option', { value: scheme }, schemeName(scheme)));
}

/**
 * @param {string} id
 * @param {'from' | 'to' | 'lexicon' | 'labels'} key
 * @param {HTMLOptionElement[]} options
 */
function bind(id, key, ...options) {
  const menu = byId(id, HTMLSelectElement);
  menu.append(...options);
  watch([key], () => (menu.value = state[key]));
  menu.addEventListener('change', () => {
    if (key === 'from' || key === 'to') update({ [key]: menu.value });
    else prefer(key, menu.value);
  });
  return menu;
}

export function startSettings() {
  bind('from', 'from', detect, ...schemeOptions(INPUT_SCHEMES));
  for (const id of ['to', 'join-to']) bind(id, 'to', ...schemeOptions(OUTPUT_SCHEMES));
  bind('labels', 'labels');
  const lexicons = bind('lexicon-choice', 'lexicon');
  catalogueEvents.addEventListener('change', () => {
    const valueOf = (/** @type {string} */ name) => (name === catalogue.default ? '' : name);
    const options = catalogue.lexicons.map(({ name, error }) =>
      el('option', { value: valueOf(name) }, error ? `${name} (damaged)` : name),
    );
    fill(lexicons, ...options);
    lexicons.value = valueOf(state.lexicon);
  });
}
