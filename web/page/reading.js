// Shows the reading of the whole text, a chunk at a time. A chunk is asked for and drawn only when
// it comes near the window, and again only if its text or a setting has changed.
import { Problem, segment } from './api.js';
import { byId, el, fill, keepingFocus } from './dom.js';
import { READINGS } from './doubt.js';
import { closeUnless, follow } from './inspector.js';
import { Latest } from './latest.js';
import { recovered, reportFailure } from './notice.js';
import { closeLattices, Passage } from './passage.js';
import { showDetected } from './settings.js';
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
  #question = '';
  /** @type {'waiting' | 'asking' | 'failed' | 'shown'} */
  #stage = 'waiting';
  #near = false;
  #latest = new Latest();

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

  remove() {
    this.#latest.cancel();
    observer.unobserve(this.element);
    this.element.remove();
  }

  /**
   * What is in sight stays until the new answer comes, so that typing does not make it flicker.
   * @param {Source[]} sources
   */
  assign(sources) {
    const keys = sources.map(({ number, key }) => [number, key]);
    const question = JSON.stringify([readingFields(), state.revision, keys]);
    if (question === this.#question && !this.failed) return;
    this.#latest.cancel();
    this.#question = question;
    this.#sources = sources;
    this.#stage = 'waiting';
    this.element.setAttribute('aria-busy', 'true');
    this.element.style.setProperty('--guess', `${sources.length * REM_PER_LINE}rem`);
    if (this.#near || this.isFirst) return this.#load();
    this.passages = [];
    fill(this.element);
  }

  /** @param {boolean} near */
  setNear(near) {
    this.#near = near;
    if (near && (this.#stage === 'waiting' || this.failed)) {
      this.#load();
    } else if (!near && this.#stage === 'asking' && !this.isFirst) {
      this.#latest.cancel();
      this.#stage = 'waiting';
    }
  }

  #load() {
    this.#stage = 'asking';
    this.#latest.run(
      (signal) => this.#read(signal),
      ({ passages, faults }) => {
        this.#show(passages);
        if (faults.length > 0) reportFailure(faults[0]);
        else if (!chunks.some((chunk) => chunk.failed)) recovered();
      },
      (error) => {
        this.#stage = 'failed';
        reportFailure(this.#renumbered(error));
      },
    );
  }

  /**
   * A line whose choices are refused is still shown, so that they can be reset.
   * @param {AbortSignal} signal
   */
  async #read(signal) {
    const sources = this.#sources;
    const fields = { ...readingFields(), text: textOf(sources), best: READINGS };
    const lines = await segment(fields, signal);
    const passages = sources.map((one) => new Passage(one, lines.splice(0, one.lines.length)));
    const outcomes = await Promise.allSettled(
      passages.filter((one) => one.needsWork).map(async (one) => one.adopt(await one.work())),
    );
    const faults = outcomes.flatMap((one) => (one.status === 'rejected' ? [one.reason] : []));
    return { passages, faults };
  }

  /** @param {Passage[]} passages */
  #show(passages) {
    this.#stage = 'shown';
    this.passages = passages;
    for (const passage of passages) passage.draw();
    keepingFocus(this.element, '', () => fill(this.element, ...passages.map((p) => p.element)));
    this.element.removeAttribute('aria-busy');
    passages.forEach(follow);
    showDetected(detectedSchemes());
  }

  /**
   * The server counts lines from the start of the chunk.
   * @param {unknown} error
   */
  #renumbered(error) {
    if (error instanceof Problem && error.line) {
      const number = this.#sources[0].number + error.line - 1;
      error.message = error.message.replace(`line ${error.line}`, `line ${number}`);
    }
    return error;
  }
}

function detectedSchemes() {
  const lines = chunks.flatMap(({ passages }) => passages).flatMap((passage) => passage.lines);
  const sanskrit = lines.filter(({ solutions }) =>
    solutions[0]?.segments.some(({ kind }) => kind !== 'other'),
  );
  return [...new Set(sanskrit.map(({ scheme }) => scheme))];
}

function read() {
  const sources = sourcesOf(state.text);
  const wanted = chunksOf(sources);
  for (const chunk of chunks.splice(wanted.length)) chunk.remove();
  for (const [index, own] of wanted.entries()) (chunks[index] ??= new Chunk(index)).assign(own);
  closeUnless(sources);
  if (sources.length > 0) return;
  closeLattices();
  showDetected([]);
  recovered();
}

export function startReading() {
  watch(['text', 'from', 'to', 'lexicon', 'revision'], read);
  watch(['labels'], () => {
    for (const passage of chunks.flatMap(({ passages }) => passages)) {
      passage.draw();
      follow(passage);
    }
  });
}
