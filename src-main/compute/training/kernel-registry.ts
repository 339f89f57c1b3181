// Adds kernels and gradients to TensorFlow.js, or replaces its own.
import * as tf from './tf.ts'

/** A kernel may answer undefined, to leave a case to the one that it replaces. */
export function setKernel<Inputs, Attributes>(
  kernelName: string,
  kernel: (inputs: Inputs, attributes: Attributes) => tf.TensorInfo | undefined,
): void {
  const backendName = tf.getBackend()
  const former = tf.getKernel(kernelName, backendName)
  if (former) tf.unregisterKernel(kernelName, backendName)
  tf.registerKernel({
    kernelName,
    backendName,
    kernelFunc: (call) => kernel(call.inputs as Inputs, call.attrs as Attributes) ?? former.kernelFunc(call),
  })
}

/** The stock gradient of ReLU takes three passes over the largest tensors of a network, and keeps its input alive. */
export function setReluGradient(kernel: (inputs: Record<'dy' | 'y', tf.TensorInfo>) => tf.TensorInfo): void {
  setKernel('ReluGrad', kernel)
  tf.unregisterGradient(tf.Relu)
  tf.registerGradient({
    kernelName: tf.Relu,
    outputsToSave: [true],
    gradFunc: (dy, [y]) => ({ x: () => tf.engine().runKernel('ReluGrad', { dy: dy as tf.Tensor, y }) as tf.Tensor }),
  })
}
