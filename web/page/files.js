// Reads and writes the user's files.
import { kindOfFile } from './api.js';
import { el } from './dom.js';

const MIB = 1 << 20;
const HEAD_BYTES = 1 << 16;

/** PDF and RTF may be all ASCII, and so pass for text. */
const NOT_PLAIN = /^(%PDF-|\{\\rtf)/;

/**
 * Calls `take` with each file that is picked, the same one twice included.
 * @param {HTMLButtonElement} opener
 * @param {HTMLInputElement} input
 * @param {(file: File) => void} take
 */
export function whenPicked(opener, input, take) {
  opener.addEventListener('click', () => input.click());
  input.addEventListener('change', () => {
    const file = input.files?.[0];
    if (file) take(file);
    input.value = '';
  });
}

/**
 * UTF-8, or UTF-16 with its mark. Anything else is refused rather than misread.
 * @param {File} file
 * @param {number} limit  in MiB
 */
export async function readText(file, limit) {
  if (file.size > limit * MIB) throw new Error(`“${file.name}” is over the limit of ${limit} MiB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0') && !NOT_PLAIN.test(text)) return text.replace(/\r\n?/g, '\n');
  } catch {
    // It is reported below.
  }
  const kind = await kindOfFile(file.slice(0, HEAD_BYTES));
  throw new Error(`“${file.name}” is ${kind ?? 'not text in UTF-8 or UTF-16'}`);
}

/**
 * @param {string} name
 * @param {Blob} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(content);
  el('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
