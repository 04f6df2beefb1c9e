// The tags that a user can give a word, as menus. A value is one or more features of the corpus.
import { featuresOf, term } from './terms.js';

/** @typedef {[feats: string, western: string, traditional: string]} Value */

/** @type {Record<string, Value[]>} */
export const MENUS = {
  Case: [
    ['Case=Nom', 'nominative', 'prathamā'],
    ['Case=Acc', 'accusative', 'dvitīyā'],
    ['Case=Ins', 'instrumental', 'tṛtīyā'],
    ['Case=Dat', 'dative', 'caturthī'],
    ['Case=Abl', 'ablative', 'pañcamī'],
    ['Case=Gen', 'genitive', 'ṣaṣṭhī'],
    ['Case=Loc', 'locative', 'saptamī'],
    ['Case=Voc', 'vocative', 'sambodhana'],
    ['Case=Cpd', 'in compound', 'samāsa'],
  ],
  Gender: [
    ['Gender=Masc', 'masculine', 'puṃliṅga'],
    ['Gender=Fem', 'feminine', 'strīliṅga'],
    ['Gender=Neut', 'neuter', 'napuṃsakaliṅga'],
    ['', 'none', ''],
  ],
  Tense: [
    ['Tense=Pres|Mood=Ind', 'present', 'laṭ'],
    ['Tense=Impf|Mood=Ind', 'imperfect', 'laṅ'],
    ['Tense=Pres|Mood=Imp', 'imperative', 'loṭ'],
    ['Tense=Pres|Mood=Opt', 'optative', 'vidhiliṅ'],
    ['Tense=Fut|Mood=Ind', 'future', 'lṛṭ'],
    ['Tense=Fut|Mood=Ind|Formation=peri', 'periphrastic future', 'luṭ'],
    ['Tense=Past|Mood=Ind', 'perfect or aorist', 'liṭ/luṅ'],
    ['Tense=Past|Mood=Ind|Formation=peri', 'periphrastic perfect', 'liṭ ām'],
    ['Tense=Plp|Mood=Ind', 'pluperfect', 'laṅ abhyasta'],
    ['Tense=Past|Mood=Jus', 'injunctive', 'luṅ aḍabhāva'],
    ['Tense=Pres|Mood=Jus', 'present injunctive', 'laṅ aḍabhāva'],
    ['Tense=Pres|Mood=Sub', 'subjunctive', 'leṭ'],
    ['Tense=Past|Mood=Sub', 'aorist subjunctive', 'luṅ leṭ'],
    ['Tense=Past|Mood=Imp', 'aorist imperative', 'luṅ loṭ'],
    ['Tense=Past|Mood=Opt', 'aorist optative', 'luṅ liṅ'],
    ['Tense=Past|Mood=Prec', 'benedictive', 'āśīrliṅ'],
    ['Tense=Fut|Mood=Cond', 'conditional', 'lṛṅ'],
  ],
  Person: [
    ['Person=3', '3rd', 'prathamapuruṣa'],
    ['Person=2', '2nd', 'madhyamapuruṣa'],
    ['Person=1', '1st', 'uttamapuruṣa'],
  ],
  Number: [
    ['Number=Sing', 'singular', 'ekavacana'],
    ['Number=Dual', 'dual', 'dvivacana'],
    ['Number=Plur', 'plural', 'bahuvacana'],
  ],
  Voice: [
    ['', 'active or middle', 'kartari'],
    ['Voice=Pass', 'passive', 'karmaṇi'],
  ],
};

const DECLINED = ['Case', 'Gender', 'Number'];

/**
 * The kinds of word, each with the features that make it so, and the menus for the rest.
 * @type {{pos: string, value: Value, menus: string[]}[]}
 */
export const KINDS = [
  { pos: 'NOUN', value: ['', 'noun', 'nāman'], menus: DECLINED },
  { pos: 'ADJ', value: ['', 'adjective', 'viśeṣaṇa'], menus: DECLINED },
  { pos: 'PRON', value: ['', 'pronoun', 'sarvanāman'], menus: DECLINED },
  { pos: 'NUM', value: ['', 'numeral', 'saṃkhyā'], menus: DECLINED },
  {
    pos: 'VERB',
    value: ['', 'finite verb', 'tiṅanta'],
    menus: ['Tense', 'Person', 'Number', 'Voice'],
  },
  { pos: 'VERB', value: ['VerbForm=Part', 'past participle', 'kta'], menus: DECLINED },
  {
    pos: 'VERB',
    value: ['Tense=Past|VerbForm=Part', 'past active participle', 'ktavatu/kvasu'],
    menus: DECLINED,
  },
  {
    pos: 'VERB',
    value: ['Tense=Pres|VerbForm=Part', 'present participle', 'śatṛ/śānac'],
    menus: [...DECLINED, 'Voice'],
  },
  {
    pos: 'VERB',
    value: ['Tense=Fut|VerbForm=Part', 'future participle', 'lṛṭ śatṛ/śānac'],
    menus: DECLINED,
  },
  { pos: 'VERB', value: ['VerbForm=Gdv', 'gerundive', 'kṛtya'], menus: DECLINED },
  { pos: 'VERB', value: ['VerbForm=Conv', 'absolutive', 'ktvā/lyap'], menus: [] },
  { pos: 'VERB', value: ['VerbForm=Inf', 'infinitive', 'tumun'], menus: [] },
  { pos: 'ADV', value: ['', 'adverb', 'avyaya'], menus: [] },
  { pos: 'PART', value: ['', 'particle', 'nipāta'], menus: [] },
  { pos: 'CONJ', value: ['', 'conjunction', ''], menus: [] },
  { pos: 'SCONJ', value: ['', 'subordinating conjunction', ''], menus: [] },
  { pos: 'ADP', value: ['', 'preposition', 'upasarga'], menus: [] },
  { pos: 'INTJ', value: ['', 'interjection', ''], menus: [] },
];

/** @param {Value} value */
export function nameOf([, western, traditional]) {
  return term(western, traditional);
}

/**
 * Of the values whose features are all among `feats`, the one that has the most.
 * @param {Value[]} values
 * @param {string} feats
 */
export function valueIn(values, feats) {
  const given = featuresOf(feats);
  return values
    .filter(([own]) => Object.entries(featuresOf(own)).every(([key, is]) => given[key] === is))
    .toSorted((a, b) => b[0].length - a[0].length)
    .at(0);
}

/**
 * @param {string | undefined} pos
 * @param {string} feats
 */
export function kindOf(pos, feats) {
  const kinds = KINDS.filter((kind) => kind.pos === pos);
  const values = kinds.map(({ value }) => value);
  return kinds.find(({ value }) => value === valueIn(values, feats));
}

/**
 * A tag in words: "pronoun, genitive singular".
 * @param {{pos?: string, feats?: string}} word
 */
export function describeTag({ pos, feats = '' }) {
  const kind = kindOf(pos, feats);
  const values = Object.values(MENUS).flatMap((menu) => {
    const value = valueIn(menu, feats);
    return value?.[0] ? [nameOf(value)] : [];
  });
  return [kind ? nameOf(kind.value) : pos, values.join(' ')].filter(Boolean).join(', ');
}
