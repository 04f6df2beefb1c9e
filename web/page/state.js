// What the user has typed and set. Views watch the parts that they show.

export const DEFAULTS = Object.freeze({
  text: '',
  words: '', // to be joined
  tab: 'read',
  from: '', // detected
  to: '', // the text's own
  lexicon: '', // the server's default
  labels: 'western',
});

const current = {
  .../** @type {Record<keyof typeof DEFAULTS, string>} */ (DEFAULTS),
  /** Those that are not saved in a lexicon, the oldest first. */
  corrections: /** @type {import('./types.js').Correction[]} */ ([]),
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

/** The fields that every request for a reading shares. */
export function readingFields() {
  const { from, to, lexicon, corrections } = current;
  return { from, to, lexicon, corrections: corrections.length > 0 ? corrections : undefined };
}
