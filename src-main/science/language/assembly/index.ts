// The inner loop of permutation tests, in AssemblyScript; ../permutations.ts is its only caller.

/** Makes room for `count` numbers, and returns their address. */
export function reserve(count: i32): usize {
  return heap.alloc(<usize>count * 8)
}

/**
 * The inner products of an even number of rows with eight columns. The columns are interleaved, so that each value of
 * a row meets all eight in four instructions. Product (row, column) goes to position 8 · row + column of `products`.
 */
export function multiply(rows: usize, rowCount: i32, length: i32, columns: usize, products: usize): void {
  const rowBytes = <usize>length * 8
  for (let row = 0; row < rowCount; row += 2) {
    let a0 = f64x2.splat(0)
    let a1 = a0
    let a2 = a0
    let a3 = a0
    let b0 = a0
    let b1 = a0
    let b2 = a0
    let b3 = a0
    let column = columns
    for (let at = rows + <usize>row * rowBytes, end = at + rowBytes; at < end; at += 8, column += 64) {
      const a = v128.load64_splat(at)
      const b = v128.load64_splat(at + rowBytes)
      let values = v128.load(column)
      a0 = f64x2.add(a0, f64x2.mul(a, values))
      b0 = f64x2.add(b0, f64x2.mul(b, values))
      values = v128.load(column, 16)
      a1 = f64x2.add(a1, f64x2.mul(a, values))
      b1 = f64x2.add(b1, f64x2.mul(b, values))
      values = v128.load(column, 32)
      a2 = f64x2.add(a2, f64x2.mul(a, values))
      b2 = f64x2.add(b2, f64x2.mul(b, values))
      values = v128.load(column, 48)
      a3 = f64x2.add(a3, f64x2.mul(a, values))
      b3 = f64x2.add(b3, f64x2.mul(b, values))
    }
    const out = products + <usize>row * 64
    v128.store(out, a0)
    v128.store(out, a1, 16)
    v128.store(out, a2, 32)
    v128.store(out, a3, 48)
    v128.store(out, b0, 64)
    v128.store(out, b1, 80)
    v128.store(out, b2, 96)
    v128.store(out, b3, 112)
  }
}

/** Fills the eight columns with the pairs of a square matrix, each under its own order of the items. Orders are interleaved too. */
export function gatherPairs(matrix: usize, size: i32, orders: usize, columns: usize): void {
  const end = orders + <usize>size * 32
  for (let first = orders; first < end; first += 32) {
    for (let lane: usize = 0; lane < 8; lane++) {
      const row = matrix + <usize>(load<i32>(first + lane * 4) * size) * 8
      let out = columns + lane * 8
      for (let second = first + 32 + lane * 4; second < end; second += 32, out += 64) {
        store<f64>(out, load<f64>(row + <usize>load<i32>(second) * 8))
      }
    }
    columns += (end - first - 32) * 2
  }
}
