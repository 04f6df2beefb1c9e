// The page's ways of cutting text, which need no browser.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { chanceOfAnalysis, doubtsOf } from '../../web/page/doubt.js';
import { aksharas, beginsAkshara, cutAround } from '../../web/page/letters.js';
import { chunksOf, sourcesOf, textOf } from '../../web/page/sources.js';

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
