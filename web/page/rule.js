// Shows a sandhi rule, and the sūtras that teach it.
import { el, outsideLink } from './dom.js';
import { sanskrit } from './schemes.js';

/** @import {Sandhi} from './types.js' */

const NOTHING = '∅';
const MERE_CONTACT = '1.4.109'; // paraḥ saṃnikarṣaḥ saṃhitā

/**
 * @param {Sandhi | undefined} rule
 * @returns {rule is Sandhi}
 */
export function changesLetters(rule) {
  if (!rule || rule.sutra === MERE_CONTACT) return false;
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
 * @param {Sandhi} rule
 */
export function drawSutra({ sutra }) {
  const parts = sutra.split(/(\b\d\.\d\.\d+)/).map((part, index) => {
    if (index % 2 === 0) return part;
    return outsideLink(`https://ashtadhyayi.com/sutraani/${part.replaceAll('.', '/')}`, part);
  });
  return el('span', { class: 'sutra' }, parts[0] === '' && parts.length > 1 && 'Pāṇini ', ...parts);
}
