<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ListPlus from '@lucide/svelte/icons/list-plus';
  import { counted } from '../../core/model/wording.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { showError } from '../ui/notices.svelte.ts';
  import PickList from '../ui/PickList.svelte';
  import { describeHit } from './hit-places.ts';
  import { hits } from './hits.svelte.ts';

  const { result } = $derived(hits);
</script>

{#if result?.list.length === 0}
  <EmptyState title="No hits" hint="Allow an exception, widen a length, or lower the cutoff." />
{:else if result}
  <div class="head">
    <p class="ellipsis">{counted(result.list.length, 'hit')}{result.file ? ` in ${result.file}` : ''}</p>
    {#if result.file}
      <Button
        kind="quiet"
        icon={ListPlus}
        label="Align the hits…"
        onclick={() => hits.align().catch(showError)}
      />
    {/if}
    <Button
      kind="quiet"
      icon={Download}
      label="Save the hits…"
      onclick={() => hits.save().catch(showError)}
    />
  </div>
  <PickList label="Hits" items={result.list} current={hits.current} onpick={(_, index) => hits.visit(index)}>
    {#snippet children(hit, index)}
      <div class="title">
        <span class="name ellipsis">{hit.name}</span>
        <span class="muted">{hit.score.toFixed(0)} bits</span>
      </div>
      <p class="muted">{describeHit(hit)}</p>
      {#if index === hits.current}
        {#if hit.taxon}<p class="muted">Section: {hit.taxon.at(-1)}</p>{/if}
        {#if hit.exceptions.length > 0}<p class="muted">
            Exceptions at {[...new Set(hit.exceptions)].join(', ')}
          </p>{/if}
        <div class="fold mono"><span>{hit.sequence}</span><span>{hit.structure}</span></div>
      {/if}
    {/snippet}
  </PickList>
{/if}

<style>
  .head,
  .title {
    display: flex;
    align-items: center;
    gap: 2px;
  }

  .head {
    padding: 4px 8px 0 12px;
    border-top: 1px solid var(--border);
  }

  .head p,
  .name {
    flex: 1;
  }

  .muted {
    flex: none;
  }

  /* The two lines wrap alike, so the structure lies one line below its bases throughout. */
  .fold {
    display: grid;
    max-height: 128px;
    margin-top: 4px;
    overflow: hidden auto;
    font-size: 11px;
    font-variant-ligatures: none;
    line-height: 32px;
    line-break: anywhere;
  }

  .fold span {
    grid-area: 1 / 1;
    margin-block: -9px 9px;
  }

  .fold span + span {
    margin-block: 4px -4px;
    color: var(--accent);
  }
</style>
