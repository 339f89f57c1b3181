// Takes the manual's pictures from the built app. Not part of the tests: `node test/pictures/spaces.ts`.
// With LIKENESS_SCREENS=FOLDER, every screen on the way is also saved there in light and dark; LIKENESS_AXE=1 adds axe.
import { chromium, type Locator } from '@playwright/test'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { User } from '../e2e/lab.ts'
import { findChromium } from '../programs.js'
import { root, serveApp } from '../support/serve.ts'

const mostBytes = 90_000
const screens = process.env.LIKENESS_SCREENS

export interface Camera {
  user: User
  page: User['page']
  /** An empty folder, removed afterwards. */
  home: string
  /** Writes docs/pictures/NAME.png: the window, or one part of it. It must show nothing of ../shared/data. */
  shot(name: string, part?: Locator): Promise<void>
  /** A screen that is worth a look but is not in the manual. */
  look(name: string): Promise<void>
}

/** Outside Playwright's runner an expectation waits only five seconds. */
class PatientUser extends User {
  override async waitForWork() {
    await this.page.locator('dialog').waitFor({ state: 'detached' })
    await this.page.waitForTimeout(500)
    await this.page.getByText('All work is finished and saved.').waitFor({ timeout: 900_000 })
    await super.waitForWork()
  }
}

async function reduced(png: Buffer) {
  for (const colours of [256, 16]) {
    const small = await sharp(png).png({ palette: true, colours, dither: 0, compressionLevel: 9 }).toBuffer()
    if (small.length < mostBytes) return small
  }
  throw new Error(`The picture stays above ${mostBytes} bytes. Take a part of the window.`)
}

/** Walks one journey in a fresh app. Journeys named on the command line are the only ones walked. */
export async function journey(title: string, walk: (camera: Camera) => Promise<void>, env = {}) {
  const wanted = process.argv.slice(2)
  if (wanted.length > 0 && !wanted.includes(title)) return
  const browser = await chromium.launch({ executablePath: (await findChromium()) ?? undefined })
  const home = mkdtempSync(join(tmpdir(), 'likeness-'))
  const engine = await serveApp(home, [], env)
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, colorScheme: 'light' })
  const page = await context.newPage()
  const user = new PatientUser(page)
  page.setDefaultTimeout(90_000)
  page.on('pageerror', (error) => console.error(`${title}: ${error.stack}`))

  const settle = async () => {
    await page.mouse.move(0, 0)
    await page.waitForTimeout(800)
  }
  const look = async (name: string) => {
    if (!screens) return
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme })
      await settle()
      await page.screenshot({ path: join(screens, `${name}-${colorScheme}.png`) })
    }
    if (process.env.LIKENESS_AXE) await user.expectAccessible().catch((error) => console.error(`${name}: ${error}`))
    await page.emulateMedia({ colorScheme: 'light' })
  }
  const shot = async (name: string, part?: Locator) => {
    await look(name)
    await settle()
    mkdirSync(join(root, 'docs/pictures'), { recursive: true })
    writeFileSync(join(root, 'docs/pictures', `${name}.png`), await reduced(await (part ?? page).screenshot()))
  }

  try {
    await page.goto(engine.address)
    await walk({ user, page, home, shot, look })
  } catch (error) {
    await look(`${title}-failed`)
    throw error
  } finally {
    await browser.close()
    await engine.stop()
    rmSync(home, { recursive: true, force: true })
  }
}
