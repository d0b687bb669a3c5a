import { type AlignOptions, COMMON_PARAMETERS } from '../../core/align/options.ts';
import { METHODS, methodNamed } from '../../core/methods/methods.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { ParameterSet, Setting } from '../../core/model/settings.ts';
import type { LibraryEntry } from '../../engine/library/library.ts';
import type { AlignRequest, Queries, ReferenceChoice } from '../../engine/service/calls/align.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { files } from '../files/engine-files.ts';
import { stemOf } from '../files/file-names.ts';

/** Choices of reference besides the library's entries. */
export const AUTOMATIC = ':automatic';
export const OWN_ROWS = ':own';
export const A_FILE = ':file';

/** The settings of every method, for a document. It can gain columns, so it never clips. */
export const DOCUMENT_PARAMETERS: ParameterSet = {
  ...COMMON_PARAMETERS,
  insertions: {
    kind: 'choice',
    choices: ['widen', 'shift', 'remove'],
    default: 'widen',
    description: 'bases with no room: add columns, shift the rest aside, or drop',
  },
};

/** Nothing stands for a setting's default. */
export type Entered = Record<string, Setting | ChosenFile | null | undefined>;

/** What the align dialog holds. It is kept from one use to the next. */
export class AlignForm {
  file: ChosenFile | undefined = $state.raw();
  text = $state('');
  /** Use the examples that come with the chosen bundled reference. */
  example = $state(false);
  reference = $state(AUTOMATIC);
  /** The entry that was last picked from the library, which stays on offer. */
  picked: LibraryEntry | undefined = $state.raw();
  referenceFile: ChosenFile | undefined = $state.raw();
  taxonomy: ChosenFile | undefined = $state.raw();
  tree: ChosenFile | undefined = $state.raw();
  methodName = $state(METHODS[0].name);
  readonly method = $derived(methodNamed(this.methodName));
  common: Entered = $state({});
  /** By method, since settings that share a key need not share a scale. */
  own: Record<string, Entered> = $state(Object.fromEntries(METHODS.map(({ name }) => [name, {}])));

  /** A name for the document that results. */
  get documentName(): string {
    const stem = this.example ? `${this.reference}-example` : this.file ? stemOf(this.file.name) : 'pasted';
    return `${stem}-aligned.sto`;
  }

  setQueries(queries: Queries | undefined): void {
    this.file = queries && 'file' in queries ? queries.file : undefined;
    this.text = queries && 'text' in queries ? queries.text : '';
    this.example = queries !== undefined && 'example' in queries;
    if (queries && 'example' in queries) this.reference = queries.example;
  }

  async request(): Promise<AlignRequest> {
    const extras = this.reference === A_FILE ? { taxonomy: this.taxonomy, tree: this.tree } : {};
    return {
      queries: this.queries(),
      reference: this.referenceChoice(),
      ...extras,
      options: await this.options(),
    };
  }

  queries(): Queries {
    if (this.example) return { example: this.reference };
    if (this.file) return { file: this.file };
    if (this.text.trim()) return { text: this.text };
    throw new InputError('there is nothing to align yet', 'choose a file of sequences, or paste some');
  }

  /** None for the document's own rows, and none yet for an automatic one. */
  private referenceChoice(): ReferenceChoice | undefined {
    if ([OWN_ROWS, AUTOMATIC].includes(this.reference)) return undefined;
    if (this.reference !== A_FILE) return { library: this.reference };
    if (this.referenceFile) return { file: this.referenceFile };
    throw new InputError('there is no reference yet', 'choose its file, or one from the library');
  }

  async options(): Promise<AlignOptions> {
    const entered = { ...this.common, ...this.own[this.methodName] };
    const options: Record<string, Setting> = { method: this.methodName };
    for (const key of Object.keys({ ...COMMON_PARAMETERS, ...this.method.parameters })) {
      const value = entered[key] ?? '';
      if (value !== '')
        options[key] = typeof value === 'object' ? await files().readText({ ...value }) : value;
    }
    return options;
  }
}

export const alignForm = new AlignForm();
