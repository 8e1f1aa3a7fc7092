/** Which properties of a polygon say how much traffic it has, under the names that census offices give them. */
import { listInWords } from '../../core/text/format';
import { normalize } from '../columns/headings';
import { quote, type ImportLog } from '../import-log';
import { DEMAND_ROLES, type DemandRole } from '../options';
import { isMissing, sampleOf, shareOf, textOf, type Columns, type Table } from '../table';

const YEAR = '((19|20)\\d\\d|[012]\\d)?';
const PEOPLE =
  '(pop|popn|popul|population|persons?|people|residents?|inhabitants|inh|hab|habitants|habitantes|einwohner(zahl|innen)?|einw|ewz?|bev|bevolkerung|bevoelkerung|pob|poblacion|populacao|moradores|popolazione|abitanti|residenti|(aant|aantal)?inw(oners)?|[总]?(常住)?人口[总]?数?)';
const ALL =
  '(total|tot|totale|all|sum|count|num|number(of)?|est|estimate|estimated|usual|resident|residente|census|municipale|gesamt|insgesamt){0,2}';
/** Tables of the censuses of the United States, Australia, France and Britain. */
const CENSUS_CODES =
  'pop100|p0010001|p1001n|b01003(001e?|e1)|dp0010001|totpp?|erp(20\\d\\d)?|p\\d\\dpop|pmun\\d*|ptot\\d*|allages';
const DENSITY = '(density|dens|densite|dichte|densidad|densidade|densita|密度)';
const SURFACES: [pattern: string, km2: number][] = [
  ['km2|sqkm|kmsq|qkm|squarekilomet(er|re)s?', 1],
  ['mi2|sqmi(le)?s?|squaremiles?', 2.589988110336],
  ['ha|hectares?', 0.01],
  ['acres?', 0.0040468564224],
  ['m2|sqm', 1e-6],
];
const PER_SURFACE = `(per|pro|je|par|por|p)?(${SURFACES.map(([pattern]) => pattern).join('|')})`;
const perSurface = (what: string): string =>
  `${what}?s?${DENSITY}(de)?${what}?${YEAR}(${PER_SURFACE})?|${what}${YEAR}${PER_SURFACE}`;

const PATTERNS = Object.entries({
  'traffic-density': `(traffic|erl|erlangs?)(${DENSITY}(erl|erlangs?)?(${PER_SURFACE})?|(erl|erlangs?)?${PER_SURFACE})`,
  subscribers: `${ALL}(subscribers|subs|users|customers|abonnes|teilnehmer|abonados|suscriptores|assinantes|用户数?)${ALL}`,
  population: `${ALL}${YEAR}${PEOPLE}${ALL}|${CENSUS_CODES}`,
  density: perSurface(PEOPLE),
}).map(([role, pattern]) => [role as DemandRole, new RegExp(`^(${pattern})${YEAR}$`)] as const);

/** Such as SA2_NAME21, NAMELSAD, LSOA21NM and GEOID20. */
const LABELS = { name: /name(lsad)?\d*$|\d\dnm$|^nom/, id: /^geoid\d*$|code\d*$|\d\dcd$|^(insee|ags)$/ };

/** "pop_20_24" is an age group, and no year. */
const isAgeGroup = (heading: string): boolean => /(^|\D)\d\d?[_\s-]\d\d(\D|$)/.test(heading);

const fits = (pattern: RegExp, heading: string): boolean =>
  heading.length < 100 && !isAgeGroup(heading) && pattern.test(normalize(heading));

export function namesPeople(heading: string): boolean {
  return PATTERNS.some(([role, pattern]) => (role === 'population' || role === 'density') && fits(pattern, heading));
}

export function holdsNumbers(table: Table, column: number): boolean {
  return shareOf(sampleOf(table, column, 200), (value) => /^-?\d[\d.,' e+-]*$/i.test(textOf(value))) > 0.5;
}

/** The square kilometres that a density is given for. Undefined if its heading does not say. */
export function surfaceOf(heading: string): number | undefined {
  return SURFACES.find(([pattern]) => new RegExp(`(${pattern})${YEAR}$`).test(normalize(heading)))?.[1];
}

/** A count without a year is taken for the current one. */
function yearOf(heading: string): number {
  const digits = /(?<!\d)(\d{4}|\d\d)(?!\d)/.exec(heading)?.[1];
  return digits ? Number(digits.padStart(4, '20')) : 9999;
}

/** Completes the `columns` of a table of polygons. Those that give traffic in a way that is not used get a reason. */
export function settleAreaColumns(
  table: Table,
  columns: Columns,
  chosen: Set<string>,
  reasons: Map<number, string>,
  log: ImportLog,
): void {
  const free = (pattern: RegExp): number[] =>
    table.headings.flatMap((heading, column) =>
      fits(pattern, heading) && !Object.values(columns).includes(column) ? column : [],
    );
  const isChosen = DEMAND_ROLES.some((role) => chosen.has(role) && columns[role] !== undefined);
  if (isChosen && !chosen.has('traffic')) columns.traffic = undefined;
  for (const [role, pattern] of isChosen ? [] : PATTERNS) {
    const [latest, ...others] = (chosen.has(role) ? [] : free(pattern))
      .filter((column) => holdsNumbers(table, column))
      .sort((a, b) => yearOf(table.headings[b]) - yearOf(table.headings[a]));
    columns[role] = latest;
    if (others.length && role === 'population')
      log.notes.add(
        `The population is read from ${quote(table.headings[latest])}, and not from ${listInWords(others.map((column) => quote(table.headings[column])))}.`,
      );
  }
  let complete: number | undefined;
  for (const role of DEMAND_ROLES) {
    const column = columns[role];
    if (column === undefined) continue;
    if (complete !== undefined) {
      reasons.set(column, `the traffic follows from ${quote(table.headings[complete])}`);
      columns[role] = undefined;
    } else if (!table.rows.some((row) => isMissing(row[column]))) complete = column;
  }
  for (const role of ['name', 'id'] as const) if (!chosen.has(role)) columns[role] ??= free(LABELS[role]).at(0);
}
