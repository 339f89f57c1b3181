import { structuredLanguage, structuredMessages } from '../../src-main/science/grammar/baselines.ts'
import { seeded } from '../../src-main/science/random.ts'
import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()

const simulated = seeded(1)
  .shuffle(structuredMessages(structuredLanguage(13, 5), seeded(1)))
  .map((symbols) => symbols.join(' '))

test('from a file of messages to a grammar that can be read, saved and tested again', async ({
  page,
  user,
  launch,
}) => {
  await launch()
  await user.press(/Find a grammar/)
  await user.choose('Choose files…', {
    'simulated.txt': [...simulated.slice(0, 300), '', '7'].join('\r\n'),
    'simulated_eval.txt': [...simulated.slice(300), '0 0 3 3 <b>'].join('\n'),
    'nothing.txt': '\n',
  })
  await expect(page.getByText('“nothing.txt” holds no messages')).toBeVisible()
  await expect(user.button('Find the grammar')).toBeDisabled()
  await user.press('Remove nothing.txt')
  await expect(page.getByLabel('Use simulated_eval.txt as')).toHaveValue('evaluation')
  // A baseline that comes as a file is not made a second time.
  await user.choose('Add files…', { 'simulated_shuf.txt': '3 1 9 7 12\n9 3 1 12 7\n' })
  await expect(page.getByText('1 language and 1 baseline file will run as one batch.')).toBeVisible()
  await expect(page.getByRole('checkbox', { name: 'Shuffled' })).not.toBeChecked()
  await user.fill('Restarts', '2')
  await user.expectAccessible()
  await user.press('Find the grammar')
  await user.waitForWork()

  await expect(user.table('Rules')).toContainText('TOP')
  await user.fill('Message', '1 3 12 7 9')
  await expect(page.getByRole('img', { name: /^Parse tree: \(TOP .* 1\).* 9\)+$/ })).toBeVisible()
  expect(String(await user.save('Save parse tree as SVG'))).toContain('>12</text>')
  await user.expectAccessible()
  await user.press('Word classes')
  await expect(user.table('Word classes').getByRole('rowheader')).toHaveCount(5)
  await user.press('Not covered', '0 0 3 3 <b>')
  await expect(page.getByText('the grammar does not know “<b>”')).toBeVisible()
  await user.press('Samples')
  await user.table('Samples').getByRole('button').first().click()
  await expect(page.getByRole('img', { name: /^Parse tree/ })).toBeVisible()
  const pcfg = await user.save('Save as .pcfg')
  await page.getByLabel('Grammar shown').selectOption({ label: 'simulated, random baseline' })
  await user.press('Messages')
  await expect(user.table('Messages')).toBeVisible()

  await user.press('Report')
  await expect(page.getByText(/1 was too short to use/)).toBeVisible()
  await expect(user.table('How well each grammar fits')).toContainText('Shuffled')

  // A language of the project needs no file.
  await user.press('Analyse', 'Find a grammar', 'Set it up…')
  await expect(page.getByRole('dialog').getByLabel('Induction set')).toBeVisible()
  await user.press('From files')
  await user.choose('Choose files…', { 'saved.pcfg': pcfg, 'later.txt': '1 3 12 7 9\n9 9 9\n' })
  await user.press('Test the grammar')
  await user.waitForWork()
  await expect(page.getByText(/It covers 50.0% of the messages/)).toBeVisible()
})
