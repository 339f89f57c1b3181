// Iterated learning, from the wizard to the measures.
import { AxeBuilder } from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { strFromU8, unzipSync } from 'fflate'
import Papa from 'papaparse'
import { expect, needsBrowser, test, type User } from './lab.ts'
import { Participant } from './participant.ts'

needsBrowser()

async function design(user: User, variant: string, pages: Record<string, Record<string, string>>) {
  await user.press(/^Run chains/)
  await expect(user.page.getByLabel('Save the project as')).toHaveValue(/\.likeness$/)
  await user.press('Design the study')
  await expect(user.page.getByText(/288 trials.*4 chains of 10 generations you need 40 participants/)).toBeVisible()
  await user.page.getByRole('radio', { name: variant }).check()
  await user.fill('Chains', '1')
  await user.fill('Generations', '2')
  await user.press('Stimuli')
  await user.fill('How many', '4')
  await user.press('Generate')
  await expect(user.page.getByText('4 triangles', { exact: true })).toBeVisible()
  const brief = { 'Seconds per presentation': '0.25', 'Seconds before the word appears': '0.05' }
  const all = {
    Sets: { 'Size of the dynamic set': '2' },
    Training: { ...brief, 'Seconds of feedback on a mini-test': '0.1', ...pages.Training },
    Test: { 'Break before the test, in seconds': '0', ...pages.Test },
  }
  for (const [page, options] of Object.entries(all)) {
    await user.press(page)
    for (const [label, text] of Object.entries(options)) await user.fill(label, text)
  }
}

async function seated(user: User) {
  const opened = user.page.context().waitForEvent('page')
  await user.press('Seat a participant')
  return opened
}

class Learner extends Participant {
  /** Every word that was shown in training. */
  readonly taught = new Set<string>()
  readonly field = this.page.getByLabel('Your word')

  async type(word: string) {
    await this.field.fill(word)
    return this.send(() => this.field.press('Enter'))
  }

  /** Up to the instructions for the test. */
  async train() {
    this.page.on('response', async (response) => {
      const screen = response.url().endsWith('/api/answer') && (await response.json().catch(() => null))?.trial?.screen
      if (screen?.type === 'word') this.taught.add(screen.word)
    })
    await this.consent()
    await this.use(this.button('Continue'))
    for (let miniTest = 0; miniTest < 2; miniTest++) await this.type('guess')
    await expect(this.page.getByRole('heading', { name: /^The (test|game)$/ })).toBeVisible()
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).withTags(['wcag2a', 'wcag2aa']).analyze()
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([])
  }
}

async function trials(user: User) {
  const files = Object.entries(unzipSync(await user.save('Export the data')))
  const [, bytes] = files.find(([name]) => name.includes('description-trials'))!
  return Papa.parse<any>(strFromU8(bytes), { header: true, skipEmptyLines: true }).data
}

const sees = (page: Page, text: string | RegExp) => expect(page.getByText(text)).toBeVisible()

test('two generations pass a language on, with a refused word and a replaced one', async ({ launch, user, page }) => {
  await launch()
  await design(user, 'A limit on repeated words', { Test: { 'Most uses of one word': '1' } })
  await user.expectAccessible()
  await user.press('Save the study')
  await sees(page, 'Next: chain A, generation 1.')

  const first = new Learner(await seated(user))
  await first.train()
  await first.send(() => first.use(first.button('Continue')))
  await first.field.fill('two words')
  await first.field.press('Enter')
  await sees(first.page, 'A word has 1 to 20 letters from a to z')
  for (const word of ['Stick', 'pama', 'pama', 'stick']) await first.type(word)
  await sees(first.page, 'You have used “stick” too often')
  await first.expectAccessible()
  await first.page.reload()
  await first.use(first.button('Go on').or(first.field))
  for (const word of ['kazi', 'pamo', 'zuki']) await first.type(word)
  await sees(first.page, 'Your completion code is')
  await first.page.close()

  await user.press('A1: waits for your review', 'Replace stick')
  await page.getByLabel('In place of “stick”, teach').fill('fika')
  await user.expectAccessible()
  await user.press('Replace the word')
  await sees(page, '“stick” is taught as “fika”')
  await user.press('Pass it on')
  await sees(page, 'Next: chain A, generation 2.')

  const second = new Learner(await seated(user))
  await second.train()
  expect(second.taught).toEqual(new Set(['fika', 'kazi']))
  await second.send(() => second.use(second.button('Continue')))
  for (const word of ['fika', 'pama', 'pama', 'kazi', 'pama', 'pama']) await second.type(word)
  await second.page.close()
  await user.press('A2: waits for your review', 'Accept it')
  await sees(page, 'Every chain is complete.')

  const rows = await trials(user)
  expect(rows.filter(({ phase }) => phase === 'training').map(({ spoken }) => spoken.toLowerCase())).toEqual(
    Array(12).fill('true'),
  )
  expect(
    rows
      .filter(({ phase }) => phase === 'test')
      .map(({ response }) => response)
      .join(' '),
  ).toBe('stick pama pama stick kazi pamo zuki fika pama pama kazi pama pama')
  await user.press('Analyse the languages')
  await expect(user.run('Measures of the chains')).toBeVisible()
  await user.waitForWork()
  await expect(user.table('Measures of each language').locator('tbody tr')).toHaveCount(3)
})

test('a pair plays in two browsers, through a disconnection and a crash', async ({
  launch,
  user,
  page,
  browser,
  home,
}) => {
  const engine = await launch()
  await design(user, 'Communication', {
    Training: { Passes: '1' },
    Test: { 'Seconds of feedback on a trial': '0.5' },
  })
  await user.press('Save the study')
  const a = new Learner(await seated(user))
  const link = a.page.url().split('#')[0]
  await a.train()
  await a.use(a.button('Continue'))
  await sees(a.page, 'Waiting for a partner to join.')
  await sees(page, 'Next: chain A, generation 1, partner B.')

  const other = await browser.browserType().launch({ executablePath: process.env.LIKENESS_CHROMIUM })
  try {
    const computer = await other.newContext({ viewport: { width: 1280, height: 720 } })
    const open = async () => {
      const learner = new Learner(await computer.newPage())
      await learner.page.goto(link)
      return learner
    }
    let b = await open()
    await b.train()
    await b.use(b.button('Continue'))

    /** Picks the director's triangle, or another. */
    async function exchange(
      director: Learner,
      matcher: Learner,
      word: string,
      right: boolean,
      between = async () => {},
    ) {
      await expect(director.field).toBeVisible()
      const target = await director.page.getByRole('img').getAttribute('src')
      await director.type(word)
      await sees(matcher.page, word)
      await between()
      const cornersOf = (address: string | null) => /points="([^"]+)"/.exec(decodeURIComponent(address!))![1]
      const images = await matcher.page.getByRole('img').all()
      const shown = await Promise.all(images.map(async (image) => cornersOf(await image.getAttribute('src'))))
      expect(shown).toHaveLength(6)
      await images[(shown.indexOf(cornersOf(target)) + Number(!right)) % 6].click()
    }

    await exchange(a, b, 'kazi', true, () => b.expectAccessible())
    for (const one of [a, b]) await sees(one.page, 'Score: 10')

    await test.step('the matcher’s network fails just as she picks', async () => {
      await exchange(b, a, 'pama', false)
      await exchange(b, a, 'zumo', true)
      await exchange(a, b, 'fudo', true, () => computer.setOffline(true))
      await sees(b.page, 'The connection is broken.')
      await sees(a.page, 'Their computer is not answering just now.')
      await b.page.close()
      await computer.setOffline(false)
      b = await open()
      await b.use(b.button('That was me; continue'))
      for (const one of [a, b]) await sees(one.page, 'Score: 30')
    })

    await exchange(b, a, 'moki', false, async () => {
      await engine.stop('SIGKILL')
      await sees(b.page, 'The connection is broken.')
      await launch(['--project', `${home}/My chains.likeness`])
    })
    await exchange(b, a, 'dipu', true)
    for (const one of [a, b]) await sees(one.page, 'Your completion code is')
  } finally {
    await other.close()
  }

  await user.press('A1: waits for your review')
  await sees(page, '4 of 6 trials succeeded')
  const matched = (await trials(user))
    .filter(({ phase }) => phase === 'matching')
    .sort((x, y) => x.test_trial - y.test_trial)
  expect(matched.map(({ role, word, correct }) => `${role} ${word} ${correct.toLowerCase()}`)).toEqual([
    'B kazi true',
    'A pama false',
    'A zumo true',
    'B fudo true',
    'A moki false',
    'A dipu true',
  ])
  expect(matched[3].gap_cause).toContain('reload')
  await user.press('Rate the failed trials')
  await expect(page.getByRole('heading', { name: 'Failed trials of Chain experiment' })).toBeVisible()
  await sees(page, /4 stimuli, 11 trials/)
})
