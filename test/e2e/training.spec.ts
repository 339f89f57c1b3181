import { join } from 'node:path'
import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()
const onProcessor = { LIKENESS_BACKEND: 'wasm', LIKENESS_THREADS: '1' }

test('a network is trained, paused, killed and resumed, and places a picture', async ({ launch, user, page, home }) => {
  test.slow()
  const engine = await launch([], onProcessor)
  await user.press(/^Try the sample/)
  await user.press('Build the spaces')
  await user.waitForWork()
  await user.press('Place', 'Train a network…')

  await test.step('the preview shows what the network will see', async () => {
    await user.fill('Epochs', '70')
    await user.fill('Reconstruction weight', '1')
    await page.getByLabel('Also learn shuffled points').uncheck()
    await page.locator('dialog').getByText('More options').click()
    const tiny = { 'Image size': '24', Patience: '70', 'Copies per epoch': '8', 'Copies for testing': '2' }
    for (const [label, text] of Object.entries({ ...tiny, 'Only these test folds': '1' })) await user.fill(label, text)
    const copy = page.getByRole('region', { name: 'Preview of the copies' }).getByRole('img').nth(1)
    await expect(copy).toHaveJSProperty('naturalWidth', 24)
    await expect(page.getByText(/This should take under a minute/)).toBeVisible()
    await user.press('Run')
  })

  const curve = page.getByRole('img', { name: /^Mapping error/ })
  await test.step('it shows curves and the time left, and keeps the curves while paused', async () => {
    await expect(curve).toBeVisible({ timeout: 100_000 })
    await expect(page.getByText(/^about \S+ \w+ left$/)).toBeVisible()
    await user.press(/^Pause Network/)
    await expect(page.getByText(/This run is paused\. Its last checkpoint, at \d+%/)).toBeVisible()
    await expect(curve).toBeVisible()
    await user.expectAccessible()
  })

  await test.step('after a kill it is offered for resuming', async () => {
    await user.press('Resume')
    await expect(page.getByRole('heading', { name: /^Fold 1, epoch/ })).toBeVisible({ timeout: 100_000 })
    await engine.stop('SIGKILL')
    await launch(['--project', join(home, 'Simulated sample.likeness')], onProcessor)
    await user.run('Network, mapping and reconstruction').click()
    await expect(page.getByText(/interrupted when Likeness closed\. Its last checkpoint/)).toBeVisible()
    await page.getByRole('main').getByRole('button', { name: 'Resume' }).click()
    await user.waitForWork()
    await expect(page.getByText(/places unseen pictures with a test MSE of 0\.\d\d.*It redraws/)).toBeVisible()
    await expect(page.getByText(/ \d, redrawn$/)).toHaveCount(2)
    expect((await page.getByRole('img', { name: /^Held-out predictions/ }).boundingBox())!.height).toBeGreaterThan(300)
    await user.expectAccessible()
  })

  await test.step('a dropped picture lands in the space', async () => {
    await user.press('Map')
    const disc = '<svg xmlns="http://www.w3.org/2000/svg" width="99" height="99"><circle cx="50" cy="50" r="30"/></svg>'
    await user.drop(user.map, { 'disc.svg': disc })
    await expect(page.getByRole('region', { name: 'Nearest to disc' })).toBeVisible({ timeout: 100_000 })
    expect(await user.mapDrawing()).toContain('>disc<')
  })
})
