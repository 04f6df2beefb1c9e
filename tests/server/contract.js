// Holds an answer to server/openapi.json: its status, headers, type and shape must all be there.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { ROOT } from '../support/server.js';

export const document = JSON.parse(readFileSync(join(ROOT, 'server/openapi.json'), 'utf8'));

// The document lets answers gain fields. Here none may have one that it does not describe.
const closed = JSON.parse(JSON.stringify(document.components), (_, value) =>
  value?.type === 'object' && value.properties ? { additionalProperties: false, ...value } : value,
);
const ajv = new Ajv({ allowUnionTypes: true }).addKeyword('components');
const validators = new Map();

function assertFits(schema, value) {
  const key = JSON.stringify(schema);
  if (!validators.has(key)) validators.set(key, ajv.compile({ ...schema, components: closed }));
  const validate = validators.get(key);
  assert.ok(validate(value), `not as in openapi.json: ${JSON.stringify(validate.errors)}`);
}

/** Follows a `$ref`, if it is one. */
export function resolved(item) {
  const keys = item?.$ref?.split('/').slice(1);
  return keys ? keys.reduce((parent, key) => parent[key], document) : item;
}

function findOperation(method, path) {
  for (const [template, operations] of Object.entries(document.paths)) {
    const pattern = template.replace('{file}', '.+').replace(/\{\w+\}/g, '[^/]+');
    if (new RegExp(`^${pattern}$`).test(path.split('?')[0]))
      return operations[method === 'HEAD' ? 'get' : method.toLowerCase()];
  }
  return undefined;
}

export function assertDocumented(method, path, { status, headers, json }) {
  const operation = findOperation(method, path);
  if (json && status >= 400) assert.equal(json.status, status);
  if (!operation) {
    if (status !== 204) assertFits({ $ref: '#/components/schemas/Problem' }, json);
    return;
  }
  const response = resolved(operation.responses[status]);
  assert.ok(response, `openapi.json has no ${status} for ${operation.operationId}`);
  for (const name of Object.keys(response.headers ?? {}))
    assert.ok(headers[name.toLowerCase()], `${status} lacks the header ${name}`);
  const type = headers['content-type']?.split(';')[0];
  if (!response.content) return assert.equal(type, undefined);
  const media = response.content[type] ?? response.content['*/*'];
  assert.ok(media, `openapi.json has no ${type} for ${status} of ${operation.operationId}`);
  if (json !== undefined && media.schema) assertFits(media.schema, json);
}
