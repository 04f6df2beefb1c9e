// What stands in place of the text field while an edition or a saved text is open.
import { linkTo, navigate, openText } from '../address.js';
import { byId, fill } from '../dom.js';
import { explain, warn, withdrawWarning } from '../notice.js';
import { state, watch } from '../state.js';
import { counted } from '../terms.js';
import { goToPlace } from './place.js';
import { requireLines } from './references.js';
import { SECTION_LINES } from './shown.js';

const field = byId('go', HTMLInputElement);

/** The size of the text; for a long saved one, also the way to its other sections. */
function drawExtent() {
  const { lines, first, saved } = state.shown;
  const total = saved?.lines ?? lines.length;
  if (lines.length === 0 || lines.length === total) return [counted(total, 'line')];
  const end = first + lines.length;
  const range = [first + 1, end].map((number) => number.toLocaleString('en')).join('–');
  const turner = (/** @type {string} */ caption, /** @type {number} */ at) =>
    linkTo({ saved: state.saved, at: String(at), left: '', match: '' }, {}, caption);
  return [
    `${range} of ${counted(total, 'line')}`,
    first > 0 && turner('Earlier', first - SECTION_LINES),
    end < total && turner('Later', end),
  ];
}

function draw() {
  const { file, markup, saved, shown } = state;
  byId('card', HTMLElement).hidden = !markup && !saved;
  fill(byId('card-title', HTMLElement), shown.title || saved || file || 'Untitled');
  const origin = saved ? [`“${saved}” on the shelf`] : [markup.toUpperCase(), shown.title && file];
  const facts = [...origin, ...(shown.isExtracted ? drawExtent() : [])].filter(Boolean);
  fill(byId('card-about', HTMLElement), ...facts.flatMap((fact) => [' · ', fact]).slice(1));
  field.placeholder = shown.lines.find(({ ref }) => ref)?.ref ?? 'A line’s number';
  byId('go-form', HTMLElement).hidden = shown.lines.length === 0;
}

/** @param {SubmitEvent} event */
function go(event) {
  event.preventDefault();
  const { lines, first } = state.shown;
  try {
    const at = String(first + requireLines(lines, field.value).first);
    withdrawWarning();
    if (at === state.at) goToPlace();
    else navigate({ at, left: '', match: '' });
  } catch (error) {
    const where = lines.length < (state.shown.saved?.lines ?? 0) && 'Only this section was tried.';
    warn(`${explain(error)} ${where || ''}`.trim());
  }
}

export function startTitleCard() {
  watch(['shown', 'file', 'markup', 'saved'], draw);
  watch(['text', 'saved'], () => (field.value = ''));
  byId('go-form', HTMLFormElement).addEventListener('submit', go);
  byId('card-close', HTMLElement).addEventListener('click', () => {
    openText('');
    byId('text', HTMLElement).focus();
  });
}
