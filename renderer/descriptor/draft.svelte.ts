import { referencePart } from '../../core/curate/document/reference-rows.ts';
import { openDocument } from '../document/document.svelte.ts';
import { chooseFile, saveToFile } from '../files/choose.ts';
import { files } from '../files/engine-files.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { askToConfirm } from '../ui/ask.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { type Check, checkDescriptor } from './check.ts';
import { describing } from './engine-descriptor.ts';

/** Milliseconds without typing after which the text is checked. */
const PAUSE = 250;
const EXTENSIONS = ['descr'];

const EXAMPLE = `# A GNRA tetraloop on a short stem
parms
  wc += gu;
descr
  h5( minlen=4, maxlen=6 )
    ss( seq="^GNRA$" )
  h3
`;

/** The descriptor in the panel. It outlasts the document, so that it can search another. */
class Draft {
  text = $state('');
  /** Whether there has been a text: the editor then stays, even when emptied. */
  begun = $state(false);
  check: Check | undefined = $state.raw();
  readonly isEmpty = $derived(!/\S/.test(this.text));
  /** The text as it was generated, opened or saved: what could be had again. */
  private kept = '';
  private timer: ReturnType<typeof setTimeout> | undefined;

  edit(text: string): void {
    this.text = text;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.checkNow(), PAUSE);
  }

  checkNow(): Check | undefined {
    return (this.check = this.isEmpty ? undefined : checkDescriptor(this.text));
  }

  startFromExample(): void {
    this.replace(EXAMPLE);
  }

  async generate(): Promise<void> {
    if (!(await this.mayReplace())) return;
    const reference = referencePart(workspace.alignment);
    this.replace(
      await withProgress('Generating the descriptor', (watch) =>
        describing(watch).generate(reference, openDocument.name),
      ),
    );
  }

  async open(): Promise<void> {
    const file = await chooseFile({ mode: 'open', title: 'Open a descriptor', extensions: EXTENSIONS });
    if (file && (await this.mayReplace())) this.replace(await files().readText(file));
  }

  async save(): Promise<void> {
    const { text } = this;
    let chosen = false;
    await saveToFile(
      { title: 'Save the descriptor', name: `${openDocument.stem}.descr`, extensions: EXTENSIONS },
      () => {
        chosen = true;
        return text;
      },
    );
    if (chosen) this.kept = text;
  }

  private replace(text: string): void {
    this.text = this.kept = text;
    this.begun = true;
    this.checkNow();
  }

  private async mayReplace(): Promise<boolean> {
    if (this.isEmpty || this.text === this.kept) return true;
    return askToConfirm('Replace the descriptor?', 'Your changes to it have not been saved.', 'Replace');
  }
}

export const draft = new Draft();
