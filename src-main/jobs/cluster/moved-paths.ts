// A task reads copies of the files that its options name. What it reports must name the originals.
import { resolve } from 'node:path'
import { decode, encode } from '../../model/codec.ts'
import type { Task } from './bundle.ts'

export function optionsOnCluster({ options, moved }: Task, folder: string): Record<string, unknown> {
  const changed = { ...options }
  for (const [key, moves] of Map.groupBy(moved, ({ option }) => option)) {
    const onCluster = (line: string): string => {
      const move = moves.find(({ from }) => from === line.trim())
      return move ? resolve(folder, move.to) : line
    }
    changed[key] = String(options[key]).split('\n').map(onCluster).join('\n')
  }
  return changed
}

export interface Restorer {
  text(text: string): string
  json(json: string): string
  /** Of anything that the codec has encoded. */
  content(content: Uint8Array): Uint8Array
}

export function restorerOf({ moved }: Task, folder: string): Restorer {
  const text = (reported: string): string =>
    moved.reduce((now, { from, to }) => now.replaceAll(resolve(folder, to), () => from), reported)
  const within = (value: unknown): unknown => {
    if (typeof value === 'string') return text(value)
    if (Array.isArray(value)) return value.map(within)
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, within(inner)]))
  }
  return {
    text,
    json: (json) => (moved.length > 0 ? JSON.stringify(within(JSON.parse(json))) : json),
    content: (content) => (moved.length > 0 ? encode(within(decode(content))) : content),
  }
}
