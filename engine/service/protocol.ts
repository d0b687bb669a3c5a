import type { Place } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';

/** A file or folder that the user picked. A call reaches it through `job.pathOf`. */
export interface ChosenFile {
  readonly name: string;
  readonly path: string;
}

/** What each function in `calls/` gets as its first argument. */
export interface Job {
  readonly signal: AbortSignal;
  readonly session: Session;
  /** Cheap enough to call for every item. `fraction` is NaN when the end is unknown. */
  progress(fraction: number, message?: string): void;
  /** Shown to the user when the call ends. */
  warn(message: string): void;
  /** Hands over part of a large result, so that neither side holds it twice. */
  send(part: unknown): Promise<void>;
  /** Lets other calls and Cancel through; throws if cancelled. Await it inside long loops. */
  breathe(): Promise<void>;
  /** The file's path, or an input error if this window may not touch it. */
  pathOf(file: ChosenFile): Promise<string>;
}

/** What the host tells an engine when it starts it. */
export interface Session {
  /** Where choosing a file starts. */
  readonly folder: string;
  /** The files and folders that the engine may touch. */
  readonly granted: string[];
  /** A private folder for files sent from the browser's computer. */
  readonly uploads?: string;
  /** Whether the window is the desktop app's, on the user's own computer. */
  readonly desktop?: boolean;
  /** The file to open first. */
  readonly file?: string;
}

export type Reply =
  | { readonly value: unknown }
  | { readonly refusal: readonly [problem: string, remedy: string, place: Place] }
  | { readonly fault: string };

export interface EngineSide {
  /** Brings some rows of an alignment that is a parameter of a coming call. */
  stage(id: number, parameter: number, rows: Row[]): void;
  call(id: number, feature: string, name: string, parameters: unknown[]): Promise<Reply>;
  cancel(id: number): void;
}

export interface WindowSide {
  progress(id: number, fraction: number, message: string): void;
  warn(id: number, message: string): void;
  part(id: number, part: unknown): void;
}

/** One end of a WebSocket or a message port. */
export interface Channel {
  send(bytes: Uint8Array<ArrayBuffer>): void;
  onMessage(listener: (bytes: Uint8Array) => void): void;
  onClose(listener: () => void): void;
}

/** A module of `calls/` as the window sees it. */
export type Remote<Calls> = {
  readonly [Name in keyof Calls]: Calls[Name] extends (job: Job, ...rest: infer Rest) => infer Result
    ? (...rest: Rest) => Promise<Awaited<Result>>
    : never;
};
