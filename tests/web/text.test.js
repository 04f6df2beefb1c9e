// The page's ways of cutting text, which need no browser.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { correctionOf, Unbroken } from '../../web/page/correction-text.js';
import { chanceOfAnalysis, doubtsOf } from '../../web/page/doubt.js';
import { linesNamed } from '../../web/page/editions/references.js';
import { aksharas, beginsAkshara, cutAround } from '../../web/page/letters.js';
import { chunksOf, sourcesOf, textOf } from '../../web/page/sources.js';
import { parseCut, sameEnds, writeCut } from '../../web/page/typed-cut.js';
import { schemeOfTyped } from '../../web/page/typed.js';

const cut = (text) => aksharas(text).map((akshara) => akshara.text);

describe('letters', () => {
  it('keeps a conjunct whole in every script', () => {
    assert.deepEqual(cut('तच्छ्रुत्वा'), ['त', 'च्छ्रु', 'त्वा']);
    assert.deepEqual(cut('ತಚ್ಛ್ರುತ್ವಾ'), ['ತ', 'ಚ್ಛ್ರು', 'ತ್ವಾ']);
    assert.deepEqual(cut('𑌤𑌤𑍍𑌰'), ['𑌤', '𑌤𑍍𑌰']);
    assert.deepEqual(cut('क्\u200Dष'), ['क्\u200Dष']);
  });

  it('ends an akṣara at a virāma before a space', () => {
    assert.deepEqual(cut('तत् स'), ['त', 'त्', ' ', 'स']);
  });

  it('keeps combining marks with their letter', () => {
    assert.deepEqual(cut('ra\u0304m'), ['r', 'a\u0304', 'm']);
  });

  it('widens a span of code points to akṣaras', () => {
    const parts = cutAround('𑌤𑌤𑍍𑌰𑌵', { start: 2, end: 3 });
    assert.deepEqual(parts, { before: '𑌤', inside: '𑌤𑍍𑌰', after: '𑌵' });
  });

  it('tells from its surroundings whether an akṣara begins', () => {
    const text = 'कार्त्स्न्यं तच्छ्रुत्वा कार्त्स्न्येन';
    const letters = [...text];
    const found = [...letters.keys()].filter((offset) => beginsAkshara(letters, offset));
    assert.deepEqual(
      found,
      aksharas(text).map(({ start }) => start),
    );
  });
});

describe('doubt', () => {
  it('falls on the words that a close reading lacks, and on no others', () => {
    const [sure, disputed, rival] = ['a', 'b', 'c'].map((form) => ({ form, start: 0, end: 1 }));
    const against = (probability) =>
      doubtsOf({
        solutions: [
          { probability: 0.06, segments: [sure, disputed] },
          { probability, segments: [sure, rival] },
        ],
      });
    assert.deepEqual([sure, disputed].map(against(0.02)), [false, true]);
    assert.deepEqual([sure, disputed].map(against(0.01)), [false, false]);
  });

  it('counts together the analyses that have the same headword and grammar', () => {
    const analyses = [
      { headword: 'a', english: 'nom.', probability: 0.5 },
      { headword: 'a', english: 'acc.', probability: 0.25 },
      { headword: 'a', english: 'nom.', probability: 0.125 },
      { headword: 'b', english: 'nom.', probability: 0.0625 },
    ];
    assert.equal(chanceOfAnalysis({ analyses }), 0.625);
  });
});

describe('sources', () => {
  it('holds together the lines of a broken word, but not over an empty line', () => {
    const sources = sourcesOf('rāmo gac-\r\nchati\nvanam-\n\nca\n');
    assert.deepEqual(
      sources.map(({ number, lines }) => [number, ...lines]),
      [
        [1, 'rāmo gac-', 'chati'],
        [3, 'vanam-'],
        [4, ''],
        [5, 'ca'],
      ],
    );
  });

  it('gives a line a key that outlasts edits elsewhere, and differs from its repeats', () => {
    const [first, repeat] = sourcesOf('iti\niti');
    assert.notEqual(first.key, repeat.key);
    assert.equal(sourcesOf('atha\niti\niti')[2].key, repeat.key);
  });

  it('loses no line between chunks', () => {
    const text = Array.from({ length: 99 }, (_, n) => `${'rāma '.repeat(n % 49)}\n`).join('');
    const chunks = chunksOf(sourcesOf(text));
    assert.ok(chunks.length > 1);
    assert.equal(chunks.map(textOf).join(''), text);
  });
});

describe('the text of a correction', () => {
  /** Corrects the first `form` of a line in which each token is a segment. */
  function contextOf(text, form, wholeText = text) {
    const segments = [...text.matchAll(/[^\s|]+|\|/g)].map(({ 0: token, index }) => ({
      kind: token === '|' ? 'other' : 'word',
      form: token,
      start: index,
      end: index + token.length,
    }));
    const line = new Unbroken([{ text, scheme: 'iast', solutions: [{ segments }] }]);
    const span = segments.find((segment) => segment.form === form);
    return correctionOf(line, span, [{ form }], wholeText).text;
  }

  it('has no context if its word is long enough', () => {
    assert.equal(contextOf('atha dharmakṣetre ca', 'dharmakṣetre'), '{dharmakṣetre}');
  });

  it('takes neighbours until it has ten letters, but none beyond a daṇḍa', () => {
    assert.equal(contextOf('na hi mā te saṅgo astu iha', 'te'), 'mā {te} saṅgo astu');
    assert.equal(contextOf('na hi| mā te| saṅgo astu', 'te'), 'mā {te}');
  });

  it('takes more where the same letters stand elsewhere, unless the whole line does', () => {
    const line = 'atha dharmakṣetre ca';
    assert.equal(contextOf(line, 'dharmakṣetre', `${line}\ndharma kṣetre tu`), '{dharmakṣetre} ca');
    assert.equal(contextOf(line, 'dharmakṣetre', `${line}\n${line}`), '{dharmakṣetre}');
  });
});

describe('typed words', () => {
  it('reads hyphens as compound joints, and leaves the last joint open', () => {
    assert.deepEqual(parseCut(' rāja - induḥ + iti '), [
      { form: 'rāja', joint: 'compound' },
      { form: 'induḥ', joint: 'word' },
      { form: 'iti' },
    ]);
    assert.equal(writeCut(parseCut('iti rāja-')), 'iti rāja-');
  });

  it('finds what was changed, which may be only a joint', () => {
    const ends = (old, typed) => sameEnds(parseCut(old), parseCut(typed));
    assert.deepEqual(ends('a bc d e', 'a b c d e'), { head: 1, tail: 2 });
    assert.deepEqual(ends('a b c', 'a b-c'), { head: 1, tail: 1 });
    assert.deepEqual(ends('a a', 'a a a'), { head: 1, tail: 0 });
  });

  it('reads ASCII like the words that are shown, or else like the text', () => {
    const cases = [
      ['phuNTaka', 'hk', 'hk', 'hk'],
      ['PuRwaka', 'iast', 'slp1', 'slp1'],
      ['bhakti', 'iast', 'slp1', 'iast'],
      ['Bakti', 'deva', 'slp1', 'slp1'],
      ['phuNTaka', 'deva', 'deva', 'hk'],
      ['Deva', 'iast', 'iast', 'iast'],
      ['देव', 'hk', 'hk', undefined],
    ];
    for (const [typed, shown, text, scheme] of cases) {
      assert.equal(schemeOfTyped(typed, { shown, text }), scheme, typed);
    }
  });
});

describe('references', () => {
  const linesOf = (...refs) => refs.map((ref, at) => ({ line: at + 1, ref, text: '' }));

  it('finds a verse or a canto, with or without the name of the work', () => {
    const lines = linesOf('', 'R_1.1', 'R_1.1', 'note3', 'R_1.10', 'R_10.1');
    assert.deepEqual(linesNamed(lines, 'r_1.1'), { first: 1, last: 2 });
    assert.deepEqual(linesNamed(lines, ' 1 '), { first: 1, last: 4 });
    assert.deepEqual(linesNamed(lines, '10'), { first: 5, last: 5 });
    assert.equal(linesNamed(lines, '2'), undefined);
  });

  it('takes the next verse of a number that starts again in each chapter', () => {
    const lines = linesOf('1', '2', '1', '2');
    assert.deepEqual(linesNamed(lines, '1'), { first: 0, last: 0 });
    assert.deepEqual(linesNamed(lines, '1', 1), { first: 2, last: 2 });
  });

  it('counts lines where there is no reference', () => {
    assert.deepEqual(linesNamed(linesOf('', '', ''), '2'), { first: 1, last: 1 });
    assert.deepEqual(linesNamed(linesOf('2', '', ''), 'Line 2'), { first: 1, last: 1 });
  });
});
