import fc from 'fast-check';
import './isolate.ts';

fc.configureGlobal({ seed: 16, numRuns: 100 });
