// Lays a parse tree out as shapes, so that the saved figure is what the window shows.
import type { Theme } from '../../src-main/model/drawing/palette.ts'
import { textWidth, type Scene, type Shape } from '../../src-main/model/drawing/scene.ts'
import type { ParseTree } from '../../src-main/model/grammar-parser.ts'

const margin = 18
const gap = 16
const size = { label: 12, symbol: 15 }

const heightOf = ({ children }: ParseTree): number => Math.max(0, ...children.map((child) => 1 + heightOf(child)))

/** The symbols stand in one row at the bottom, and each phrase one level above its highest part. */
export function treeScene(tree: ParseTree, theme: Theme): Scene {
  const levels = heightOf(tree)
  const step = Math.max(34, Math.min(56, 340 / levels))
  const yOf = (level: number): number => margin + (levels - level) * step
  const shapes: Shape[] = []
  let right = margin

  function place({ label, children }: ParseTree, above: string): { x: number; level: number } {
    if (children.length === 0) {
      const width = Math.max(textWidth(label, size.symbol), textWidth(above, size.label), 26) + gap
      const x = right + width / 2
      right += width
      shapes.push({
        type: 'text',
        x,
        y: yOf(0),
        text: label,
        colour: theme.text,
        size: size.symbol,
        align: 'middle',
        bold: true,
      })
      return { x, level: 0 }
    }
    const parts = children.map((child) => place(child, label))
    const x = (parts[0].x + parts.at(-1)!.x) / 2
    const level = 1 + Math.max(...parts.map((part) => part.level))
    for (const part of parts) {
      // A line slants only as far as the next level, and then drops, so it crosses no other.
      const bend: [number, number] = [part.x, yOf(level - 1) - 10]
      shapes.push({
        type: 'path',
        points: [[x, yOf(level) + 9], bend, [part.x, yOf(part.level) - 10]],
        stroke: theme.muted,
        width: 1.2,
      })
    }
    shapes.push({
      type: 'text',
      x,
      y: yOf(level),
      text: label,
      colour: theme.accent,
      size: size.label,
      align: 'middle',
    })
    return { x, level }
  }

  place(tree, '')
  const [width, height] = [Math.ceil(right + margin), Math.ceil(yOf(0) + margin)]
  return { width, height, background: theme.background, shapes, targets: [], centre: [width / 2, height / 2] }
}

/** For those who cannot see the drawing. */
export function treeInWords({ label, children }: ParseTree): string {
  return children.length === 0 ? label : `(${label} ${children.map(treeInWords).join(' ')})`
}
