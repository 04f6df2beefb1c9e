// Shows a sandhi rule, and the sūtras that teach it.
import { listSutras } from './api.js';
import { el, outsideLink } from './dom.js';
import { sanskrit } from './schemes.js';

/** @import {Sandhi, Sutra} from './types.js' */

const NOTHING = '∅';
const MERE_CONTACT = '1.4.109'; // paraḥ saṃnikarṣaḥ saṃhitā

/** @param {Sandhi} rule */
export function isMereContact(rule) {
  return rule.sutra === MERE_CONTACT;
}

/**
 * @param {Sandhi | undefined} rule
 * @returns {rule is Sandhi}
 */
export function changesLetters(rule) {
  if (!rule || isMereContact(rule)) return false;
  return rule.result !== rule.left + rule.right;
}

/**
 * "t + ś → cch"
 * @param {Sandhi} rule
 */
export function ruleText({ left, right, result }) {
  const meeting = right ? `${left || NOTHING} + ${right}` : left;
  return `${meeting} → ${result || NOTHING}`;
}

/**
 * @param {Sandhi} rule
 * @param {string} scheme
 */
export function drawRule(rule, scheme) {
  return sanskrit(ruleText(rule), scheme, 'rule');
}

/**
 * Each number of the Aṣṭādhyāyī becomes a link. Any other source stays as it is.
 * @param {{sutra: string}} rule
 */
export function drawSutra({ sutra }) {
  const parts = sutra.split(/(\b\d\.\d\.\d+)/).map((part, index) => {
    if (index % 2 === 0) return part;
    return outsideLink(`https://ashtadhyayi.com/sutraani/${part.replaceAll('.', '/')}`, part);
  });
  return el('span', { class: 'sutra' }, parts[0] === '' && parts.length > 1 && 'Pāṇini ', ...parts);
}

/**
 * A sūtra's words, and what it does.
 * @param {Sutra} sutra
 * @param {string} scheme
 */
export function drawTeaching({ text, meaning }, scheme) {
  return [sanskrit(text, scheme, 'sutra-words'), ' ', el('span', { class: 'note' }, meaning)];
}

/** @type {Map<string, Promise<Sutra[]>>} */
const tables = new Map();

/**
 * The table of sūtras is fetched once for each scheme, and again only if that failed.
 * @param {string} scheme
 */
function sutrasIn(scheme) {
  const table =
    tables.get(scheme) ??
    listSutras(scheme).catch(() => {
      tables.delete(scheme);
      return [];
    });
  tables.set(scheme, table);
  return table;
}

/**
 * A paragraph that gets the teaching of a rule's sūtra as soon as the table is here.
 * @param {Sandhi} rule
 * @param {string} scheme
 */
export function drawTeachingOf(rule, scheme) {
  const paragraph = el('p', { class: 'teaching' });
  sutrasIn(scheme).then((table) => {
    const found = table.find(({ sutra }) => sutra === rule.sutra);
    if (found) paragraph.append(...drawTeaching(found, scheme));
  });
  return paragraph;
}
