// The pictures of the tutorial on chains, taken by following its steps. The other journeys only look at screens.
import type { Page } from '@playwright/test'
import { join } from 'node:path'
import { drawSeed, growSeeds } from '../../src-main/analyses/sample/seeds.ts'
import { seeded } from '../../src-main/science/random.ts'
import { sharedPath } from '../support/shared.ts'
import { chainsOf, filesOf, simulatedChain, writeAll } from '../unit/languages/simulated.ts'
import { journey, type Camera } from './camera.ts'

/** Looks at a long page, one window at a time. */
async function lookDown({ page, look }: Pick<Camera, 'page' | 'look'>, name: string, windows: number) {
  for (let at = 0; at < windows; at++) {
    await page.getByRole('article').evaluate((article, top) => article.scrollTo(0, top), 560 * at)
    await look(`${name}-${at + 1}`)
  }
}

await journey('tutorial', async ({ user, page, shot, look }) => {
  await user.press(/^Run chains/)
  await page.getByText('Save the project as').waitFor()
  await user.press('Design the study')
  for (const name of ['Design', 'Stimuli', 'Sets', 'Generation 0', 'Training', 'Test']) {
    await user.press(name)
    await look(`design-${name}`)
  }
  await user.press('Save the study')
  await page.getByText('Next: chain A').waitFor()
  await look('board-empty')
  await user.press('Simulate', /^A10: /)
  await page.getByRole('list', { name: 'Words' }).waitFor()
  await shot('chain-board')
  await user.press('Analyse the languages')
  await user.run(/^Measures of the chains/).waitFor()
  await user.waitForWork()
  await shot('chain-measures')
  await user.run('Languages, simulated').click()
  await page.getByText('More options').click()
  await user.fill('Type of geometric distance', '10')
  await page.getByText('geometry (shape, size)').waitFor()
  await page.getByText('More options').click()
  await page.getByRole('complementary', { name: 'Map options' }).evaluate((options) => options.scrollTo(0, 0))
  await shot('chain-map')
  await user.press('Play')
  await page.getByRole('img', { name: /^Map of Chain A, generation 1 / }).waitFor()
  await user.press('Pause', 'Words as regions')
  await page.getByText(/words (became|did not clearly become) more convex/).waitFor()
  await look('regions')
})

await journey('participants', async ({ user, page, look }) => {
  const photograph = async (tab: Page, name: string) => {
    const folder = process.env.LIKENESS_SCREENS
    for (const colorScheme of folder ? (['dark', 'light'] as const) : []) {
      await tab.emulateMedia({ colorScheme })
      await tab.screenshot({ path: join(folder!, `participant-${name}-${colorScheme}.png`) })
    }
  }
  await user.press(/^Run chains/)
  await page.getByText('Save the project as').waitFor()
  await user.press('Design the study')
  await page.getByRole('radio', { name: 'Communication' }).check()
  await user.press('Sets')
  await user.fill('Size of the dynamic set', '2')
  await user.press('Training')
  await user.fill('Passes', '1')
  await user.fill('Seconds of feedback on a mini-test', '4')
  await user.press('Test')
  await user.fill('Break before the test, in seconds', '2')
  await user.fill('Seconds of feedback on a trial', '5')
  await user.press('Save the study')
  const opened = page.context().waitForEvent('page')
  await user.press('Preview')
  const tab = await opened
  tab.setDefaultTimeout(90_000)
  await tab.setViewportSize({ width: 1280, height: 720 })
  const [field, press] = [tab.getByLabel('Your word'), (name: string) => tab.getByRole('button', { name }).click()]
  const see = async (text: string | RegExp, name: string) => {
    await tab.getByText(text).first().waitFor()
    await photograph(tab, name)
  }
  const type = () => field.fill('kazi').then(() => field.press('Enter'))
  await press('I agree to take part')
  await press('Continue')
  await see(/^([dfkmpz][aiou])+$/, 'training')
  await see('What is the word', 'mini-test')
  await type()
  await see('The right word', 'correction')
  await type()
  await see('A short break', 'break')
  await press('Continue')
  await see('The game', 'instructions')
  await press('Continue')
  await type()
  await see('Your partner picked', 'director')
  await see('Which one does', 'matching')
  await tab.getByRole('img').first().click()
  await see('Your partner meant', 'matcher')
  await tab.close()
  await user.press('Participants', /^A0: /)
  await user
    .button(/^Replace /)
    .first()
    .click()
  await look('board-replace')
})

await journey('own-pictures', async ({ user, page, look }) => {
  const random = seeded(1)
  const pictures = growSeeds(4, random).map((seed) => [`${seed.name}.svg`, drawSeed(seed, random)])
  await user.press(/^Run chains/)
  await page.getByText('Save the project as').waitFor()
  await user.press('Design the study')
  await user.fill('Generations', '4')
  await user.press('Stimuli', 'Pictures')
  await user.choose('Choose files…', Object.fromEntries(pictures))
  await page.getByText(`${pictures.length} pictures`, { exact: true }).waitFor()
  await user.press('Sets')
  await look('own-too-few')
  for (const set of ['dynamic', 'static']) await user.fill(`Size of the ${set} set`, '6')
  await user.press('Save the study', 'Simulate', /^A4: /)
  await look('own-board')
  await user.press('Analyse the languages')
  await user.run(/^Measures of the chains/).waitFor()
  await user.waitForWork()
  await look('own-measures')
  await user.run('Languages, simulated').click()
  await page.getByRole('alert').waitFor()
  await look('own-languages')
})

await journey('flatlanders', async (camera) => {
  const { user, page, look } = camera
  await user.press(/^The flatlanders study/)
  await look('study-empty')
  await user.choose('Choose a folder…', sharedPath('flatlanders'))
  await page.getByText(/12 chains with 132 languages/).waitFor({ timeout: 300_000 })
  await look('study-found')
  await user.press('Analyse')
  await user.waitForWork()
  await lookDown(camera, 'study-measures', 5)
  await user.run('Chains').click()
  await user.map.waitFor()
  await lookDown(camera, 'study-explorer', 2)
  await user.run('Colour maps').click()
  await lookDown(camera, 'study-maps', 3)
  for (const name of ['Words as regions', 'Geometry of triangles']) {
    await user.run(name).click()
    await look(`study-${name.split(' ')[0]}`)
  }
})

await journey('agents', async ({ user, page, home, look }) => {
  const chains = chainsOf(...[...'ABC'].map((name) => simulatedChain(name, 'transmission', 6, 48)))
  await user.press(/^The flatlanders study/)
  await user.choose('Choose a folder…', writeAll(join(home, 'data'), filesOf(chains)))
  await page.getByText(/3 simulated chains/).waitFor()
  await user.press('Analyse')
  await user.waitForWork()
  await user.press('Analyse', /^Agents/, 'Set it up…', 'A pair', 'Training')
  await user.fill('Steps', '1000')
  await user.press('Train the agents')
  await user.waitForWork()
  for (const name of ['Structure', 'Compositionality', 'Colour map']) {
    await user.run('Pair of agents').click()
    await user.press('Games', name)
    await user.waitForWork()
    await look(`agents-${name.split(' ')[0]}`)
  }
})
