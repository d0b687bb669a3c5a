import { DESCRIPTOR_LIMITS } from '../../descriptor/language/descriptor.ts';
import { MODEL_COLUMNS } from '../../descriptor/language/summary.ts';
import type { ParameterSet } from '../../model/settings.ts';
import { BLOCKS_PARAMETERS } from '../blocks/method.ts';
import type { MethodInfo } from '../method.ts';

export const DESCRIPTOR_PARAMETERS = {
  descriptor: {
    kind: 'file',
    description: 'a descriptor of this reference, as built and then edited (default: one is generated)',
  },
  exceptions: {
    kind: 'integer',
    min: 0,
    max: DESCRIPTOR_LIMITS.exceptions,
    description:
      "elements of a model that may break the descriptor's rules (default: the descriptor's own number)",
  },
  taxonRows: BLOCKS_PARAMETERS.taxonRows,
} as const satisfies ParameterSet;

export const descriptor: MethodInfo = {
  name: 'descriptor',
  title: 'Structure descriptor (CRWAlign-2)',
  summary: "Finds the reference's helices and loops in each query, then aligns it element by element.",
  parameters: DESCRIPTOR_PARAMETERS,
  reportColumns: MODEL_COLUMNS,
};
