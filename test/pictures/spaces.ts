// The pictures of the three tutorials on similarity spaces. They show wizards and simulated data only.
// The journeys "noun" and "shapes" follow their tutorials on ../shared/data, for a look, and add nothing to the manual.
import { join } from 'node:path'
import sharp from 'sharp'
import { drawSeed, growSeeds } from '../../src-main/analyses/sample/seeds.ts'
import { seeded } from '../../src-main/science/random.ts'
import { Participant } from '../e2e/participant.ts'
import { root } from '../support/serve.ts'
import { sharedPath } from '../support/shared.ts'
import { journey } from './camera.ts'

await journey('sample', async ({ user, page, shot }) => {
  for (const study of ['NOUN', 'Shapes']) {
    await user.press(new RegExp(`^The ${study} study`))
    await shot(`${study.toLowerCase()}-wizard`)
    await page.keyboard.press('Escape')
  }
  await user.press(/^Try the sample/, 'Build the spaces')
  await user.waitForWork()
  await user.run('Nonmetric SMACOF').click()
  await shot('sample-map')
  await user.run('Regions').click()
  await user
    .button(/^\d+ intruders?$/)
    .first()
    .waitFor()
  await shot('sample-regions')
  await user.run('Directions').click()
  await user.press('3', /^Spikiness/)
  await shot('sample-directions')
})

await journey('noun', async ({ user, page, look }) => {
  await look('welcome')
  await user.press(/^The NOUN study/)
  await look('noun-study')
  await user.choose('Choose a folder…', sharedPath('noun'))
  await page.getByText(/64 items.*no pair missing/).waitFor()
  await look('noun-ratings')
  await user.press('Next')
  await look('noun-pictures')
  await user.press('Next')
  await user.fill('Dimensions', '1-5')
  await look('noun-options')
  await user.press('Build the spaces')
  await user.waitForWork()
  await look('noun-first')
  await user.press('4')
  await page.getByLabel('Show items as').selectOption('labels')
  await look('noun-map')
  await user.press('Report')
  await look('noun-report')
  await user.run('Correlations, nonmetric').click()
  await page.getByText(/best match/).waitFor()
  await look('noun-correlations')
})

await journey('shapes', async ({ user, page, look }) => {
  await user.press(/^The Shapes study/)
  await look('shapes-study')
  await user.choose('Choose a folder…', sharedPath('shapes'))
  await page.getByText(/60 items/).waitFor()
  for (const name of ['visual', 'conceptual', 'categories', 'features']) {
    await look(`shapes-${name}`)
    await user.press('Next')
  }
  await look('shapes-pictures')
  await user.press('Skip')
  await user.fill('Dimensions', '2-4')
  await user.press('Build the spaces')
  await user.waitForWork()
  await user.run('Regions').click()
  await page.getByRole('region', { name: 'Category hulls' }).getByText('Intruder: inside').waitFor()
  await look('shapes-regions')
  await user.press('Report')
  await look('shapes-regions-report')
  await user.run('Directions').click()
  await user.press('Map', '4')
  await page.getByRole('region', { name: 'Directions' }).getByRole('button', { name: /^FORM/ }).click()
  await look('shapes-directions')
  await user.press('Report')
  await look('shapes-directions-report')
  for (const name of ['Feature ratings', 'Feature baseline', 'Dissimilarities', 'Compare']) {
    await user.run(new RegExp(`^${name}`)).click()
    await look(`shapes-${name.toLowerCase().replace(' ', '-')}`)
  }
})

const random = seeded(1)
const [unrated, ...rated] = growSeeds(3, random).map((seed) => ({ ...seed, svg: drawSeed(seed, random) }))
const apart = (a: ArrayLike<number>, b: ArrayLike<number>) => Math.hypot(...Array.from(a, (value, at) => value - b[at]))
const glance = (picture: Buffer) => sharp(picture).flatten({ background: 'white' }).resize(24, 24).raw().toBuffer()

function asPng(picture: HTMLImageElement) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 300, height: 300 })
  canvas.getContext('2d')!.drawImage(picture, 0, 0, 300, 300)
  return canvas.toDataURL().split(',')[1]
}

/** A simulated participant at the real screen, who recognises the seeds and rates them by their traits. */
async function rate(participant: Participant) {
  const { page } = participant
  const glances = await Promise.all(rated.map(({ svg }) => glance(Buffer.from(svg))))
  const known = new Map<string, number[]>()
  const traitsOf = async (address: string) => {
    if (!known.has(address)) {
      const seen = await glance(
        await page
          .locator(`img.stimulus[src="${address}"]`)
          .first()
          .evaluate(asPng)
          .then((png) => Buffer.from(png, 'base64')),
      )
      const misfits = glances.map((one) => apart(one, seen))
      known.set(address, rated[misfits.indexOf(Math.min(...misfits))].place)
    }
    return known.get(address)!
  }
  for (let turn = await participant.consent(); turn.trial;) {
    if (turn.trial.screen.type !== 'scale') {
      turn = await participant.answer(turn)
      continue
    }
    const shown = await page.locator('img.stimulus').evaluateAll((all) => all.map((one: any) => one.src))
    const rating = Math.max(1, Math.round(7 - 5.5 * apart(await traitsOf(shown[0]), await traitsOf(shown[1]))))
    turn = await participant.send(() => participant.use(page.locator(`button[data-key="${rating}"]`)))
  }
  await page.close()
}

await journey(
  'own-pictures',
  async ({ user, page, shot, look }) => {
    await user.press(/^Collect ratings/)
    await page.getByText('Save the project as').waitFor()
    await user.press('Design the study')
    await look('own-task')
    await user.press('Next')
    await user.choose('Choose files…', Object.fromEntries(rated.map(({ name, svg }) => [`${name}.svg`, svg])))
    await page.getByText(`${rated.length} pictures`, { exact: true }).waitFor()
    await shot('own-stimuli')
    await user.press('Next')
    await look('own-design')
    await user.press('Next')
    await user.fill('Least viewing time, in seconds', '0')
    await user.press('Save the study')
    const seat = page.context().waitForEvent('page', { timeout: 90_000 })
    await user.press('Seat a participant')
    await rate(new Participant(await seat))
    await page.getByText('Finished', { exact: true }).waitFor()
    await look('own-study')
    await user.press('Build the space')
    await user.waitForWork()
    await shot('own-space')
    await user.press('Place', 'Learn a mapping…')
    await user.fill('Copies of each picture', '5')
    await look('own-mapping-form')
    await user.press('Run')
    await user.waitForWork()
    await look('own-mapping')
    await user.press('Map')
    await user.choose('Choose pictures…', { 'new seed.svg': unrated.svg })
    await page.getByRole('region', { name: 'New pictures' }).waitFor()
    await shot('own-placed')
  },
  // Where the tests keep the networks' weights.
  { LIKENESS_CACHE: join(root, 'node_modules/.cache/likeness') },
)
