import { InputError, messageOf } from '../core/input/input-error';
import { validate } from '../core/input/validate';
import { parsePlan } from '../core/plan/parse';
import { EXPORT_FORMATS, FORMAT_INFO as formats } from '../formats/registry';
import { REPORT_FORMATS } from '../report/options';
import { PROJECT_EXTENSION } from '../store/project-file';
import type { ArgumentsOf, HostMethod, HostReply, RecentProject, ReportOrder, ResultOf } from './api';
import { ARGUMENT_SCHEMAS } from './arguments';
import { ProjectMaps, type ProjectMapsOptions } from './base-map/project-maps';
import type { ExchangeJob } from './exchange';
import { extensionOf, hasExtension, loadPlan, writeBytes, writeText } from './files';
import { OpenProject } from './open-project';
import { exportReportInThread } from './report-thread';
import { UserData } from './user-data';
import type { ReportJob } from './write-report';

export interface HostOptions extends ProjectMapsOptions {
  renderReport(request: ReportJob): Promise<string>;
  exchange(job: ExchangeJob): Promise<string>;
}

export interface Host {
  /** Takes a call from the page, which is not trusted. Never throws. */
  call(method: unknown, args: unknown): Promise<HostReply>;
  /** Opens a file that the user named at launch. */
  open(path: string): Promise<HostReply>;
  close(): void;
}

type Handlers = { [Method in HostMethod]: (args: ArgumentsOf<Method>) => ResultOf<Method> | Promise<ResultOf<Method>> };

function handlersFor(
  { access, renderReport, exchange }: HostOptions,
  userData: UserData,
  project: OpenProject,
  maps: ProjectMaps,
): Handlers {
  const recent = (): RecentProject[] =>
    userData.recent().filter(({ path, untitled }) => untitled || access.mayReopen(path));
  const target = (path: string, ...extensions: string[]): string => {
    if (!hasExtension(path, ...extensions))
      throw new InputError(path, `the name must end in ${extensions.join(' or ')}`);
    return access.permit(path);
  };
  const reportRequest = ({ stamp, compareWith, options, studyRuns }: ReportOrder): ReportJob => {
    const file = project.fileAt(stamp);
    const baseline = compareWith === undefined ? undefined : { name: compareWith, plan: file.readVersion(compareWith) };
    return { plan: file.plan, title: project.title(), baseline, options, studyRuns, baseMap: maps.location };
  };
  // An import is work in itself, so the draft made from one is kept even if it is never edited.
  let followsImport = false;
  return {
    status() {
      return {
        folder: access.folder,
        project: project.isOpen ? project.latestState() : null,
        recent: recent(),
        formats,
      };
    },
    chooseFile: async ({ purpose, suggestedName }) => (await access.choose(purpose, suggestedName)).at(0) ?? null,
    chooseImports: () => access.choose('import'),
    listFiles: () => access.list(),
    createProject({ plan }) {
      const state = project.createUntitled(parsePlan(plan), followsImport);
      followsImport = false;
      return maps.opened(state);
    },
    openProject({ path: given }) {
      const path = recent().some((entry) => entry.path === given) ? given : access.permit(given);
      return maps.opened(project.open(path), path);
    },
    closeProject: () => (project.close(), null),
    checkProject: ({ stamp }) => project.check(stamp),
    reloadProject: ({ stamp }) => maps.opened(project.reload(stamp)),
    saveProjectAs({ stamp, path, plan }) {
      const wasOpen = project.isOpenAt(stamp);
      const state = project.saveAs(stamp, target(path, PROJECT_EXTENSION), plan && parsePlan(plan));
      return wasOpen ? maps.savedAs(state) : maps.opened(state);
    },
    applyDiff({ stamp, diff }) {
      project.edit(stamp, diff);
      return { stamp: project.stamp };
    },
    saveVersion({ stamp, name, note, totals }) {
      project.fileAt(stamp).saveVersion(name, note, totals);
      return project.state().versions;
    },
    readVersion: ({ stamp, name }) => project.fileAt(stamp).readVersion(name),
    readPlan: ({ path }) => loadPlan(access.permit(path)),
    restoreVersion({ stamp, name }) {
      project.fileAt(stamp).restoreVersion(name);
      return project.state();
    },
    importFiles({ sources, options, stamp }) {
      followsImport = stamp === undefined;
      return exchange({
        type: 'import',
        sources: sources.map((source) => ('path' in source ? { path: access.permit(source.path) } : source)),
        options,
        onto: stamp === undefined ? undefined : project.fileAt(stamp).plan,
      });
    },
    searchGrids: async ({ query, near }) => (await import('../formats/grids/grids')).searchGrids(query, near),
    exportFile({ stamp, format, options, path }) {
      const extensions = EXPORT_FORMATS[format].extensions.map((extension) => `.${extension}`);
      const file = path === undefined ? {} : { path: target(path, ...extensions), extension: extensionOf(path) };
      return exchange({
        type: 'export',
        plan: project.fileAt(stamp).plan,
        format,
        options,
        baseMap: maps.location,
        ...file,
      });
    },
    baseMap: ({ stamp }) => maps.state(stamp),
    chooseBaseMap: ({ stamp, choice }) => maps.choose(stamp, choice),
    readMapTiles: ({ stamp, tiles }) => maps.read(stamp, tiles),
    async makeReport({ path, ...order }) {
      const file = path === undefined ? undefined : target(path, '.html');
      const html = await renderReport(reportRequest(order));
      if (file !== undefined) writeText(file, html);
      return html;
    },
    async exportReport({ path, format, ...order }) {
      const file = path === undefined ? undefined : target(path, ...REPORT_FORMATS[format].extensions);
      const { bytes, warnings } = await exportReportInThread(reportRequest(order), format);
      if (file === undefined) return { base64: Buffer.from(bytes).toString('base64'), warnings };
      writeBytes(file, bytes);
      return { warnings };
    },
  };
}

async function replyTo(work: () => unknown): Promise<HostReply> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    if (!(error instanceof InputError)) console.error(error);
    return { ok: false, fault: error instanceof InputError ? 'input' : 'internal', message: messageOf(error) };
  }
}

export function createHost(options: HostOptions): Host {
  const userData = new UserData(options.dataFolder);
  const project = new OpenProject(userData);
  const maps = new ProjectMaps(options, project);
  const handlers = handlersFor(options, userData, project, maps);
  const run = <Method extends HostMethod>(method: Method, args: unknown): unknown =>
    handlers[method](validate(ARGUMENT_SCHEMAS[method], args) as ArgumentsOf<Method>);
  return {
    call: (method, args) =>
      replyTo(() => {
        if (typeof method === 'string' && Object.hasOwn(handlers, method)) return run(method as HostMethod, args);
        throw new InputError('', `unknown call ${JSON.stringify(method)}`);
      }),
    open: (path) => replyTo(() => maps.opened(project.open(path), path)),
    close: () => project.close(),
  };
}
