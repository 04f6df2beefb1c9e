// The shapes that the HTTP API answers with. /openapi.json is their authority.

/**
 * @typedef {object} Analysis
 * @property {string} lemma
 * @property {string} pos
 * @property {string} feats
 * @property {string} label  in traditional terms
 * @property {string} english  in Western terms
 * @property {string} gloss
 * @property {string} headword  as dictionaries list it
 * @property {string} [root]
 * @property {string} [derivation]
 * @property {number} probability  given the word and its context, cut to three decimals
 */

/**
 * @typedef {object} DictionaryEntry
 * @property {string} dictionary
 * @property {string} headword
 * @property {string} text  plain, with a line for each sense
 * @property {string} gloss
 * @property {string} via  the word, headword or root that led to it
 */

/** @typedef {{entries: DictionaryEntry[], members?: boolean, omitted?: number}} Definition */

/** @typedef {{left: string, right: string, result: string, sutra: string}} Sandhi */
/** @typedef {{sutra: string, text: string, meaning: string}} Sutra */
/** @typedef {{text: string, rule: Sutra}} Optional */
/** @typedef {Sandhi & {words: string[], rules: Sutra[], optional: Optional[]}} Joint */

/**
 * What segments and candidates share. Offsets count code points, and neighbours may overlap.
 * @typedef {object} Word
 * @property {'word' | 'unknown' | 'other'} kind
 * @property {string} form
 * @property {number} start
 * @property {number} end
 * @property {Analysis[]} analyses
 * @property {string} [suggestion]
 * @property {string} [id]  if the lattice was asked for
 * @property {boolean} [corrected]
 * @property {{index?: number, lexicon?: string, id?: number}} [correction]  its place in the
 *   request, or in a lexicon
 * @property {boolean} [learned]  corrections elsewhere have changed it
 * @property {boolean} [continued]  it is the rest of a word that the line before broke off
 */

/**
 * @typedef {object} CorrectedWord
 * @property {string} form
 * @property {string} [lemma]
 * @property {string} [pos]
 * @property {string} [feats]
 * @property {string} [joint]
 */

/**
 * @typedef {object} Correction
 * @property {string} text  braces mark the letters of the words, and the rest is their context
 * @property {string} from  the scheme of the text
 * @property {string} to  the scheme of the words
 * @property {CorrectedWord[]} words
 */

/** @typedef {{id: number, text: string, words: CorrectedWord[]}} SavedCorrection */

/** @typedef {'noun' | 'member' | 'verb' | 'indeclinable' | 'unknown'} Phase */
/** @typedef {Word & {joint: 'word' | 'compound' | 'end', sandhi?: Sandhi}} Segment */
/** @typedef {Word & {id: string, probability: number, phase: Phase}} Candidate */
/** @typedef {{probability: number, segments: Segment[]}} Solution */

/**
 * @typedef {object} Line
 * @property {number} line
 * @property {string} text
 * @property {string} scheme  of the text
 * @property {string} to  of forms and lemmas
 * @property {string} [notice]  about its scheme or encoding
 * @property {Solution[]} solutions
 * @property {{readings: number, candidates: Candidate[]}} [lattice]
 */

/** @typedef {{line: number, ref?: string, text: string, begins_verse?: boolean}} CitedLine */
/** @typedef {CitedLine & {title?: string, markup?: string}} ExtractedLine */

/**
 * A text of the shelf. One that does not open has only `name` and `error`.
 * @typedef {object} SavedText
 * @property {string} name
 * @property {string} [error]
 * @property {string | null} [title]
 * @property {number} [lines]
 * @property {number} [words]
 * @property {string} [lexicon]  with which it was read
 * @property {boolean} [stale]  that lexicon, its corrections or the release have changed since
 * @property {string} [revision]
 */

/**
 * @typedef {object} Hit
 * @property {string} text  the name of a saved text
 * @property {string} ref
 * @property {number} line  in its file
 * @property {number} position  among the text's lines, from 0
 * @property {string} left  begins with "…" if the line was too long to be given whole
 * @property {string} match
 * @property {string} right
 */

/**
 * @typedef {object} Concordance
 * @property {Hit[]} hits
 * @property {number} total
 * @property {number} offset
 * @property {{text: string, count: number}[]} counts
 * @property {string[]} stale
 */

/** @typedef {{forms: string[], pos: string, feats: string}} Cell */
/** @typedef {{name: string, label: string}} Heading */

/**
 * @typedef {object} Table
 * @property {string} title
 * @property {string} label
 * @property {Heading[]} columns
 * @property {(Heading & {cells: Cell[]})[]} rows
 */

/**
 * @typedef {object} Paradigm
 * @property {string} lemma
 * @property {string} headword
 * @property {string} grammar
 * @property {string} gloss
 * @property {boolean} inferred  no written entry gave its class and stems
 * @property {string} [note]  when its voice is used, or which root supplies other tenses
 * @property {Table[]} tables
 */

/**
 * @typedef {object} Joined
 * @property {string} scheme  of the words
 * @property {string} text
 * @property {string} spaced
 * @property {string} to
 * @property {Joint[]} joints
 */

/**
 * One that does not open has only `name` and `error`.
 * @typedef {object} Lexicon
 * @property {string} name
 * @property {string} [error]
 * @property {string | null} [extends]
 * @property {boolean} [read_only]
 * @property {number} [entries]
 * @property {number} [sentences]
 * @property {number} [corrections]
 */

/** @typedef {{lexicons: Lexicon[], default: string}} Catalogue */

/**
 * @typedef {object} Entry
 * @property {number} [id]
 * @property {string} lemma
 * @property {string} grammar
 * @property {string} gloss
 * @property {string} parts
 * @property {number} [band]
 */

/**
 * @typedef {object} Change
 * @property {number} added
 * @property {number} updated
 * @property {number} unchanged
 * @property {string} [scheme]
 * @property {string[]} [skipped_columns]
 * @property {string[]} [notices]
 * @property {number} [more_notices]
 */

/** @typedef {{row: number, line?: number, detail: string}} BadRow */
/** @typedef {Change & {rejected: number, errors?: BadRow[]}} CorrectionChange */

export {};
