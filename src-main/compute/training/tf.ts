// TensorFlow.js for programs: `import * as tf from '../training/tf.ts'`. Only a training process should load it.
// The core package comes without the gradients of its operations; the layers package is the smallest that adds them.
import '@tensorflow/tfjs-layers'

export * from '@tensorflow/tfjs-core'
