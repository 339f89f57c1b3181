import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()
const shot = async (page: any, name: string) => { for (const colorScheme of ['light', 'dark']) { await page.emulateMedia({ colorScheme }); await page.waitForTimeout(300); await page.screenshot({ path: `/tmp/game/shots/${name}-${colorScheme}.png` }) } await page.emulateMedia({ colorScheme: 'light' }) } // SHOT

test('a pair learns to talk, is watched game by game, and meets newcomers', async ({ launch, user, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 }) // SHOT
  await launch()

  await test.step('the wizard shows the population and the views, and says what cannot work', async () => {
    await user.press(/^Agents that talk/, 'A chain of four')
    await expect(page.getByText('Blue lines cross pools.')).toBeVisible()
    await shot(page, 'w1') // SHOT
    await user.fill('Chance of a link between pools', '0')
    await expect(page.getByRole('alert')).toContainText('No link between pools was drawn')
    await user.press('A pair', 'Next')
    await expect(page.getByRole('region', { name: 'Preview of the games' }).getByRole('img')).toHaveCount(9)
    await shot(page, 'w2') // SHOT
    await user.expectAccessible()
    await user.press('Training')
    await user.fill('Steps', '1000')
    await expect(page.getByLabel('Save the project as')).toHaveValue(/\.likeness$/)
    await shot(page, 'w3') // SHOT
    await user.press('Train the agents')
    await expect(page.getByRole('img', { name: /Learning to communicate/ })).toBeVisible({ timeout: 60_000 })
    await shot(page, 'live') // SHOT
    await user.waitForWork()
    await expect(page.getByText(/^After 1,000 steps, two agents of a pair are both right in [6-9]\d%/)).toBeVisible()
    for (let k = 0; k < 6; k++) { await page.getByRole('article').evaluate((e: any, k: number) => e.scrollTo(0, 600 * k), k); await page.waitForTimeout(300); await page.screenshot({ path: `/tmp/game/shots/r${k}.png` }) } // SHOT
  })

  await test.step('single games are stepped through, and the messages saved', async () => {
    await user.press('Games', 'Next')
    await expect(page.getByText('2 of 200')).toBeVisible()
    await expect(page.getByRole('img', { name: /^Message( [01]){8}$/ })).toHaveCount(2)
    await shot(page, 'games') // SHOT
    await page.getByLabel('Show', { exact: true }).selectOption('Lost')
    await expect(page.getByText('Not both right')).toBeVisible()
    await user.expectAccessible()
    expect(String(await user.save('Save messages as CSV')).trim().split('\n')).toHaveLength(2001)
  })

  await test.step('the language is one click from its structure and its colour map', async () => {
    await user.press('Structure')
    await user.waitForWork()
    await expect(page.getByText(/Agent 1”, similar items have similar messages/)).toBeVisible()
    await shot(page, 'structure') // SHOT
    await user.run('Pair of agents').click()
    await user.press('Games', 'Colour map')
    await user.waitForWork()
    await expect(page.getByText(/^2 maps/)).toBeVisible()
    await shot(page, 'map') // SHOT
  })

  await test.step('a community starts from the trained pair', async () => {
    await user.run('Pair of agents').click()
    await user.press('Games', 'Train or test again…')
    await page.getByRole('combobox', { name: 'Population' }).selectOption('dense')
    await user.fill('Agents in each pool', '2, 1')
    await user.fill('Chance of a link between pools', '1')
    await shot(page, 'w4') // SHOT
    await user.press('Training')
    await user.fill('Steps', '100')
    await user.press('Train the agents')
    await user.waitForWork()
    await expect(page.getByRole('heading', { name: 'Drift from the language before contact' }).first()).toBeVisible()
    for (let k = 0; k < 7; k++) { await page.getByRole('article').evaluate((e: any, k: number) => e.scrollTo(0, 600 * k), k); await page.waitForTimeout(300); await page.screenshot({ path: `/tmp/game/shots/c${k}.png` }) } // SHOT
  })
})
