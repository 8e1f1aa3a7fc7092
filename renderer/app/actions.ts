import {
  BookOpen,
  Calculator,
  ChartLine,
  FileDown,
  FileOutput,
  FilePlus,
  FileText,
  FileUp,
  FolderOpen,
  GitCommitVertical,
  Globe,
  History,
  Keyboard,
  Map as MapIcon,
  Save,
  Search,
  Sheet,
  SunMoon,
  X,
} from '@lucide/svelte';
import { createContext } from 'svelte';
import { newPlan } from '../../src/core/plan/new-plan';
import { importFiles } from '../exchange/import-command';
import { mapActions, type MapActionId } from '../maps/map-actions';
import { saveReport } from '../report/report-command';
import { toggleTheme } from '../ui/theme.svelte';
import { actionKinds, type Action } from './action-kinds';
import { canvasActions, type CanvasActionId } from './canvas-actions';
import { siteActions, type SiteActionId } from './site-actions';
import type { Screen } from './workspace.svelte';
import { editActions, type EditActionId } from './edit-actions';
import * as files from './file-commands';
import type { Shell } from './shell.svelte';

export type { Action };
export type ActionId =
  | 'new'
  | 'open'
  | 'import'
  | 'save'
  | 'save-as'
  | 'save-version'
  | 'export'
  | 'save-pdf'
  | 'save-report'
  | 'save-workbook'
  | 'close'
  | 'theme'
  | 'palette'
  | 'manual'
  | 'shortcuts'
  | `show-${Screen}`
  | EditActionId
  | MapActionId
  | CanvasActionId
  | SiteActionId;
export type Actions = Record<ActionId, Action>;

export function createActions(shell: Shell): Actions {
  const { always, inProject } = actionKinds(shell);
  const screen = (name: Screen, icon: Action['icon'], key: string): Action =>
    inProject(`Go to ${name}`, icon, [key], (workspace) => (workspace.screen = name));
  return {
    new: always('New plan', FilePlus, ['Mod+N'], () => files.createProject(shell, newPlan())),
    open: always('Open…', FolderOpen, ['Mod+O'], () => files.openProject(shell)),
    import: always('Import…', FileUp, ['Mod+I'], () => importFiles(shell)),
    save: inProject('Save', Save, ['Mod+S'], ({ project }) => files.save(shell, project)),
    'save-as': inProject('Save as…', Save, ['Mod+Shift+S'], ({ project }) => files.saveAs(shell, project)),
    'save-version': inProject(
      'Save version…',
      GitCommitVertical,
      ['Mod+Alt+S'],
      () => (shell.dialog = { type: 'save-version' }),
    ),
    export: inProject('Export…', FileOutput, ['Mod+Shift+E'], () => (shell.dialog = { type: 'export' })),
    'save-pdf': inProject('Save report as PDF…', FileDown, ['Mod+E'], (workspace) =>
      saveReport(shell, workspace, 'pdf'),
    ),
    'save-report': inProject('Save report as web page…', Globe, [], (workspace) =>
      saveReport(shell, workspace, 'html'),
    ),
    'save-workbook': inProject('Save report as workbook…', Sheet, [], (workspace) =>
      saveReport(shell, workspace, 'xlsx'),
    ),
    close: inProject('Close project', X, [], () => files.closeProject(shell)),
    ...editActions(shell),
    ...canvasActions(shell),
    ...mapActions(shell),
    ...siteActions(shell),
    'show-Plan': screen('Plan', MapIcon, '1'),
    'show-Studies': screen('Studies', ChartLine, '2'),
    'show-Models': always('Go to Models', Calculator, ['4'], () => files.openModels(shell)),
    'show-Versions': screen('Versions', History, '3'),
    'show-Report': screen('Report', FileText, '5'),
    theme: always('Switch light and dark', SunMoon, [], toggleTheme),
    palette: always(
      'Search items and commands…',
      Search,
      ['Mod+K', 'Mod+F'],
      () => (shell.dialog = { type: 'palette' }),
    ),
    manual: always('Manual', BookOpen, ['F1'], () => (shell.dialog = { type: 'manual' })),
    shortcuts: always('Keyboard shortcuts…', Keyboard, ['?'], () => (shell.dialog = { type: 'shortcuts' })),
  };
}

export const [useActions, provideActions] = createContext<Actions>();
