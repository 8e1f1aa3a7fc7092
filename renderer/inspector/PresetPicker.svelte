<script lang="ts">
  import type { PlanPreset } from '../../src/core/plan/accessory-schemas';
  import { presetsOf } from '../../src/core/plan/presets';
  import { labelOf } from '../../src/core/plan/records';
  import type { Plan } from '../../src/core/plan/schema';
  import ActionButton from '../app/ActionButton.svelte';
  import { useShell } from '../app/shell.svelte';
  import type { Editor } from '../project/editor.svelte';
  import Chooser from './Chooser.svelte';

  const { editor, kind, apply }: { editor: Editor; kind: 'radio' | 'traffic'; apply: (preset: PlanPreset) => Plan } =
    $props();
  const shell = useShell();
  const presets = $derived(presetsOf(editor.committed).filter((preset) => preset[kind]));

  function choose(id: string): void {
    const preset = presets.find((candidate) => candidate.id === id);
    if (preset) void shell.attempt('The preset does not fit', () => editor.commit('Apply preset', apply(preset)));
  }
</script>

<div>
  <Chooser
    label="Apply a {kind} preset"
    options={presets.map((preset) => ({ value: preset.id, label: labelOf(preset) }))}
    onchoose={choose}
  />
  <ActionButton id="presets" iconOnly />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 4px;
  }
</style>
