import { unzipSync } from 'fflate'
import { join } from 'node:path'
import { chainsOf, filesOf, raterFiles, simulatedChain, writeAll } from '../unit/languages/simulated.ts'
import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()

test('a folder of chains and ratings gives trends, maps and an export', async ({ page, user, launch, home }) => {
  const chains = chainsOf(simulatedChain('A'), simulatedChain('B'))
  const stray = { name: 'experiment_1/B/9s', bytes: Buffer.from('pola\ntola') }
  const folder = writeAll(join(home, 'data'), [...filesOf(chains), stray, ...raterFiles(chains.chains[0])])
  await launch()
  await user.press(/^The flatlanders study/)
  await user.choose('Choose files…', { 'notes.txt': 'No data here.' })
  await expect(page.getByRole('alert')).toContainText('no chains or ratings')
  await user.choose('Choose a folder…', folder)
  await expect(page.getByRole('list', { name: 'What was found' })).toContainText(
    /2 simulated chains with 8 languages.*6 raters/s,
  )
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('B/9s')
  await expect(page.getByLabel('Save the project as')).toHaveValue(/\.likeness$/)
  await user.press('Analyse')
  await user.waitForWork()
  await expect(page.getByText(/These chains are simulated.*the number of words fell/)).toBeVisible()
  expect(String(await user.save('Save overview as SVG'))).toContain('Transmission error')

  await user.run('Chains').click()
  await expect(page.getByRole('img', { name: 'Map of Chain A, generation 3 (simulated)' })).toBeVisible()
  await expect(page.getByText('placed by “Space of the static set”')).toBeVisible()
  await page.getByLabel('Chain', { exact: true }).selectOption('Chain B')
  await page.getByRole('slider', { name: 'Generation' }).fill('1')
  await expect(page.getByRole('img', { name: /^Map of Chain B, generation 1 / })).toBeVisible()
  await user.press('Play')
  await expect(page.getByRole('img', { name: /^Map of Chain B, generation 3 / })).toBeVisible()
  await expect(user.button('Play')).toBeVisible()
  await user.fill('Colour candidates', '2')
  await user.press('Seed 43', 'kika')
  expect(String(await user.save(/^Save Chain B, generation 3.*seed 43 as SVG/))).toContain('>kika<')
  await user.expectAccessible()

  const exported = unzipSync(await user.save('Export the folders'))
  expect(Object.keys(exported)).toEqual(filesOf(chains).map(({ name }) => name))

  await user.press('Keep this language')
  await expect(page.getByRole('heading', { name: 'Chain B, generation 3', level: 1 })).toBeVisible()
  await expect(user.map).toBeVisible()
  await user.press('Structure')
  await expect(page.getByText(/similar items have similar messages/)).toBeVisible({ timeout: 60_000 })
  await expect(page.getByRole('img', { name: 'Beside the chains' })).toBeVisible()
})
