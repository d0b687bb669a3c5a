// The arrangements by which 16S and RNase P are known, as the direction of each helix.

export interface Convention {
  /** Degrees clockwise from the right of the page. */
  readonly headings: Readonly<Record<string, number>>;
  /**
   * Where a helix starts, in steps right and down from the end of the one that it grows from. Those that
   * are not listed stand on a round junction. The helices of the outermost loop are placed from the first.
   */
  readonly feet: Readonly<Record<string, readonly [number, number]>>;
  /** Helices that run anticlockwise, which keeps the chain from crossing itself. */
  readonly mirrored: readonly string[];
  /** The heading of both ends of the chain. */
  readonly ends: number;
}

// prettier-ignore
export const SMALL_SUBUNIT: Convention = {
  headings: {
    h1: -20, h3: 150, h4: 145, h5: 90, h6: 0, h6a: 125, h7: 90, h8: 0, h9: 90, h10: 180, h11: 140, h12: -155,
    h13: -170, h14: -135, h15: 180, h16: -175, h17: -132, h18: -90,
    h19: -90, h20: -135, h21: 180, h22: -90, h23: 180, h23a: 0, h24: -90, h25: 0, h26: -45, h26a: 25, h27: -10,
    h28: 0, h29: -35, h30: -90, h31: 170, h32: -90, h33: -150, h33a: 180, h33b: -90, h34: -90, h35: 180,
    h36: 100, h37: -90, h38: 0, h39: 0, h40: 85, h41: -30, h42: 70, h43: 60,
    h44: 90, h45: 0,
  },
  feet: {
    h1: [0, 0], h3: [-3.6, -0.6], h19: [-0.8, -13.4], h27: [2.4, -11.4], h28: [12.4, -2.2], h44: [13.4, 1.6], h45: [17.3, 3.6],
    h4: [-2.4, 1.9], h16: [-6.4, -0.5], h17: [-6, -6.1], h18: [-0.6, -3.2],
    h5: [0.3, 5.8], h15: [-2.8, -0.2],
    h20: [-3, -3.2], h24: [0, -12.2], h25: [2, -1.8],
    h30: [1.6, -2.6], h41: [6.6, -1.6], h42: [5.5, 4.8],
    h39: [4, 0], h40: [3, 4],
  },
  mirrored: ['h1', 'h44'],
  ends: 90,
};

// prettier-ignore
export const RNASE_P: Convention = {
  headings: {
    P1: 0, P2: -90, P3: 180, P5: 180, P7: -165, P8: 105, P9: -170, P10: -75, P11: -75, P12: -90, P13: 10, P14: 42,
    P15: 0, P16: 0, P17: 20, P18: 0,
  },
  feet: {
    P1: [0, 0], P2: [3, -2], P3: [-2.6, -1.3], P5: [-2.6, -19.2], P15: [2.6, -19.2], P18: [2.9, -10.6],
    P7: [-1.9, -0.3], P8: [-1.6, 1.6], P9: [-4, -0.6], P10: [-1.2, -2.4], P17: [1.8, 0.3],
  },
  mirrored: [],
  ends: 180,
};
