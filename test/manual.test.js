import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../build/freshness.js';
import { anchorOf, partsOfManual } from '../build/manual.js';

const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const textOf = (path) => readFileSync(join(ROOT, path), 'utf8').replace(/^```.*?^```/gms, '');

test('Help has every page, once', () => {
  const listed = partsOfManual().flatMap((part) => part.pages.map(({ file }) => file));
  expect(listed.sort()).toEqual(pages.sort());
});

test('every link leads to a file and a heading that exist', () => {
  const broken = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((path) =>
    [...textOf(path).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(path), file) : path;
      const anchors = () => [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
      return existsSync(join(ROOT, target)) && (!anchor || anchors().includes(anchor)) ? [] : `${path}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
