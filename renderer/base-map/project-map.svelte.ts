import { messageOf } from '../../src/core/input/input-error';
import { originOf } from '../../src/core/plan/geography';
import type { Plan } from '../../src/core/plan/schema';
import type { BaseMapState, MapChoice } from '../../src/host/api';
import { callHost } from '../host/client';
import type { Project } from '../project/project.svelte';
import { MapPainter } from './map-painter';

/** The base map that this user has put under the open project. The host keeps the choice. */
export class ProjectMap {
  state = $state.raw<BaseMapState>({ choice: null, recent: [] });
  painter = $state.raw<MapPainter | null>(null);

  constructor(private readonly project: Project) {
    void this.refresh();
  }

  /** Opens the map afresh, as after its file has been put back. */
  async refresh(): Promise<void> {
    this.show(
      await callHost('baseMap', { stamp: this.project.stamp }).catch((error: unknown) => ({
        ...this.state,
        info: undefined,
        problem: messageOf(error),
      })),
    );
  }

  async choose(choice: MapChoice | null): Promise<void> {
    // The host notes where the plan lies, so it must have the latest edits.
    await this.project.store();
    this.show(await callHost('chooseBaseMap', { stamp: this.project.stamp, choice }));
  }

  creditUnder(plan: Plan): string | undefined {
    return this.state.info && originOf(plan) && this.state.info.attribution;
  }

  stop(): void {
    this.painter?.stop();
  }

  private show(state: BaseMapState): void {
    this.stop();
    this.state = state;
    this.painter = state.info
      ? new MapPainter(state.info, (tiles) => callHost('readMapTiles', { stamp: this.project.stamp, tiles }))
      : null;
  }
}
