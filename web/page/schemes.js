// The ways of writing Sanskrit: their names, and the language tags that pick their fonts.
import { el } from './dom.js';

/** @type {Record<string, {name: string, script: string}>} */
const SCHEMES = {
  deva: { name: 'Devanagari', script: 'Deva' },
  iast: { name: 'IAST', script: 'Latn' },
  plain: { name: 'No diacritics', script: 'Latn' },
  iso: { name: 'ISO 15919', script: 'Latn' },
  hk: { name: 'Harvard-Kyoto', script: 'Latn' },
  itrans: { name: 'ITRANS', script: 'Latn' },
  slp1: { name: 'SLP1', script: 'Latn' },
  velthuis: { name: 'Velthuis', script: 'Latn' },
  wx: { name: 'WX', script: 'Latn' },
  baraha: { name: 'Baraha', script: 'Latn' },
  bengali: { name: 'Bengali', script: 'Beng' },
  grantha: { name: 'Grantha', script: 'Gran' },
  gujarati: { name: 'Gujarati', script: 'Gujr' },
  kannada: { name: 'Kannada', script: 'Knda' },
  malayalam: { name: 'Malayalam', script: 'Mlym' },
  oriya: { name: 'Oriya', script: 'Orya' },
  sharada: { name: 'Sharada', script: 'Shrd' },
  tamil: { name: 'Tamil', script: 'Taml' },
  telugu: { name: 'Telugu', script: 'Telu' },
};

export const INPUT_SCHEMES = Object.keys(SCHEMES);
export const OUTPUT_SCHEMES = INPUT_SCHEMES.filter((scheme) => scheme !== 'plain');

/** @param {string} scheme */
export function schemeName(scheme) {
  return SCHEMES[scheme]?.name ?? scheme;
}

/** @param {string} scheme */
export function languageOf(scheme) {
  return `sa-${SCHEMES[scheme]?.script ?? 'Latn'}`;
}

/**
 * @param {string} text
 * @param {string} scheme
 * @param {string} [className]
 */
export function sanskrit(text, scheme, className) {
  return el('span', { lang: languageOf(scheme), class: className }, text);
}
