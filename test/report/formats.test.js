import { unzipSync } from 'fflate';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluate } from '../../src/core/analysis/evaluate';
import { runStudy } from '../../src/core/analysis/studies/result';
import { CATALOG } from '../../src/core/models/catalog';
import { updateRecord } from '../../src/core/plan/edits';
import { emptyPlan } from '../../src/core/plan/parse';
import { writeReport } from '../../src/report/report';
import { scatter } from '../core/contention/plans.js';
import { erlangB } from '../support/erlang.js';
import { sheetsOf } from '../formats/workbook.js';
import { readPdf } from '../support/pdf.js';
import { example } from '../support/plans.js';
import { examplePath, runProgram } from '../support/program.js';
import { testFolder } from '../support/scratch.js';

const [town, flow] = ['town-cells', 'flow-in-the-middle'].map(example);
const pdfOf = async (request) => {
  const { bytes, warnings } = await writeReport({ title: 'Title', ...request }, 'pdf');
  return { ...(await readPdf(bytes)), warnings, bytes };
};
const named = (...names) => ({ ...flow, links: flow.links.map((link, index) => ({ ...link, name: names[index] })) });

test('the three formats tell the same', async () => {
  const study = { id: 's', name: 'Growth', type: 'sweep', vary: [{ input: 'growth', values: [0, 0.5] }] };
  const plan = { ...updateRecord(town, 'cell', 'market', { channels: 40 }), studies: [study] };
  const studyRuns = [{ study: 's', points: (await runStudy(plan, study)).points }];
  const request = { plan, title: 'Town', baseline: { name: 'Start', plan: town }, studyRuns };
  const [pdf, html, workbook] = await Promise.all(
    ['pdf', 'html', 'xlsx'].map((format) => writeReport(request, format)),
  );
  const [{ pages, text }, sheets] = [await readPdf(pdf.bytes), await sheetsOf(workbook.bytes)];
  const sentences = [
    '1 of 7 cells blocks more calls than its target allows.',
    'Cell Station blocks 5.63% of its calls',
    'With 27 channels it would block 0.852%.',
    `With traffic growth from 0% to 50%, worst blocking rises from 5.63% to ${(100 * erlangB(26.25, 22)).toFixed(1)}%`,
    '1 finding fixed, 0 new.',
  ];
  for (const sentence of sentences) expect(pages[0]).toContain(sentence);
  for (const sentence of [...sentences, 'Channels: 29 → 40', 'None within the model'])
    for (const said of [text, Buffer.from(html.bytes).toString(), JSON.stringify(sheets)])
      expect(said).toContain(sentence);
  const station = sheets.Cells.find(([name]) => name === 'Station');
  expect(station[sheets.Cells[0].indexOf('Blocking')]).toBeCloseTo(erlangB(17.5, 22), 14);
  expect(sheets.Growth[2].slice(0, 2)).toEqual([0.5, expect.closeTo(erlangB(26.25, 22), 14)]);
  expect(text).toMatch(/Cell blocking Over target .* 500 m/);
  expect(Buffer.from(pdf.bytes).toString('latin1')).not.toContain('/Subtype /Image');
});

test.each(['town-cells', 'flow-in-the-middle', 'busy-tone-chain', 'multichannel-hall'])(
  'the PDF of %s names every item',
  async (name) => {
    const plan = example(name);
    const { text, warnings } = await pdfOf({ plan });
    for (const item of [...plan.links, ...plan.cells, ...plan.groups]) expect(text).toContain(item.name);
    expect(text).not.toMatch(/NaN|undefined|\d\.\d{7}/);
    expect(warnings).toEqual([]);
  },
);

test('every model, and an empty plan, can be printed', async () => {
  const calculations = CATALOG.map(({ id, example: input }) => ({ id, model: id, input }));
  const { text, rightmost, warnings } = await pdfOf({ plan: { ...emptyPlan(), calculations } });
  for (const { id } of CATALOG) expect(text).toContain(`Calculation: ${id}`);
  expect(rightmost).toBeLessThan(560);
  expect(warnings).toEqual([]);
  expect((await pdfOf({ plan: emptyPlan() })).pages).toEqual([expect.stringContaining('no network to judge')]);
});

test('a long table is cut to its worst rows, or printed in full under repeated headers', async () => {
  const plan = scatter({ count: 300, degree: 2 });
  const { links } = evaluate(plan);
  const slowest = links.reduce((a, b) => (b.throughputMbps < a.throughputMbps ? b : a));
  const options = { sections: ['tables'] };
  const brief = await pdfOf({ plan, options });
  expect(brief.text).toMatch(new RegExp(`80 of 300 rows: the worst served.* ${slowest.id} `));
  expect([brief.pages.length, brief.size]).toEqual([2, [595, 842]]);

  const { pages, text, size } = await pdfOf({ plan, options: { ...options, allRows: true, paper: 'letter' } });
  expect(size).toEqual([612, 792]);
  expect(links.filter(({ id }) => !text.includes(` ${id} `))).toEqual([]);
  pages.forEach((page, index) => expect(page).toMatch(new RegExp(`Contenders.*Page ${index + 1} of ${pages.length}`)));
  expect(text).not.toContain('Methods and assumptions');
});

test('the first page counts every link that starves, not only those it lists', async () => {
  const nodes = Array.from({ length: 180 }, (_, k) => ({
    id: `n${k}`,
    x: 80 * ((k >> 1) % 3),
    y: 500 * Math.floor(k / 6) + (k % 2),
  }));
  const links = Array.from({ length: 90 }, (_, k) => ({ id: `l${k}`, from: `n${2 * k}`, to: `n${2 * k + 1}` }));
  const { pages } = await pdfOf({ plan: { ...flow, nodes, links }, options: { sections: ['summary'] } });
  expect(pages).toEqual([expect.stringContaining('30 of 90 links are starved of air')]);
});

test('names in many scripts survive in the PDF, and long ones stay on the page', async () => {
  const names = ['Đà Nẵng Ωμέγα Москва', '北京基站 こんにちは', 'office Waffle'];
  const plan = {
    ...named(...names),
    nodes: flow.nodes.map((node, index) => ({ ...node, name: index === 3 ? '東京 <&>' : 'W'.repeat(500) })),
  };
  const { text, pages, warnings } = await pdfOf({ plan, title: 'שלום עולם' });
  for (const name of names) expect(text).toContain(name);
  expect(text).toContain('東京 <&>');
  // Words are extracted from left to right, so the second comes first.
  expect(pages[0]).toContain('עולם שלום');
  expect(warnings).toEqual([]);
  const long = await pdfOf({
    plan: named(...'WMX'.split('').map((letter) => letter.repeat(500))),
    title: 'W'.repeat(500),
  });
  expect(long.rightmost).toBeLessThan(560);
});

test('the PDF warns of the glyphs that it lacks, to its maker and to its reader', async () => {
  const { pages, warnings } = await pdfOf({ plan: named('서울', 'b\u0001\uD800', 'c') });
  expect(warnings).toEqual([expect.stringContaining('2 characters, shown as □: 서 (U+C11C) and 울 (U+C6B8)')]);
  expect(pages[0]).toContain('U+C11C and U+C6B8');
});

test('in the workbook, names stay text and sheets get valid names', async () => {
  const names = ['=1+1', '007', 'constructor'];
  const studies = ['Links', 'a/b:[c]?*'.repeat(9), 'history'].map((name) => ({ id: name, name, type: 'failure' }));
  const plan = { ...named(...names), studies };
  const { points } = await runStudy(plan, studies[0]);
  const { bytes } = await writeReport(
    { plan, title: '=cmd()', studyRuns: studies.map(({ id }) => ({ study: id, points })) },
    'xlsx',
  );
  const sheets = await sheetsOf(bytes);
  expect(sheets.Links.map(([name]) => name)).toEqual(expect.arrayContaining(names.slice(0, 2)));
  expect(Object.keys(sheets)).toEqual(
    expect.arrayContaining(['Links 2', 'history 2', 'a b c a b c a b c a b c a b c a']),
  );
  for (const part of Object.values(unzipSync(bytes))) expect(Buffer.from(part).toString()).not.toMatch(/<f[ >]/);
});

test('the first page says what is switched off', async () => {
  const { pages } = await pdfOf({ plan: updateRecord(town, 'node', 'market-mast', { enabled: false }) });
  expect(pages[0]).toContain('Switched off, and left out of every result: 1 of 7 cells.');
});

test('a study that no longer fits the plan is reported as such', async () => {
  const studies = [{ id: 'Old', type: 'sweep', vary: [{ input: 'channels', items: [{ kind: 'cell', id: 'gone' }] }] }];
  expect((await pdfOf({ plan: { ...town, studies } })).text).toContain(
    'It has no result: Cell channels: the plan has no cell "gone".',
  );
});

test('the command writes each format, and a failure leaves the earlier file as it was', async () => {
  const folder = testFolder();
  const report = (...args) => runProgram(folder, ['report', ...args]);
  writeFileSync(
    join(folder, 'plan.json'),
    JSON.stringify({ ...town, name: '東京', studies: [{ id: 'Limit', type: 'goal', vary: [{ input: 'growth' }] }] }),
  );
  expect(
    report('plan.json', '--out', 'r.pdf', '--compare', examplePath('town-cells'), '--paper', 'Letter').status,
  ).toBe(0);
  const earlier = readFileSync(join(folder, 'r.pdf'));
  expect((await readPdf(earlier)).pages[0]).toMatch(
    /東京.*Compared with town-cells.*already overloaded.*Only 78% of today's traffic fits/,
  );
  expect(report('plan.json', '--out', 'r.xlsx', '--sections', 'tables').status).toBe(0);
  expect(Object.keys(await sheetsOf(readFileSync(join(folder, 'r.xlsx'))))).toEqual(['Summary', 'Cells']);

  mkdirSync(join(folder, 'taken.pdf'));
  for (const args of [
    ['--out', 'r.pdf', '--compare', 'nothing'],
    ['--out', 'r.pdf', '--sections', 'gossip'],
    ['--out', 'taken.pdf'],
  ])
    expect(report('plan.json', ...args).status).toBe(2);
  expect(readFileSync(join(folder, 'r.pdf')).equals(earlier)).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(['plan.json', 'r.pdf', 'r.xlsx', 'taken.pdf']);
});
