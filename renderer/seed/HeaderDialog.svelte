<script lang="ts">
  import {
    headerText,
    parseHeader,
    structureText,
    withHeader,
    withStructureText,
  } from '../../core/curate/document/header.ts';
  import { type Alignment, consensusStructure } from '../../core/model/alignment.ts';
  import { InputError } from '../../core/model/input-error.ts';
  import { noPairs, pairList } from '../../core/model/structure.ts';
  import { counted } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import { analysis } from '../view/analysis.svelte.ts';
  import { consensusLetter, spellingOf } from '../view/consensus.ts';
  import MarkedText from './MarkedText.svelte';

  /** Columns from one number of the ruler to the next. */
  const RULER_STEP = 10;

  const { close }: Closable<Alignment> = $props();
  const { alignment } = workspace;
  const { width } = alignment;
  const [spelling, written] = [spellingOf(alignment.rows), headerText(alignment)];
  const guides = [
    Array.from({ length: Math.floor(width / RULER_STEP) }, (_, at) =>
      String(RULER_STEP * (at + 1)).padStart(RULER_STEP),
    ),
    Array.from(
      { length: width },
      (_, column) => consensusLetter(analysis.statistics, column, spelling) || '.',
    ),
  ].map((parts) => parts.join(''));

  let header = $state(written);
  let structure = $state(structureText(alignment));
  const tags = $derived(orError(() => (header === written ? undefined : parseHeader(header))));
  const paired = $derived(orError(() => withStructureText(alignment, structure)));
  const pairs = $derived(
    paired instanceof InputError ? [] : pairList(consensusStructure(paired) ?? noPairs(0)),
  );

  function orError<Result>(action: () => Result): Result | InputError {
    try {
      return action();
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  function submit(): void {
    if (!(tags instanceof InputError || paired instanceof InputError))
      close(tags ? withHeader(paired, tags) : paired);
  }
</script>

<Dialog title="Header and structure line" width={760} onclose={close} onsubmit={submit}>
  <MarkedText
    label="Tags"
    bind:text={header}
    error={tags instanceof InputError ? tags : undefined}
    lines={14}
    hint="One #=GF line for each tag. SQ is kept right for you, and Stemwise’s own tags are not shown."
  />
  <MarkedText
    label="SS_cons"
    bind:text={structure}
    error={paired instanceof InputError ? paired : undefined}
    lines={1}
    {guides}
    hint="The consensus has {counted(
      pairs.length,
      'pair',
    )}. Brackets nest, and letters such as AA…aa mark pseudoknots."
  />
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button
      kind="primary"
      type="submit"
      disabled={tags instanceof InputError || paired instanceof InputError}
    >
      Apply
    </Button>
  {/snippet}
</Dialog>
