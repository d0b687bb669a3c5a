<script lang="ts">
  import type { Snippet } from 'svelte';
  import { METHODS } from '../../core/methods/methods.ts';
  import Select from '../ui/Select.svelte';
  import type { AlignForm } from './form.svelte.ts';
  import Settings from './Settings.svelte';

  /** `children` are further settings, shown after the method's own. */
  const { form, children }: { form: AlignForm; children?: Snippet } = $props();
  const methods = METHODS.map(({ name, title }) => ({ value: name, label: title }));
</script>

<div class="method">
  <span class="label">Method</span>
  <Select label="Method" bind:value={form.methodName} options={methods} />
  <p class="muted">{form.method.summary}</p>
  <details>
    <summary>Settings</summary>
    {#key form.methodName}
      <Settings
        title={form.method.title}
        parameters={form.method.parameters}
        bind:values={form.own[form.methodName]}
      />
    {/key}
    {@render children?.()}
  </details>
</div>

<style>
  .method {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: 84px minmax(0, 1fr);
    align-items: center;
    gap: 3px 10px;
    margin-top: 8px;
  }
  .label,
  summary {
    width: fit-content;
    font-weight: 500;
  }
  p {
    grid-column: 2;
    font-size: var(--small);
  }
  details {
    grid-column: 1 / -1;
    margin-top: 9px;
  }
  summary {
    cursor: pointer;
    outline-offset: 2px;
  }
</style>
