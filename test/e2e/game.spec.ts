import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()

test('a pair learns to talk, is watched game by game, and meets newcomers', async ({ launch, user, page }) => {
  await launch()
  const openGames = async () => {
    await user.run('Pair of agents').click()
    await user.press('Games')
  }

  await test.step('the wizard shows the population and the views, and says what cannot work', async () => {
    await user.press(/^Agents that talk/, 'A chain of four')
    await expect(page.getByText('Blue lines cross pools.')).toBeVisible()
    await user.fill('Chance of a link between pools', '0')
    await expect(page.getByRole('alert')).toContainText('No link between pools was drawn')
    await user.press('A pair', 'Next')
    await expect(page.getByRole('region', { name: 'Preview of the games' }).getByRole('img')).toHaveCount(9)
    await user.expectAccessible()
    await page.getByText('More options').click()
    await user.fill('Test games', '200')
    await user.press('Training')
    await user.fill('Steps', '700')
    await expect(page.getByLabel('Save the project as')).toHaveValue(/\.likeness$/)
    await user.press('Train the agents')
    await user.waitForWork()
    await expect(page.getByText(/^After 700 steps, two agents of a pair are both right in [6-9]\d%/)).toBeVisible()
    await expect(page.getByRole('img', { name: /Learning to communicate/ })).toBeVisible()
  })

  await test.step('single games are stepped through, and the messages saved', async () => {
    await user.press('Games', 'Next')
    await expect(page.getByText('2 of 200')).toBeVisible()
    await expect(page.getByRole('img', { name: /^Message( [01]){8}$/ })).toHaveCount(2)
    await page.getByLabel('Show', { exact: true }).selectOption('Lost')
    await expect(page.getByText('Not both right')).toBeVisible()
    await user.expectAccessible()
    const csv = String(await user.save('Save messages as CSV'))
    expect(csv.trim().split('\n')).toHaveLength(401)
  })

  await test.step('the language is one click from its structure, its colour map and a grammar', async () => {
    const findings = {
      Structure: /similar messages/,
      Compositionality: /opographic similarity/,
      'Colour map': /maps?\b/,
      Grammar: /rules/,
    }
    for (const [button, finding] of Object.entries(findings)) {
      await page.getByLabel('The language of').selectOption('Agent 1')
      await user.press(button)
      await expect(page.getByRole('heading', { level: 1 })).not.toHaveText('Pair of agents')
      await user.waitForWork()
      if (button === 'Grammar') await user.press('Report')
      await expect(page.locator('.finding')).toContainText(finding)
      await openGames()
    }
  })

  await test.step('communities start from the trained pair, in a sweep', async () => {
    await user.press('Train or test again…')
    await expect(page.getByRole('checkbox', { name: 'Pair of agents' })).toBeChecked()
    await page.getByRole('dialog').getByRole('combobox', { name: 'Population' }).selectOption('dense')
    await user.fill('Agents in each pool', '2, 1')
    await user.fill('Chance of a link between pools', '1')
    await user.press('Training')
    await user.fill('Steps', '20')
    await page.getByRole('dialog').getByText('Sweep: try several values').click()
    await page.getByRole('dialog').getByLabel('Option to sweep').selectOption('Training ratio')
    await user.fill('Values of Training ratio', '0; 4')
    await user.press('Queue 2 runs')
    await user.waitForWork()
    await expect(page.getByRole('heading', { name: 'Drift from the language before contact' }).first()).toBeVisible()
    await user.run('Sweep of training ratio').click()
    await expect(user.table('The runs, best first')).toContainText('Between pools')
  })
})
