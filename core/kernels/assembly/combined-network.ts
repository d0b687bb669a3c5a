// One layer of a small neural network, for many cases at once:
//   product[r][u] = max(least, biases[u] + Σ over k of values[r][k]·weights[k][u])        for the 32 units u
//
// Layout: all are floats. `weights`, `biases` and `product` have 32 a row; values[r][k] lies at
// r·rowStride + k·innerStride bytes, so that it can also be read transposed.

const ROW_BYTES = 128;

function addProduct(sum: v128, factor: v128, weights: v128): v128 {
  return f32x4.add(sum, f32x4.mul(factor, weights));
}

export function layer(
  values: usize,
  rows: i32,
  rowStride: i32,
  inner: i32,
  innerStride: i32,
  weights: usize,
  biases: usize,
  least: f32,
  product: usize,
): void {
  const floor = f32x4.splat(least);
  for (let row = 0; row < rows; row++, values += rowStride, product += ROW_BYTES) {
    // Eight sums of four units each stay in registers.
    let a = v128.load(biases);
    let b = v128.load(biases, 16);
    let c = v128.load(biases, 32);
    let d = v128.load(biases, 48);
    let e = v128.load(biases, 64);
    let f = v128.load(biases, 80);
    let g = v128.load(biases, 96);
    let h = v128.load(biases, 112);
    for (let k = 0, value = values, at = weights; k < inner; k++, value += innerStride, at += ROW_BYTES) {
      const factor = v128.load32_splat(value);
      a = addProduct(a, factor, v128.load(at));
      b = addProduct(b, factor, v128.load(at, 16));
      c = addProduct(c, factor, v128.load(at, 32));
      d = addProduct(d, factor, v128.load(at, 48));
      e = addProduct(e, factor, v128.load(at, 64));
      f = addProduct(f, factor, v128.load(at, 80));
      g = addProduct(g, factor, v128.load(at, 96));
      h = addProduct(h, factor, v128.load(at, 112));
    }
    v128.store(product, f32x4.pmax(a, floor));
    v128.store(product, f32x4.pmax(b, floor), 16);
    v128.store(product, f32x4.pmax(c, floor), 32);
    v128.store(product, f32x4.pmax(d, floor), 48);
    v128.store(product, f32x4.pmax(e, floor), 64);
    v128.store(product, f32x4.pmax(f, floor), 80);
    v128.store(product, f32x4.pmax(g, floor), 96);
    v128.store(product, f32x4.pmax(h, floor), 112);
  }
}
