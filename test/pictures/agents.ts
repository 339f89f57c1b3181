// The pictures of the tutorial on agents, taken by following its steps. Everything in them is simulated.
import { journey, type Camera } from './camera.ts'

/** Looks at a report, screen by screen. */
async function lookThrough({ page }: Camera, name: string) {
  if (!process.env.LIKENESS_SCREENS) return
  const report = page.getByRole('article')
  await report.getByRole('heading', { name: 'For your methods section' }).waitFor()
  const height = await report.evaluate(({ scrollHeight }) => scrollHeight)
  await page.setViewportSize({ width: 1280, height: Math.min(6000, height + 100) })
  await page.waitForTimeout(3000)
  await report.screenshot({ path: `${process.env.LIKENESS_SCREENS}/${name}-whole.png` })
  await page.setViewportSize({ width: 1280, height: 720 })
}

await journey('tutorial', async (camera) => {
  const { user, page, shot, look } = camera
  await user.press(/^Agents that talk/, 'A chain of four')
  await page.getByText('Blue lines cross pools.').waitFor()
  await look('agents-population')
  await user.press('A pool of three', 'Next')
  await page.getByText('What the two agents see').waitFor()
  await shot('agents-world')
  await user.press('Next')
  await look('agents-talking')
  await user.press('Next')
  await user.fill('Steps', '4000')
  await look('agents-training')
  await user.press('Train the agents')
  await page.getByRole('img', { name: /Learning to communicate/ }).waitFor()
  await look('agents-live')
  await user.waitForWork()
  await shot('agents-curves')
  await lookThrough(camera, 'agents-report')
  await user.press('Games')
  await page.getByText('1 of 200').waitFor()
  await shot('agents-game')
  for (const button of ['Structure', 'Compositionality', 'Colour map', 'Grammar']) {
    await user.press(button)
    await user.waitForWork()
    await look(`agents-${button}`)
    await user.run('Pool of 3 agents').click()
    await user.press('Games')
  }
  await user.press('Train or test again…')
  await page.getByRole('dialog').getByRole('combobox', { name: 'Population' }).selectOption('dense')
  await user.fill('Agents in each pool', '3, 2')
  await look('agents-newcomers')
  await user.press('Training')
  await user.fill('Steps', '2000')
  await user.press('Train the agents')
  await user.waitForWork()
  await look('agents-community')
  await lookThrough(camera, 'agents-community')
})

await journey('space', async (camera) => {
  const { user, page, look } = camera
  await user.press(/^Try the sample/, 'Build the spaces')
  await user.waitForWork()
  await user.press('Analyse', 'Agents that talk', 'Set it up…', 'A pair', 'Next')
  await page.getByText('One agent gets the item’s coordinates').waitFor()
  await look('agents-space-world')
  await user.press('Training')
  await user.fill('Steps', '600')
  await page.getByRole('dialog').getByText('Sweep: try several values').click()
  await page.getByRole('dialog').getByLabel('Option to sweep').selectOption('Seed')
  await user.fill('Values of Seed', '1; 2')
  await look('agents-sweep')
  await user.press('Queue 2 runs')
  await user.waitForWork()
  await lookThrough(camera, 'agents-space')
  await user.press('Games')
  await page.getByText('1 of 200').waitFor()
  await look('agents-space-game')
  for (const button of ['Structure', 'Compositionality', 'Colour map']) {
    await user.press(button)
    await user.waitForWork()
    await look(`agents-space-${button}`)
    await user.run('Sweep of seed').click()
    await user.run('Seed 1').click()
    await user.press('Games')
  }
  await user.run('Sweep of seed').click()
  await look('agents-sweep-result')
  await user.analyse('Generate the shape world')
  await lookThrough(camera, 'agents-shape-world')
})
