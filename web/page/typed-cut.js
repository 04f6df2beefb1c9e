// A cut as a user types it: spaces between words, and hyphens between the members of a compound.

/** @typedef {{form: string, joint?: string}} CutWord */

/** @param {CutWord[]} words */
export function writeCut(words) {
  return words
    .map(({ form, joint }) => form + (joint === 'compound' ? '-' : ' '))
    .join('')
    .trimEnd();
}

/**
 * The last word has a joint only if a hyphen follows it.
 * @param {string} typed
 * @returns {CutWord[]}
 */
export function parseCut(typed) {
  const found = [...typed.matchAll(/([^\s+-]+)([\s+-]*)/g)];
  return found.map(([, form, gap], index) => {
    if (gap.includes('-')) return { form, joint: 'compound' };
    return index + 1 < found.length ? { form, joint: 'word' } : { form };
  });
}

/**
 * How many words at the start and at the end are the same in both cuts. At least one word of each
 * is left between them.
 * @param {CutWord[]} old
 * @param {CutWord[]} typed
 */
export function sameEnds(old, typed) {
  const same = (/** @type {number} */ at) =>
    writeCut([old.at(at) ?? { form: '' }]) === writeCut([typed.at(at) ?? { form: '' }]);
  const most = Math.min(old.length, typed.length) - 1;
  let head = 0;
  let tail = 0;
  while (head < most && same(head)) head++;
  while (head + tail < most && same(-1 - tail)) tail++;
  return { head, tail };
}
