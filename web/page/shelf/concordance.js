// Draws a search's answer: the counts by work, and a page of hits with each match in its line.
import { linkTo } from '../address.js';
import { el } from '../dom.js';
import { cutAround } from '../letters.js';
import { NO_TEXT, state } from '../state.js';
import { counted } from '../terms.js';

/** @import {Concordance, Hit} from '../types.js' */

export const PAGE_HITS = 50;

const LEFT_LETTERS = 30; // of a hit's line, that its link keeps to tell which match is meant

/** All but about 70 letters on each side of a match, up to a space. Prose may have long lines. */
const FAR_LEFT = /^[^]{20,}\s(?=[^]{70})/u;
const FAR_RIGHT = /^([^]{70}\S*)\s[^]{20,}/u;

/** Says how the search is narrowed or widened, with the way back. */
export function drawScope() {
  const names = state.in.split(',').map((name) => `“${name}”`);
  const everywhere = linkTo({ in: '', offset: '' }, {}, 'Search all texts');
  const exactly = linkTo({ diacritics: '', offset: '' }, {}, 'Match them');
  return [
    state.in !== '' && el('p', { class: 'note' }, `Only in ${names.join(', ')}. `, everywhere),
    state.diacritics !== '' && el('p', { class: 'note' }, 'Diacritics are ignored. ', exactly),
  ];
}

/** @param {Concordance['counts']} counts */
function drawCounts(counts) {
  const items = counts.map(({ text, count }) =>
    el(
      'li',
      {},
      count > 0 ? linkTo({ in: text, offset: '' }, {}, text) : text,
      ' ',
      el('b', {}, count.toLocaleString('en')),
    ),
  );
  return el('ul', { class: 'counts', 'aria-label': 'Hits in each text' }, ...items);
}

/** @param {Concordance} concordance */
export function drawSummary({ total, counts, stale }) {
  const heading = total > 0 ? counted(total, 'hit') : 'No hits';
  // A query with no diacritic of its own may have been typed for want of them.
  const isAscii = /^\p{ASCII}*$/u.test(state.query);
  const loosens = total === 0 && counts.length > 0 && isAscii && !state.diacritics;
  const loosen = linkTo({ diacritics: 'ignore', offset: '' }, {}, 'Try again, ignoring diacritics');
  const names = stale.map((name) => `“${name}”`).join(', ');
  const outdated = [
    `The lexicon or the release has changed since ${names} `,
    stale.length > 1 ? 'were' : 'was',
    ' read, so hits may be wrong or missing. “Update” is under Saved texts, below.',
  ];
  return [
    el('h2', { tabindex: -1, 'data-key': 'summary' }, heading),
    total > 0 && counts.length > 1 && drawCounts(counts),
    ...drawScope(),
    loosens && el('p', { class: 'note' }, loosen),
    stale.length > 0 && el('p', { class: 'fault' }, ...outdated),
  ];
}

/**
 * @param {Hit} hit
 * @param {number} number  among all the hits
 */
function drawHit({ text, ref, line, position, left, match, right }, number) {
  const place = {
    saved: text,
    at: String(position),
    left: [...left.replace(/^…/, '')].slice(-LEFT_LETTERS).join(''),
    match,
  };
  const opening = { ...NO_TEXT, ...place, from: '', tab: 'read' };
  const start = [...left].length;
  const span = { start, end: start + [...match].length };
  const { before, inside, after } = cutAround(left + match + right, span);
  // A bare number may be a whole chapter's, so it does not tell the place by itself.
  const citation = /\D/.test(ref) ? ref : `${ref && `${ref}, `}line ${line}`;
  const link = linkTo(opening, { 'data-key': `hit ${number}` }, citation);
  return el(
    'tr',
    {},
    el('th', { scope: 'row' }, link),
    el(
      'td',
      { lang: 'sa' },
      before.replace(FAR_LEFT, '… '),
      el('mark', {}, inside),
      after.replace(FAR_RIGHT, '$1 …'),
    ),
  );
}

/** @param {Concordance} concordance */
function drawPager({ hits, total, offset }) {
  const lastPage = Math.floor((total - 1) / PAGE_HITS) * PAGE_HITS;
  const turner = (/** @type {string} */ caption, /** @type {number} */ to) =>
    linkTo({ offset: to > 0 ? String(to) : '' }, { 'data-key': caption }, caption);
  const range = [offset + 1, offset + hits.length].map((one) => one.toLocaleString('en')).join('–');
  const where =
    hits.length > 0 ? `${range} of ${counted(total, 'hit')}` : 'This is past the last hit.';
  return el(
    'nav',
    { class: 'pager', 'aria-label': 'Pages of hits' },
    el('p', { class: 'note' }, where),
    offset > 0 && turner('Previous', Math.min(offset - PAGE_HITS, lastPage)),
    offset + PAGE_HITS < total && turner('Next', offset + PAGE_HITS),
  );
}

/** @param {Concordance} concordance */
export function drawHits(concordance) {
  const { hits, total, offset } = concordance;
  /** @type {Map<string, HTMLElement[]>} */
  const rows = new Map(hits.map(({ text }) => [text, []]));
  hits.forEach((hit, index) => rows.get(hit.text)?.push(drawHit(hit, offset + index)));
  const tables = [...rows].map(([name, own]) =>
    el('table', { class: 'listing hits' }, el('caption', {}, name), el('tbody', {}, ...own)),
  );
  return [...tables, total > hits.length && drawPager(concordance)];
}
