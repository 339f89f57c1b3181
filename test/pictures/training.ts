// The pictures of “Training a network”, taken on the simulated sample by following its steps.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { journey } from './camera.ts'

await journey('training', async ({ user, page, home, shot, look }) => {
  await user.press(/^Try the sample/, 'Build the spaces')
  await user.waitForWork()
  await user.press('Place')
  await look('training-place')
  await user.press('Train a network…')
  await page.getByText(/All epochs should take/).waitFor()
  await look('training-form')
  await user.fill('Epochs', '10')
  await user.fill('Reconstruction weight', '1')
  await page.getByLabel('Also learn shuffled points').uncheck()
  await page.locator('dialog').getByText('More options').click()
  await user.fill('Only these test folds', '1')
  await look('training-more')
  await user.press('Run')
  await page.getByRole('heading', { name: /epoch [6-9]/ }).waitFor({ timeout: 900_000 })
  await shot('training-curves')
  await user.waitForWork()
  await look('training-report')
  for (const name of ['Reconstructions', 'Test results, averaged over folds']) {
    await page.getByRole('heading', { name, exact: true }).evaluate((heading) => heading.scrollIntoView())
    await look(`training-${name.slice(0, 4)}`)
  }
  await user.press('Map')
  await look('training-map')
  await user.press('Report', 'Reconstructions…', 'Run')
  await user.waitForWork()
  await shot('training-reconstructions')

  await user.run('Network, mapping and reconstruction').click()
  await user.press('Export weights…')
  const folder = join(home, 'weights')
  await user.fill('Folder', folder)
  await look('training-export')
  await user.press('Run')
  await user.waitForWork()
  await user.run('Network, mapping and reconstruction').click()
  await user.choose(
    'Import weights…',
    readdirSync(folder).map((name) => join(folder, name)),
  )
  await user.waitForWork()
  await look('training-imported')
})
