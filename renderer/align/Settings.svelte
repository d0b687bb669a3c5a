<script lang="ts">
  import { type ParameterSet, flagOf } from '../../core/model/settings.ts';
  import FileField from '../files/FileField.svelte';
  import type { Entered } from './form.svelte.ts';
  import { choiceLabelOf, labelOf } from './setting-words.ts';

  let {
    title,
    parameters,
    values = $bindable(),
  }: { title: string; parameters: ParameterSet; values: Entered } = $props();
  const id = $props.id();
</script>

{#if Object.keys(parameters).length > 0}<h3 class="caption">{title}</h3>{/if}
{#each Object.entries(parameters) as [key, parameter] (key)}
  {@const value = values[key]}
  <div class="setting" class:wide={parameter.kind === 'file' || parameter.kind === 'choice'}>
    <label for="{id}-{key}">
      {labelOf(key, parameter)}
    </label>
    {#if parameter.kind === 'choice'}
      <select
        id="{id}-{key}"
        bind:value={() => value ?? parameter.default, (choice) => (values[key] = choice)}
      >
        {#each parameter.choices as choice (choice)}<option value={choice}>
            {choiceLabelOf(key, choice)}
          </option>{/each}
      </select>
    {:else if parameter.kind === 'switch'}
      <input
        id="{id}-{key}"
        type="checkbox"
        bind:checked={() => value === true, (on) => (values[key] = on)}
      />
    {:else if parameter.kind === 'text'}
      <input id="{id}-{key}" spellcheck="false" bind:value={values[key]} />
    {:else if parameter.kind === 'file'}
      <FileField
        subject={flagOf(key).slice(2).replaceAll('-', ' ')}
        bind:file={
          () => (typeof value === 'object' ? (value ?? undefined) : undefined), (file) => (values[key] = file)
        }
      />
    {:else}
      <input
        id="{id}-{key}"
        type="number"
        min={parameter.min}
        max={parameter.max}
        step={parameter.kind === 'integer' ? 1 : 'any'}
        placeholder={String(parameter.default ?? 'automatic')}
        bind:value={values[key]}
      />
    {/if}
  </div>
{/each}

<style>
  h3 {
    padding: 12px 0 4px;
  }
  .setting {
    display: grid;
    grid-template-columns: 1fr 112px;
    align-items: center;
    gap: 16px;
    min-height: 35px;
    padding: 4px 0;
    border-top: 1px solid var(--border);
    font-size: 12px;
  }
  .wide {
    grid-template-columns: 1fr 240px;
  }
  [type='checkbox'] {
    justify-self: end;
    margin: 0;
  }
</style>
