import {
  Ellipsis,
  Focus,
  Grid3x3,
  Hexagon,
  Image,
  Magnet,
  Map as MapIcon,
  Maximize,
  Palette,
  Play,
  Scan,
  Waypoints,
  ZoomIn,
  ZoomOut,
} from '@lucide/svelte';
import type { LayoutGenerator } from '../../src/core/plan/generators/generator';
import { hexCells } from '../../src/core/plan/generators/hex-cells';
import { accessPointGrid, chain } from '../../src/core/plan/generators/link-layouts';
import { COLOUR_MODES, type ColourMode } from '../../src/report/charts/link-colours';
import { TOOLS, type ToolName } from '../canvas/tools/table';
import { actionKinds, type Action } from './action-kinds';
import type { Workspace } from './workspace.svelte';
import type { Shell } from './shell.svelte';
import { addUnderlay } from './underlay-command';

export type CanvasActionId =
  | `tool-${ToolName}`
  | `generate-${'cells' | 'access-points' | 'chain'}`
  | 'underlay'
  | 'base-map'
  | 'simulate'
  | 'zoom-in'
  | 'zoom-out'
  | 'fit'
  | 'fit-selection'
  | 'fit-all'
  | 'conflict-graph'
  | 'colour'
  | 'snap';

const ZOOM_STEP = 1.6;
const hasTraffic = (workspace: Workspace): boolean =>
  hasLinks(workspace) || workspace.editor.committed.userAreas !== undefined;
const hasLinks = ({ editor }: Workspace): boolean => editor.committed.links.length > 0;

function nextColourMode({ stage }: Workspace): void {
  const modes = Object.keys(COLOUR_MODES) as ColourMode[];
  stage.colourMode = modes[(modes.indexOf(stage.colourMode) + 1) % modes.length];
}

export function canvasActions(shell: Shell): Record<CanvasActionId, Action> {
  const { inProject, onCanvas } = actionKinds(shell);
  const tools = Object.entries(TOOLS).map(([name, { command, icon, rail }]) => {
    const when = ({ stage }: Workspace): unknown => name !== 'scale' || stage.plan.underlay;
    const use = ({ gestures }: Workspace): void => gestures.use(name as ToolName);
    return [`tool-${name}`, onCanvas(command, icon, rail ? [rail[1]] : [], use, when)];
  });
  const generate = (generator: LayoutGenerator, icon: Action['icon']): Action =>
    onCanvas(`${generator.title}…`, icon, [], () => (shell.dialog = { type: 'generator', generator }));
  return {
    ...(Object.fromEntries(tools) as Record<`tool-${ToolName}`, Action>),
    'generate-cells': generate(hexCells, Hexagon),
    'generate-access-points': generate(accessPointGrid, Grid3x3),
    'generate-chain': generate(chain, Ellipsis),
    underlay: onCanvas('Floor plan or map…', Image, [], (workspace) => addUnderlay(shell, workspace)),
    'base-map': onCanvas('Base map…', MapIcon, [], () => (shell.dialog = { type: 'base-map' })),
    simulate: inProject('Check by simulation', Play, [], (workspace) => workspace.simulate(), hasTraffic),
    'zoom-in': onCanvas('Zoom in', ZoomIn, ['=', '+'], ({ stage }) => stage.zoom(ZOOM_STEP)),
    'zoom-out': onCanvas('Zoom out', ZoomOut, ['-'], ({ stage }) => stage.zoom(1 / ZOOM_STEP)),
    fit: onCanvas('Fit the plan', Scan, ['F'], ({ stage }) => stage.fitMain()),
    'fit-selection': onCanvas(
      'Zoom to the selection',
      Focus,
      ['Z'],
      ({ stage, editor }) => stage.frame(editor.selection),
      ({ editor }) => editor.selection.length,
    ),
    'fit-all': onCanvas('Fit with far-off nodes', Maximize, ['Shift+F'], ({ stage }) => stage.fitAll()),
    'conflict-graph': onCanvas(
      'Switch layout and contention (conflict) graph',
      Waypoints,
      ['X'],
      (workspace) => workspace.setMode(workspace.stage.mode === 'layout' ? 'conflict-graph' : 'layout'),
      hasLinks,
    ),
    colour: onCanvas('Colour by the next measure', Palette, ['K'], nextColourMode, hasLinks),
    snap: onCanvas('Snap to the grid', Magnet, ['S'], ({ stage }) => (stage.snaps = !stage.snaps)),
  };
}
