import { expect } from 'vitest'
import { browserTest, eventually } from '../support/browser-test.js'
import { address, expectAccessible, holdRequests, link, textsOf } from './demo-helpers.js'

const test = browserTest()

const press = (page, name) => page.getByRole('button', { name, exact: true }).last().click()
const alerts = (page) => eventually(page, textsOf, 'main [role=alert]')
const warning = (page) => eventually(page, textsOf, 'dialog[open] p')

test('the form is locked during a save, and keeps what was typed if the network is cut', async ({ page }) => {
  await page.goto('/products/3/edit')
  await page.getByLabel('Note').fill('Sharp')
  const release = await holdRequests(page)
  await press(page, 'Save')
  for (const field of ['Name', 'Note']) await page.getByLabel(field).pressSequentially('late')
  await page.context().setOffline(true)
  await release()
  await alerts(page).toEqual(['It could not be saved. Try again.'])
  await eventually(page, () => [...new FormData(document.forms[0]).values()]).toEqual(['Hacksaw', 'Sharp'])

  await page.context().setOffline(false)
  await page.getByLabel('Note').fill('Sharper')
  await press(page, 'Save')
  await eventually(page, textsOf, 'dd').toContain('Sharper')
})

test('a reload that fails keeps the list, says so, and can be tried again', async ({ page }) => {
  // Otherwise the router would load again by itself, before the button is pressed.
  await page.addInitScript(() => addEventListener('online', (event) => event.stopImmediatePropagation()))
  await page.goto('/products')
  await page.context().setOffline(true)
  await page.getByLabel('Search').fill('dowel')
  await alerts(page).toEqual(['This page may be out of date.Try again'])
  expect([await page.locator('tbody tr').count(), await page.getByLabel('Search').inputValue()]).toEqual([
    8,
    'dowel',
  ])
  await press(page, 'Favourite: Bench dog')
  await alerts(page).toContain('Not saved')
  await expectAccessible(page)

  await page.context().setOffline(false)
  await press(page, 'Try again')
  await eventually(page, textsOf, 'tbody td:first-child').toEqual(['Dowel 6 mm', 'Dowel 8 mm', 'Dowel 10 mm'])
  await alerts(page).toEqual([])
})

test('a forecast that failed offline can be tried again', async ({ page }) => {
  await page.goto('/')
  await page.context().setOffline(true)
  await link(page, 'Forecast').click()
  await eventually(page, textsOf, 'h1').toEqual(['Something went wrong'])
  await page.context().setOffline(false)
  await page.waitForFunction(() => navigator.onLine)
  await press(page, 'Try again')
  await eventually(page, textsOf, 'h1').toEqual(['Forecast'])
})

test("a field's error goes when it is mended, and not before", async ({ page }) => {
  await page.goto('/products/3/edit')
  await page.getByLabel('Name').fill('')
  await press(page, 'Save')
  await alerts(page).toEqual(['Give the product a name.'])
  await page.getByLabel('Name').fill(' ')
  await page.getByLabel('Note').fill('Sharp')
  await alerts(page).toEqual(['Give the product a name.'])
  await page.getByLabel('Name').fill('Adze')
  await alerts(page).toEqual([])
  expect(await page.getByLabel('Name').getAttribute('aria-invalid')).toBe('false')
})

test('a change of language keeps the form, and asks nothing', async ({ page }) => {
  await page.goto('/products/3/edit')
  await page.getByLabel('Note').fill('Sharp')
  await link(page, 'Deutsch').click()
  await eventually(page, address).toBe('/de/produkte/3/edit')
  expect(await page.getByLabel('Notiz').inputValue()).toBe('Sharp')
})

test('a link that is clicked during a save waits for it, and warns only if it fails', async ({ page }) => {
  await page.goto('/products/3/edit')
  await page.getByLabel('Note').fill('Sharp')
  async function saveAndLeave(isOffline) {
    await page.context().setOffline(isOffline)
    const release = await holdRequests(page)
    await press(page, 'Save')
    await link(page, 'Overview').click()
    await warning(page).toEqual(['Your changes are still being saved.'])
    await release()
  }
  await saveAndLeave(true)
  await warning(page).toEqual(['Your changes will be lost.'])
  await press(page, 'Stay')
  await saveAndLeave(false)
  await eventually(page, textsOf, 'h1').toEqual(['Overview'])
})

test('a sign-out asks only if it would lose changes', async ({ page }) => {
  await page.addInitScript(() => sessionStorage.setItem('stockroom:user', 'Manager'))
  const user = () => eventually(page, textsOf, '.account span')
  await page.goto('/products/3/edit')
  await user().toEqual(['Manager'])
  await page.getByLabel('Note').fill('Sharp')
  await press(page, 'Sign out')
  await warning(page).toEqual(['Your changes will be lost.'])
  await press(page, 'Stay')
  await user().toEqual(['Manager'])
  expect(await page.getByLabel('Note').inputValue()).toBe('Sharp')
  await press(page, 'Sign out')
  await warning(page).toHaveLength(1)
  await press(page, 'Sign out')
  await user().toEqual([])
  await eventually(page, () => document.querySelector('textarea')?.value).toBe('')

  await page.goto('/products/3/edit')
  await press(page, 'Sign out')
  await user().toEqual([])
})
