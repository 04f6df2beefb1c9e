// Searches the saved texts for the query in the address.
import { navigate } from '../address.js';
import { byId, el, fill, keepingFocus } from '../dom.js';
import { Latest } from '../latest.js';
import { explain, recovered, reportFailure } from '../notice.js';
import { Problem } from '../request.js';
import { numberIn, state, watch } from '../state.js';
import { search } from './api.js';
import { drawHits, drawScope, drawSummary, PAGE_HITS } from './concordance.js';

const field = byId('query', HTMLInputElement);
const summary = byId('found', HTMLElement);
const hits = byId('hits', HTMLElement);
const latest = new Latest();

/** The key of the hit that was opened last, which gets the focus again when the user comes back. */
let opened = '';
/** The search whose hits are drawn. */
let drawn = '';

/**
 * The changes to the state that show the hits of a new query.
 * @param {string} query
 */
export function searchFor(query) {
  return { tab: 'shelf', query, in: '', diacritics: '', offset: '' };
}

/**
 * @param {import('../types.js').Concordance} concordance
 * @param {string} asked
 */
function show(concordance, asked) {
  recovered();
  hits.removeAttribute('aria-busy');
  keepingFocus(byId('shelf', HTMLElement), 'summary', () => {
    fill(summary, ...drawSummary(concordance));
    fill(hits, ...drawHits(concordance));
  });
  const [back] = [...hits.querySelectorAll('a')].filter(({ dataset }) => dataset.key === opened);
  if (back && asked === drawn) {
    back.focus();
  } else if (asked !== drawn) {
    scrollTo(0, 0);
    if (!document.activeElement?.closest('#shelf, [role="tab"]')) {
      summary.querySelector('h2')?.focus();
    }
  }
  opened = '';
  drawn = asked;
}

/** @param {unknown} error */
function showFailure(error) {
  if (!(error instanceof Problem) || !error.refused || error.status === 503) {
    return reportFailure(error);
  }
  const cause = explain(error.message.replace(/^(query|in): /, ''));
  hits.removeAttribute('aria-busy');
  fill(summary, el('p', { class: 'fault' }, cause), ...drawScope());
  fill(hits);
}

function ask() {
  latest.cancel();
  if (state.tab !== 'shelf') return;
  if (!state.query.trim()) {
    hits.removeAttribute('aria-busy');
    fill(summary);
    return fill(hits);
  }
  const fields = {
    query: state.query,
    in: state.in,
    from: state.diacritics ? 'plain' : '',
    offset: numberIn('offset'),
    limit: PAGE_HITS,
  };
  hits.setAttribute('aria-busy', 'true');
  latest.run(
    (signal) => search(fields, signal),
    (concordance) => show(concordance, JSON.stringify(fields)),
    showFailure,
  );
}

export function startSearch() {
  watch(['query'], () => (field.value = state.query));
  watch(['tab', 'query', 'in', 'diacritics', 'offset', 'revision'], ask);
  byId('query-form', HTMLFormElement).addEventListener('submit', (event) => {
    event.preventDefault();
    navigate({ ...searchFor(field.value.trim()), in: state.in });
    ask(); // the same query may have other hits by now
  });
  hits.addEventListener('click', ({ target }) => {
    const link = target instanceof Element ? target.closest('tbody a') : null;
    opened = link?.getAttribute('data-key') ?? '';
  });
}
