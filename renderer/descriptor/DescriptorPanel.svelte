<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Save from '@lucide/svelte/icons/save';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { DESCRIPTOR_LIMITS } from '../../core/descriptor/language/descriptor.ts';
  import { runCommand } from '../commands/run.ts';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { showDialog } from '../ui/dialogs.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import { draft } from './draft.svelte.ts';
  import Editor from './Editor.svelte';
  import EditorDialog from './EditorDialog.svelte';
  import HitList from './HitList.svelte';
  import { type Scope, hits } from './hits.svelte.ts';

  const SCOPES: readonly { value: Scope; label: string }[] = [
    { value: 'all', label: 'All rows' },
    { value: 'selected', label: 'Selected rows' },
    { value: 'file', label: 'A file…' },
  ];
  const valid = $derived(draft.check && 'size' in draft.check ? draft.check : undefined);

  function search(event: SubmitEvent): void {
    event.preventDefault();
    void runCommand('descriptor.search');
  }
</script>

{#if !draft.begun}
  <EmptyState
    icon={ScanSearch}
    title="Search by structure"
    hint="A descriptor lists helices and loops. Generate one from the reference rows, or write your own in RNAMotif’s syntax."
  >
    <Button kind="primary" onclick={() => runCommand('descriptor.generate')}>Generate</Button>
    <Button onclick={() => draft.startFromExample()}>Write one</Button>
    <Button onclick={() => runCommand('descriptor.open')}>Open…</Button>
  </EmptyState>
{:else}
  <div class="draft">
    <div class="tools">
      <Button title="Generate anew from the reference rows" onclick={() => runCommand('descriptor.generate')}>
        Generate
      </Button>
      <span></span>
      <CommandButton id="descriptor.open" icon={FolderOpen} />
      <CommandButton id="descriptor.save" icon={Save} />
      <Button
        kind="quiet"
        icon={Maximize}
        label="Edit in a larger window"
        onclick={() => showDialog(EditorDialog, {})}
      />
    </div>
    <Editor />
    <form onsubmit={search}>
      <Field label="Search in"><Select bind:value={hits.scope} options={SCOPES} /></Field>
      <Field label="Exceptions">
        <input
          type="number"
          min="0"
          max={DESCRIPTOR_LIMITS.exceptions}
          placeholder={String(valid?.exceptions ?? 0)}
          bind:value={hits.exceptions}
        />
      </Field>
      <Button type="submit" kind="primary" disabled={!valid || hits.searching}>Search</Button>
    </form>
  </div>
  {#if hits.result}<div class="hits"><HitList /></div>{/if}
{/if}

<style>
  .draft,
  .hits {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
  }

  .draft {
    gap: 6px;
    padding: 8px 12px 12px;
  }

  .hits {
    flex-grow: 1.2;
    min-height: 140px;
  }

  .tools {
    display: flex;
    gap: 2px;
  }

  .tools span {
    flex: 1;
  }

  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 70px auto;
    align-items: end;
    gap: 6px;
  }
</style>
