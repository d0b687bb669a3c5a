// The combined method's kernels are one module, because they work on the same memory.
export { addEdges, keepUsedNodes } from './combined/graph';
export { setCosts, setProbabilities } from './combined/model';
export { chooseLowest, differences, storeCosts, weighLengths } from './combined/relatives';
export { similarity } from './combined/similarity';
export { backward, forward } from './combined/posterior';
export { compare, gather, summarise } from './combined/rows';
export { weigh, weighEvenly } from './combined/weights';
