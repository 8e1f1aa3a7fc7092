import { distanceBetween, type Point } from '../../../src/core/plan/geography';
import { roundLength } from '../../../src/report/charts/scales';
import { createArea, createCell, createNode, groupSelectedNodes, selectedNodeIds } from '../create-items';
import { boxSelection } from './select-tool';
import { nodeUnder, rectangleBetween, type Tool, type ToolContext } from './tool';

const NEW_CELL_PIXELS = 110;
const SAME_SPOT_PIXELS = 8;

export function nodeTool({ editor }: ToolContext): Tool {
  return {
    click(pointer) {
      const id = nodeUnder(pointer);
      if (id === undefined) createNode(editor, pointer.place);
      else editor.select([{ kind: 'node', id }]);
    },
  };
}

export function cellTool({ editor, stage }: ToolContext): Tool {
  return {
    click: (pointer) =>
      createCell(editor, nodeUnder(pointer) ?? pointer.place, roundLength(NEW_CELL_PIXELS / stage.view.scale)),
  };
}

export function groupTool(context: ToolContext): Tool {
  const { editor, done } = context;
  return {
    click(pointer) {
      const id = nodeUnder(pointer);
      if (id !== undefined) editor.toggle({ kind: 'node', id });
    },
    drag: (start) => boxSelection(context, start, ({ kind }) => kind === 'node'),
    finish() {
      if (!selectedNodeIds(editor).length) return;
      groupSelectedNodes(editor);
      done();
    },
  };
}

export function areaTool({ editor, stage, sketch, done }: ToolContext): Tool {
  const corners: Point[] = [];
  const isAt = (corner: Point | undefined, place: Point): boolean =>
    corner !== undefined && distanceBetween(corner, place) * stage.view.scale < SAME_SPOT_PIXELS;
  const finish = (outline = corners): void => {
    if (outline.length < 3) return;
    createArea(editor, outline);
    done();
  };
  return {
    click({ place }) {
      if (isAt(corners.at(0), place) || isAt(corners.at(-1), place)) finish();
      else sketch({ points: [...corners, corners[corners.push(place) - 1]], closed: true });
    },
    hover: ({ place }) => void (corners.length && sketch({ points: [...corners, place], closed: true })),
    drag: (start) =>
      corners.length
        ? null
        : {
            move: ({ place }) => sketch({ points: rectangleBetween(start.place, place), closed: true }),
            end: ({ place }) =>
              place.x === start.place.x || place.y === start.place.y
                ? sketch(null)
                : finish(rectangleBetween(start.place, place)),
          },
    finish: () => finish(),
  };
}
