import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { hasSlurm, startCluster, whyNoSlurm, type Cluster } from '../cluster/loopback.ts'
import { tiny } from '../unit/training/simulated.ts'
import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()
test.skip(!hasSlurm, whyNoSlurm)

let cluster: Cluster
test.beforeAll(async () => void (cluster = await startCluster()))
test.afterAll(() => cluster?.stop())

test('a sweep goes to Slurm with Likeness itself, survives a killed task and a closed laptop, and is merged', async ({
  launch,
  user,
  page,
  home,
}) => {
  test.slow()
  const start = () => launch(['--project', join(home, 'Sweep.likeness')], { HOME: home, SSH_AUTH_SOCK: '' })
  const call = async (name: string, data: object) =>
    (await page.request.post(`${page.url()}api/${name}`, { data })).json()
  const from = (step: string, output: string) => [{ step, output }]
  cluster.slurm('ssh-keygen', ['-q', '-p', '-a', '1', '-P', '', '-N', 'my phrase', '-f', cluster.site.keyFile])
  const unlock = async () => {
    await user.fill('Passphrase of user_key', 'my phrase')
    await user.press('Continue')
  }

  const engine = await start()
  await call('runs/start', {
    steps: [
      { key: 'sample', analysis: 'sample', options: { perCategory: 2, raters: 3, careless: 0 } },
      { key: 'mean', analysis: 'aggregate', inputs: { ratings: from('sample', 'ratings') } },
      { analysis: 'mds', options: { dims: [2] }, inputs: { dissimilarities: from('mean', 'dissimilarities') } },
      {
        analysis: 'mapping',
        name: 'Here',
        options: { features: 'pixels', pictureSize: 32, blockSize: 8, copies: 2, foldCount: 3 },
        inputs: { images: from('sample', 'pictures'), space: [{ run: 3, output: '2d' }] },
      },
    ],
  })
  await expect(user.run('Here')).toBeVisible()
  await user.waitForWork()
  await user.run('Here').click()
  const scoresHere = String(await user.save('Save Scores as CSV'))

  await test.step('sending', async () => {
    await page.getByText('Sweep: try several values').click()
    await page.getByLabel('Option to sweep').selectOption('blockSize')
    await user.fill('Values of Block size', '8; 16')
    await user.press('On a cluster…')
    await expect(page.getByText('2 runs to send')).toBeVisible()
    await user.press('Send')
    await expect(page.getByText('“Address” must be the cluster’s name alone')).toBeVisible()
    await user.fill('Address', cluster.site.host)
    await user.fill('User name', cluster.site.user)
    await page.getByRole('region', { name: 'The cluster' }).getByText('More options').click()
    await user.fill('Port', String(cluster.site.port))
    await user.fill('Key file', cluster.site.keyFile)
    await user.fill('Cores', '1')
    await user.fill('Partition', 'closed')
    await user.expectAccessible()
    await user.press('Send')
    await expect(page.getByText(cluster.fingerprint)).toBeVisible()
    await user.press('It matches: trust it')
    await expect(page.getByLabel('Passphrase of user_key')).toBeFocused()
    await user.expectAccessible()
    await unlock()
    await expect(page.getByText('Keep this project open until it is sent.')).toBeVisible()
    await expect(page.getByText(/Slurm job \d+ · Last heard/)).toBeVisible({ timeout: 200_000 })
    await user.expectAccessible()
    await user.press('Close')
    await expect(page.getByText('Cluster: 2 waiting')).toBeVisible()
  })

  await test.step('the laptop is closed, and a task is killed', async () => {
    await engine.stop('SIGKILL')
    const [second] = cluster.queue().flatMap((line) => /^\d+_2/.exec(line) ?? [])
    cluster.slurm('scontrol', ['update', 'PartitionName=closed', 'State=UP'])
    await expect.poll(() => cluster.processOf(second), { intervals: [10], timeout: 200_000 }).toBeDefined()
    process.kill(cluster.processOf(second)!, 'SIGKILL')
    await start()
    await expect(page.getByText('Sign in to hear from the cluster.')).toBeVisible()
    await user.press('Cluster…')
    await user.press('Sign in…')
    await unlock()
    await expect(page.getByRole('heading', { name: '2 runs for 127.0.0.1: 2 finished' })).toBeVisible({
      timeout: 200_000,
    })
    await expect(page.getByRole('row', { name: /Block size 16 finished Queued again 1 time/ })).toBeVisible()
    await user.press('Block size 8')
    await user.waitForWork()
    expect(String(await user.save('Save Scores as CSV'))).toBe(scoresHere)
    await user.run('Sweep of block size').click()
    await expect(page.locator('.finding')).toContainText('Of 2 runs, the best has block size')
  })

  await test.step('a bundle is submitted by hand, and merged twice', async () => {
    const work = join(cluster.home, 'likeness-work')
    const installed = join(
      work,
      readdirSync(work).find((name) => name.startsWith('engine'))!,
      'likeness',
    )
    // A network, because training needs the most of what was copied.
    const inputs = { images: [{ run: 1, output: 'pictures' }], space: [{ run: 3, output: '2d' }] }
    await call('runs/start', { steps: [{ analysis: 'train', held: true, inputs, options: { ...tiny, fold: [1] } }] })
    await user.press('Cluster…', 'Send 1 unfinished run…', 'Submit by hand')
    await user.fill('Partition', 'main')
    await user.fill('Likeness on the cluster', installed)
    await user.press('Save the bundle')
    const bundle = await page
      .getByRole('region', { name: '1 run to submit by hand' })
      .locator('code')
      .first()
      .innerText()
    cluster.slurm('sbatch', ['slurm.sh'], bundle)
    await expect.poll(() => readdirSync(join(bundle, 'results')), { timeout: 200_000 }).toContain('1.result')
    await user.choose('Merge a results folder…', join(bundle, 'results'))
    await expect(page.getByText('Merged 1 result.')).toBeVisible()
    await user.choose('Merge a results folder…', bundle)
    await expect(page.getByText('No new results. 1 file held nothing new.')).toBeVisible()
  })
})
