import type { Position } from 'cytoscape';
import { centroidOf, distanceBetween } from '../../src/core/plan/geography';
import { byId, getRecord, labelOf, type ItemRef } from '../../src/core/plan/records';
import { cellCaption, groupCaption, linkCaption } from '../../src/report/charts/captions';
import { LabelPlacer, nodesLabelledAbove } from '../../src/report/charts/label-placer';
import { toScreen, type View } from './camera';
import { captionId, elementId, hubOf, type Scene, type SceneInput } from './scene';

export const FONT_SIZE = 11.5;
/** With more nodes than this in view, only the selection and long links are labelled. */
const MOST_NAMED_NODES = 60;
const MOST_CANDIDATES = 400;

interface Candidate {
  item: ItemRef;
  anchor: Position;
  clearance: number;
  text: string;
}

function candidatesIn(view: View, { plan, evaluation }: SceneInput, isChosen: (item: ItemRef) => boolean): Candidate[] {
  const at = (id: string): Position => toScreen(view, getRecord(plan, 'node', id));
  const inView = ({ x, y }: Position): boolean => x >= 0 && y >= 0 && x <= view.width && y <= view.height;
  const crowded = plan.nodes.filter((node) => inView(toScreen(view, node))).length > MOST_NAMED_NODES;
  const [linkResults, cellResults, groupResults] = [
    byId(evaluation?.links ?? []),
    byId(evaluation?.cells ?? []),
    byId(evaluation?.groups ?? []),
  ];
  const candidates: Candidate[] = [];
  const offer = (item: ItemRef, anchor: Position, clearance: number, fits: boolean, text: () => string): void => {
    if (inView(anchor) && (isChosen(item) || (fits && candidates.length < MOST_CANDIDATES)))
      candidates.push({ item, anchor, clearance, text: text() });
  };
  for (const cell of plan.cells) {
    const result = cellResults.get(cell.id);
    offer(
      { kind: 'cell', id: cell.id },
      at(cell.node),
      10,
      !crowded,
      () => labelOf(cell) + (result ? `\n${cellCaption(result)}` : ''),
    );
  }
  for (const group of plan.groups) {
    const result = groupResults.get(group.id);
    offer(
      { kind: 'group', id: group.id },
      toScreen(view, hubOf(plan, group.nodes)),
      14,
      true,
      () => labelOf(group) + (result ? `\n${groupCaption(result)}` : ''),
    );
  }
  for (const link of plan.links) {
    const [result, from, to] = [linkResults.get(link.id), at(link.from), at(link.to)];
    const fits = !crowded || distanceBetween(from, to) > 160;
    if (result) offer({ kind: 'link', id: link.id }, centroidOf([from, to]), 0, fits, () => linkCaption(result));
  }
  const sites = new Set(plan.cells.map(({ node }) => node));
  for (const node of plan.nodes)
    offer({ kind: 'node', id: node.id }, at(node.id), 9, !crowded && !sites.has(node.id), () => labelOf(node));
  return candidates;
}

/** Labels what is in view, the selection first, leaving out any label that would cover another. */
export function addLabels(scene: Scene, input: SceneInput, view: View): void {
  const chosen = new Set(input.selection.slice(0, MOST_NAMED_NODES).map(elementId));
  const isChosen = (item: ItemRef): boolean => chosen.has(elementId(item));
  const candidates = candidatesIn(view, input, isChosen).sort(
    (a, b) => Number(isChosen(b.item)) - Number(isChosen(a.item)),
  );
  const labelAbove = nodesLabelledAbove(input.plan);
  const placer = new LabelPlacer(view.width, view.height);
  for (const { anchor, clearance } of candidates) if (clearance) placer.reserve(anchor, 7, 7);
  for (const { item, anchor, clearance, text } of candidates) {
    const centre = placer.place(anchor, text, FONT_SIZE, clearance, item.kind === 'node' && labelAbove.has(item.id));
    const element = scene.get(item.kind === 'cell' ? captionId(item.id) : elementId(item));
    if (centre && element)
      Object.assign(element.data, {
        label: text,
        labelX: Math.round(centre.x - anchor.x),
        labelY: Math.round(centre.y - anchor.y),
      });
  }
}
