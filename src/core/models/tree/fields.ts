import { field, openProbability } from '../../input/fields';

export const splitProbability = field(openProbability, {
  label: 'Split probability',
  unit: '%',
  help: 'The chance that a packet that collided is sent again in the very next slot. The others wait on a stack.',
}).default(0.5);

export const TREE_PROTOCOL = [
  'The binary tree (stack) algorithm with free access: packets that arrive in one slot are sent in the next.',
  'A packet fills one slot, and everyone learns at once whether a slot held a collision.',
];
export const TREE_SOURCE =
  'Van Velthoven, Van Houdt and Blondia, Transient analysis of tree-like processes and its application to random access systems (2006)';
