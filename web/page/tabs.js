// The tabs, which the arrow keys move through.
import { all, byId } from './dom.js';
import { state, update, watch } from './state.js';

/** @type {Record<string, number | undefined>} */
const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

export function startTabs() {
  const tabs = all(document, '[role="tab"]');
  const nameOf = (/** @type {HTMLElement} */ tab) => tab.getAttribute('aria-controls') ?? '';
  for (const tab of tabs) {
    tab.addEventListener('click', () => update({ tab: nameOf(tab) }));
    tab.addEventListener('keydown', (event) => {
      const step = STEPS[event.key];
      if (!step || event.altKey) return;
      const shown = tabs.filter(({ hidden }) => !hidden);
      const next = shown[(shown.indexOf(tab) + step + shown.length) % shown.length];
      next.focus();
      next.click();
    });
  }
  watch(['tab'], () => {
    for (const tab of tabs) {
      const selected = nameOf(tab) === state.tab;
      tab.setAttribute('aria-selected', String(selected));
      tab.tabIndex = selected ? 0 : -1;
      byId(nameOf(tab), HTMLElement).hidden = !selected;
    }
  });
}
