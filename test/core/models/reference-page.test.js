import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { modelReferencePage } from '../../../build/model-reference-page.js';

test('docs/model-reference.md is current; `node build/model-reference.js` rewrites it', () => {
  const written = readFileSync(new URL('../../../docs/model-reference.md', import.meta.url), 'utf8');
  expect(written.replaceAll('\r\n', '\n')).toBe(modelReferencePage());
});
