import { referencePart } from '../../core/curate/document/reference-rows.ts';
import type { AlignResult } from '../../engine/service/calls/align.ts';
import { mayLeaveDocument } from '../document/save.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { Task } from '../ui/tasks.svelte.ts';
import { aligning } from './engine-align.ts';
import type { AlignForm } from './form.svelte.ts';

/** One try at aligning what the form holds. After a failure or Cancel the form is still there to mend. */
export class AlignRun {
  task: Task | undefined = $state.raw();
  error: unknown = $state.raw();

  async start(form: AlignForm): Promise<AlignResult | undefined> {
    this.error = undefined;
    try {
      const request = await form.request();
      const own = request.reference ? undefined : referencePart(workspace.alignment);
      if (!own && !(await mayLeaveDocument())) return undefined;
      this.task = new Task('Aligning');
      return await aligning(this.task.watch).align(request, own);
    } catch (error) {
      this.error = error;
      return undefined;
    } finally {
      this.task = undefined;
    }
  }
}
