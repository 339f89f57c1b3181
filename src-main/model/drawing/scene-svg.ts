import { fontFamily } from './palette.ts'
import { cornerRadius, type Paint, type Scene, type Shape } from './scene.ts'

/** Control characters are not allowed in XML, even escaped. */
export function escapeXml(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`)
}

function tag(name: string, attributes: Record<string, string | number | undefined>, inner = ''): string {
  const listed = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(value)}"`,
  )
  return `<${name}${listed.join('')}${inner ? `>${inner}</${name}>` : '/>'}`
}

const paint = (shape: Paint): Record<string, string | number | undefined> => ({
  fill: shape.fill ?? 'none',
  'fill-opacity': shape.fillOpacity,
  stroke: shape.stroke,
  'stroke-width': shape.width,
  'stroke-dasharray': shape.dashed ? '4 3' : undefined,
  opacity: shape.opacity,
})

/** `pictureOf` gives an item's picture as a data: address, so that the file stands alone. `scale` sizes the page. */
export function sceneAsSvg(scene: Scene, pictureOf?: (item: number) => string | undefined, scale = 1): string {
  const pictures = new Set<number>()
  let clips = 0
  const write = (shape: Shape): string => {
    switch (shape.type) {
      case 'path': {
        const points = shape.points.map((point) => point.map((value) => value.toFixed(2)).join(',')).join(' ')
        return tag(shape.closed ? 'polygon' : 'polyline', { points, ...paint(shape) })
      }
      case 'dot':
        return tag('circle', { cx: shape.x, cy: shape.y, r: shape.radius, ...paint(shape) })
      case 'text': {
        const { x, y, size, opacity } = shape
        const common = {
          x,
          y: y + size * 0.35,
          opacity,
          'font-size': size,
          'font-weight': shape.bold ? 600 : undefined,
          'text-anchor': shape.align,
          transform: shape.upright ? `rotate(-90 ${x} ${y})` : undefined,
        }
        // Two elements, since not every drawing program knows paint-order.
        const halo = shape.halo
          ? tag('text', { ...common, fill: 'none', stroke: scene.background, 'stroke-width': 3 }, escapeXml(shape.text))
          : ''
        return halo + tag('text', { ...common, fill: shape.colour }, escapeXml(shape.text))
      }
      case 'picture': {
        const { item, size, border, width, opacity } = shape
        pictures.add(item)
        const transform = `translate(${(shape.x - size / 2).toFixed(2)} ${(shape.y - size / 2).toFixed(2)}) scale(${(size / 100).toFixed(4)})`
        const frame = tag('rect', { ...tile, fill: 'none', stroke: border, 'stroke-width': (width * 100) / size })
        return tag('g', { transform, opacity }, tag('use', { 'xlink:href': `#picture${item}` }) + frame)
      }
      case 'clipped': {
        const id = `clip${clips++}`
        const clip = tag('clipPath', { id }, tag('rect', { ...shape.box }))
        return clip + tag('g', { 'clip-path': `url(#${id})` }, shape.shapes.map(write).join('\n'))
      }
    }
  }
  const tile = { width: 100, height: 100, rx: 100 * cornerRadius }
  const body = scene.shapes.map(write).join('\n')
  const definitions = [...pictures].map((item) =>
    tag(
      'g',
      { id: `picture${item}`, 'clip-path': 'url(#tile)' },
      tag('rect', { ...tile, fill: '#fff' }) +
        tag('image', { width: 100, height: 100, 'xlink:href': pictureOf?.(item) }),
    ),
  )
  const { width, height } = scene
  return tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      width: width * scale,
      height: height * scale,
      viewBox: `0 0 ${width} ${height}`,
      'font-family': fontFamily,
      'stroke-linejoin': 'round',
    },
    tag('defs', {}, tag('clipPath', { id: 'tile' }, tag('rect', tile)) + definitions.join('\n')) +
      tag('rect', { width, height, fill: scene.background }) +
      body,
  )
}
