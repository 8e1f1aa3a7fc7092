import { SvelteMap } from 'svelte/reactivity';
import type { CrossCheckOptions } from '../../src/core/analysis/cross-check';
import type { HearingSettings } from '../../src/core/radio/hearing-settings';
import { byId, findRecord, type ItemRef } from '../../src/core/plan/records';
import type { ProjectState } from '../../src/host/api';
import { linkColouring } from '../../src/report/charts/link-colours';
import { conflictGraphScene } from '../../src/report/scene/conflict-graph';
import { emphasisOf } from '../../src/report/scene/emphasis';
import { layoutSceneInSteps } from '../../src/report/scene/layout';
import { stack } from '../../src/report/scene/scene';
import { ProjectMap } from '../base-map/project-map.svelte';
import { Gestures } from '../canvas/gestures.svelte';
import { LiveScene } from '../canvas/live-scene.svelte';
import { Stage } from '../canvas/stage.svelte';
import { evaluatedPlanOf } from '../engine/evaluated';
import { LiveEvaluation } from '../engine/live-evaluation.svelte';
import { LiveTask } from '../engine/live-task.svelte';
import { LiveMap } from '../maps/live-map.svelte';
import { Calculator } from '../models/calculator.svelte';
import type { Editor } from '../project/editor.svelte';
import { Project } from '../project/project.svelte';
import { ReportSettings } from '../report/report-settings.svelte';
import { StudyRunner } from '../studies/study-runner.svelte';

export const SCREENS = ['Plan', 'Studies', 'Versions', 'Models', 'Report'] as const;
export type Screen = (typeof SCREENS)[number];
export type ResultsTab =
  | 'Findings'
  | 'Users'
  | 'Access points'
  | 'Links'
  | 'Radios'
  | 'Trunks'
  | 'Demands'
  | 'Cells'
  | 'Areas'
  | 'Backhauls'
  | 'Growth'
  | 'Groups'
  | 'Product form'
  | 'Simulation';

/** An open project together with how it is being looked at. Opening another project makes a new workspace. */
export class Workspace {
  readonly project: Project;
  readonly editor: Editor;
  readonly stage: Stage;
  readonly gestures: Gestures;
  readonly map: LiveMap;
  readonly baseMap: ProjectMap;
  readonly calculator: Calculator;
  readonly studyRunner: StudyRunner;
  readonly report: ReportSettings;
  readonly live: LiveEvaluation;
  readonly relations = new LiveTask('relations');
  readonly graph = new LiveTask('graph');
  readonly access = new LiveTask('access');
  readonly simulation = new LiveTask('simulate');
  readonly results = $derived.by(() => evaluatedPlanOf(this.live.answer));
  /** The same, or a first answer in their place. Only for what is drawn: nothing may keep, compare or export it. */
  readonly shown = $derived.by(() => this.live.first ?? this.results);
  readonly colouring = $derived.by(() => linkColouring(this.stage.colourMode, this.shown?.evaluation.links ?? []));
  readonly marks = new LiveScene(() => {
    const [{ plan }, evaluation] = [this.editor, this.shown?.evaluation];
    return this.stage.mode === 'layout'
      ? layoutSceneInSteps(plan, evaluation, { floor: this.stage.floor, colouring: this.colouring })
      : conflictGraphScene(plan, evaluation, this.colouring, this.graph.answer?.result);
  });
  readonly scene = $derived.by(() =>
    this.map.shown ? stack(this.marks.scene, this.map.shown.layer) : this.marks.scene,
  );
  /** Who blocks the selected link, and who is hidden from it. */
  readonly selectedRelations = $derived.by(() => {
    const [{ only }, { answer }] = [this.editor, this.relations];
    return only?.kind === 'link' && answer?.options === only.id ? answer.result : null;
  });
  readonly selectedLink = $derived.by(() => {
    const { only } = this.editor;
    return only?.kind === 'link' ? byId(this.results?.evaluation.links ?? []).get(only.id) : undefined;
  });
  /** The selected demand, or the selected node's gateway traffic. */
  readonly selectedDemand = $derived.by(() => {
    const { only } = this.editor;
    return only
      ? this.shown?.evaluation.demands.find(({ source, id }) => source === only.kind && id === only.id)
      : undefined;
  });
  readonly emphasis = $derived.by(() =>
    emphasisOf(
      this.editor.committed,
      this.editor.selection,
      this.selectedRelations,
      this.selectedDemand,
      this.selectedLink?.interferers,
    ),
  );
  screen = $state<Screen>('Plan');
  resultsTab = $state<ResultsTab>('Findings');
  simulationOptions = $state.raw<CrossCheckOptions>({});
  /** The settings that each hearing model had when it was left, for switching back. */
  readonly earlierHearing = new SvelteMap<HearingSettings['model'], HearingSettings>();
  private readonly stopEffects: () => void;

  constructor(state: ProjectState) {
    this.project = new Project(state);
    this.editor = this.project.editor;
    this.live = new LiveEvaluation(this.editor);
    this.stage = new Stage(this.editor);
    this.gestures = new Gestures(this.editor, this.stage, () => this.scene);
    this.map = new LiveMap(this.editor, this.stage, () => this.results?.evaluation.radios);
    this.baseMap = new ProjectMap(this.project);
    this.calculator = new Calculator(this.editor);
    this.studyRunner = new StudyRunner(this.editor);
    this.report = new ReportSettings(this.project, this.studyRunner);
    this.stopEffects = $effect.root(() => {
      $effect(() => this.stage.followSelection());
      $effect(() => this.map.follow());
      $effect(() => this.live.ask(this.editor.plan));
      $effect(() => {
        if (this.editor.only?.kind === 'link') this.relations.ask(this.editor.plan, this.editor.only.id);
      });
      $effect(() => {
        if (this.stage.mode === 'conflict-graph' && !this.editor.plan.links.length) this.setMode('layout');
        else if (this.stage.mode === 'conflict-graph') this.graph.ask(this.editor.plan, null);
      });
      $effect(() => {
        if (!this.project.isStored) void this.project.store();
      });
    });
  }

  /** Whether the results on screen belong to an earlier state of the plan. */
  get isStale(): boolean {
    return this.results?.plan !== this.editor.plan;
  }

  /** The same for `shown`. */
  get isShownStale(): boolean {
    return this.isStale && !this.live.first;
  }

  /** Goes to the screen where the item lives, and shows it. */
  open(item: ItemRef): void {
    this.screen = item.kind === 'calculation' ? 'Models' : item.kind === 'study' ? 'Studies' : 'Plan';
    if (item.kind === 'calculation') this.calculator.openKept(item.id);
    else if (item.kind === 'study') this.studyRunner.open(item.id);
    else this.stage.reveal([item]);
  }

  /** Selects a demand, or a node for its gateway traffic, and fills the view with its path. */
  showPath(item: ItemRef): void {
    this.editor.select([item]);
    const via = this.selectedDemand?.via.filter((id) => findRecord(this.editor.plan, 'node', id)) ?? [];
    if (!via.length) return this.stage.reveal([item]);
    this.stage.frame(
      [item],
      via.map((id) => ({ kind: 'node', id })),
    );
  }

  setMode(mode: Stage['mode']): void {
    if (mode === 'conflict-graph') this.gestures.use('select');
    this.stage.mode = mode;
  }

  /** A link may be begun on one floor and ended on another. Any other gesture belongs to the floor that it began on. */
  showFloor(floor: string | undefined): void {
    if (this.gestures.toolName !== 'link' && this.gestures.toolName !== 'demand') this.gestures.abandon();
    this.stage.showFloor(floor);
  }

  showResults(tab: ResultsTab): void {
    this.screen = 'Plan';
    this.resultsTab = tab;
  }

  setSimulationOptions(options: CrossCheckOptions): void {
    this.simulationOptions = options;
  }

  simulate(): void {
    this.showResults('Simulation');
    this.simulation.ask(this.editor.committed, this.simulationOptions);
  }

  close(): void {
    this.stopEffects();
    this.studyRunner.stop();
    this.baseMap.stop();
    for (const task of [this.live, this.relations, this.graph, this.access, this.simulation, this.map.task])
      task.stop();
  }
}
