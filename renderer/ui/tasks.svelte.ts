import type { Watch } from '../host/calls.ts';

/** Slow work under way, as `Progress` shows it. */
export class Task {
  readonly title: string;
  fraction = $state(NaN);
  message = $state('');
  private readonly controller = new AbortController();
  readonly watch = {
    signal: this.controller.signal,
    progress: (fraction: number, message: string): void => {
      this.fraction = fraction;
      this.message = message;
    },
  } satisfies Watch;

  constructor(title: string) {
    this.title = title;
  }

  cancel(): void {
    this.controller.abort();
  }
}

let tasks: readonly Task[] = $state.raw([]);

export function runningTasks(): readonly Task[] {
  return tasks;
}

/** Shows progress and Cancel while `work` runs. Cancelling makes it reject, with an error that is never shown. */
export async function withProgress<Result>(
  title: string,
  work: (watch: Task['watch']) => Promise<Result>,
): Promise<Result> {
  const task = new Task(title);
  // Waiting first keeps an effect that starts a task from depending on the list.
  await Promise.resolve();
  tasks = [...tasks, task];
  try {
    return await work(task.watch);
  } finally {
    tasks = tasks.filter((other) => other !== task);
  }
}
