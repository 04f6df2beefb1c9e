// Asks before a change that cannot be undone.
import { byId, fill } from './dom.js';

/**
 * @param {string} question
 * @param {string} consequence
 * @param {string} verb  on the button that agrees
 * @returns {Promise<boolean>}
 */
export function confirmChange(question, consequence, verb) {
  const dialog = byId('confirm', HTMLDialogElement);
  fill(byId('confirm-title', HTMLElement), question);
  fill(byId('confirm-text', HTMLElement), consequence);
  fill(byId('confirm-yes', HTMLElement), verb);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => resolve(dialog.returnValue === 'yes'), { once: true });
  });
}
