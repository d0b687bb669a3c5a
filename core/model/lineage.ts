/** Taxon names from the root down, without rank prefixes or confidence values. Empty when unknown. */
export type Lineage = readonly string[];
