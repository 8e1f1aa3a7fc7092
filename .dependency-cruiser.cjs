// Which folder may import which. docs/architecture.md explains the layers.
const BASE = ['src/core/input/', 'src/core/text/', 'src/core/numeric/'];

const MAY_IMPORT = {
  'src/core/input/': [],
  'src/core/text/': [],
  'src/core/numeric/': [],
  'src/core/models/': BASE,
  'src/core/radio/': [...BASE, 'src/core/plan/'],
  'src/core/plan/': [...BASE, 'src/core/radio/'],
  'src/core/simulation/': [...BASE, 'src/core/radio/', 'src/core/plan/'],
  'src/core/analysis/': ['src/core/'],
  'src/system/': BASE,
  'src/formats/': ['src/core/', 'src/system/'],
  'src/report/': ['src/core/'],
  'src/store/': [...BASE, 'src/core/radio/', 'src/core/plan/', 'src/system/', 'migrations/'],
  'src/host/': ['src/core/', 'src/system/', 'src/store/', 'src/formats/', 'src/report/'],
  'src/library/': ['src/core/'],
  'src/cli/': ['src/'],
  'electron/': ['src/host/'],
  'renderer/': [
    'src/core/',
    'src/report/base-map/',
    'src/report/charts/',
    'src/report/scene/',
    'src/formats/options.ts',
    'src/report/options.ts',
    'src/host/api.ts',
  ],
};

const anyOf = (folders) => `^(${folders.join('|')})`;
const error = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
      error(
        `layer ${folder}`,
        { path: anyOf([folder]) },
        {
          path: anyOf(['src/', 'electron/', 'renderer/', 'migrations/', 'test/']),
          pathNot: anyOf([folder, ...allowed]),
        },
      ),
    ),
    error('every folder has a layer', { path: '^src/', pathNot: anyOf(Object.keys(MAY_IMPORT)) }, {}),
    error(
      'no Node in the engine or the page',
      {
        path: anyOf([
          'src/core/',
          'src/library/',
          'src/report/base-map/',
          'src/report/charts/',
          'src/report/scene/',
          'renderer/',
        ]),
      },
      { dependencyTypes: ['core'] },
    ),
    error('Electron stays in its shell', { pathNot: '^electron/' }, { path: '^node_modules/electron/' }),
    error('SQLite stays in the store', { pathNot: '^src/store/' }, { path: 'better-sqlite3' }),
    error(
      'the page takes only types from the host',
      { path: '^renderer/' },
      { path: '^src/host/', dependencyTypesNot: ['type-only'] },
    ),
    error(
      'the radio layer takes only types from the plan',
      { path: '^src/core/radio/' },
      { path: '^src/core/plan/', dependencyTypesNot: ['type-only'] },
    ),
    error('no cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    // The types that follow from a table (a plan from its kinds, a format's name) are used by that table's own entries.
    error(
      'no cycles of types',
      {},
      { circular: true, viaOnly: { pathNot: '^src/(core/plan/schema|core/plan/kinds/table|formats/registry)\\.ts$' } },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'svelte', 'default'],
    },
  },
};
