// The combined method's kernels are one module, because they work on the same memory.
export { similarity } from './combined/similarity';
export { backward, forward } from './combined/posterior';
export { compare, gather, summarise } from './combined/rows';
export { weigh } from './combined/weights';
