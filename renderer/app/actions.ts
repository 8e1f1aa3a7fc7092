import {
  Calculator,
  CircleDot,
  Search,
  FileDown,
  FileOutput,
  FilePlus,
  FileText,
  FileUp,
  FolderOpen,
  GitCommitVertical,
  Hexagon,
  History,
  Map as MapIcon,
  Maximize,
  MousePointer2,
  MoveUpRight,
  Network,
  Play,
  Redo2,
  Save,
  Scan,
  Settings2,
  SquareDashed,
  SunMoon,
  Trash2,
  Undo2,
  X,
  ZoomIn,
  ZoomOut,
} from '@lucide/svelte';
import { createContext } from 'svelte';
import { removeItems } from '../../src/core/plan/edits';
import { emptyPlan } from '../../src/core/plan/parse';
import { selectedNodeIds } from '../canvas/create-items';
import type { Tool } from '../canvas/gestures.svelte';
import { toggleTheme } from '../ui/theme.svelte';
import type { Desk, Screen } from './desk.svelte';
import * as files from './file-commands';
import type { Shell } from './shell.svelte';

/** Declared once: menus, buttons, shortcuts and the command palette all come from here. */
export interface Action {
  label: string;
  icon: typeof X;
  /** `Mod` is Ctrl, or Command on a Mac. The first is the one shown. */
  shortcuts: string[];
  enabled: boolean;
  run(): void;
}

export type ActionId =
  | 'new'
  | 'open'
  | 'import'
  | 'save'
  | 'save-as'
  | 'save-version'
  | 'export'
  | 'save-report'
  | 'close'
  | 'undo'
  | 'redo'
  | 'select-all'
  | 'group'
  | 'delete'
  | 'plan-settings'
  | 'simulate'
  | 'zoom-in'
  | 'zoom-out'
  | 'fit'
  | 'fit-all'
  | 'theme'
  | 'palette'
  | `tool-${Tool}`
  | `show-${Screen}`;
export type Actions = Record<ActionId, Action>;

const ZOOM_STEP = 1.6;

export function createActions(shell: Shell): Actions {
  const always = (
    label: string,
    icon: Action['icon'],
    shortcuts: string[],
    work: () => unknown,
    isEnabled = (): boolean => true,
  ): Action => ({
    label,
    icon,
    shortcuts,
    get enabled() {
      return shell.status !== null && isEnabled();
    },
    run() {
      // Leaving a field is what enters its value, and the action should see that value.
      if (document.activeElement?.matches('input, textarea')) (document.activeElement as HTMLElement).blur();
      if (this.enabled) void shell.attempt(`${label.replace('…', '')} failed`, work);
    },
  });
  type DeskAction = (
    label: string,
    icon: Action['icon'],
    shortcuts: string[],
    work: (desk: Desk) => unknown,
    when?: (desk: Desk) => unknown,
  ) => Action;
  const inProject: DeskAction = (label, icon, shortcuts, work, when = () => true) =>
    always(
      label,
      icon,
      shortcuts,
      () => shell.desk && work(shell.desk),
      () => Boolean(shell.desk && when(shell.desk)),
    );
  const onCanvas: DeskAction = (label, icon, shortcuts, work, when = () => true) =>
    inProject(label, icon, shortcuts, work, (desk) => desk.screen === 'Plan' && when(desk));
  const tool = (name: Tool, label: string, icon: Action['icon'], key: string): Action =>
    onCanvas(label, icon, [key], ({ gestures }) => gestures.use(name));
  const screen = (name: Screen, icon: Action['icon'], key: string): Action =>
    inProject(`Go to ${name}`, icon, [key], (desk) => (desk.screen = name));
  /** A gesture in progress may be holding on to something that the change removes. */
  const editing = (change: (desk: Desk) => void) => (desk: Desk) => (desk.gestures.abandon(), change(desk));

  return {
    new: always('New plan', FilePlus, ['Mod+N'], () => files.createProject(shell, emptyPlan())),
    open: always('Open…', FolderOpen, ['Mod+O'], () => files.openProject(shell)),
    import: always('Import…', FileUp, ['Mod+I'], () => files.importFile(shell)),
    save: inProject('Save', Save, ['Mod+S'], ({ project }) => files.save(shell, project)),
    'save-as': inProject('Save as…', Save, ['Mod+Shift+S'], ({ project }) => files.saveAs(shell, project)),
    'save-version': inProject(
      'Save version…',
      GitCommitVertical,
      ['Mod+Alt+S'],
      () => (shell.dialog = { type: 'save-version' }),
    ),
    export: inProject('Export plan as JSON…', FileOutput, [], ({ project }) => files.exportPlan(shell, project)),
    'save-report': inProject('Save report…', FileDown, ['Mod+E'], (desk) =>
      files.saveReport(shell, desk.project, desk.reportBaseline),
    ),
    close: inProject('Close project', X, [], () => files.closeProject(shell)),

    undo: inProject(
      'Undo',
      Undo2,
      ['Mod+Z'],
      editing(({ editor }) => editor.undo()),
      ({ editor }) => editor.undoLabel,
    ),
    redo: inProject(
      'Redo',
      Redo2,
      ['Mod+Shift+Z', 'Mod+Y'],
      editing(({ editor }) => editor.redo()),
      ({ editor }) => editor.redoLabel,
    ),
    'select-all': onCanvas('Select all nodes', SquareDashed, ['Mod+A'], ({ editor }) =>
      editor.select(editor.plan.nodes.map(({ id }) => ({ kind: 'node', id }))),
    ),
    group: onCanvas(
      'Group selected nodes',
      Network,
      ['Mod+G'],
      ({ gestures }) => gestures.finishGroup(),
      ({ editor }) => selectedNodeIds(editor).length,
    ),
    delete: onCanvas(
      'Delete',
      Trash2,
      ['Delete', 'Backspace'],
      editing(({ editor }) => editor.commit('Delete', removeItems(editor.committed, editor.selection))),
      ({ editor }) => editor.selection.length,
    ),
    'plan-settings': onCanvas('Plan settings', Settings2, [], ({ editor }) => editor.select([])),

    'tool-select': tool('select', 'Select and move', MousePointer2, 'V'),
    'tool-node': tool('node', 'Place nodes', CircleDot, 'N'),
    'tool-link': tool('link', 'Draw links', MoveUpRight, 'L'),
    'tool-cell': tool('cell', 'Place cells', Hexagon, 'C'),
    'tool-group': tool('group', 'Make a group', Network, 'G'),
    simulate: inProject(
      'Check by simulation',
      Play,
      [],
      (desk) => desk.simulate(),
      ({ editor }) => editor.committed.links.length,
    ),

    'show-Plan': screen('Plan', MapIcon, '1'),
    'show-Models': always('Go to Models', Calculator, ['2'], () => files.openModels(shell)),
    'show-Versions': screen('Versions', History, '3'),
    'show-Report': screen('Report', FileText, '4'),
    'zoom-in': onCanvas('Zoom in', ZoomIn, ['=', '+'], ({ stage }) => stage.zoom(ZOOM_STEP)),
    'zoom-out': onCanvas('Zoom out', ZoomOut, ['-'], ({ stage }) => stage.zoom(1 / ZOOM_STEP)),
    fit: onCanvas('Fit the plan', Scan, ['F'], ({ stage }) => stage.fitMain()),
    'fit-all': onCanvas('Fit with far-off nodes', Maximize, ['Shift+F'], ({ stage }) => stage.fitAll()),
    theme: always('Switch light and dark', SunMoon, [], toggleTheme),
    palette: always('Search items and commands…', Search, ['Mod+K'], () => (shell.dialog = { type: 'palette' })),
  };
}

export const [useActions, provideActions] = createContext<Actions>();
