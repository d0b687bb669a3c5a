export interface TextQuestion {
  readonly title: string;
  readonly label: string;
  readonly value?: string;
  readonly hint?: string;
  /** The main button's words. */
  readonly action?: string;
  /** Throws an `InputError` to keep the dialog open and say why. */
  check?(text: string): unknown;
}

export interface Question<Choice extends string = string> {
  readonly title: string;
  readonly message: string;
  /** The buttons besides Cancel, the main one last. */
  readonly choices: readonly Choice[];
}
