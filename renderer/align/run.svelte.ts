import { referencePart } from '../../core/curate/document/reference-rows.ts';
import type { FamilyShare, FamilySurvey } from '../../engine/library/survey.ts';
import type { AlignRequest, AlignResult } from '../../engine/service/calls/align.ts';
import { mayLeaveDocument } from '../document/save.ts';
import { libraryCalls } from '../library/engine-library.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { notifyAll } from '../ui/notices.svelte.ts';
import { Task } from '../ui/tasks.svelte.ts';
import { type Doubt, plainFamily } from './doubt.ts';
import { aligning } from './engine-align.ts';
import { AUTOMATIC, type AlignForm } from './form.svelte.ts';
import { withoutFlags } from './setting-words.ts';

/** Once some sequences are aligned, Cancel asks the engine for them instead of dropping its answer. */
class AlignTask extends Task {
  readonly ticket = crypto.randomUUID();
  hasRows = false;

  override cancel(): void {
    if (!this.hasRows) return super.cancel();
    // A second Cancel need not wait for the answer.
    this.hasRows = false;
    aligning()
      .stop(this.ticket)
      .catch(() => super.cancel());
  }
}

/** Tries at aligning what the form holds. After a failure or Cancel the form is still there to mend. */
export class AlignRun {
  task: Task | undefined = $state.raw();
  error: unknown = $state.raw();
  doubt: Doubt | undefined = $state.raw();
  /** What a cancelled run had finished. */
  partial: AlignResult | undefined = $state.raw();
  private readonly form: AlignForm;
  private isAbandoned = false;

  constructor(form: AlignForm) {
    this.form = form;
  }

  /** Gives a result only if there is nothing left to ask the user. */
  start(): Promise<AlignResult | undefined> {
    return this.attempt(() => this.findAndAlign());
  }

  /** Aligns to one of the families that a doubt lists. */
  choose(share: FamilyShare): Promise<AlignResult | undefined> {
    const isMixed = (this.doubt?.survey.families.length ?? 0) > 1;
    return this.attempt(async () => this.alignToFamily(await this.form.request(), share, isMixed));
  }

  /** Fetches from Rfam, and looks for the family again. */
  async fetchAndRetry(wanted: string): Promise<AlignResult | undefined> {
    const { doubt } = this;
    return this.attempt(async () => {
      // The offers stay, in case the fetch fails.
      this.doubt = doubt;
      await libraryCalls(this.begin(new Task('Fetching from Rfam')).watch).fetch([wanted], false);
      this.doubt = undefined;
      this.form.reference = AUTOMATIC;
      return this.findAndAlign();
    });
  }

  /** Forgets what the last try came to, once the form says something else. */
  forget(): void {
    this.error = this.doubt = this.partial = undefined;
  }

  /** Stops for good, and wants nothing back. */
  abandon(): void {
    this.isAbandoned = true;
    if (this.task instanceof AlignTask) this.task.hasRows = false;
    this.task?.cancel();
  }

  private async attempt(work: () => Promise<AlignResult | undefined>): Promise<AlignResult | undefined> {
    if (this.task) return undefined;
    this.forget();
    try {
      return await work();
    } catch (error) {
      this.error = error;
      return undefined;
    } finally {
      this.task = undefined;
    }
  }

  private begin<Kind extends Task>(task: Kind): Kind {
    this.task = task;
    if (this.isAbandoned) task.cancel();
    return task;
  }

  private survey({ queries }: AlignRequest): Promise<FamilySurvey> {
    return aligning(this.begin(new Task('Finding the family')).watch).survey(queries);
  }

  private async findAndAlign(): Promise<AlignResult | undefined> {
    const request = await this.form.request();
    if (this.form.reference !== AUTOMATIC) return this.align(request);
    const survey = await this.survey(request);
    const family = plainFamily(survey);
    if (family) return this.alignToFamily(request, family, false);
    this.doubt = { survey };
    return undefined;
  }

  private async alignToFamily(
    request: AlignRequest,
    { entry, distant }: FamilyShare,
    withoutOthers: boolean,
  ): Promise<AlignResult | undefined> {
    const result = await this.align({ ...request, reference: { library: entry.id, withoutOthers } });
    return result?.family ? { ...result, family: { ...result.family, hasDistant: distant > 0 } } : result;
  }

  private async align(request: AlignRequest): Promise<AlignResult | undefined> {
    const own = request.reference ? undefined : referencePart(workspace.alignment);
    if (!own && !(await mayLeaveDocument())) return undefined;
    const task = this.begin(new AlignTask('Aligning'));
    const warnings: string[] = [];
    const result = await aligning({
      ...task.watch,
      part: () => (task.hasRows = true),
      warn: (message) => warnings.push(withoutFlags(message)),
    }).align({ ...request, ticket: task.ticket }, own);
    notifyAll(warnings);
    if (result.unfinished > 0) this.partial = result;
    else if (result.rows.length > 0 || !result.family) return result;
    else {
      const { title, id } = result.family;
      const survey = await this.survey(request);
      this.doubt = {
        survey: { ...survey, families: survey.families.filter(({ entry }) => entry.id !== id) },
        refusal: { title, reason: withoutFlags(result.setAside[0].reason) },
      };
    }
    return undefined;
  }
}
