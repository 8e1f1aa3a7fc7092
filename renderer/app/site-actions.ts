import { Antenna, ArrowDown, ArrowUp, BrickWall, CopyPlus, FileUp, Layers, Trash2 } from '@lucide/svelte';
import { describeContents } from '../../src/core/analysis/present/headlines';
import { removeItems } from '../../src/core/plan/edits';
import { addFloor, copyFloor, removeFloor } from '../../src/core/plan/floor-edits';
import { labelFor, type ItemRef } from '../../src/core/plan/records';
import { addRadio, unusedPatterns, withWallsCounted } from '../../src/core/plan/site-edits';
import type { Plan } from '../../src/core/plan/schema';
import { actionKinds, type Action } from './action-kinds';
import { loadPattern } from './pattern-command';
import type { Shell } from './shell.svelte';
import type { Workspace } from './workspace.svelte';

export type SiteActionId =
  | `floor-${'add' | 'copy' | 'delete' | 'up' | 'down'}`
  | 'radio-add'
  | 'load-pattern'
  | 'delete-patterns'
  | 'count-walls';

function goToNewFloor(workspace: Workspace, [plan, floor]: [Plan, string]): void {
  workspace.editor.commit('Add floor', plan);
  workspace.editor.select([]);
  workspace.showFloor(floor);
}

function floorBeside({ stage: { floors, floor } }: Workspace, step: number): string | undefined {
  return (floors[floors.findIndex(({ id }) => id === floor) + step] as { id: string } | undefined)?.id;
}

function deleteFloor(shell: Shell, { editor, stage, gestures }: Workspace): void {
  if (stage.floor === undefined) return;
  const lost =
    stage.floors.length > 1
      ? describeContents({ ...stage.plan, areas: [], backhauls: [], calculations: [] })
      : 'no items';
  const name = labelFor(editor.committed, 'floor', stage.floor);
  gestures.abandon();
  editor.commit('Delete floor', removeFloor(editor.committed, stage.floor));
  if (lost !== 'no items') shell.notify(`Deleted ${name} with ${lost}. Undo brings it back.`);
}

function addRadios({ editor }: Workspace): void {
  const added: ItemRef[] = [];
  let plan = editor.committed;
  for (const { kind, id: node } of editor.selection) {
    if (kind !== 'node') continue;
    const [next, id] = addRadio(plan, node);
    plan = next;
    added.push({ kind: 'radio', id });
  }
  editor.commit('Add radio', plan);
  editor.select(added);
}

export function siteActions(shell: Shell): Record<SiteActionId, Action> {
  const { onCanvas } = actionKinds(shell);
  const climb = (label: string, icon: Action['icon'], key: string, step: number): Action =>
    onCanvas(
      label,
      icon,
      [key],
      (workspace) => workspace.showFloor(floorBeside(workspace, step)),
      (workspace) => floorBeside(workspace, step),
    );
  return {
    'floor-add': onCanvas('Add a floor', Layers, [], (workspace) =>
      goToNewFloor(workspace, addFloor(workspace.editor.committed)),
    ),
    'floor-copy': onCanvas(
      'Add a floor with the same walls',
      CopyPlus,
      [],
      (workspace) => goToNewFloor(workspace, copyFloor(workspace.editor.committed, workspace.stage.floor)),
      ({ stage }) => stage.plan.walls ?? stage.plan.underlay,
    ),
    'floor-delete': onCanvas(
      'Delete this floor',
      Trash2,
      [],
      (workspace) => deleteFloor(shell, workspace),
      ({ stage }) => stage.floor,
    ),
    'floor-up': climb('Go up a floor', ArrowUp, 'Shift+U', 1),
    'floor-down': climb('Go down a floor', ArrowDown, 'Shift+D', -1),
    'radio-add': onCanvas('Add a radio', Antenna, ['Shift+R'], addRadios, ({ editor }) =>
      editor.selection.some(({ kind }) => kind === 'node'),
    ),
    'load-pattern': onCanvas(
      'Load an antenna pattern…',
      FileUp,
      [],
      (workspace) => loadPattern(workspace),
      ({ editor }) =>
        editor.committed.hearing.model === 'path-loss' &&
        editor.selection.some(({ kind }) => kind === 'node' || kind === 'radio'),
    ),
    'delete-patterns': onCanvas(
      'Delete unused antenna patterns',
      Trash2,
      [],
      ({ editor }) =>
        editor.commit('Delete antenna patterns', removeItems(editor.committed, unusedPatterns(editor.committed))),
      ({ editor }) => unusedPatterns(editor.committed).length,
    ),
    'count-walls': onCanvas(
      'Use path loss with walls',
      BrickWall,
      [],
      ({ editor, earlierHearing }) => {
        earlierHearing.set(editor.committed.hearing.model, editor.committed.hearing);
        editor.commit('Change propagation', withWallsCounted(editor.committed));
      },
      ({
        editor: {
          committed: { hearing },
        },
      }) => hearing.model !== 'path-loss' || hearing.environment !== 'indoor-walls',
    ),
  };
}
