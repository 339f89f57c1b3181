// The child process behind one session of onnx.ts.
import type { InferenceSession } from 'onnxruntime-node'
import { messageOf } from '../model/errors.ts'
import { answerCalls } from './child-calls.ts'
import { elementTypeOf } from './onnx-graph.ts'
import type { Port, Request } from './onnx.ts'

/** Core ML computes in half precision unless the model is an "ML program". */
const CORE_ML_PROGRAM = 0x10
let session: InferenceSession

const portOf = (about: InferenceSession.ValueMetadata): Port =>
  about.isTensor ? about : { name: about.name, type: 'other', shape: [] }

async function answer(request: Request): Promise<unknown> {
  const { default: ort } = await import('onnxruntime-node').catch((error: unknown) => {
    throw new Error(
      `ONNX Runtime could not be loaded on this computer (${messageOf(error).split('\n')[0]}). If Likeness was packed on another kind of computer, install it from its repository instead.`,
    )
  })
  if ('model' in request) {
    const { model, threads, provider } = request
    session = await ort.InferenceSession.create(model as Uint8Array, {
      executionProviders: [provider === 'coreml' ? { name: provider, coreMlFlags: CORE_ML_PROGRAM } : provider],
      intraOpNumThreads: threads,
      enableMemPattern: provider !== 'dml',
      // Threads that spin while they wait would take the cores from the work that feeds them.
      extra: { session: { intra_op: { allow_spinning: '0' } } },
    })
    return { inputs: session.inputMetadata.map(portOf), outputs: session.outputMetadata.map(portOf) }
  }
  const feeds = Object.entries(request.feeds).map(([name, { data, dims }]) => [
    name,
    new ort.Tensor(elementTypeOf(data), data, dims),
  ])
  const results = await session.run(Object.fromEntries(feeds), request.outputs ?? session.outputNames)
  return Object.fromEntries(Object.entries(results).map(([name, { data, dims }]) => [name, { data, dims }]))
}

answerCalls(answer, (error) => ({ error: messageOf(error) }))
