import { moveItemsBy } from '../../src/core/plan/edits';
import { emptyPlan, parsePlan } from '../../src/core/plan/parse';

function linkWithEnds(id, place) {
  const [from, to] = [`${id}-access-point`, `${id}-client`];
  const [x, y] = [(place % 50) * 83.7, Math.floor(place / 50) * 91.3];
  return {
    nodes: [
      { id: from, x, y },
      { id: to, x: x + 12.5, y },
    ],
    link: { id, from, to, channel: String(36 + 4 * (place % 4)) },
    hears: [
      [from, to],
      [to, from],
    ],
  };
}

/** With explicit hearing, the largest kind of settings. */
export function planOfLinks(count) {
  const parts = Array.from({ length: count }, (_, place) => linkWithEnds(`link-${place}`, place));
  return parsePlan({
    ...emptyPlan(),
    hearing: { model: 'explicit', hears: parts.flatMap(({ hears }) => hears) },
    nodes: parts.flatMap(({ nodes }) => nodes),
    links: parts.map(({ link }) => link),
  });
}

const withPairs = (plan, hears) => ({ ...plan, hearing: { ...plan.hearing, hears } });

const insertAt = (index) => (plan, step) => {
  const { nodes, link, hears } = linkWithEnds(`new-${step}`, step);
  return {
    ...withPairs(plan, [...hears, ...plan.hearing.hears]),
    nodes: plan.nodes.toSpliced(index, 0, ...nodes),
    links: plan.links.toSpliced(index, 0, link),
  };
};

function deleteFirst(plan) {
  const [{ from, to }, ...links] = plan.links;
  const stays = (id) => id !== from && id !== to;
  const hears = plan.hearing.hears.filter((pair) => pair.every(stays));
  return { ...withPairs(plan, hears), links, nodes: plan.nodes.filter(({ id }) => stays(id)) };
}

/** Each takes a plan and the number of the step. */
export const SMALL_EDITS = {
  'a moved node': (plan, step) => moveItemsBy(plan, [{ kind: 'node', id: plan.nodes[step].id }], { x: 3.25, y: 1 }),
  'an insertion at the top': insertAt(0),
  'an insertion in one gap': insertAt(1),
  'a deletion at the top': deleteFirst,
  'the last link put first': (plan) => ({ ...plan, links: [plan.links.at(-1), ...plan.links.slice(0, -1)] }),
  'a new name': (plan, step) => ({ ...plan, name: `Step ${step}` }),
};

export function saveVersions(project, edits, count) {
  for (let step = 0; step < count; step++) {
    project.write(edits[step % edits.length](project.plan, step));
    project.saveVersion(`Version ${step + 1}`);
  }
}
