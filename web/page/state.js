// What the user has typed and set. Views watch the parts that they show.

/** Which text is open, and at what place. Opening another sets all of these. */
export const NO_TEXT = Object.freeze({
  text: '', // as it was typed, or as its file has it
  file: '', // the name of that file
  markup: '', // of that file, if it is an edition: tei or html
  saved: '', // the name of a text of the shelf, which is open in place of `text`
  at: '', // the position of the line to go to, from 0
  match: '', // letters of that line that a search has found
  left: '', // the letters before those, which tell them from the same ones elsewhere in the line
});

/** @type {import('./editions/shown.js').Shown} */
export const NOTHING_SHOWN = { text: '', lines: [], title: '', isExtracted: false, first: 0 };

export const DEFAULTS = Object.freeze({
  ...NO_TEXT,
  words: '', // to be joined
  tab: 'read',
  from: '', // detected
  to: '', // the text's own
  lexicon: '', // the server's default
  labels: 'western',
  query: '',
  in: '', // the saved texts to search, parted by commas; by default, all
  diacritics: '', // `ignore` if the search ignores them
  offset: '', // of the first hit that is listed
});

const current = {
  .../** @type {Record<keyof typeof DEFAULTS, string>} */ (DEFAULTS),
  /** Those that are not saved in a lexicon, the oldest first. */
  corrections: /** @type {import('./types.js').Correction[]} */ ([]),
  /** The lines of the open text. They follow from `text` or `saved`. */
  shown: NOTHING_SHOWN,
  /** Rises when the same question may have a new answer, as after a lexicon's change. */
  revision: 0,
};

/** @typedef {typeof current} State */

/** @type {Readonly<State>} */
export const state = current;

/** @type {{keys: (keyof State)[], react: () => void}[]} */
const watchers = [];

/**
 * @param {(keyof State)[]} keys
 * @param {() => void} react  called once for each update that changes any of them
 */
export function watch(keys, react) {
  watchers.push({ keys, react });
}

/** @param {Partial<State>} changes */
export function update(changes) {
  const before = { ...current };
  Object.assign(current, changes);
  const due = watchers.filter(({ keys }) => keys.some((key) => before[key] !== current[key]));
  for (const { react } of due) react();
}

/**
 * Updates, and has every view ask the server again.
 * @param {Partial<State>} [changes]
 */
export function refresh(changes = {}) {
  update({ ...changes, revision: current.revision + 1 });
}

/**
 * The number that a part of the state holds, or 0 if a link has put something else there.
 * @param {'at' | 'offset'} key
 */
export function numberIn(key) {
  return /^\d{1,9}$/.test(current[key]) ? Number(current[key]) : 0;
}

/** The fields that every request for a reading shares. */
export function readingFields() {
  const { from, to, lexicon, corrections } = current;
  return { from, to, lexicon, corrections: corrections.length > 0 ? corrections : undefined };
}
