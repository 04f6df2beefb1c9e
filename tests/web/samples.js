// Small editions for the tests, and ways to open them.
import assert from 'node:assert/strict';
import { fileOf } from './browser.js';

export const FOREST = `<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>The &lt;b&gt;forest&lt;/b&gt;</title></titleStmt></fileDesc></teiHeader>
<text><body>
<lg xml:id="Van_1.1">
<l>rāmo <hi>va</hi>naṃ gacchati<note>aśvaḥ</note> /</l>
<l>sītā girau vasati //</l>
</lg>
<lg xml:id="Van_1.2">
<l><app><lem>gajo</lem><rdg>siṃho</rdg></app> giriṃ paśyati //</l>
</lg>
<lg xml:id="Van_2.1">
<l>śvetodhāvati //</l>
</lg>
</body></text>
</TEI>
`;

/** TEI with one verse for each of these lines, cited as `PREFIX_1`, `PREFIX_2` and so on. */
export function editionOf(prefix, lines) {
  const verses = lines.map((line, at) => `<lg xml:id="${prefix}_${at + 1}"><l>${line}</l></lg>\n`);
  return `<TEI><text><body>\n${verses.join('')}</body></text></TEI>`;
}

/** Opens a file in a fresh page, and waits for its reading. */
export async function openFile(page, name, content) {
  await page.goto('/');
  await page.locator('#file').setInputFiles(fileOf(name, content));
  await page.locator('#reading .word').first().waitFor();
}

/** Saves a text, as another program would. */
export async function putText(page, name, data, params = {}) {
  const headers = { 'Content-Type': 'text/plain' };
  assert.ok((await page.request.put(`/v1/texts/${name}`, { data, headers, params })).ok());
}

export function refsOf(page) {
  return page.locator('#reading .ref').allTextContents();
}

/** The named columns of a table in TSV, with a string for each row. */
export function columnsOf(tsv, ...names) {
  const [header, ...rows] = tsv
    .replace(/\n$/, '')
    .split('\n')
    .map((row) => row.split('\t'));
  return rows.map((row) => names.map((name) => row[header.indexOf(name)]).join(' '));
}
