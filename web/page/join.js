// The tab that joins words by sandhi, and lists the rule at each joint.
import { openText, openWords } from './address.js';
import { join } from './api.js';
import { button, byId, el, fill } from './dom.js';
import { Latest, whenTyped } from './latest.js';
import { recovered, reportFailure } from './notice.js';
import { changesLetters, drawRule, drawSutra, drawTeaching, isMereContact } from './rule.js';
import { languageOf, sanskrit, schemeName } from './schemes.js';
import { state, update, watch } from './state.js';

/** @import {Joined, Joint, Sutra} from './types.js' */

const EXAMPLES = ['tat śrutvā', 'rāmaḥ api vanam gacchati', 'rāma + ayanam', 'सत्-चित्-आनन्दः'];

const field = byId('words', HTMLTextAreaElement);
const result = byId('joined', HTMLElement);
const latest = new Latest();

/**
 * The sūtras of a joint, and then its optional results with theirs.
 * @param {Joint} joint
 * @param {string} to
 */
function drawSutras(joint, to) {
  /** @param {Sutra} rule */
  const cite = (rule) => [drawSutra(rule), ' ', ...drawTeaching(rule, to)];
  const applied = isMereContact(joint) ? [] : joint.rules;
  return [
    ...applied.map((rule) => el('p', { class: 'teaching' }, ...cite(rule))),
    ...joint.optional.map(({ text, rule }) =>
      el('p', { class: 'teaching optional' }, 'Or ', sanskrit(text, to), ': ', ...cite(rule)),
    ),
  ];
}

/** @param {Joined} joined */
function drawJoints({ joints, to }) {
  const heads = ['Words', 'Rule', 'Sūtra'].map((name) => el('th', { scope: 'col' }, name));
  const rows = joints.map((joint) =>
    el(
      'tr',
      {},
      el('th', { scope: 'row' }, sanskrit(joint.words.join(' + '), to)),
      el(
        'td',
        {},
        changesLetters(joint) ? drawRule(joint, to) : el('span', { class: 'note' }, 'no change'),
      ),
      el('td', {}, ...drawSutras(joint, to)),
    ),
  );
  return el(
    'table',
    { class: 'listing' },
    el('thead', {}, el('tr', {}, ...heads)),
    el('tbody', {}, ...rows),
  );
}

/** @param {Joined} joined */
function show(joined) {
  const lang = languageOf(joined.to);
  recovered();
  result.removeAttribute('aria-busy');
  fill(
    result,
    el('p', { class: 'joined', lang }, joined.text),
    joined.spaced !== joined.text && el('p', { class: 'spaced', lang }, joined.spaced),
    el('p', { class: 'note' }, `Read as ${schemeName(joined.scheme)}`),
    joined.joints.length > 0 && drawJoints(joined),
    button({}, () => openText(joined.spaced), 'Open in the reader'),
  );
}

function ask() {
  if (state.tab !== 'join') return latest.cancel();
  if (!state.words.trim()) {
    latest.cancel();
    recovered();
    return fill(result);
  }
  result.setAttribute('aria-busy', 'true');
  const fields = { words: state.words, to: state.to, lexicon: state.lexicon };
  latest.run((signal) => join(fields, signal), show, reportFailure);
}

export function startJoin() {
  whenTyped(field, (words) => update({ words }));
  watch(['words'], () => {
    if (field.value !== state.words) field.value = state.words;
  });
  watch(['words', 'to', 'lexicon', 'tab', 'revision'], ask);
  const examples = EXAMPLES.map((words) =>
    button({ class: 'plain example' }, () => openWords(words), words),
  );
  byId('join-examples', HTMLElement).append(...examples);
}
