import type { ReadFormat, WriteFormat } from './format.ts';
import { oneWord } from './sequence-text.ts';
import { HEADER_PATTERN, stockholmParser } from './stockholm-parser.ts';
import { stockholmWriter } from './stockholm-writer.ts';

export const stockholm: ReadFormat & WriteFormat = {
  name: 'Stockholm',
  extensions: ['sto', 'stk', 'sth', 'stockholm'],
  start: (head) => head.findIndex((line) => HEADER_PATTERN.test(line)),
  parser: stockholmParser,
  streams: true,
  keeps: 'everything',
  spell: (name) => oneWord(name).replace(/^(?=#|\/\/)/, '_'),
  writer: stockholmWriter,
};
