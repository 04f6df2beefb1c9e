// Reads and writes the user's files.
import { kindOfFile } from './api.js';
import { el } from './dom.js';

const MIB = 1 << 20;
const HEAD_BYTES = 1 << 16;
const DECLARATION_BYTES = 2048;

/** The start of XML or HTML up to the name of its encoding, and that name. */
const DECLARATION =
  /^(\s*<\?xml[^>]*encoding\s*=\s*["']|\s*(?=<)[^]{0,2000}?<meta[^>]*charset\s*=\s*["']?)([\w.:-]+)/i;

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
 * @param {Uint8Array} bytes
 * @returns {string}  the encoding that a byte order mark or a document's head names, or else UTF-8
 */
function encodingOf(bytes) {
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe) return 'utf-16le';
  if (mark === 0xfeff) return 'utf-16be';
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, DECLARATION_BYTES));
  const declared = DECLARATION.exec(head)?.[2];
  // A head that can be read as ASCII is not in UTF-16, whatever it says.
  return !declared || /^utf-?16/i.test(declared) ? 'utf-8' : declared;
}

/**
 * UTF-8, UTF-16 with its mark, or the encoding that XML or HTML declares. Anything else is refused
 * rather than misread. The text is sent on in UTF-8, so its declaration is changed to say so.
 * @param {File} file
 * @param {number} limit  in MiB
 */
export async function readText(file, limit) {
  if (file.size > limit * MIB) throw new Error(`“${file.name}” is over the limit of ${limit} MiB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = encodingOf(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0') && !NOT_PLAIN.test(text)) {
      const declared = /^utf-?8$/i.test(encoding) ? text : text.replace(DECLARATION, '$1UTF-8');
      return declared.replace(/\r\n?/g, '\n');
    }
  } catch {
    // It is reported below.
  }
  if (!/^utf-/i.test(encoding)) {
    throw new Error(`“${file.name}” cannot be read as ${encoding}, the encoding that it declares`);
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
