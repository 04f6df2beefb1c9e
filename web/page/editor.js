// Where the text comes from: typing, an example or a file.
import { openText } from './address.js';
import { button, byId } from './dom.js';
import { markupOf } from './editions/shown.js';
import { readText, whenPicked } from './files.js';
import { Latest, whenTyped } from './latest.js';
import { explain, warn, withdrawWarning } from './notice.js';
import { NO_TEXT, state, update, watch } from './state.js';

const LIMIT_MIB = 4;

const EXAMPLES = [
  {
    name: 'Gītā 1.1',
    text: 'धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।\nमामकाः पाण्डवाश्चैव किमकुर्वत सञ्जय ॥',
  },
  {
    name: 'Rāmāyaṇa 1.1.1',
    text: 'tapaḥsvādhyāyanirataṃ tapasvī vāgvidāṃ varam |\nnāradaṃ paripapraccha vālmīkir munipuṃgavam ||',
  },
  {
    name: 'Raghuvaṃśa 1.1',
    text: 'वागर्थाविव संपृक्तौ वागर्थप्रतिपत्तये ।\nजगतः पितरौ वन्दे पार्वतीपरमेश्वरौ ॥',
  },
  {
    name: 'Without diacritics',
    text: 'udyamena hi sidhyanti karyani na manorathaih\nna hi suptasya simhasya pravisanti mukhe mrgah',
  },
];

const opening = new Latest();

/**
 * A file that cannot be read leaves the open text as it is.
 * @param {File} file
 */
function openFile(file) {
  withdrawWarning();
  opening.run(
    async (signal) => {
      const text = await readText(file, LIMIT_MIB);
      return { text, markup: await markupOf(text, file.name, signal) };
    },
    ({ text, markup }) => openText(text, { file: file.name, markup }),
    (error) => warn(explain(error)),
  );
}

/** A file may be dropped anywhere in the tab, since an edition hides the field. */
function acceptDrops() {
  const tab = byId('read', HTMLElement);
  tab.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  tab.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    openFile(file);
  });
}

export function startEditor() {
  const field = byId('text', HTMLTextAreaElement);
  whenTyped(field, (text) => update({ ...NO_TEXT, text }));
  watch(['text', 'markup', 'saved'], () => {
    field.hidden = Boolean(state.markup || state.saved);
    const text = field.hidden ? '' : state.text;
    if (field.value !== text) field.value = text;
  });
  // Typing may begin before the scripts arrive. It is taken up once the address has been read.
  const early = field.value;
  if (early) queueMicrotask(() => openText(early));
  acceptDrops();
  whenPicked(byId('open', HTMLButtonElement), byId('file', HTMLInputElement), openFile);
  const examples = EXAMPLES.map(({ name, text }) =>
    button({ class: 'plain example' }, () => openText(text), name),
  );
  byId('examples', HTMLElement).append(...examples);
}
