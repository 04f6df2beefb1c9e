// Turns the `accept` and `reject` parameters of a link into corrections. They name candidates by
// id, which holds only for a source sent by itself, so the server is asked what each one means.
import { segment } from './api.js';
import { changedRuns, correctionOf, Unbroken } from './correction-text.js';
import { setCorrections } from './corrections.js';
import { Latest } from './latest.js';
import { reportFailure, warn } from './notice.js';
import { Problem } from './request.js';
import { sourcesOf, textOf } from './sources.js';
import { state, watch } from './state.js';

/** @import {Source} from './sources.js' */
/** @import {Correction} from './types.js' */
/** @typedef {{verdict: 'accept' | 'reject', written: string}} Choice  `written` is LINE:SCHEME:IDS */

/** The choices that are still to be turned, and the text whose lines they count. */
let pending = { text: '', choices: /** @type {Choice[]} */ ([]) };

const latest = new Latest();

/**
 * @param {URLSearchParams} query
 * @param {string} text
 */
export function readOldChoices(query, text) {
  latest.cancel();
  const choices = [...query].flatMap(([verdict, written]) =>
    verdict === 'accept' || verdict === 'reject' ? [{ verdict, written }] : [],
  );
  pending = { text, choices: /** @type {Choice[]} */ (choices) };
}

/**
 * They stay in the address until the server has been asked.
 * @param {URLSearchParams} query
 */
export function writeOldChoices(query) {
  if (pending.text !== state.text) return;
  for (const { verdict, written } of pending.choices) query.append(verdict, written);
}

/**
 * @param {Source} source
 * @param {Choice[]} choices  of this source
 * @param {AbortSignal} signal
 * @returns {Promise<{corrections: Correction[], unfit: Choice[]}>}
 */
async function convertSource(source, choices, signal) {
  const idsOf = (/** @type {Choice[]} */ some, /** @type {string} */ wanted) =>
    some.flatMap(({ verdict, written }) =>
      verdict === wanted ? written.split(':').slice(2).join(':').split(',') : [],
    );
  /** @param {Choice[]} some */
  async function readWith(some) {
    const from = choices[0].written.split(':')[1];
    const fields = { text: textOf([source]), from, to: 'iast', lexicon: state.lexicon };
    const ids = { accept: idsOf(some, 'accept'), reject: idsOf(some, 'reject') };
    try {
      const lines = await segment({ ...fields, ...ids, lattice: true }, signal);
      return lines.every(({ solutions }) => solutions.length > 0) ? new Unbroken(lines) : undefined;
    } catch (error) {
      if (error instanceof Problem && [400, 422].includes(error.status)) return undefined;
      throw error;
    }
  }

  const free = await readWith([]);
  if (!free) return { corrections: [], unfit: choices };
  let chosen = free;
  /** @type {Choice[]} */
  const kept = [];
  for (const choice of choices) {
    const next = await readWith([...kept, choice]);
    if (next) kept.push(choice);
    chosen = next ?? chosen;
  }
  const changed = changedRuns(free, chosen);
  const accepted = idsOf(kept, 'accept');
  const confirmed = chosen.segments
    .filter((word) => accepted.includes(word.id ?? ''))
    .filter((word) => !changed.some(({ words }) => words.includes(word)))
    .map((word) => ({ start: word.start, end: word.end, words: [word] }));
  const corrections = [...changed, ...confirmed].map(({ start, end, words }) => {
    const forms = words.map(({ form }) => ({ form }));
    return correctionOf(chosen, { start, end }, forms, pending.text);
  });
  return { corrections, unfit: choices.filter((choice) => !kept.includes(choice)) };
}

/** @param {AbortSignal} signal */
async function convertAll(signal) {
  /** @type {Correction[]} */
  const corrections = [];
  const unfit = new Set(pending.choices);
  for (const source of sourcesOf(pending.text)) {
    const own = pending.choices.filter(({ written }) => written.startsWith(`${source.number}:`));
    if (own.length === 0) continue;
    const outcome = await convertSource(source, own, signal);
    corrections.push(...outcome.corrections);
    for (const choice of own) if (!outcome.unfit.includes(choice)) unfit.delete(choice);
  }
  return { corrections, unfit: [...unfit] };
}

/** @param {() => void} rewriteAddress  called when the choices no longer belong in it */
export function startOldChoices(rewriteAddress) {
  watch(['revision', 'lexicon'], () => {
    if (pending.choices.length === 0) return;
    latest.run(
      convertAll,
      ({ corrections, unfit }) => {
        pending = { text: '', choices: [] };
        setCorrections([...corrections, ...state.corrections]);
        rewriteAddress();
        const names = unfit.map(({ verdict, written }) => {
          return `line ${written.split(':')[0]} (${verdict}=${written})`;
        });
        if (names.length === 0) return;
        warn(`These choices of the link fit no reading, and were left out: ${names.join(', ')}.`);
      },
      reportFailure,
    );
  });
}
