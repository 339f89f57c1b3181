// Settings, as a computer without TensorFlow's library or a graphics card shows them.
import { journey } from './camera.ts'

await journey(
  'devices',
  async ({ user, page, shot }) => {
    await user.press('Settings')
    await page.getByText('Training will use').waitFor()
    await shot('devices', page.locator('dialog'))
  },
  { LIKENESS_BACKEND: '' },
)
