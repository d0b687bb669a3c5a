import { shiftBases } from '../../core/curate/shift.ts';
import { readAlignment } from '../../core/formats/read.ts';
import { textSource } from '../../core/formats/text.ts';
import { writeAlignment } from '../../core/formats/write.ts';
import type { Alignment } from '../../core/model/alignment.ts';

export const stockholmOf = (alignment: Alignment) => [...writeAlignment(alignment, 'sto')].join('');
export const reopened = (alignment: Alignment) => readAlignment(textSource(stockholmOf(alignment)));
export const allLanes = ({ width }: Alignment) => Int32Array.from(Array(width).keys());

/** Moves bases `from` up to `to` of one row by hand. */
export const slid = (alignment: Alignment, row: number, from: number, to: number, steps: number) =>
  shiftBases(alignment, [{ row, bases: { from, to } }], steps, allLanes(alignment)).alignment;

/** Two hairpins with spare columns around every strand: six reference rows that covary, then `query`. */
export const HAIRPINS = `# STOCKHOLM 1.0

${[1, 2, 3, 4, 5, 6].map((number) => `#=GS ref${number} ROLE reference`).join('\n')}
ref1         AUAC--GGCAUC--GAAA--GAUGCC--UAAUCA--CUGGA--UUCG--UCCAG--ACUA
ref2         AUAC--GGCGUC--GAAA--GACGCC--UAAUCA--CUGGA--UUCG--UCCAG--ACUA
ref3         AUAC--GACAUC--GAGA--GAUGUC--UAAUCA--CAGGA--UUCG--UCCUG--ACUA
ref4         AUAC--GGCAUG--GAAA--CAUGCC--UAAACA--CUGCA--UACG--UGCAG--ACUA
ref5         AUAC--GGUAUC--GCAA--GAUACC--UAAUCA--CUGGA--UUCG--UCCAG--ACUA
ref6         AUAC--GGCAUC--GAAA--GAUGCC--UAAUCA--CUCGA--UUCG--UCGAG--ACUA
query        AUAC--GGCAUC--GAGA--GAUGCC--UAAUCA--CAGGA--UUCG--UCCUG--ACUA
#=GC SS_cons ......<<<<<<........>>>>>>..........<<<<<........>>>>>......
//
`;
export const QUERY = 6;
export const hairpins = () => readAlignment(textSource(HAIRPINS));
