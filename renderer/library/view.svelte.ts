import type { Addition } from '../../engine/library/change.ts';
import type { LibraryEntry } from '../../engine/library/library.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { withoutFlags } from '../align/setting-words.ts';
import { askToConfirm } from '../ui/ask.ts';
import { capitalised } from '../ui/explain-error.ts';
import { Task } from '../ui/tasks.svelte.ts';
import { addWithConsent, describeAddition } from './adding.ts';
import { libraryCalls } from './engine-library.ts';

type Calls = ReturnType<typeof libraryCalls>;

/** What the library's dialog shows, and the one piece of work that it may have under way. */
export class LibraryView {
  entries: readonly LibraryEntry[] = $state.raw([]);
  task: Task | undefined = $state.raw();
  error: unknown = $state.raw();
  /** What the last piece of work came to, and its notes. */
  messages: readonly string[] = $state.raw([]);
  /** The first entry that it added. */
  newest: string | undefined = $state();

  load(): Promise<void> {
    return this.work('Reading the library', async () => undefined);
  }

  addFile(file: ChosenFile): Promise<void> {
    return this.add(`Adding ${file.name}`, (calls, replace) => calls.add(file, replace));
  }

  fetch(wanted: readonly string[]): Promise<void> {
    return this.add('Fetching from Rfam', (calls, replace) => calls.fetch(wanted, replace));
  }

  async remove({ id, title }: LibraryEntry): Promise<void> {
    const message = `The library’s copy of ${title} is deleted. Your documents and files are not touched.`;
    if (!(await askToConfirm(`Remove ${id}?`, message, 'Remove'))) return;
    await this.work(`Removing ${id}`, async (calls) => {
      await calls.remove(id);
      return `Removed ${id}`;
    });
  }

  private add(title: string, call: (calls: Calls, replace: boolean) => Promise<Addition>): Promise<void> {
    return this.work(title, async (calls) => {
      const addition = await addWithConsent((replace) => call(calls, replace));
      this.newest = [...addition.added, ...addition.replaced, ...addition.unchanged].at(0);
      return describeAddition(addition);
    });
  }

  private async work(title: string, action: (calls: Calls) => Promise<string | undefined>): Promise<void> {
    if (this.task) return;
    this.task = new Task(title);
    this.error = undefined;
    this.messages = [];
    const notes: string[] = [];
    const calls = libraryCalls({
      ...this.task.watch,
      warn: (note) => notes.push(capitalised(withoutFlags(note))),
    });
    try {
      const outcome = await action(calls);
      this.entries = await calls.entries();
      this.messages = (outcome ? [outcome, ...notes] : notes).filter(
        (text, at, all) => all.indexOf(text) === at,
      );
    } catch (error) {
      this.error = error;
      // Cancel can come after the files are in, while they are indexed.
      if (this.entries.length > 0)
        this.entries = await libraryCalls()
          .entries()
          .catch(() => this.entries);
    } finally {
      this.task = undefined;
    }
  }
}
