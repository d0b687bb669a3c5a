<script lang="ts">
  import FileIcon from '@lucide/svelte/icons/file';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import logo from '../../resources/icons/stemwise.svg';
  import { runCommand } from '../commands/run.ts';
  import { documents } from '../document/engine-documents.ts';
  import { openFile } from '../document/open.ts';
  import LostWork from './LostWork.svelte';

  const MOST_RECENT = 6;
  const STARTS = [
    {
      id: 'align.example',
      icon: Play,
      title: 'Try the example',
      hint: 'Real 16S genes, into the bundled reference',
    },
    {
      id: 'align.start',
      icon: Plus,
      title: 'Align sequences',
      hint: 'Yours, into the family that fits them',
    },
    {
      id: 'file.open',
      icon: FolderOpen,
      title: 'Open an alignment',
      hint: 'Stockholm, FASTA, Clustal, PHYLIP or ARB',
    },
  ];
</script>

<main data-region>
  <div class="column">
    <div class="brand">
      <img src={logo} alt="" width="56" height="56" />
      <div>
        <h1>Stemwise</h1>
        <p class="muted">Align RNA to a curated reference, see its structure, and mend what is doubtful.</p>
      </div>
    </div>
    <LostWork />
    <div class="starts">
      {#each STARTS as { id, icon: Icon, title, hint } (id)}
        <button type="button" class="start" onclick={() => runCommand(id)}>
          <Icon size={20} strokeWidth={1.7} color="var(--accent)" aria-hidden="true" />
          <strong>{title}</strong>
          <span class="muted">{hint}</span>
        </button>
      {/each}
    </div>
    <p class="muted drop">
      Or paste or drop any RNA here. Its family is looked for in your
      <button type="button" class="link" onclick={() => runCommand('library.show')}>
        library of references
      </button>.
    </p>
    {#await documents().recent() then recent}
      {#if recent.length > 0}
        <section aria-label="Recent files">
          <h2 class="caption">Recent</h2>
          {#each recent.slice(0, MOST_RECENT) as file (file.path)}
            <button type="button" class="recent" onclick={() => openFile(file)}>
              <FileIcon size={15} color="var(--muted)" aria-hidden="true" />
              <span class="ellipsis">{file.name}</span>
              <span class="ellipsis muted">{file.path.slice(0, -file.name.length - 1)}</span>
            </button>
          {/each}
        </section>
      {/if}
    {/await}
  </div>
</main>

<style>
  main {
    flex: 1;
    padding: 16vh 24px 24px;
    overflow: auto;
  }
  .column {
    display: flex;
    flex-direction: column;
    gap: 20px;
    max-width: 660px;
    margin: 0 auto;
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 14px;
    margin-bottom: 8px;
    font-size: 14px;
  }
  h1 {
    font-size: 26px;
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.2;
  }
  .starts {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 12px;
  }
  button {
    display: flex;
    text-align: left;
    cursor: pointer;
  }
  .start {
    flex-direction: column;
    gap: 2px;
    padding: 16px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
  }
  .start:first-child {
    border-color: color-mix(in srgb, var(--accent) 35%, transparent);
    background: var(--accent-soft);
  }
  button.start:hover {
    border-color: var(--accent);
  }
  strong {
    margin-top: 12px;
    font-size: 14px;
    font-weight: 600;
  }
  .drop {
    margin-top: -8px;
  }
  .link {
    display: inline;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    font: inherit;
    text-decoration: underline;
    text-underline-offset: 2px;
  }
  h2 {
    margin: 8px 0 4px;
  }
  .recent {
    align-items: center;
    gap: 8px;
    width: calc(100% + 16px);
    height: 28px;
    margin: 0 -8px;
    padding: 0 8px;
    border: 0;
    border-radius: var(--radius);
    background: none;
  }
  .recent:hover {
    background: var(--hover);
  }
  .recent .muted {
    flex: 1;
    font-size: var(--small);
  }
</style>
