// Keeps answers in order: an older one never replaces a newer.

export class Latest {
  #controller = new AbortController();

  cancel() {
    this.#controller.abort();
  }

  /**
   * Cancels the last run. Neither callback is called once a later run has begun.
   * @template Answer
   * @param {(signal: AbortSignal) => Promise<Answer>} ask
   * @param {(answer: Answer) => void} onAnswer
   * @param {(error: unknown) => void} onFailure
   */
  async run(ask, onAnswer, onFailure) {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    let answer;
    try {
      answer = await ask(signal);
    } catch (error) {
      if (!signal.aborted) onFailure(error);
      return;
    }
    if (!signal.aborted) onAnswer(answer);
  }
}

const TYPING_PAUSE_MS = 140;

/**
 * Calls `action` with the field's value when typing pauses, and at once after a paste or when the
 * field or the page is left.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {(value: string) => void} action
 */
export function whenTyped(field, action) {
  let timer = 0;
  function flush() {
    if (!timer) return;
    clearTimeout(timer);
    timer = 0;
    action(field.value);
  }
  field.addEventListener('input', (event) => {
    const pasted = event instanceof InputEvent && event.inputType === 'insertFromPaste';
    clearTimeout(timer);
    timer = setTimeout(flush, pasted ? 0 : TYPING_PAUSE_MS);
  });
  field.addEventListener('blur', flush);
  addEventListener('beforeunload', flush);
}
