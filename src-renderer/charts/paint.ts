import { fontFamily } from '../../src-main/model/drawing/palette.ts'
import { cornerRadius, type Paint, type Scene, type Shape } from '../../src-main/model/drawing/scene.ts'
import { beginFrame, sprite } from './sprites.ts'

/** Paints a scene on a canvas; scene-svg.ts writes the same scene to a file. */
export function paint(canvas: HTMLCanvasElement, scene: Scene, thumbnails: (string | undefined)[], scale = 1): void {
  const density = window.devicePixelRatio * scale
  const [width, height] = [Math.round(scene.width * density), Math.round(scene.height * density)]
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
  const pen = canvas.getContext('2d', { alpha: false })!

  const finish = ({ fill, fillOpacity = 1, stroke, width = 1, dashed, opacity = 1 }: Paint): void => {
    if (fill) {
      pen.globalAlpha = opacity * fillOpacity
      pen.fillStyle = fill
      pen.fill()
    }
    if (!stroke) return
    pen.globalAlpha = opacity
    pen.strokeStyle = stroke
    pen.lineWidth = width
    if (dashed) pen.setLineDash([4, 3])
    pen.stroke()
    if (dashed) pen.setLineDash([])
  }

  const draw = (shape: Shape): void => {
    pen.beginPath()
    switch (shape.type) {
      case 'path':
        for (const [x, y] of shape.points) pen.lineTo(x, y)
        if (shape.closed) pen.closePath()
        return finish(shape)
      case 'dot':
        pen.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI)
        return finish(shape)
      case 'picture': {
        const { size, opacity } = shape
        const [x, y] = [shape.x - size / 2, shape.y - size / 2]
        const image = sprite(thumbnails[shape.item]!, size * density)
        pen.globalAlpha = opacity
        if (image) pen.drawImage(image, x, y, size, size)
        if (image && shape.width < 1) return // the sprite has the plain border already
        if (size < 24) pen.rect(x, y, size, size)
        else pen.roundRect(x, y, size, size, size * cornerRadius)
        return finish({ stroke: shape.border, width: shape.width, opacity })
      }
      case 'text':
        pen.save()
        pen.translate(shape.x, shape.y)
        if (shape.upright) pen.rotate(-Math.PI / 2)
        pen.globalAlpha = shape.opacity ?? 1
        pen.font = `${shape.bold ? 600 : 400} ${shape.size}px ${fontFamily}`
        pen.textAlign = shape.align === 'middle' ? 'center' : shape.align
        pen.strokeStyle = scene.background
        pen.lineWidth = 3
        if (shape.halo) pen.strokeText(shape.text, 0, shape.size * 0.35)
        pen.fillStyle = shape.colour
        pen.fillText(shape.text, 0, shape.size * 0.35)
        return pen.restore()
      case 'clipped':
        pen.save()
        pen.rect(shape.box.x, shape.box.y, shape.box.width, shape.box.height)
        pen.clip()
        shape.shapes.forEach(draw)
        return pen.restore()
    }
  }

  beginFrame()
  pen.setTransform(density, 0, 0, density, 0, 0)
  pen.lineJoin = 'round'
  pen.globalAlpha = 1
  pen.fillStyle = scene.background
  pen.fillRect(0, 0, scene.width + 1, scene.height + 1)
  scene.shapes.forEach(draw)
}
