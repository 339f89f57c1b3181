import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { softwareAdapter } from '../unit/backends/available.ts'
import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()

test('Settings say which device trains, why another cannot, and keep a choice', async ({
  home,
  launch,
  page,
  user,
}) => {
  test.skip(!softwareAdapter, 'Chromium’s software adapter was not found.')
  const broken = join(home, 'tensorflow')
  mkdirSync(join(broken, 'lib'), { recursive: true })
  writeFileSync(join(broken, 'package.json'), '{}')
  writeFileSync(join(broken, 'index.js'), 'throw new Error("The specified module could not be found.")')
  const env = { VK_ICD_FILENAMES: softwareAdapter!, LIKENESS_TENSORFLOW: broken, LIKENESS_BACKEND: '' }
  const radio = (name: string) => page.getByRole('radio', { name })
  const slow = { timeout: 120_000 }

  const engine = await launch([], env)
  await user.press('Settings')
  await expect(page.getByText(/Training will use WebAssembly on \d+ processor core/)).toBeVisible(slow)
  await expect(radio('Automatic')).toBeChecked()
  await expect(radio('TensorFlow')).toBeDisabled()
  await expect(radio('TensorFlow')).toHaveAccessibleDescription(/does not load on this computer/)
  await page.getByText('Details for your technician').click()
  await expect(page.getByText('The specified module could not be found.')).toBeVisible()
  await user.expectAccessible()

  await radio('WebGPU').check()
  await expect(page.getByText('Training will use WebGPU')).toBeVisible()

  // The next start finds no card.
  await engine.stop()
  await launch([], { ...env, VK_ICD_FILENAMES: join(home, 'no-driver.json') })
  await user.press('Settings')
  await expect(page.getByText('You chose WebGPU, which cannot be used at present.')).toBeVisible(slow)
  await expect(page.getByText('Training will use WebAssembly')).toBeVisible()
  await user.press('More about devices')
  await expect(page.getByRole('heading', { name: 'Devices for training' })).toBeVisible()
})
