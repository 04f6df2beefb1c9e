// What the dialogs with a form share.
import { all, el, fill } from './dom.js';
import { explain } from './notice.js';

/**
 * Closes the dialog once `act` has succeeded. If it fails, the dialog says why and keeps what was
 * typed.
 * @param {HTMLDialogElement} dialog  has a form, a `.refusal` and a `.cancel`
 * @param {(choice: string) => Promise<void>} act  is given the value of the button that was pressed
 */
export function whenSubmitted(dialog, act) {
  const [refusal] = all(dialog, '.refusal');
  let busy = false;
  all(dialog, '.cancel')[0].addEventListener('click', () => dialog.close());
  dialog.addEventListener('close', () => fill(refusal));
  dialog.addEventListener('input', () => fill(refusal));
  dialog.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    try {
      await act(event.submitter?.getAttribute('value') ?? '');
      dialog.close();
    } catch (error) {
      fill(refusal, el('p', { class: 'fault' }, explain(error)));
    } finally {
      busy = false;
    }
  });
}
