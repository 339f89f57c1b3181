import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import readExcel from 'read-excel-file/node'
import { tablesAsXlsx } from '../../src-main/formats/write-table.ts'
import { animals, simulatedMatrix } from '../support/simulated.ts'
import { expect, needsBrowser, test } from './lab.ts'

needsBrowser()

test.beforeEach(async ({ launch, user }) => {
  await launch()
  await user.startEmpty()
})

test('pasted cells are corrected in the preview, and exported as text', async ({ user, page }) => {
  await user.press('Add data')
  await page.getByLabel('Paste cells').evaluate((field) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', '7\t6\t2\t8\r\n6\t7\t3\t1,5\r\n2\t3\t7\t5\r\n8\t1,5\t5\t7\r\n')
    field.dispatchEvent(new ClipboardEvent('paste', { clipboardData }))
  })
  await expect(page.getByText(/4 items.*no pair missing/)).toBeVisible()
  await expect(user.button('Import')).toBeDisabled()
  await user.fill('Codes for a missing value', '8')
  await page.keyboard.press('Tab')
  await expect(page.getByText(/4 items.*1 pair missing/)).toBeVisible()
  await page.getByText('Rename the items', { exact: true }).click()
  await page.getByLabel('One per line').fill('owl\nhen\n=1+1\ncow')
  await page.keyboard.press('Tab')
  await expect(page.getByText('owl – hen').first()).toBeVisible()
  await user.say('high')
  await user.expectAccessible()
  await user.press('Import')
  await user.waitForWork()

  await expect(page.getByText(/High values mean alike/)).toBeVisible()
  const sheets = await readExcel(await user.save('Save all tables as one Excel file'))
  expect(sheets.flatMap(({ data }) => data.flat())).toEqual(expect.arrayContaining(['=1+1', 1.5]))
})

test('a bad file is explained, and changes nothing', async ({ user, page }) => {
  await user.drop(page.getByText('This project is empty'), {
    'bad.csv': simulatedMatrix(animals).replace(/cow,[\d.]+/, 'cow,lots'),
  })
  await expect(page.getByRole('alert')).toContainText('“lots”')
  await expect(user.button('Import')).toBeDisabled()
  await user.press('Cancel')
  await expect(page.getByText('This project is empty')).toBeVisible()
})

test('a table that may hold results is read only once the user has said what it holds', async ({ user, page }) => {
  await user.drop(page.getByText('This project is empty'), {
    'scores.csv': 'id,total_score,word_score_easy,word_score_hard\n1,.3,.5,.1\n2,.4,.9,.2\n3,.8,.6,.7\n4,.1,.2,.6\n',
  })
  await expect(page.getByRole('alert')).toContainText('looks like a table of results')
  await expect(user.button('Import')).toBeDisabled()
  await user.press('Features of items')
  await expect(page.getByText(/^Features: /)).toBeVisible()
  await expect(user.button('Import')).toBeEnabled()
})

test('a folder of participants and pictures, then a sheet of a workbook to compare with', async ({
  user,
  page,
  home,
}) => {
  const folder = join(home, 'study')
  mkdirSync(folder)
  for (const n of [1, 2, 3]) writeFileSync(join(folder, `p${n}.csv`), simulatedMatrix(animals, 2, n / 10))
  for (const name of [...animals.slice(1), 'yak']) {
    writeFileSync(
      join(folder, `${name}.svg`),
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="5"/></svg>',
    )
  }
  await user.press('Add data')
  await user.choose('Choose a folder…', folder)
  await expect(page.getByText(/8 items, 3 raters/)).toBeVisible()
  await expect(page.getByText('1 item has no picture: “owl”.')).toBeVisible()
  await expect(page.getByText('1 picture belongs to no item: “yak”.')).toBeVisible()
  await user.say('low')
  await user.press('Import')
  await user.waitForWork()
  await user.run('Rater quality').click()
  await expect(user.table('Raters').locator('tbody tr')).toHaveCount(3)

  await page.getByLabel('Rater to exclude').selectOption('p3')
  await user.fill('Reason', 'Guessed')
  await user.press('Exclude')
  await expect(user.button('Readmit p3')).toBeVisible()
  await expect(user.run('Import pictures')).not.toContainText(/out of date/i)
  await user.run(/^Import p1/).click()
  await user.press('Read again, differently…')
  await expect(page.getByText(/Ratings: 8 items, 3 raters/)).toBeVisible()
  await user.press('Import')
  await user.waitForWork()
  await user.run('Mean ratings (2)').click()
  await expect(page.getByText(/by 2 raters/)).toBeVisible()

  const sheet = (name: string, items: string[]) => {
    const [header, ...rows] = simulatedMatrix(items, 3)
      .split('\n')
      .map((line) => line.split(','))
    return {
      name,
      title: name,
      columns: header.map((key) => ({ key, label: key })),
      rows: rows.map(([item, ...cells]) => [item, ...cells.map(Number)]),
    }
  }
  await user.press('Add data')
  await user.choose('Choose files…', {
    'both.xlsx': Buffer.from(await tablesAsXlsx([sheet('pilot', animals.slice(3)), sheet('main', animals)])),
  })
  await page.getByLabel('Sheet or variable').selectOption('pilot')
  await expect(page.getByText(/Ratings: 5 items/)).toBeVisible()
  await page.getByLabel('Sheet or variable').selectOption('main')
  await expect(page.getByText(/Ratings: 8 items/)).toBeVisible()
  await user.say('low')
  await user.press('Import')
  await user.waitForWork()
  await user.analyse(/^Compare two sets/)
  await expect(page.getByRole('heading', { name: /differ most/ })).toBeVisible()
  await user.analyse(/Mantel/)
  await expect(page.locator('.finding')).toContainText(/p [=<]/)
})

test('negative values can be read as similarities', async ({ user, page }) => {
  await user.drop(page.getByText('This project is empty'), {
    'r.csv': ',a,b,c,d\na,0,1,2,3\nb,1,0,-4,2\nc,2,-4,0,5\nd,3,2,5,0\n',
  })
  await user.press('Read high values as more alike', 'Import')
  await user.waitForWork()
  await expect(page.getByText(/High values mean alike/)).toBeVisible()
})
