// A small edition and a malformed one, as bodies for `call`.
export const EDITION = {
  type: 'application/tei+xml',
  body: `<TEI><teiHeader><title>Forest</title></teiHeader><text><body>
<lg xml:id="V_1"><l>rāmo vanaṃ gacchati<note>gajaḥ</note></l></lg>
<lg xml:id="V_2"><l>sītā vane vasati</l></lg>
</body></text></TEI>
`,
};
export const MALFORMED = { type: 'application/xml', body: '<TEI>\n<p>ca</l></TEI>' };
export const MARKED_UP = `"A's" </title><script>&`;
