// Copies or downloads the reading as the command line writes it, with the user's corrections in it.
import { addressHoldsText } from './address.js';
import { segment, segmentAs } from './api.js';
import { byId } from './dom.js';
import { wholeDocument } from './editions/excerpt.js';
import { saveFile } from './files.js';
import { announce, explain, warn, withdrawWarning } from './notice.js';
import { readingFields, state, watch } from './state.js';

/** @type {Record<string, {extension: string, type: string}>} */
const FORMATS = {
  text: { extension: 'txt', type: 'text/plain' },
  json: { extension: 'jsonl', type: 'application/jsonl' },
  conllu: { extension: 'conllu', type: 'text/plain' },
  tsv: { extension: 'tsv', type: 'text/tab-separated-values' },
};

/**
 * JSON is written as JSON lines, which is what `viccheda check` reads.
 * @param {string} format
 */
async function write(format) {
  const fields = { ...readingFields(), ...wholeDocument(format === 'tsv' || format === 'conllu') };
  if (format !== 'json') return segmentAs(format, fields);
  return (await segment(fields)).map((line) => `${JSON.stringify(line)}\n`).join('');
}

/** @param {string} text */
async function copy(text) {
  if (!navigator.clipboard) throw new Error('this browser allows copying only over HTTPS');
  await navigator.clipboard.writeText(text);
}

/**
 * @param {string} id  of a button
 * @param {() => Promise<void>} action
 */
function offer(id, action) {
  byId(id, HTMLButtonElement).addEventListener('click', () =>
    action().then(withdrawWarning, (error) => warn(explain(error))),
  );
}

export function startExport() {
  const choice = byId('format', HTMLSelectElement);
  watch(['shown'], () => (byId('keep', HTMLElement).hidden = !state.shown.text.trim()));
  offer('copy', async () => {
    await copy(await write(choice.value));
    announce('The reading is copied.');
  });
  offer('download', async () => {
    const { extension, type } = FORMATS[choice.value];
    saveFile(`reading.${extension}`, new Blob([await write(choice.value)], { type }));
  });
  offer('share', async () => {
    if (!addressHoldsText()) {
      throw new Error('this text is too long for a link; put it on the shelf, and open it there');
    }
    await copy(location.href);
    const more = state.corrections.length > 0 ? ' and your unsaved corrections' : '';
    const what = state.saved ? 'the name of this saved text' : 'the text';
    announce(`The link is copied. It holds ${what}${more}.`);
  });
}
