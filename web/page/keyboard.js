// Moves through the reading with the arrow keys. Each line has one stop for Tab among its words.
import { all } from './dom.js';

const STOPS = '.word, .joint';

/**
 * @param {HTMLElement} reading
 * @param {HTMLElement} from
 * @param {HTMLElement} line
 * @param {string} key
 */
function destination(reading, from, line, key) {
  const stops = all(line, STOPS);
  const beside = (/** @type {number} */ step) => {
    const lines = all(reading, '.interlinear:has(.word)');
    const neighbour = lines[lines.indexOf(line) + step];
    return neighbour ? all(neighbour, STOPS) : [];
  };
  switch (key) {
    case 'ArrowRight':
      return stops[stops.indexOf(from) + 1] ?? beside(1)[0];
    case 'ArrowLeft':
      return stops[stops.indexOf(from) - 1] ?? beside(-1).at(-1);
    case 'ArrowDown':
      return beside(1)[0];
    case 'ArrowUp':
      return beside(-1)[0];
    case 'Home':
      return stops[0];
    case 'End':
      return stops.at(-1);
    default:
      return undefined;
  }
}

/** @param {Event} event */
function placeOf({ target }) {
  if (!(target instanceof HTMLElement) || !target.matches(STOPS)) return undefined;
  const line = target.closest('.interlinear');
  return line instanceof HTMLElement ? { stop: target, line } : undefined;
}

/** @param {HTMLElement} reading */
export function startKeyboard(reading) {
  reading.addEventListener('focusin', (event) => {
    const place = placeOf(event);
    if (!place) return;
    for (const old of all(place.line, '[tabindex="0"]')) old.tabIndex = -1;
    place.stop.tabIndex = 0;
  });
  reading.addEventListener('keydown', (event) => {
    const place = placeOf(event);
    if (!place || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = destination(reading, place.stop, place.line, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
}
