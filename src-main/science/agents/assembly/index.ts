// The inner loops of the agents, in AssemblyScript; ../tape.ts is their only caller.
// Matrices are rows of 32-bit numbers, padded with zeros to a multiple of four. Widths and steps are in bytes, and a
// step of 0 repeats one row. Nothing is fused or approximated by the processor, so every machine gives the same bits.

function plusProduct(total: v128, a: v128, b: v128): v128 {
  return f32x4.add(total, f32x4.mul(a, b))
}

function addTo(at: usize, amount: v128): void {
  v128.store(at, f32x4.add(v128.load(at), amount))
}

/** Lane i is the sum of the lanes of argument i. */
function sumsOfLanes(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7))
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7))
  return f32x4.add(v128.shuffle<f32>(ab, cd, 0, 1, 4, 5), v128.shuffle<f32>(ab, cd, 2, 3, 6, 7))
}

export function firstFree(): usize {
  return (__heap_base + 63) & ~63
}

export function clear(at: usize, bytes: usize): void {
  memory.fill(at, 0, bytes)
}

/** Four rows by eight columns of addProduct, which fills the processor's registers. */
function wideBlock(out: usize, a: usize, down: usize, along: usize, b: usize, end: usize, width: usize): void {
  let left0 = f32x4.splat(0),
    left1 = left0,
    left2 = left0,
    left3 = left0
  let right0 = left0,
    right1 = left0,
    right2 = left0,
    right3 = left0
  for (; b < end; b += width, a += along) {
    const left = v128.load(b)
    const right = v128.load(b, 16)
    let factor = v128.load32_splat(a)
    left0 = plusProduct(left0, factor, left)
    right0 = plusProduct(right0, factor, right)
    factor = v128.load32_splat(a + down)
    left1 = plusProduct(left1, factor, left)
    right1 = plusProduct(right1, factor, right)
    factor = v128.load32_splat(a + 2 * down)
    left2 = plusProduct(left2, factor, left)
    right2 = plusProduct(right2, factor, right)
    factor = v128.load32_splat(a + 3 * down)
    left3 = plusProduct(left3, factor, left)
    right3 = plusProduct(right3, factor, right)
  }
  addTo(out, left0)
  addTo(out + 16, right0)
  addTo(out + width, left1)
  addTo(out + width + 16, right1)
  addTo(out + 2 * width, left2)
  addTo(out + 2 * width + 16, right2)
  addTo(out + 3 * width, left3)
  addTo(out + 3 * width + 16, right3)
}

/** One row by four columns of addProduct. */
function narrowBlock(out: usize, a: usize, along: usize, b: usize, end: usize, width: usize): void {
  let total = f32x4.splat(0)
  for (; b < end; b += width, a += along) total = plusProduct(total, v128.load32_splat(a), v128.load(b))
  addTo(out, total)
}

/** out += A·B. Element (i, k) of A is at a + i·down + k·along, so A may be a transpose. */
export function addProduct(
  out: usize,
  a: usize,
  down: usize,
  along: usize,
  b: usize,
  rows: i32,
  inner: i32,
  width: usize,
): void {
  const end = b + inner * width
  const wide = width & ~31
  const blocked = rows & ~3
  for (let row = 0; row < blocked; row += 4) {
    for (let column: usize = 0; column < wide; column += 32) {
      wideBlock(out + row * width + column, a + row * down, down, along, b + column, end, width)
    }
  }
  for (let row = 0; row < rows; row++) {
    for (let column: usize = row < blocked ? wide : 0; column < width; column += 16) {
      narrowBlock(out + row * width + column, a + row * down, along, b + column, end, width)
    }
  }
}

/** out += A·Bᵀ, where the rows of A and B are `width` long, and B has a row for each padded column of `out`. */
export function addTransposedProduct(out: usize, outWidth: usize, a: usize, b: usize, rows: i32, width: usize): void {
  for (let row = 0; row < rows; row += 2) {
    const paired = row + 1 < rows
    const upperRow = a + row * width
    const lowerRow = paired ? upperRow + width : upperRow
    for (let column: usize = 0; column < outWidth; column += 16) {
      const four = b + (column >> 2) * width
      let upper0 = f32x4.splat(0),
        upper1 = upper0,
        upper2 = upper0,
        upper3 = upper0
      let lower0 = upper0,
        lower1 = upper0,
        lower2 = upper0,
        lower3 = upper0
      for (let k: usize = 0; k < width; k += 16) {
        const upper = v128.load(upperRow + k)
        const lower = v128.load(lowerRow + k)
        let factor = v128.load(four + k)
        upper0 = plusProduct(upper0, factor, upper)
        lower0 = plusProduct(lower0, factor, lower)
        factor = v128.load(four + width + k)
        upper1 = plusProduct(upper1, factor, upper)
        lower1 = plusProduct(lower1, factor, lower)
        factor = v128.load(four + 2 * width + k)
        upper2 = plusProduct(upper2, factor, upper)
        lower2 = plusProduct(lower2, factor, lower)
        factor = v128.load(four + 3 * width + k)
        upper3 = plusProduct(upper3, factor, upper)
        lower3 = plusProduct(lower3, factor, lower)
      }
      const at = out + row * outWidth + column
      addTo(at, sumsOfLanes(upper0, upper1, upper2, upper3))
      if (paired) addTo(at + outWidth, sumsOfLanes(lower0, lower1, lower2, lower3))
    }
  }
}

/** out += scale · a. */
export function addScaled(
  out: usize,
  outStep: usize,
  a: usize,
  aStep: usize,
  scale: f32,
  rows: i32,
  width: usize,
): void {
  const factor = f32x4.splat(scale)
  for (let row = 0; row < rows; row++, out += outStep, a += aStep) {
    for (let k: usize = 0; k < width; k += 16) addTo(out + k, f32x4.mul(factor, v128.load(a + k)))
  }
}

/** out += a · b, element by element. */
export function addTimes(
  out: usize,
  outStep: usize,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  rows: i32,
  width: usize,
): void {
  for (let row = 0; row < rows; row++, out += outStep, a += aStep, b += bStep) {
    for (let k: usize = 0; k < width; k += 16) addTo(out + k, f32x4.mul(v128.load(a + k), v128.load(b + k)))
  }
}

/** For each link i, row to[i] of `out` gains weights[i] times row from[i] of `source`. */
export function addLinked(
  out: usize,
  to: usize,
  source: usize,
  from: usize,
  weights: usize,
  weightStep: usize,
  links: i32,
  width: usize,
): void {
  for (let i = 0; i < links; i++) {
    const target = out + load<u32>(to + 4 * i) * width
    addScaled(target, 0, source + load<u32>(from + 4 * i) * width, 0, load<f32>(weights + i * weightStep), 1, width)
  }
}

/** For each link i, row i of the one-column matrix `out` is the product of row ofA[i] of A and row ofB[i] of B. */
export function linkedProducts(out: usize, a: usize, ofA: usize, b: usize, ofB: usize, links: i32, width: usize): void {
  for (let i = 0; i < links; i++) {
    const first = a + load<u32>(ofA + 4 * i) * width
    const second = b + load<u32>(ofB + 4 * i) * width
    let total = f32x4.splat(0)
    for (let k: usize = 0; k < width; k += 16) total = plusProduct(total, v128.load(first + k), v128.load(second + k))
    v128.store32_lane(out + 16 * i, sumsOfLanes(total, total, total, total), 0)
  }
}

/** 1 / (1 + e^−x), with e^t = 2ⁿ · e^r and a Taylor series in |r| ≤ ln 2 / 2. */
function logistic(x: v128): v128 {
  const one = f32x4.splat(1)
  const t = f32x4.pmin(f32x4.pmax(f32x4.neg(x), f32x4.splat(-20)), f32x4.splat(20))
  // Adding 1.5 · 2²³ rounds to a whole number, and leaves it in the lowest bits.
  const shifted = plusProduct(f32x4.splat(12582912), t, f32x4.splat(<f32>Math.LOG2E))
  const r = plusProduct(t, f32x4.sub(shifted, f32x4.splat(12582912)), f32x4.splat(-(<f32>Math.LN2)))
  let series = plusProduct(f32x4.splat(1.0 / 120), r, f32x4.splat(1.0 / 720))
  series = plusProduct(f32x4.splat(1.0 / 24), r, series)
  series = plusProduct(f32x4.splat(1.0 / 6), r, series)
  series = plusProduct(f32x4.splat(0.5), r, series)
  series = plusProduct(one, r, plusProduct(one, r, series))
  return f32x4.div(one, f32x4.add(one, i32x4.add(series, i32x4.shl(shifted, 23))))
}

export function relu(out: usize, a: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) v128.store(out + k, f32x4.pmax(v128.load(a + k), f32x4.splat(0)))
}

export function sigmoid(out: usize, a: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) v128.store(out + k, logistic(v128.load(a + k)))
}

export function tanh(out: usize, a: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    const x = v128.load(a + k)
    const half = logistic(f32x4.add(x, x))
    v128.store(out + k, f32x4.sub(f32x4.add(half, half), f32x4.splat(1)))
  }
}

// Each of these adds the gradient `above`, times the function's slope where it gave `value`, to `below`.

export function reluBack(below: usize, above: usize, value: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    addTo(below + k, v128.and(v128.load(above + k), f32x4.gt(v128.load(value + k), f32x4.splat(0))))
  }
}

export function sigmoidBack(below: usize, above: usize, value: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    const y = v128.load(value + k)
    addTo(below + k, f32x4.mul(v128.load(above + k), f32x4.sub(y, f32x4.mul(y, y))))
  }
}

export function tanhBack(below: usize, above: usize, value: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    const y = v128.load(value + k)
    addTo(below + k, f32x4.mul(v128.load(above + k), f32x4.sub(f32x4.splat(1), f32x4.mul(y, y))))
  }
}

export function sumOfSquares(a: usize, bytes: usize): f32 {
  let total = f32x4.splat(0)
  for (let k: usize = 0; k < bytes; k += 16) total = plusProduct(total, v128.load(a + k), v128.load(a + k))
  return f32x4.extract_lane(sumsOfLanes(total, total, total, total), 0)
}

/** One step of RMSprop (decay 0.99, ε 10⁻⁸) on the gradient times `scale`. */
export function rmsprop(weights: usize, squares: usize, gradient: usize, bytes: usize, scale: f32, rate: f32): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    const g = f32x4.mul(v128.load(gradient + k), f32x4.splat(scale))
    const kept = f32x4.mul(v128.load(squares + k), f32x4.splat(0.99))
    // The floor is far below ε². It keeps idle weights from decaying into subnormal numbers, which are slow.
    const mean = f32x4.pmax(plusProduct(kept, f32x4.mul(g, f32x4.splat(0.01)), g), f32x4.splat(1e-30))
    v128.store(squares + k, mean)
    addTo(weights + k, f32x4.div(f32x4.mul(g, f32x4.splat(-rate)), f32x4.add(f32x4.sqrt(mean), f32x4.splat(1e-8))))
  }
}

/** One step of Adam (β 0.9 and 0.999). The caller folds both bias corrections into `rate` and `epsilon`. */
export function adam(
  weights: usize,
  means: usize,
  squares: usize,
  gradient: usize,
  bytes: usize,
  scale: f32,
  rate: f32,
  epsilon: f32,
): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    const g = f32x4.mul(v128.load(gradient + k), f32x4.splat(scale))
    let mean = plusProduct(f32x4.mul(v128.load(means + k), f32x4.splat(0.9)), g, f32x4.splat(0.1))
    // As in rmsprop, nothing may decay into subnormal numbers.
    mean = v128.andnot(mean, f32x4.lt(f32x4.abs(mean), f32x4.splat(1e-25)))
    const kept = f32x4.mul(v128.load(squares + k), f32x4.splat(0.999))
    const square = f32x4.pmax(plusProduct(kept, f32x4.mul(g, f32x4.splat(0.001)), g), f32x4.splat(1e-30))
    v128.store(means + k, mean)
    v128.store(squares + k, square)
    addTo(
      weights + k,
      f32x4.div(f32x4.mul(mean, f32x4.splat(-rate)), f32x4.add(f32x4.sqrt(square), f32x4.splat(epsilon))),
    )
  }
}
