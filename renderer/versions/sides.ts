import type { Plan } from '../../src/core/plan/schema';
import { baseNameOf } from '../../src/core/text/file-name';
import type { Project } from '../project/project.svelte';

/** One side of a comparison. */
export type Side = { type: 'working' } | { type: 'version'; name: string } | { type: 'file'; path: string; plan: Plan };

export const WORKING_COPY: Side = { type: 'working' };

export function keyOfSide(side: Side): string {
  return side.type === 'working' ? side.type : `${side.type}:${side.type === 'file' ? side.path : side.name}`;
}

export function labelOfSide(side: Side): string {
  return side.type === 'working' ? 'Working copy' : side.type === 'file' ? baseNameOf(side.path) : side.name;
}

export function planOfSide(project: Project, side: Side): Plan | Promise<Plan> {
  if (side.type === 'version') return project.readVersion(side.name);
  return side.type === 'file' ? side.plan : project.editor.committed;
}
