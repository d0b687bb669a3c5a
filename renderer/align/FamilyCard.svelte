<script lang="ts">
  import type { AlignedFamily } from '../../engine/service/calls/align.ts';
  import CommandButton from '../ui/CommandButton.svelte';

  const { family, hasPairs }: { family: AlignedFamily; hasPairs: boolean } = $props();
</script>

<section aria-label="Family">
  <div class="words">
    <h3>{family.title}</h3>
    <p class="muted">
      <span>{family.source}</span>
      <CommandButton id="align.again" aria-label="Change the reference">Change…</CommandButton>
    </p>
  </div>
  {#if family.hasDistant}
    <p class="caution">
      Some sequences are only distantly related to this family. Rfam may have a closer one.
    </p>
  {/if}
  {#if hasPairs}
    <div class="export">
      <CommandButton id="structure.export" kind="primary">Export structure…</CommandButton>
    </div>
  {/if}
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 8px 6px 12px 12px;
    border-bottom: 1px solid var(--border);
  }
  h3 {
    font-size: 14px;
    font-weight: 600;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  p {
    display: flex;
    align-items: center;
    justify-content: space-between;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  .export {
    display: grid;
    margin-right: 6px;
  }
  .caution {
    margin: 0 6px 4px 0;
    padding: 5px 8px;
    border-radius: var(--radius);
    background: var(--warning-soft);
  }
</style>
