import { addRecord, freshId, placeNode, setHears } from '../../src/core/plan/edits';
import type { Point } from '../../src/core/plan/geography';
import type { Plan } from '../../src/core/plan/schema';
import type { Editor } from '../project/editor.svelte';

/** An existing node by id, or the place for a new one. */
export type Spot = string | Point;

const NEW_CELL = { channels: 20, offeredErlangs: 10 };
const NEW_GROUP = { protocol: 'dedicated', dataChannels: 3 } as const;

function withNodeAt(plan: Plan, spot: Spot): [Plan, string] {
  if (typeof spot === 'string') return [plan, spot];
  const id = freshId(plan, 'node');
  return [addRecord(plan, 'node', placeNode(plan, { id }, spot)), id];
}

export function createNode(editor: Editor, point: Point): void {
  const [plan, id] = withNodeAt(editor.committed, point);
  editor.commit('Add node', plan);
  editor.select([{ kind: 'node', id }]);
}

export function createLink(editor: Editor, sender: Spot, receiver: Spot): void {
  const [withSender, from] = withNodeAt(editor.committed, sender);
  const [withBoth, to] = withNodeAt(withSender, receiver);
  const id = freshId(withBoth, 'link');
  // Where hearing is listed pair by pair, a new link would otherwise start out of range.
  const plan = setHears(setHears(withBoth, from, to, true), to, from, true);
  editor.commit('Add link', addRecord(plan, 'link', { id, from, to }));
  editor.select([{ kind: 'link', id }]);
}

export function createCell(editor: Editor, site: Spot, radiusM: number): void {
  const [plan, node] = withNodeAt(editor.committed, site);
  const id = freshId(plan, 'cell');
  editor.commit('Add cell', addRecord(plan, 'cell', { id, node, ...NEW_CELL, radiusM }));
  editor.select([{ kind: 'cell', id }]);
}

export function selectedNodeIds(editor: Editor): string[] {
  return editor.selection.filter(({ kind }) => kind === 'node').map(({ id }) => id);
}

export function groupSelectedNodes(editor: Editor): void {
  const id = freshId(editor.committed, 'group');
  editor.commit(
    'Add group',
    addRecord(editor.committed, 'group', { id, nodes: selectedNodeIds(editor), ...NEW_GROUP }),
  );
  editor.select([{ kind: 'group', id }]);
}
