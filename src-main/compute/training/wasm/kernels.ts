// TensorFlow.js made its WebAssembly back end for inference. These are the kernels that training lacks or finds slow.
import { setKernel, setReluGradient } from '../kernel-registry.ts'
import * as tf from '../tf.ts'
import { conv2d, conv2dBackpropFilter, conv2dBackpropInput } from './convolution-kernels.ts'
import { reportFullHeap, share } from './heap.ts'
import { maxPoolGrad, mean, reluGrad, sum, unsortedSegmentSum } from './loop-kernels.ts'
import { batchMatMul } from './matrix-kernel.ts'
import { Workspace } from './products/workspace.ts'

export function addTrainingKernels(threads: number): void {
  reportFullHeap()
  const workspace = new Workspace(threads)
  setKernel(tf.BatchMatMul, batchMatMul.bind(null, workspace))
  setKernel(tf.Conv2D, conv2d.bind(null, workspace))
  setKernel(tf.Conv2DBackpropFilter, conv2dBackpropFilter.bind(null, workspace))
  setKernel(tf.Conv2DBackpropInput, conv2dBackpropInput.bind(null, workspace))
  setKernel(tf.Identity, share)
  setKernel(tf.MaxPoolGrad, maxPoolGrad)
  setKernel(tf.Mean, mean)
  setKernel(tf.Sum, sum)
  setKernel(tf.UnsortedSegmentSum, unsortedSegmentSum)
  setReluGradient(reluGrad)
}
