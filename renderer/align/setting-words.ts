import { COMMON_PARAMETERS } from '../../core/align/options.ts';
import { METHODS } from '../../core/methods/methods.ts';
import { type Parameter, flagOf } from '../../core/model/settings.ts';
import { capitalised } from '../ui/explain-error.ts';

interface SettingWords {
  readonly label: string;
  readonly choices?: Readonly<Record<string, string>>;
}

/** For the settings whose descriptions speak of flags or their values. The others are shown by their descriptions. */
const WORDS: Readonly<Record<string, SettingWords | undefined>> = {
  turn: {
    label: 'Strands to try',
    choices: { strand: 'Both strands', all: 'Both, also backwards', none: 'Only as given' },
  },
  overhang: {
    label: 'Ends that are not part of the gene',
    choices: { attach: 'Keep next to the gene', edge: 'Put in the outermost columns', remove: 'Remove' },
  },
  insertions: {
    label: 'Bases that have no column',
    choices: {
      widen: 'Add columns for them',
      shift: 'Shift their neighbours aside',
      remove: 'Remove',
      clip: 'List beside the row',
      forbid: 'Avoid while aligning',
    },
  },
  case: {
    label: 'Letter case',
    choices: { upper: 'All capitals', keep: 'As given', unaligned: 'Small for unaligned bases' },
  },
  alphabet: {
    label: 'T or U',
    choices: { reference: 'As the reference has it', rna: 'Always U', dna: 'Always T', keep: 'As given' },
  },
  noCopy: { label: 'Align a sequence even if a reference row contains it' },
  keepAll: { label: 'Keep sequences that do not look like this RNA' },
  fsMsc: { label: 'Similarity that a further neighbour needs' },
  matrix: { label: 'Substitution matrix, in place of the scores of a match and a mismatch' },
  template: {
    label: 'Align to',
    choices: { graph: 'The neighbours’ graph', profile: 'Their bases in each column' },
  },
  columnWeights: {
    label: 'Weigh columns by how seldom they change',
    choices: { none: 'No', all: 'Among all rows', taxon: 'In the neighbours’ taxon' },
  },
  trial: {
    label: 'How a taxon’s aligned bases count in its trial',
    choices: { weighted: 'By how common each is', strict: 'Strictly, as in the paper' },
  },
  templateSearch: {
    label: 'The template is the row that',
    choices: { kmer: 'Shares most k-mers', suffix: 'Matches in fewest pieces' },
  },
  pairwise: {
    label: 'Cost of a gap',
    choices: { needleman: 'The same for every base', gotoh: 'Less after its first base' },
  },
  scoring: {
    label: 'Gap signal and usual costs',
    choices: { fitch: 'Parsimony, dearer insertions', paper: 'As in the PaPaRa paper' },
  },
};

export function labelOf(key: string, { description }: Parameter): string {
  return WORDS[key]?.label ?? capitalised(description);
}

export function choiceLabelOf(key: string, choice: string): string {
  return WORDS[key]?.choices?.[choice] ?? choice;
}

const SETTING_OF_FLAG = new Map(
  [COMMON_PARAMETERS, ...METHODS.map(({ parameters }) => parameters)]
    .flatMap((set) => Object.entries<Parameter>(set))
    .map((setting) => [flagOf(setting[0]), setting]),
);
const FLAG = /(?<![\w-])--[a-z][a-z-]*/g;
const FLAG_AND_NEXT_WORD = new RegExp(`(${FLAG.source})(?: ([a-z]+))?`, 'g');
const ANY_FLAG = new RegExp(`${FLAG.source}| -[or]\\b`);

/** A message for the command line as the app says it: a setting by its label, and without the advice that needs another flag. */
export function withoutFlags(message: string): string {
  const [first, ...clauses] = message
    .replace(FLAG_AND_NEXT_WORD, inSettingWords)
    .replace(/ \(--[a-z-]+\)| with -r\b/g, '')
    .replace(/\bthe --([a-z-]+)/g, (_, name: string) => `the ${name.replaceAll('-', ' ')}`)
    .split(/(?=; |, or )/);
  return first + clauses.filter((clause) => !ANY_FLAG.test(clause)).join('');
}

function inSettingWords(given: string, flag: string, nextWord: string | undefined): string {
  const setting = SETTING_OF_FLAG.get(flag);
  if (!setting) return given;
  const label = `the setting “${labelOf(...setting)}”`;
  const choice = nextWord && WORDS[setting[0]]?.choices?.[nextWord];
  return choice ? `“${choice}” under ${label}` : given.replace(flag, label);
}
