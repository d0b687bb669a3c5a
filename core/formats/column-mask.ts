import { InputError } from '../model/input-error.ts';

/** A 1 or a 0 for each column, on one line: mothur's `.filter`, and the form of a Lane mask. */
export function formatColumnMask(mask: Uint8Array): string {
  return `${mask.join('')}\n`;
}

/** The digits may be wrapped over lines. */
export function parseColumnMask(text: string): Uint8Array {
  text.split('\n').forEach((content, line) => {
    const at = content.search(/[^01\s]/);
    if (at < 0) return;
    const place = { line: line + 1, column: at + 1 };
    throw new InputError(`a mask cannot hold '${content[at]}'`, 'give a 1 or a 0 for each column', place);
  });
  return Uint8Array.from(text.replace(/\s/g, ''), Number);
}
