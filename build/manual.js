// A Vite plugin that turns docs/ into the module "virtual:manual", so that Help works without a network.
import { Marked } from 'marked';
import { readFileSync } from 'node:fs';
import { ROOT } from './freshness.js';

const MODULE = 'virtual:manual';
const PICTURE = /@picture:([\w.-]+)@/g;

/** As GitHub makes them, so that the pages' links to headings work in both places. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    // The window opens no address, so one outside the manual is shown for copying.
    link({ href, tokens, text }) {
      const label = this.parser.parseInline(tokens);
      if (/^([\w-]+\.md)?(#.*)?$/.test(href)) return `<a href="${href}">${label}</a>`;
      return href.startsWith('http') && href !== text ? `${label} (${href})` : label;
    },
    image: ({ href, text }) => `<img src="@picture:${href.replace('images/', '')}@" alt="${text}">`,
  },
});

function pageOf(file) {
  const text = readFileSync(`${ROOT}docs/${file}`, 'utf8');
  return { file, title: /^# (.*)/.exec(text)[1], html: markdown.parse(text) };
}

/** The README's table of the manual gives the parts and their order. */
export function partsOfManual() {
  const [, table] = readFileSync(`${ROOT}README.md`, 'utf8').split(/^## Manual$/m);
  const [, ...pieces] = table.split(/^\| \*\*(.*)\*\* \|.*$/m);
  return pieces.flatMap((title, index) =>
    index % 2
      ? []
      : { title, pages: [...pieces[index + 1].matchAll(/\(docs\/([\w-]+\.md)\)/g)].map(([, file]) => pageOf(file)) },
  );
}

export function manual() {
  return {
    name: 'manual',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    load(id) {
      if (id !== `\0${MODULE}`) return null;
      const imports = [];
      const parts = JSON.stringify(partsOfManual()).replace(PICTURE, (_, file) => {
        const name = `picture${imports.length}`;
        imports.push(`import ${name} from ${JSON.stringify(`${ROOT}docs/images/${file}`)};`);
        return `" + ${name} + "`;
      });
      return `${imports.join('\n')}\nexport const parts = ${parts};`;
    },
  };
}
