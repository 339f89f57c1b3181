// One matrix product serves every transposition and convolution, because its operands are reached through tables of
// byte offsets:  C[rowsC[i] + columnsC[j]] += Σₖ A[rowsA[i] + depthsA[k]] · B[depthsB[k] + columnsB[j]].
// Multiplying and adding stay separate instructions, so that every processor rounds alike.

/** A panel of B, this deep and 8 wide, and a strip of A, 4 high, stay in the first-level cache together. */
const DEPTH_BLOCK: u32 = 256

/** Its fields are addresses and counts, in the order in which ../product.ts writes them. */
@unmanaged
class Task {
  a: usize
  b: usize
  c: usize
  rowsA: usize
  rowsC: usize
  rows: u32
  columnsB: usize
  columnsC: usize
  columns: u32
  depthsA: usize
  depthsB: usize
  depth: u32
}

function entry(table: usize, index: u32): usize {
  return load<u32>(table + (index << 2))
}

/** Copies up to 8 columns of B so that they lie in the order in which they are read. */
function packPanel(b: usize, columnsB: usize, width: u32, depthsB: usize, depth: u32, panel: usize): void {
  if (width == 8 && entry(columnsB, 7) - entry(columnsB, 0) == 28) {
    const start = b + entry(columnsB, 0)
    for (let k: u32 = 0; k < depth; k++) {
      const from = start + entry(depthsB, k)
      v128.store(panel + (k << 5), v128.load(from))
      v128.store(panel + (k << 5), v128.load(from, 16), 16)
    }
    return
  }
  if (width < 8) memory.fill(panel, 0, depth << 5)
  for (let j: u32 = 0; j < width; j++) {
    const start = b + entry(columnsB, j)
    for (let k: u32 = 0; k < depth; k++) store<f32>(panel + (k << 5) + (j << 2), load<f32>(start + entry(depthsB, k)))
  }
}

/** The same for up to 4 rows of A. Rows past the end repeat the last, and their sums are dropped. */
function packStrip(a: usize, rowsA: usize, height: u32, depthsA: usize, depth: u32, strip: usize): void {
  const a0 = a + entry(rowsA, 0)
  const a1 = a + entry(rowsA, min(1, height - 1))
  const a2 = a + entry(rowsA, min(2, height - 1))
  const a3 = a + entry(rowsA, min(3, height - 1))
  if (height == 4 && a3 - a0 == 12) {
    for (let k: u32 = 0; k < depth; k++) v128.store(strip + (k << 4), v128.load(a0 + entry(depthsA, k)))
    return
  }
  let k: u32 = 0
  while (k < depth) {
    const at = entry(depthsA, k)
    const to = strip + (k << 4)
    if (k + 4 <= depth && entry(depthsA, k + 3) - at == 12) {
      const r0 = v128.load(a0 + at)
      const r1 = v128.load(a1 + at)
      const r2 = v128.load(a2 + at)
      const r3 = v128.load(a3 + at)
      const low01 = f32x4.shuffle(r0, r1, 0, 4, 1, 5)
      const low23 = f32x4.shuffle(r2, r3, 0, 4, 1, 5)
      const high01 = f32x4.shuffle(r0, r1, 2, 6, 3, 7)
      const high23 = f32x4.shuffle(r2, r3, 2, 6, 3, 7)
      v128.store(to, f64x2.shuffle(low01, low23, 0, 2))
      v128.store(to, f64x2.shuffle(low01, low23, 1, 3), 16)
      v128.store(to, f64x2.shuffle(high01, high23, 0, 2), 32)
      v128.store(to, f64x2.shuffle(high01, high23, 1, 3), 48)
      k += 4
    } else {
      store<f32>(to, load<f32>(a0 + at))
      store<f32>(to, load<f32>(a1 + at), 4)
      store<f32>(to, load<f32>(a2 + at), 8)
      store<f32>(to, load<f32>(a3 + at), 12)
      k++
    }
  }
}

/** Leaves the 4 × 8 sums in `tile`. Eight sums, two parts of B and one of A fit the sixteen vector registers. */
function multiplyTile(strip: usize, panel: usize, depth: u32, tile: usize): void {
  let left0 = f32x4.splat(0)
  let left1 = left0
  let left2 = left0
  let left3 = left0
  let right0 = left0
  let right1 = left0
  let right2 = left0
  let right3 = left0
  const end = strip + (depth << 4)
  do {
    const left = v128.load(panel)
    const right = v128.load(panel, 16)
    let a = v128.load32_splat(strip)
    left0 = f32x4.add(left0, f32x4.mul(a, left))
    right0 = f32x4.add(right0, f32x4.mul(a, right))
    a = v128.load32_splat(strip, 4)
    left1 = f32x4.add(left1, f32x4.mul(a, left))
    right1 = f32x4.add(right1, f32x4.mul(a, right))
    a = v128.load32_splat(strip, 8)
    left2 = f32x4.add(left2, f32x4.mul(a, left))
    right2 = f32x4.add(right2, f32x4.mul(a, right))
    a = v128.load32_splat(strip, 12)
    left3 = f32x4.add(left3, f32x4.mul(a, left))
    right3 = f32x4.add(right3, f32x4.mul(a, right))
    strip += 16
    panel += 32
  } while (strip != end)
  v128.store(tile, left0)
  v128.store(tile, right0, 16)
  v128.store(tile, left1, 32)
  v128.store(tile, right1, 48)
  v128.store(tile, left2, 64)
  v128.store(tile, right2, 80)
  v128.store(tile, left3, 96)
  v128.store(tile, right3, 112)
}

function addTile(tile: usize, c: usize, rowsC: usize, height: u32, columnsC: usize, width: u32): void {
  const isRun = width == 8 && entry(columnsC, 7) - entry(columnsC, 0) == 28
  for (let i: u32 = 0; i < height; i++) {
    const row = c + entry(rowsC, i)
    const sums = tile + (i << 5)
    if (isRun) {
      const to = row + entry(columnsC, 0)
      v128.store(to, f32x4.add(v128.load(to), v128.load(sums)))
      v128.store(to, f32x4.add(v128.load(to, 16), v128.load(sums, 16)), 16)
    } else {
      for (let j: u32 = 0; j < width; j++) {
        const to = row + entry(columnsC, j)
        store<f32>(to, load<f32>(to) + load<f32>(sums + (j << 2)))
      }
    }
  }
}

/** Columns of B that are packed at a time, to stay in the second-level cache. */
const COLUMN_BLOCK: u32 = 256

/** `scratch` is the thread's own, and holds a tile, a strip and a block of panels: under 512 KB. */
export function multiply(task: Task, scratch: usize): void {
  const tile = scratch
  const strip = tile + 128
  const panels = strip + DEPTH_BLOCK * 16
  for (let first: u32 = 0; first < task.columns; first += COLUMN_BLOCK) {
    const columns = min(COLUMN_BLOCK, task.columns - first)
    const columnsB = task.columnsB + (first << 2)
    const columnsC = task.columnsC + (first << 2)
    for (let k: u32 = 0; k < task.depth; k += DEPTH_BLOCK) {
      const depth = min(DEPTH_BLOCK, task.depth - k)
      for (let j: u32 = 0; j < columns; j += 8)
        packPanel(
          task.b,
          columnsB + (j << 2),
          min(8, columns - j),
          task.depthsB + (k << 2),
          depth,
          panels + j * depth * 4,
        )
      for (let i: u32 = 0; i < task.rows; i += 4) {
        const height = min(4, task.rows - i)
        packStrip(task.a, task.rowsA + (i << 2), height, task.depthsA + (k << 2), depth, strip)
        for (let j: u32 = 0; j < columns; j += 8) {
          multiplyTile(strip, panels + j * depth * 4, depth, tile)
          addTile(tile, task.c, task.rowsC + (i << 2), height, columnsC + (j << 2), min(8, columns - j))
        }
      }
    }
  }
}

/** Adds `count` numbers, rounded up to a multiple of four. */
export function addInto(to: usize, from: usize, count: u32): void {
  for (let at: u32 = 0; at < count << 2; at += 16)
    v128.store(to + at, f32x4.add(v128.load(to + at), v128.load(from + at)))
}
