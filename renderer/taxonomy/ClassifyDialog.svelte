<script lang="ts">
  import { CLASSIFY_PARAMETERS } from '../../core/classify/classifier.ts';
  import type { Row } from '../../core/model/row.ts';
  import { type GivenSettings, resolveSettings } from '../../core/model/settings.ts';
  import type { Entered } from '../align/form.svelte.ts';
  import Settings from '../align/Settings.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Problem from '../ui/Problem.svelte';
  import Select from '../ui/Select.svelte';
  import { classifyScopes } from './scopes.ts';

  const { close }: Closable<{ rows: readonly Row[]; settings: GivenSettings }> = $props();
  const scopes = classifyScopes();
  let rows = $state.raw(scopes[0].value);
  let values: Entered = $state({});
  let error: unknown = $state.raw();

  function submit(): void {
    const filled = Object.entries(values).filter(([, value]) => value !== null);
    try {
      close({
        rows,
        settings: resolveSettings(CLASSIFY_PARAMETERS, Object.fromEntries(filled) as GivenSettings),
      });
    } catch (thrown) {
      error = thrown;
    }
  }
</script>

<Dialog title="Classify rows" width={560} onclose={close} onsubmit={submit}>
  <Field label="Rows" hint="Each gets the lowest taxon that its nearest reference rows agree on.">
    <Select bind:value={rows} options={scopes} />
  </Field>
  <details>
    <summary>Settings</summary>
    <Settings title="Search and vote" parameters={CLASSIFY_PARAMETERS} bind:values />
  </details>
  <Problem {error} />
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">Classify</Button>
  {/snippet}
</Dialog>

<style>
  summary {
    width: fit-content;
    cursor: pointer;
  }
</style>
