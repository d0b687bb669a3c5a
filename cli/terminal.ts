/** Users' text with its control characters made visible, so that a file cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (symbol) => `\\u${symbol.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** One line to standard error, where everything but results goes. */
export function say(message: string): void {
  // A progress bar may be on the line; it is drawn again below.
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${printable(message)}\n`);
}

export function warn(message: string): void {
  say(`stemwise: note: ${message}`);
}
