import assert from 'node:assert/strict';
import { test } from 'node:test';
import { call, ok, post, refused, serve } from './client.js';

test('notices about a text reach the client in every format', async (t) => {
  const server = await serve(t);
  const text = 'ca\nrÄmo';
  const { lines } = await ok(post(server, '/v1/segment', { text }));
  assert.equal(lines[0].notice, undefined);
  assert.equal(lines[1].text, 'rāmo');
  assert.match(lines[1].notice, /Latin-1/);

  const plain = await post(server, '/v1/segment', { text, format: 'text' });
  assert.equal(plain.text, 'ca\nrāmaḥ\n');
  assert.match(plain.headers['viccheda-notice'], /^text, line 2: .*Latin-1/);

  const converted = await ok(post(server, '/v1/transliterate', { text, to: 'deva' }));
  assert.equal(converted.text, 'च\nरामो');
  assert.match(converted.notices[0], /line 2: .*Latin-1/);

  const sound = await post(server, '/v1/transliterate', { text: 'rāmo', to: 'deva' });
  assert.deepEqual(sound.json, { text: 'रामो' });
  assert.equal(sound.headers['viccheda-notice'], undefined);
});

test('an upload that is not text is named', async (t) => {
  const server = await serve(t);
  const body = '%PDF-1.7\n';
  const segmenting = call(server, 'POST', '/v1/segment', { body, type: 'text/plain' });
  await refused(segmenting, 422, /PDF.*pdftotext/);
  await refused(call(server, 'PUT', '/v1/lexicons/mine', { body, type: 'text/csv' }), 422, /PDF/);
});
