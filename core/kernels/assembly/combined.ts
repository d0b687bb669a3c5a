// The combined method's kernels are one module, because they work on the same memory.
export { likeness } from './combined/likeness';
export { backward, forward } from './combined/posterior';
export { compare, gather, summarise } from './combined/rows';
export { weigh } from './combined/weights';
