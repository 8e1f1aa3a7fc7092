<script lang="ts">
  import { useActions, type ActionId } from './actions';
  import { tooltipOf } from './shortcuts';

  interface Props {
    id: ActionId;
    label?: string;
    iconOnly?: boolean;
    primary?: boolean;
    /** For an action that switches something on and off. */
    pressed?: boolean;
  }
  const { id, label, iconOnly = false, primary = false, pressed }: Props = $props();
  const actions = useActions();
  const action = $derived(actions[id]);
  const text = $derived(label ?? action.label);
</script>

<button
  class={[iconOnly ? 'icon-button' : 'button', { primary }]}
  aria-label={text}
  aria-pressed={pressed}
  title={tooltipOf(action, text)}
  disabled={!action.enabled}
  onclick={() => action.run()}
>
  <action.icon size={iconOnly ? 16 : 15} />{#if !iconOnly}{text}{/if}
</button>
