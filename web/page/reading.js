// Shows the reading of the whole text, a chunk at a time. A chunk is asked for and drawn only when
// it comes near the window, and again only if its text, a setting or the corrections have changed.
import { segment } from './api.js';
import { leaveOut } from './corrections.js';
import { byId, el, fill, keepingFocus } from './dom.js';
import { READINGS } from './doubt.js';
import { citationOf } from './editions/shown.js';
import { closeUnless, follow, isInspected } from './inspector.js';
import { Latest } from './latest.js';
import { recovered, reportFailure } from './notice.js';
import { closeLattices, isLatticeOpen, Passage } from './passage.js';
import { Problem } from './request.js';
import { showDetected } from './settings.js';
import { SourceReading } from './source-reading.js';
import { chunksOf, sourcesOf, textOf } from './sources.js';
import { readingFields, state, watch } from './state.js';

/** @import {Source} from './sources.js' */

const NEAR = '200% 0px';
const REM_PER_LINE = 11; // a guess, for a chunk that is not drawn yet

const container = byId('reading', HTMLElement);

/** @type {Chunk[]} */
const chunks = [];

const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      chunks[Number(target.getAttribute('data-index'))]?.setNear(isIntersecting);
    }
  },
  { rootMargin: NEAR },
);

class Chunk {
  /** @type {Passage[]} */
  passages = [];
  /** @type {Source[]} */
  #sources = [];
  #lineKeys = '';
  #settings = '';
  /** @type {'waiting' | 'asking' | 'failed' | 'shown'} */
  #stage = 'waiting';
  #near = false;
  #awaited = false;
  #latest = new Latest();
  #loading = Promise.resolve();

  /** @param {number} index */
  constructor(index) {
    this.element = el('div', { class: 'chunk', 'data-index': index });
    this.isFirst = index === 0;
    container.append(this.element);
    observer.observe(this.element);
  }

  get failed() {
    return this.#stage === 'failed';
  }

  /** Whether it should be read now, and not only when it is scrolled to. */
  get #wanted() {
    return this.#near || this.isFirst || this.#awaited || this.#sources.some(isInspected);
  }

  /** @param {string | undefined} key */
  indexOf(key) {
    return this.#sources.findIndex((source) => source.key === key);
  }

  /** @param {number} number  of a line */
  sourceOf(number) {
    return this.#sources.find(
      (source) => source.number <= number && number < source.number + source.lines.length,
    );
  }

  remove() {
    this.#stage = 'waiting';
    this.#latest.cancel();
    observer.unobserve(this.element);
    this.element.remove();
  }

  /**
   * What is in sight stays until the new answer comes, so that typing does not make it flicker.
   * The same lines stay out of sight too, so that a correction does not move the page.
   * @param {Source[]} sources
   * @param {string} settings  all else that the reading depends on
   */
  assign(sources, settings) {
    const lineKeys = JSON.stringify(sources.map(({ number, key }) => [number, key]));
    const sameLines = lineKeys === this.#lineKeys;
    if (sameLines && settings === this.#settings && !this.failed) return;
    this.#latest.cancel();
    this.#lineKeys = lineKeys;
    this.#settings = settings;
    this.#sources = sources;
    this.#stage = 'waiting';
    this.element.setAttribute('aria-busy', 'true');
    this.element.style.setProperty('--guess', `${sources.length * REM_PER_LINE}rem`);
    if (this.#wanted) return this.#load();
    if (sameLines) return;
    this.passages = [];
    fill(this.element);
  }

  /** @param {boolean} near */
  setNear(near) {
    this.#near = near;
    if (near && (this.#stage === 'waiting' || this.failed)) {
      this.#load();
    } else if (this.#stage === 'asking' && !this.#wanted) {
      this.#latest.cancel();
      this.#stage = 'waiting';
    }
  }

  /** Reads it even if it is far from the window, and tells whether that has succeeded. */
  async ready() {
    this.#awaited = true;
    if (this.#stage === 'waiting' || this.failed) this.#load();
    while (this.#stage === 'asking') await this.#loading;
    this.#awaited = false;
    return this.#stage === 'shown';
  }

  #load() {
    const fields = readingFields();
    this.#stage = 'asking';
    this.#loading = this.#latest.run(
      (signal) => this.#read(fields, signal),
      ({ readings, faults }) => {
        this.#show(readings);
        if (faults.length > 0) reportFailure(faults[0]);
        else if (!chunks.some((chunk) => chunk.failed)) recovered();
      },
      (error) => {
        this.#stage = 'failed';
        const place = error instanceof Problem && error.field === 'corrections' && error.line;
        const refused = place && fields.corrections?.[place - 1];
        if (refused) leaveOut(refused, error);
        else reportFailure(this.#renumbered(error));
      },
    );
  }

  /**
   * A line whose lattice is refused is still shown.
   * @param {ReturnType<typeof readingFields>} fields
   * @param {AbortSignal} signal
   */
  async #read(fields, signal) {
    const sources = this.#sources;
    const text = textOf(sources);
    const lines = await segment({ ...fields, text, best: READINGS, compare: true }, signal);
    const readings = sources.map(
      (source) => new SourceReading(source, lines.splice(0, source.lines.length), fields),
    );
    const outcomes = await Promise.allSettled(
      readings.filter(({ source }) => isLatticeOpen(source)).map((one) => one.askLattices()),
    );
    const faults = outcomes.flatMap((one) => (one.status === 'rejected' ? [one.reason] : []));
    return { readings, faults };
  }

  /** @param {SourceReading[]} readings */
  #show(readings) {
    this.#stage = 'shown';
    const old = this.passages;
    this.passages = readings.map((reading) => {
      const same = old.find(({ source }) => source.key === reading.source.key);
      return Object.assign(same ?? new Passage(reading), { reading });
    });
    for (const passage of this.passages) passage.draw();
    if (old.length !== readings.length || old.some((one, at) => one !== this.passages[at])) {
      const elements = this.passages.map(({ element }) => element);
      keepingFocus(this.element, '', () => fill(this.element, ...elements));
    }
    this.element.removeAttribute('aria-busy');
    this.passages.forEach(follow);
    showDetected(detectedSchemes());
  }

  /**
   * The server counts lines from the start of the chunk.
   * @param {unknown} error
   */
  #renumbered(error) {
    if (error instanceof Problem && error.line) {
      const number = citationOf(this.#sources[0].number + error.line - 1).line;
      error.message = error.message.replace(`line ${error.line}`, `line ${number}`);
    }
    return error;
  }
}

function detectedSchemes() {
  const lines = drawnPassages().flatMap(({ reading }) => reading.lines);
  const sanskrit = lines.filter(({ solutions }) =>
    solutions[0]?.segments.some(({ kind }) => kind !== 'other'),
  );
  return [...new Set(sanskrit.map(({ scheme }) => scheme))];
}

function read() {
  const sources = sourcesOf(state.shown.text);
  const wanted = chunksOf(sources);
  for (const chunk of chunks.splice(wanted.length)) chunk.remove();
  const settings = JSON.stringify([readingFields(), state.revision]);
  for (const [index, own] of wanted.entries()) {
    (chunks[index] ??= new Chunk(index)).assign(own, settings);
  }
  closeUnless(sources);
  if (sources.length > 0) return;
  closeLattices();
  showDetected([]);
  recovered();
}

/**
 * The passages from one source to the end of the text, and then from the other end back to it.
 * Gives `undefined` for a chunk that cannot be read.
 * @param {string | undefined} key  of the source; if the text lacks it, the walk starts at an end
 * @param {1 | -1} step
 * @returns {AsyncGenerator<{passage: Passage, wrapped: boolean} | undefined>}
 */
export async function* passagesFrom(key, step) {
  const ordered = step > 0 ? [...chunks] : chunks.toReversed();
  const first = ordered.findIndex((chunk) => chunk.indexOf(key) >= 0);
  for (const wrapped of [false, true]) {
    for (const chunk of wrapped ? ordered.slice(0, first + 1) : ordered.slice(Math.max(first, 0))) {
      if (!(await chunk.ready())) return yield undefined;
      const passages = step > 0 ? chunk.passages : chunk.passages.toReversed();
      const from = wrapped ? 0 : passages.findIndex(({ source }) => source.key === key);
      for (const passage of passages.slice(Math.max(from, 0))) yield { passage, wrapped };
    }
  }
}

/**
 * The passage that holds a line. The chunk before its own is read too, so that the line does not
 * move once it is scrolled to.
 * @param {number} number  of the line among those that are shown, from 1
 */
export async function passageOf(number) {
  const index = chunks.findIndex((chunk) => chunk.sourceOf(number));
  if (index < 0) return undefined;
  const own = chunks[index];
  const [isRead] = await Promise.all([own.ready(), chunks[index - 1]?.ready()]);
  const key = own.sourceOf(number)?.key;
  return isRead ? own.passages.find(({ source }) => source.key === key) : undefined;
}

export function drawnPassages() {
  return chunks.flatMap(({ passages }) => passages);
}

export function startReading() {
  watch(['shown', 'from', 'to', 'lexicon', 'corrections', 'revision'], read);
  watch(['shown'], () => drawnPassages().forEach((passage) => passage.cite()));
  watch(['labels'], () => {
    for (const passage of drawnPassages()) {
      passage.draw();
      follow(passage);
    }
  });
}
