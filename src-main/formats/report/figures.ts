// A run's figures as SVG files that stand alone, with the project's pictures in them.
import { asPng } from '../../compute/encode.ts'
import type { Artifact, ArtifactOf, Space } from '../../model/artifacts.ts'
import { figureAsSvg } from '../../model/drawing/figure-svg.ts'
import { mapScene } from '../../model/drawing/map-scene.ts'
import { firstView, plotContent, spaceContent, type MapContent } from '../../model/drawing/map.ts'
import { light } from '../../model/drawing/palette.ts'
import { sceneAsSvg } from '../../model/drawing/scene-svg.ts'
import type { Shape } from '../../model/drawing/scene.ts'
import { shortLabel } from '../../model/drawing/numbers.ts'
import { findItems } from '../../model/names.ts'
import type { Figure, Gallery } from '../../model/results.ts'

export type ReadFile = (hash: string) => Promise<Uint8Array>

/** Beyond this, pictures would hide each other and make the file very large. */
const mostPictures = 200
const mostInGallery = 48

export class Illustrator {
  readonly #pictures: ArtifactOf<'pictures'>[]
  readonly #readFile: ReadFile

  constructor(artifacts: Artifact[], readFile: ReadFile) {
    this.#pictures = artifacts.filter((artifact) => artifact.kind === 'pictures')
    this.#readFile = readFile
  }

  figure(figure: Figure): Promise<string> | string {
    if (figure.type === 'gallery') return this.#gallery(figure)
    return figure.type === 'items' ? this.#map(plotContent(figure)) : figureAsSvg(figure)
  }

  space(space: Space): Promise<string> {
    return this.#map(spaceContent(space))
  }

  // PNG, which every program that reads SVG can show.
  async #addresses(hashes: (string | undefined)[]): Promise<(string | undefined)[]> {
    const addresses = []
    for (const hash of hashes) {
      addresses.push(
        hash && `data:image/png;base64,${Buffer.from(await asPng(await this.#readFile(hash), 192)).toString('base64')}`,
      )
    }
    return addresses
  }

  async #map(content: MapContent): Promise<string> {
    const sets = this.#pictures.map(({ items, thumbnails }) =>
      findItems(content.items, items).map((at) => thumbnails[at]),
    )
    const hashes = content.items.length <= mostPictures ? sets.findLast((set) => set.every(Boolean)) : undefined
    const addresses = await this.#addresses(hashes ?? [])
    const marks = hashes ? 'pictures' : content.items.length <= mostPictures ? 'labels' : 'points'
    const scene = mapScene({ ...content, hasPicture: hashes?.map(Boolean) }, { ...firstView(), marks }, 760, 640, light)
    return sceneAsSvg(scene, (item) => addresses[item])
  }

  async #gallery({ pictures }: Gallery): Promise<string> {
    const shown = pictures.slice(0, mostInGallery)
    const [across, side] = [6, 120]
    const shapes = shown.flatMap(({ caption }, item): Shape[] => {
      const [x, y] = [((item % across) + 0.5) * side, Math.floor(item / across) * (side + 16) + side / 2]
      return [
        { type: 'picture', item, x, y, size: side - 12, border: '#bbbbbb', width: 1, opacity: 1 },
        {
          type: 'text',
          text: shortLabel(caption, 20),
          x,
          y: y + side / 2 + 4,
          size: 11,
          colour: '#000000',
          align: 'middle',
        },
      ]
    })
    const addresses = await this.#addresses(shown.map(({ hash }) => hash))
    const height = Math.max(1, Math.ceil(shown.length / across)) * (side + 16)
    return sceneAsSvg(
      { width: across * side, height, background: '#ffffff', shapes, targets: [], centre: [0, 0] },
      (item) => addresses[item],
    )
  }
}
