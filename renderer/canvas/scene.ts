import type { Position } from 'cytoscape';
import type { Evaluation } from '../../src/core/analysis/results';
import { cellRadius } from '../../src/core/plan/extent';
import { centroidOf, type Point } from '../../src/core/plan/geography';
import { byId, getRecord, type ItemRef } from '../../src/core/plan/records';
import type { Plan } from '../../src/core/plan/schema';
import { airtimeColour, blockingColour, NO_RESULT_COLOUR } from '../../src/report/charts/scales';

/** One Cytoscape element as plain data. Edges have `source` and `target` in their data and no position. */
export interface SceneElement {
  data: Record<string, string | number>;
  classes: string;
  position?: Position;
}
export type Scene = Map<string, SceneElement>;

export interface SceneInput {
  plan: Plan;
  evaluation: Evaluation | undefined;
  selection: readonly ItemRef[];
  scale: number;
}

const CROWD = 150;
const UNLABELLED = { label: '', labelX: 0, labelY: 0 };

/** Ids are unique only within a kind, and may hold anything. */
export function elementId({ kind, id }: ItemRef): string {
  return `${kind}:${id}`;
}

export function nodeElementId(id: string): string {
  return elementId({ kind: 'node', id });
}

/** A cell's label is an element of its own, so that it lies above the neighbouring cells. */
export function captionId(cellId: string): string {
  return `caption:${cellId}`;
}

export function itemOf(elementKey: string): ItemRef | null {
  const [, kind, id] = /^(node|link|cell|group):(.*)$/s.exec(elementKey) ?? [];
  return kind ? { kind: kind as ItemRef['kind'], id } : null;
}

export function hubOf(plan: Plan, members: readonly string[]): Point {
  return centroidOf(members.map((id) => getRecord(plan, 'node', id)));
}

/** The node whose hearing range explains the selection: a lone node, or a lone link's sender. */
function listenerOf({ plan, selection }: SceneInput): string | undefined {
  if (selection.length !== 1) return undefined;
  const [{ kind, id }] = selection;
  return kind === 'link' ? getRecord(plan, 'link', id).from : kind === 'node' ? id : undefined;
}

/** Everything on the canvas, without labels. Nodes come before the edges that join them. */
export function buildScene(input: SceneInput): Scene {
  const { plan, evaluation, selection, scale } = input;
  const scene: Scene = new Map();
  const selected = new Set(selection.map(elementId));
  const linkResults = byId(evaluation?.links ?? []);
  const cellResults = byId(evaluation?.cells ?? []);
  const add = (id: string, classes: string, data: SceneElement['data'], at?: Point): void => {
    const position = at && { x: at.x * scale, y: -at.y * scale };
    scene.set(id, {
      classes: selected.has(id) ? `${classes} chosen` : classes,
      data: { ...UNLABELLED, ...data },
      position,
    });
  };

  for (const cell of plan.cells) {
    const result = cellResults.get(cell.id);
    const data = {
      size: Math.max(22, 2 * cellRadius(cell) * scale),
      colour: result ? blockingColour(result) : NO_RESULT_COLOUR,
    };
    add(elementId({ kind: 'cell', id: cell.id }), 'cell', data, getRecord(plan, 'node', cell.node));
    add(captionId(cell.id), 'caption', {}, getRecord(plan, 'node', cell.node));
  }
  const listener = listenerOf(input);
  if (listener !== undefined && plan.hearing.model === 'range' && plan.links.length)
    add('range', 'range', { size: Math.min(2e4, 2 * plan.hearing.rangeM * scale) }, getRecord(plan, 'node', listener));

  // Zoomed out, a short link vanishes under its nodes, so a sender also shows the colour of its worst link.
  const worstAirtime = new Map<string, number>();
  for (const { id, from } of plan.links) {
    const result = linkResults.get(id);
    if (result) worstAirtime.set(from, Math.min(result.airtime, worstAirtime.get(from) ?? 1));
  }
  const size = plan.nodes.length > CROWD && scale < 0.5 ? 8 : 13;
  for (const node of plan.nodes) {
    const airtime = worstAirtime.get(node.id);
    if (airtime === undefined)
      add(nodeElementId(node.id), plan.nodes.length > CROWD ? 'site quiet' : 'site', { size }, node);
    else add(nodeElementId(node.id), 'site sender', { size, colour: airtimeColour(airtime) }, node);
  }

  for (const group of plan.groups) {
    const hub = elementId({ kind: 'group', id: group.id });
    add(hub, 'hub', {}, hubOf(plan, group.nodes));
    for (const member of group.nodes)
      add(`spoke:${JSON.stringify([group.id, member])}`, selected.has(hub) ? 'spoke lit' : 'spoke', {
        source: hub,
        target: nodeElementId(member),
      });
  }

  const pairOf = ({ from, to }: { from: string; to: string }): string =>
    from < to ? `${from}\n${to}` : `${to}\n${from}`;
  const linksOnPair = new Map<string, number>();
  for (const link of plan.links) linksOnPair.set(pairOf(link), (linksOnPair.get(pairOf(link)) ?? 0) + 1);
  const outOfRange = new Set(
    evaluation?.findings.flatMap(({ kind, subjects }) => (kind === 'out-of-range' ? subjects : [])),
  );
  for (const link of plan.links) {
    const result = linkResults.get(link.id);
    const classes = `link${linksOnPair.get(pairOf(link)) === 1 ? '' : ' parallel'}${outOfRange.has(link.id) ? ' broken' : ''}`;
    const colour = result ? airtimeColour(result.airtime) : NO_RESULT_COLOUR;
    add(elementId({ kind: 'link', id: link.id }), classes, {
      source: nodeElementId(link.from),
      target: nodeElementId(link.to),
      colour,
    });
  }
  return scene;
}
