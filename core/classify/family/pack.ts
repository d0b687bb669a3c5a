import type { FamilyProfile } from './profile.ts';

const ARRAY_TYPES = {
  emissions: Float32Array,
  steps: Float32Array,
  usualBits: Float32Array,
  pairNodes: Int32Array,
  pairBits: Float32Array,
  words: Uint32Array,
} satisfies Record<keyof FamilyProfile, unknown>;
const FIELDS = Object.keys(ARRAY_TYPES) as (keyof FamilyProfile)[];

/** Profiles end to end, field by field, since thousands of small arrays are slow to store and to read. */
export type PackedProfiles = Record<
  keyof FamilyProfile,
  { readonly starts: Int32Array; readonly values: FamilyProfile[keyof FamilyProfile] }
>;

export function packProfiles(profiles: readonly FamilyProfile[]): PackedProfiles {
  const fields = FIELDS.map((field) => {
    const starts = new Int32Array(profiles.length + 1);
    profiles.forEach((profile, at) => (starts[at + 1] = starts[at] + profile[field].length));
    const values = new ARRAY_TYPES[field](starts[profiles.length]);
    profiles.forEach((profile, at) => values.set(profile[field], starts[at]));
    return [field, { starts, values }];
  });
  return Object.fromEntries(fields) as PackedProfiles;
}

export function unpackProfiles(packed: PackedProfiles): FamilyProfile[] {
  return Array.from({ length: packed.words.starts.length - 1 }, (_, at) => {
    const fields = FIELDS.map((field) => {
      const { starts, values } = packed[field];
      return [field, values.subarray(starts[at], starts[at + 1])];
    });
    return Object.fromEntries(fields) as FamilyProfile;
  });
}
