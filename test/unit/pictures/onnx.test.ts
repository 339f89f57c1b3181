import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { expect, test, vi } from 'vitest'
import { Graph, openSession } from '../../../src-main/compute/onnx.ts'

test('a graph built in memory multiplies matrices, answers in order, and outlives a bad call', async () => {
  const graph = new Graph()
  const x = graph.input('x', 'float64', ['rows', 2])
  const session = await openSession(
    graph.output('gram', graph.op('Gemm', [x, x], { transA: 1, alpha: { float: 0.5 } }), 'float64'),
  )
  const gram = async (...values: number[]) => [
    ...(await session.run({ x: { data: Float64Array.from(values), dims: [values.length / 2, 2] } })).gram.data,
  ]
  await expect(session.run({ x: { data: new Float64Array(3), dims: [1, 3] } })).rejects.toThrow(/dimensions/)
  // A call that cannot even be sent must not take the next one's answer.
  await expect(session.run({ x: { data: Symbol() as never, dims: [1] } })).rejects.toThrow(/cloned/)
  expect(await Promise.all([gram(1, 2, 3, 4), gram(2, 0)])).toEqual([
    [5, 7, 7, 10],
    [2, 0, 0, 0],
  ])
  session.close()
  await expect(gram(1, 2)).rejects.toThrow(/closed/)
})

const busy = `
  const { parentPort, workerData } = require('node:worker_threads')
  let child
  require('node:diagnostics_channel').subscribe('child_process', (started) => (child = started.process))
  import(workerData).then(async ({ Graph, openSession }) => {
    const graph = new Graph()
    const x = graph.input('x', 'float32')
    const session = await openSession(graph.output('y', graph.op('MatMul', [x, x])))
    for (let calls = 0; ; calls++) {
      const running = session.run({ x: { data: new Float32Array(640_000), dims: [800, 800] } })
      if (calls === 1) parentPort.postMessage(child.pid)
      await running
    }
  })`

test('ending threads in the middle of their calls harms nothing, and ends their processes', async () => {
  const workerData = new URL('../../../src-main/compute/onnx.ts', import.meta.url).href
  const threads = [0, 1].map(() => new Worker(busy, { eval: true, workerData, execArgv: [] }))
  const children = (await Promise.all(threads.map((thread) => once(thread, 'message')))).flat()
  expect(children).toEqual([expect.any(Number), expect.any(Number)])
  await Promise.all(threads.map((thread) => thread.terminate()))
  const running = (pid: number) => {
    try {
      // A process that has ended may stay listed, as Z, until its parent does.
      return process.platform === 'win32'
        ? process.kill(pid, 0)
        : !/Z/.test(String(execFileSync('ps', ['-o', 'stat=', '-p', `${pid}`])))
    } catch {
      return false
    }
  }
  await vi.waitFor(() => expect(children.filter(running)).toEqual([]), { timeout: 60_000, interval: 200 })
})
