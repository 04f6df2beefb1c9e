// Offers the user's own lexicons in a browser where none has been chosen yet.
import { hasPreferred, prefer } from './address.js';
import { button, byId, el, fill } from './dom.js';
import { catalogueEvents, lexiconInUse, ownLexicons, ownName } from './lexicons.js';
import { state, watch } from './state.js';

const MOST_OFFERED = 3;

const box = byId('offer', HTMLElement);

/** @param {string} name  empty for the default */
function choose(name) {
  prefer('lexicon', name);
  draw();
  byId('lexicon-choice', HTMLElement).focus();
}

function draw() {
  const names = ownLexicons()
    .map(({ name }) => name)
    .filter((name) => name !== lexiconInUse())
    .sort((a, b) => Number(b === ownName()) - Number(a === ownName()))
    .slice(0, MOST_OFFERED);
  box.hidden = names.length === 0 || state.lexicon !== '' || hasPreferred('lexicon');
  if (box.hidden) return fill(box);
  fill(
    box,
    el('p', {}, 'Words and corrections saved here are not in use.'),
    ...names.map((name) => button({ class: 'plain' }, () => choose(name), `Read with “${name}”`)),
    button({ class: 'plain' }, () => choose(''), 'No, thanks'),
  );
}

export function startLexiconOffer() {
  catalogueEvents.addEventListener('change', draw);
  watch(['lexicon'], draw);
}
