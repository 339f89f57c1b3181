import { strFromU8, unzipSync } from 'fflate'
import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()

test('the sample becomes a report and an archive, its numbers repeat, and the manual is at hand', async ({
  launch,
  user,
  page,
}) => {
  await launch()
  await user.press('Manual')
  await page.getByLabel('Search the manual').fill('jackknife ellipses')
  await user.press('Can I believe this space?')
  await expect(page.getByRole('article').getByRole('heading').first()).toHaveText('Can I believe this space?')
  await user.expectAccessible()
  await user.press('Close', /^Try the sample/, 'Build the spaces')
  await user.waitForWork()

  await user.press('Report and archive')
  await user.expectAccessible()
  await user.press('None')
  await page.getByRole('checkbox', { name: /MDS/ }).first().check()
  expect(String(await user.save('Save as a web page'))).toMatch(/<h2>Method<\/h2>.*simulated.*<b>Figure 1<\/b>/is)
  expect(strFromU8(unzipSync(await user.save('Save as a Word document'))['word/document.xml'])).toContain('References')

  await user.press('Reproduce', 'Repeat the runs')
  await expect(page.getByText('3 runs were repeated from the raw data, and every number matches.')).toBeVisible()
  await user.press('Archive')
  expect(Object.keys(unzipSync(await user.save('Save the archive')))).toEqual(
    expect.arrayContaining(['README.txt', 'report.html']),
  )
})
