import { type PositionedName, nameByPosition, nameHelix } from '../../../core/curate/naming.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import type { Row } from '../../../core/model/row.ts';
import { helicesOf } from '../../../core/structure/helices.ts';
import { required } from './bundle.ts';

// The literature's names, with the positions in Escherichia coli of each region and of each helix's 5′ strand.

const SMALL_SUBUNIT_HELICES = `
  h1 9-13, h2 17-19, h3 27-37, h4 39-46, h5 47-58, h6 61-82, h6a 113-115, h7 122-142, h8 144-158,
  h9 184-186, h10 198-207, h11 240-259, h12 289-296, h13 316-321, h14 339-342, h15 367-379, h16 406-419,
  h17 437-462, h18 500-522, h18 pk 505-507, h19 567-575, 570 pk 570-571, h20 577-586, h21 588-617,
  h22 655-672, h23 673-690, h23a 722-726, h24 769-786, h25 821-826, h26 829-840, h26a 861-862,
  h27 885-897, h28 921-936, h29 939-943, h30 944-955, h31 960-963, h32 984-990, h33 996-1003,
  h33a 1006-1012, h33b 1025-1028, h34 1047-1064, h35 1068-1073, h36 1074-1076, h37 1086-1089,
  h38 1113-1116, h39 1118-1134, h40 1158-1165, h41 1241-1265, h42 1303-1314, h43 1350-1357,
  h44 1399-1449, h45 1506-1515`;
const SMALL_SUBUNIT_REGIONS = `
  5′ domain 1-566, central domain 567-912, 3′ major domain 913-1396, 3′ minor domain 1397-1542, V1 69-99,
  V2 137-242, V3 433-497, V4 576-682, V5 822-879, V6 986-1043, V7 1117-1173, V8 1243-1294, V9 1435-1465`;
/** Escherichia coli has no P19, so its place there is given. */
const RNASE_P_HELICES = `
  P1 1-11, P2 12-18, P3 20-38, P4 66-74, P5 75-79, P6 82-85, P7 86-91, P8 92-96, P9 107-110, P10 120-121,
  P11 122-129, P12 142-156, P13 184-189, P14 203-211, P15 250-253, P16 260-265, P17 270-274, P18 306-313,
  P19 343-352`;
const TRNA_HELICES = ['acceptor stem', 'D arm', 'anticodon arm', 'T arm'];

export function withSmallSubunitNames(alignment: Alignment, coli: Row): Alignment {
  return nameByPosition(alignment, coli, [
    ...listed('helix', SMALL_SUBUNIT_HELICES),
    ...listed('region', SMALL_SUBUNIT_REGIONS),
  ]);
}

export function withRnasePNames(alignment: Alignment, coli: Row): Alignment {
  return nameByPosition(alignment, coli, listed('helix', RNASE_P_HELICES));
}

export function withTransferRnaNames(alignment: Alignment): Alignment {
  const { list } = helicesOf(required(consensusStructure(alignment), 'a consensus structure'));
  return TRNA_HELICES.reduce((named, name, index) => nameHelix(named, list[index].five[0], name), alignment);
}

function listed(kind: PositionedName['kind'], text: string): PositionedName[] {
  return Array.from(text.matchAll(/(\S[^,]*) (\d+)-(\d+),?/g), ([, name, first, last]) => ({
    kind,
    name,
    first: Number(first),
    last: Number(last),
  }));
}
