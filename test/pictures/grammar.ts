// The pictures of the grammar tutorial, taken by following its steps. Every message is simulated.
import { structuredLanguage, structuredMessages } from '../../src-main/science/grammar/baselines.ts'
import { seeded } from '../../src-main/science/random.ts'
import { noise, structured } from '../unit/grammar/simulated.ts'
import { journey } from './camera.ts'

await journey('tutorial', async ({ user, page, shot, look }) => {
  await user.press(/Find a grammar/)
  await look('grammar-empty')
  await user.press('Try a simulated language')
  await page.getByText(/Read as one message per line/).waitFor()
  await look('grammar-wizard')
  await shot('grammar-file', page.getByRole('group', { name: 'Chosen files' }))
  await user.fill('Restarts', '4')
  await user.press('Find the grammar')
  await user.waitForWork()
  await user.fill('Message', 'fox the sees')
  await page.getByText(/no rules give this sequence/).waitFor()
  await user.fill('Message', 'the fox sees a frog')
  await shot('grammar-browser')
  for (const list of ['Word classes', 'Messages', 'Not covered', 'Samples']) {
    await user.press(list)
    if (list === 'Samples') await user.table(list).waitFor()
    await look(`grammar-${list.toLowerCase().replace(' ', '-')}`)
  }
  await user.press('Report')
  await user.table('How well each grammar fits').waitFor()
  await shot('grammar-baselines')
  await user.table('What each grammar is made of').scrollIntoViewIfNeeded()
  await look('grammar-tables')
  await user.press('Analyse', 'Find a grammar', 'Set it up…')
  await look('grammar-project')
})

// Only looked at: a folder like the paper's, with a file that cannot be read.
await journey('batch', async ({ user, page, look }) => {
  const long = structuredMessages(structuredLanguage(27, 10), seeded(1)).map((symbols) => symbols.join(' '))
  const sets = { V13L5: structured(13, 5), V27L10: [...noise(60, 27, [10]), ...long.slice(0, 60)] }
  const files = Object.entries(sets).flatMap(([name, messages]) => [
    [`${name}s0_orig.txt`, messages.slice(20).join('\n')],
    [`${name}s0_eval.txt`, messages.slice(0, 20).join('\n')],
  ])
  await user.press(/Find a grammar/)
  await user.choose('Choose files…', {
    ...Object.fromEntries(files),
    'V13L5_rand.txt': noise(200, 13, [5]).join('\n'),
    'Empty.txt': '\n',
  })
  await page.getByText(/holds no messages/).waitFor()
  await look('batch-problem')
  await user.press('Remove Empty.txt')
  await page.getByRole('checkbox', { name: 'Structured' }).uncheck()
  await look('batch-wizard')
  await user.press('Find the grammar')
  await user.waitForWork()
  await page.getByLabel('Grammar shown').selectOption({ label: 'V27L10s0_orig' })
  await user.press('Not covered')
  await look('batch-browser')
  await user.press('Report')
  await user.table('How well each grammar fits').waitFor()
  await look('batch-report')
})
