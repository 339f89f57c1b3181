// The two sets of real judgements that networks are trained on.
import { readdirSync, readFileSync } from 'node:fs'
import { importPictures } from '../../src-main/analyses/importing/import-pictures.ts'
import { mds } from '../../src-main/analyses/spaces/mds.ts'
import { triangleAsSvg } from '../../src-main/model/triangles.ts'
import { run, storeFile } from '../support/run.ts'
import { sharedDissimilarities, sharedPath, sharedSpace } from '../support/shared.ts'

async function imported(contents: [string, Uint8Array][]) {
  const files = contents.map(([name, bytes]) => ({ name, hash: storeFile(bytes) }))
  return (await run(importPictures, {}, { files })).outputs.pictures
}

/** The 48 static triangles as people saw them, and a nonmetric space of the kept raters' task 1 ratings. */
export async function triangles(dims = 2) {
  const lines = readFileSync(sharedPath('flatlanders/data/experiment_1/A/0s'), 'utf8').trim().split('\n')
  const corners = lines.map((line) => line.split('\t').slice(1, 4).join().split(',').map(Number))
  const items = corners.map((_, at) => `${at}`)
  const dissimilarities = sharedDissimilarities('flatlanders/task1_mean_dissimilarity.csv', items)
  const { outputs } = await run(mds, { dissimilarities }, { method: 'nonmetric', dims: [dims], starts: 8 })
  const images = await imported(corners.map((one, at) => [`${at}.svg`, Buffer.from(triangleAsSvg(one))]))
  return { images, space: outputs[`${dims}d`], dissimilarities }
}

/** The 64 photographs, and Horst and Hout's 4-D space. */
export async function noun() {
  const folder = sharedPath('noun/images')
  const images = await imported(readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`)]))
  return { images, space: sharedSpace('noun/4D-vectors.csv') }
}

/** Copies are turned and mirrored at will, and get no noise. Chosen on simulated triangles, not on these ratings. */
export const turned = { rotation: 180, flipChance: 0.5, noiseProb: 0, noiseSigma: 0 }
