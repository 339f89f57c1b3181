// The pictures of the three tutorials on similarity spaces, taken by following their steps.
// NOUN and Shapes need ../shared/data, and are shown by name only. The "own" pictures are the simulated sample's seeds.
import { join } from 'node:path'
import { drawSeed, growSeeds } from '../../src-main/analyses/sample/seeds.ts'
import { seeded } from '../../src-main/science/random.ts'
import { root } from '../support/serve.ts'
import { sharedPath } from '../support/shared.ts'
import { journey } from './camera.ts'

await journey('noun', async ({ user, page, shot, look }) => {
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
  await shot('noun-map')
  await user.press('Report')
  await look('noun-report')
  await user.run('Correlations, nonmetric').click()
  await page.getByText(/best match/).waitFor()
  await shot('noun-correlations')
})

await journey('shapes', async ({ user, page, shot, look }) => {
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
  await shot('shapes-regions')
  await user.press('Report')
  await look('shapes-regions-report')
  await user.run('Directions').click()
  await user.press('Map', '4')
  await page.getByRole('region', { name: 'Directions' }).getByRole('button', { name: /^FORM/ }).click()
  await shot('shapes-directions')
  await user.press('Report')
  await look('shapes-directions-report')
  for (const name of ['Feature ratings', 'Feature baseline', 'Dissimilarities', 'Compare']) {
    await user.run(new RegExp(`^${name}`)).click()
    await look(`shapes-${name.toLowerCase().replace(' ', '-')}`)
  }
})

await journey(
  'own-pictures',
  async ({ user, page, shot, look }) => {
    const random = seeded(1)
    const [unrated, ...rated] = growSeeds(3, random).map((seed) => [`${seed.name}.svg`, drawSeed(seed, random)])
    await user.press(/^Collect ratings/)
    await page.getByText('Save the project as').waitFor()
    await user.press('Design the study')
    await look('own-task')
    await user.press('Next')
    await user.choose('Choose files…', Object.fromEntries(rated))
    await page.getByText(`${rated.length} pictures`, { exact: true }).waitFor()
    await shot('own-stimuli')
    await user.press('Next')
    await look('own-design')
    await user.press('Save the study')
    await look('own-study')
    await user.press('Simulate')
    await user.button('Build the space').waitFor()
    await look('own-simulated')
    await user.press('Build the space')
    await user.waitForWork()
    await shot('own-space')
    await user.press('Place', 'Learn a mapping…')
    await page.getByLabel('Features', { exact: true }).selectOption('resnet18')
    await user.fill('Copies of each picture', '5')
    await look('own-mapping-form')
    await user.press('Run')
    await user.waitForWork()
    await look('own-mapping')
    await user.press('Map')
    await user.choose('Choose pictures…', { 'new seed.svg': unrated[1] })
    await page.getByRole('region', { name: 'New pictures' }).waitFor()
    await shot('own-placed')
  },
  // Where the tests keep the networks' weights.
  { LIKENESS_CACHE: join(root, 'node_modules/.cache/likeness') },
)
