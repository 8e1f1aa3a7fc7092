<script lang="ts">
  import * as z from 'zod';
  import { describeField, describeFields } from '../../src/core/input/fields';
  import { updateSettings } from '../../src/core/plan/edits';
  import { switchHearing } from '../../src/core/plan/hearing-edits';
  import { channelOf } from '../../src/core/radio/channels';
  import { channelChoices, HEARING_MODELS, hearingForm, type FormField } from '../../src/core/radio/forms';
  import type { HearingSettings } from '../../src/core/radio/hearing-settings';
  import { settingsSchema, type PlanSettings } from '../../src/core/plan/schema';
  import { formatNumber } from '../../src/core/text/format';
  import type { Workspace } from '../app/workspace.svelte';
  import Field from '../forms/Field.svelte';
  import SurveySection from '../maps/SurveySection.svelte';
  import CallSettings from './CallSettings.svelte';
  import FloorFields from './FloorFields.svelte';
  import RadioFields from './RadioFields.svelte';
  import RegionField from './RegionField.svelte';
  import Section from './Section.svelte';
  import SwitchOffer from './SwitchOffer.svelte';
  import TrafficFields from './TrafficFields.svelte';
  import WlanFields from './WlanFields.svelte';
  import { isCellsOnly } from '../../src/core/plan/cells-only';

  const { workspace }: { workspace: Workspace } = $props();
  const { editor } = $derived(workspace);
  const FIELDS = describeFields(settingsSchema);
  const MODEL_FIELD = { ...describeField('model', z.string()), label: 'Propagation model', options: HEARING_MODELS };

  const plan = $derived(editor.committed);
  const hearing = $derived<Record<string, unknown>>(plan.hearing);
  const hearingFields = $derived(
    hearingForm(plan.hearing).filter(({ key }) => !plan.calibration || key !== 'exponent'),
  );
  const usualChannel = $derived(channelOf({ ...plan, defaultChannel: undefined }, {}));

  function changeModel(model: HearingSettings['model']): void {
    workspace.earlierHearing.set(plan.hearing.model, plan.hearing);
    editor.commit('Change propagation', switchHearing(plan, model, workspace.earlierHearing.get(model)));
  }

  function change({ label }: Pick<FormField, 'label'>, patch: Record<string, unknown>): void {
    editor.commit(`Change ${label.toLowerCase()}`, updateSettings(plan, patch as Partial<PlanSettings>));
  }
</script>

{#if plan.floors}<FloorFields {workspace} />{/if}
<Section title="About">
  <Field
    field={{ ...FIELDS.name, fallback: 'Untitled plan' }}
    value={plan.name}
    onchange={(name) => change(FIELDS.name, { name })}
  />
  <textarea
    class="input"
    rows={plan.description ? 6 : 2}
    maxlength="5000"
    aria-label="Description"
    placeholder="A description for the report"
    value={plan.description ?? ''}
    onchange={({ currentTarget }) =>
      change(FIELDS.description, { description: currentTarget.value.trim() || undefined })}></textarea>
</Section>
{#if plan.cells.length}<CallSettings {editor} />{/if}
{#if !isCellsOnly(plan)}
  <Section title="Propagation and access">
    <Field
      field={MODEL_FIELD}
      assumed={plan.assumed?.includes('hearing')}
      value={plan.hearing.model}
      onchange={(model) => changeModel(model as HearingSettings['model'])}
    />
    {#each hearingFields as field (field.key)}
      <Field
        {field}
        value={hearing[field.key]}
        onchange={(value) => change(field, { hearing: { ...hearing, [field.key]: value } })}
      />
      {#if plan.calibration && field.key === 'environment'}
        <p class="muted">
          The survey sets the exponent, {formatNumber(plan.calibration.exponent)}. The environment now only says which
          channels are allowed.
        </p>
      {/if}
    {/each}
    {#if plan.hearing.model === 'explicit'}<p class="muted">Select a node to list the nodes it hears.</p>{/if}
    <SwitchOffer {plan} to="sinr" />
    <Field
      field={FIELDS.protocol}
      value={plan.protocol}
      onchange={(protocol) => change(FIELDS.protocol, { protocol })}
    />
    <Field
      field={{ ...FIELDS.defaultChannel, fallback: usualChannel }}
      value={plan.defaultChannel}
      suggestions={channelChoices(plan)}
      onchange={(defaultChannel) => change(FIELDS.defaultChannel, { defaultChannel })}
    />
  </Section>
  {#if plan.userAreas ?? plan.radios}<WlanFields {editor} />{/if}
  <SurveySection {plan} />
  <Section title="Radio">
    <RegionField region={plan.region} onchange={(region) => change(FIELDS.region, { region })} />
    <RadioFields {editor} />
  </Section>
  {#if plan.demands.length || plan.nodes.some(({ gateway }) => gateway)}<TrafficFields {workspace} />{/if}
{/if}
{#if !plan.floors}<FloorFields {workspace} />{/if}
