import { workspace } from '../state/workspace.svelte.ts';

const NOWHERE = { five: -1, three: -1, rank: 0 };

/** The pair of columns that the curator last went to from the list of missing pairs, and its place in that list. */
export const visited = $state({ ...NOWHERE });

workspace.onOpen(() => Object.assign(visited, NOWHERE));
