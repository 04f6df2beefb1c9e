// Where the text comes from: typing, an example or a file.
import { openText } from './address.js';
import { button, byId } from './dom.js';
import { readText, whenPicked } from './files.js';
import { whenTyped } from './latest.js';
import { explain, warn, withdrawWarning } from './notice.js';
import { state, update, watch } from './state.js';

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

/** @param {File} file */
function openFile(file) {
  withdrawWarning();
  readText(file, LIMIT_MIB).then(openText, (error) => warn(explain(error)));
}

export function startEditor() {
  const field = byId('text', HTMLTextAreaElement);
  whenTyped(field, (text) => update({ text }));
  watch(['text'], () => {
    if (field.value !== state.text) field.value = state.text;
  });
  // Typing may begin before the scripts arrive. It is taken up once the address has been read.
  const early = field.value;
  if (early) queueMicrotask(() => openText(early));
  field.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    openFile(file);
  });
  whenPicked(byId('open', HTMLButtonElement), byId('file', HTMLInputElement), openFile);
  const examples = EXAMPLES.map(({ name, text }) =>
    button({ class: 'plain example' }, () => openText(text), name),
  );
  byId('examples', HTMLElement).append(...examples);
}
