// The pretrained networks. A new one is a function that builds its graph, and an entry here.
import { elementTypes, Graph } from '../onnx-graph.ts'
import { dinov2Small } from './dinov2.ts'
import { inceptionV3 } from './inception.ts'
import { Layers, type Maps } from './layers.ts'
import { resnet } from './resnet.ts'
import type { Weights } from './safetensors.ts'

/** What a network expects of each channel: (level / 255 − mean) / spread. */
export const scalings = {
  imagenet: { mean: [0.485, 0.456, 0.406], spread: [0.229, 0.224, 0.225] },
  centred: { mean: [0.5, 0.5, 0.5], spread: [0.5, 0.5, 0.5] },
  unit: { mean: [0, 0, 0], spread: [1, 1, 1] },
  levels: { mean: [0, 0, 0], spread: [1 / 255, 1 / 255, 1 / 255] },
}
export type Scaling = keyof typeof scalings

export interface Architecture {
  title: string
  /** On huggingface.co. */
  repository: string
  megabytes: number
  /** Pictures are this many pixels square. */
  side: number
  /** The number of features. */
  width: number
  /** Per picture. */
  gigaflops: number
  scaling: Scaling
  build(layers: Layers, pictures: Maps): string
}

const resnetOf = (depth: number): Pick<Architecture, 'title' | 'repository' | 'side' | 'scaling'> => ({
  title: `ResNet-${depth}`,
  repository: `timm/resnet${depth}.a1_in1k`,
  side: 224,
  scaling: 'imagenet',
})

export const networks = {
  'inception-v3': {
    title: 'Inception-v3',
    repository: 'timm/inception_v3.tf_in1k',
    megabytes: 96,
    side: 299,
    width: 2048,
    gigaflops: 11.4,
    scaling: 'centred',
    build: inceptionV3,
  },
  resnet18: {
    ...resnetOf(18),
    megabytes: 47,
    width: 512,
    gigaflops: 3.6,
    build: (layers, pictures) => resnet(layers, pictures, [2, 2, 2, 2], 'basic'),
  },
  resnet34: {
    ...resnetOf(34),
    megabytes: 87,
    width: 512,
    gigaflops: 7.3,
    build: (layers, pictures) => resnet(layers, pictures, [3, 4, 6, 3], 'basic'),
  },
  resnet50: {
    ...resnetOf(50),
    megabytes: 102,
    width: 2048,
    gigaflops: 8.2,
    build: (layers, pictures) => resnet(layers, pictures, [3, 4, 6, 3], 'bottleneck'),
  },
  resnet101: {
    ...resnetOf(101),
    megabytes: 179,
    width: 2048,
    gigaflops: 15.6,
    build: (layers, pictures) => resnet(layers, pictures, [3, 4, 23, 3], 'bottleneck'),
  },
  resnet152: {
    ...resnetOf(152),
    megabytes: 242,
    width: 2048,
    gigaflops: 23,
    build: (layers, pictures) => resnet(layers, pictures, [3, 8, 36, 3], 'bottleneck'),
  },
  'dinov2-small': {
    title: 'DINOv2-small',
    repository: 'facebook/dinov2-small',
    megabytes: 88,
    side: 224,
    width: 384,
    gigaflops: 11.5,
    scaling: 'imagenet',
    build: dinov2Small,
  },
} satisfies Record<string, Architecture>
export type NetworkName = keyof typeof networks

export const isNetwork = (name: string): name is NetworkName => Object.hasOwn(networks, name)

/** Takes `pictures` (count × side × side × 3 bytes) and gives `features` (count × width). */
export function networkGraph(name: NetworkName, weights: Weights): Graph {
  const { side, scaling, build }: Architecture = networks[name]
  const { mean, spread } = scalings[scaling]
  const graph = new Graph()
  const perChannel = (values: number[]): string =>
    graph.constant(
      Float32Array.from(values, (value) => 255 * value),
      [1, 3, 1, 1],
    )
  const bytes = graph.op('Transpose', [graph.input('pictures', 'uint8', ['count', side, side, 3])], {
    perm: [0, 3, 1, 2],
  })
  const levels = graph.op('Cast', [bytes], { to: elementTypes.float32 })
  const value = graph.op('Div', [graph.op('Sub', [levels, perChannel(mean)]), perChannel(spread)])
  return graph.output('features', build(new Layers(graph, weights), { value, channels: 3 }))
}
