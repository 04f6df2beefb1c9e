// Copies or downloads the reading as the server writes it, with the user's choices in it.
// The text is sent whole. Each source that has choices is also sent by itself, and spliced in.
import { addressHoldsText } from './address.js';
import { segmentAs } from './api.js';
import { choiceFields, schemeOfChoices } from './choices.js';
import { byId } from './dom.js';
import { saveFile } from './files.js';
import { announce, explain, warn } from './notice.js';
import { sourcesOf, textOf } from './sources.js';
import { readingFields, state, watch } from './state.js';

/**
 * @typedef {object} Format
 * @property {string} extension
 * @property {string} type
 * @property {(answer: string, shift: number) => [number, string][]} split  into records by line
 *   number, with every number raised by `shift`
 * @property {(records: string[]) => string} join
 */

const SENTENCE_ID = /^# sent_id = (\d+)/m;

/** @type {Record<string, Format>} */
const FORMATS = {
  text: {
    extension: 'txt',
    type: 'text/plain',
    split: (answer, shift) =>
      answer
        .replace(/\n$/, '')
        .split('\n')
        .map((line, index) => [index + 1 + shift, line]),
    join: (records) => `${records.join('\n')}\n`,
  },
  json: {
    extension: 'json',
    type: 'application/json',
    split: (answer, shift) =>
      JSON.parse(answer).lines.map((/** @type {{line: number}} */ own) => {
        const line = own.line + shift;
        return [line, JSON.stringify({ ...own, line })];
      }),
    join: (records) => `{"lines":[\n${records.join(',\n')}\n]}\n`,
  },
  conllu: {
    extension: 'conllu',
    type: 'text/plain',
    split: (answer, shift) =>
      answer
        .split('\n\n')
        .filter(Boolean)
        .map((sentence) => {
          const line = Number(SENTENCE_ID.exec(sentence)?.[1]) + shift;
          return [line, sentence.replace(SENTENCE_ID, `# sent_id = ${line}`)];
        }),
    join: (records) => records.map((sentence) => `${sentence}\n\n`).join(''),
  },
};

/** @param {string} name  of a format */
async function write(name) {
  const format = FORMATS[name];
  const sources = sourcesOf(state.text);
  const fields = readingFields();
  const records = new Map(
    format.split(await segmentAs(name, { ...fields, text: textOf(sources) }), 0),
  );
  for (const source of sources) {
    const from = schemeOfChoices(source);
    if (!from) continue;
    const own = { ...fields, ...choiceFields(source), from, text: textOf([source]) };
    for (const [line, record] of format.split(await segmentAs(name, own), source.number - 1)) {
      records.set(line, record);
    }
  }
  return format.join([...records.values()]);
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
    action().catch((error) => warn(explain(error))),
  );
}

export function startExport() {
  const choice = byId('format', HTMLSelectElement);
  watch(['text'], () => (byId('keep', HTMLElement).hidden = !state.text.trim()));
  offer('copy', async () => {
    await copy(await write(choice.value));
    announce('The reading is copied.');
  });
  offer('download', async () => {
    const { extension, type } = FORMATS[choice.value];
    saveFile(`reading.${extension}`, new Blob([await write(choice.value)], { type }));
  });
  offer('share', async () => {
    if (!addressHoldsText()) throw new Error('this text is too long for a link');
    await copy(location.href);
    announce('The link is copied. It holds the text and your choices.');
  });
}
