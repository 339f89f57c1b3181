// What a user does, in the words of the window.
import { AxeBuilder } from '@axe-core/playwright'
import { test as base, expect, type Locator, type Page } from '@playwright/test'
import { mkdirSync, readFileSync } from 'node:fs'
import { serveApp } from '../support/serve.ts'

type Files = string | string[] | Record<string, string | Buffer>

export class User {
  readonly page: Page

  constructor(page: Page) {
    this.page = page
  }

  /** Inside the open dialog, if there is one. */
  button(name: string | RegExp) {
    return this.page.locator('dialog[open], body:not(:has(dialog[open]))').getByRole('button', { name, exact: true })
  }

  async press(...names: (string | RegExp)[]) {
    for (const name of names) await this.button(name).click()
  }

  /** Paths, or file names with their contents. */
  async choose(button: string, files: Files) {
    const chooser = this.page.waitForEvent('filechooser')
    await this.press(button)
    const made = (name: string, content: string | Buffer) => ({ name, mimeType: '', buffer: Buffer.from(content) })
    const isPaths = typeof files === 'string' || Array.isArray(files)
    await (await chooser).setFiles(isPaths ? files : Object.entries(files).map((entry) => made(...entry)))
  }

  async drop(target: Locator, files: Record<string, string>) {
    const dataTransfer = await this.page.evaluateHandle((contents) => {
      const dropped = new DataTransfer()
      for (const [name, text] of Object.entries(contents)) dropped.items.add(new File([text], name))
      return dropped
    }, files)
    await target.dispatchEvent('drop', { dataTransfer })
  }

  say(direction: 'high' | 'low') {
    return this.page.getByRole('radio', { name: `These, with ${direction} values` }).check()
  }

  async fill(label: string, text: string) {
    await this.page.getByLabel(label, { exact: true }).last().fill(text)
  }

  async waitForWork() {
    await expect(this.page.locator('dialog')).toHaveCount(0)
    await expect(this.page.getByText('All work is finished and saved.')).toBeVisible({ timeout: 200_000 })
    await expect(this.page.getByRole('navigation', { name: 'Project' }).locator('.badge.problem')).toHaveCount(0)
  }

  run(name: string | RegExp) {
    return this.page.getByRole('navigation', { name: 'Project' }).getByTitle(name, { exact: true })
  }

  async analyse(title: string | RegExp, options: Record<string, string> = {}) {
    await this.press('Analyse', title)
    for (const [label, text] of Object.entries(options)) await this.fill(label, text)
    await this.press('Run')
    await this.waitForWork()
  }

  async startEmpty() {
    await this.press('Empty project…')
    await expect(this.page.getByLabel('Project file')).toHaveValue(/\.likeness$/)
    await this.press('Create')
    await expect(this.page.getByText('This project is empty')).toBeVisible()
  }

  async save(button: string | RegExp) {
    const download = this.page.waitForEvent('download')
    await this.press(button)
    return readFileSync(await (await download).path())
  }

  /** The map as the user would save it, which is what the window shows. */
  async mapDrawing() {
    return String(await this.save('Save map as SVG'))
  }

  get map() {
    return this.page.getByRole('img', { name: /^Map of/ })
  }

  table(title: string) {
    return this.page.getByRole('group', { name: title, exact: true })
  }

  async expectAccessible() {
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme })
      const axe = new AxeBuilder({ page: this.page }).setLegacyMode()
      // Only the colours change with the scheme.
      const checks =
        colorScheme === 'dark'
          ? axe.withRules(['color-contrast', 'link-in-text-block'])
          : axe.withTags(['wcag2a', 'wcag2aa'])
      const { violations } = await checks.analyze()
      expect(violations.map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes[0].html}`)).toEqual([])
    }
  }
}

interface Fixtures {
  home: string
  /** Starts the engine and opens its page. */
  launch: (args?: string[], env?: Record<string, string>) => Promise<Awaited<ReturnType<typeof serveApp>>>
  user: User
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  async home({}, use, info) {
    mkdirSync(info.outputPath('home'), { recursive: true })
    await use(info.outputPath('home'))
  },
  async launch({ page, home }, use) {
    const engines: Awaited<ReturnType<typeof serveApp>>[] = []
    await use(async (args, env) => {
      // No test reaches the real host of published files: by default this leads back to a closed port here.
      const engine = await serveApp(home, args, { LIKENESS_DOWNLOADS: 'http://127.0.0.1:0', ...env })
      engines.push(engine)
      await page.goto(engine.address)
      return engine
    })
    for (const engine of engines) await engine.stop()
  },
  async user({ page }, use) {
    const faults: string[] = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('console', (message) => {
      if (/Content Security Policy|TypeError|RangeError/.test(message.text())) faults.push(message.text())
    })
    await use(new User(page))
    expect(faults).toEqual([])
  },
})

export const needsBrowser = () => test.skip(!process.env.LIKENESS_CHROMIUM, 'No Chromium was found.')
export { expect }
