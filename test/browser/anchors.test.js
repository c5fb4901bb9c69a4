import { expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openSlowApp } from './slow-app.js'

const test = scenarios('anchors')

/** Runs in the page. The text of the focused element, and how far it is from the top of the window. */
function readFocused() {
  const focused = window.appRoot.activeElement
  return focused && [focused.textContent, Math.abs(Math.round(focused.getBoundingClientRect().top))]
}

for (const shadow of [undefined, 'open', 'closed'])
  test(`a link finds a fragment in closed <details>, and an <a name> (shadow root: ${shadow})`, async ({
    page,
  }) => {
    await page.addInitScript((value) => (window.settings = value), { shadow })
    await page.goto('/')
    for (const [link, text] of Object.entries({ folded: 'On Tuesdays.', named: 'Refunds' })) {
      await eventually(page, (id) => !!window.appRoot.getElementById(id), link).toBe(true)
      await page.evaluate((id) => window.appRoot.getElementById(id).click(), link)
      await eventually(page, readFocused).toEqual([text, 0])
      await page.go(-1)
    }
  })

test('after a link to a fragment of this page, the keyboard goes on from there', async ({ page }) => {
  const app = await openSlowApp(page, '/')
  await page.evaluate(() => document.getElementById('skip').focus())
  await page.press('Enter')
  await app.expectView({ focus: 'content' })
  await page.press('Tab')
  await app.expectView({ focus: 'inside' })
})

test('under <base target>, a link is left to the browser', async ({ page }) => {
  const app = await openSlowApp(page, '/')
  const isTaken = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('base'), { target: '_blank' }))
    let wasPrevented
    addEventListener('click', (event) => ((wasPrevented = event.defaultPrevented), event.preventDefault()))
    document.getElementById('named').click()
    return wasPrevented
  })
  expect(isTaken).toBe(false)
  await app.expectView({ url: '/' })
})

for (const popup of ['menu', 'drawer'])
  test(`after a link in a ${popup}, the focus ends on the new heading`, async ({ page }) => {
    const app = await openSlowApp(page, '/')
    await page.click(popup)
    await page.waitFor(`in the ${popup}`)
    await page.evaluate(() => [...document.links].find(({ text }) => text.startsWith('in the')).focus())
    await page.press('Enter')
    await eventually(page, () => document.querySelectorAll('[role=menu], [role=dialog]').length).toBe(0)
    await page.frames()
    await app.expectView({ url: '/faq', focus: 'Questions' })
  })

test('Back from another document finds nothing pending, and the link works again', async ({ page }) => {
  const app = await openSlowApp(page, '/')
  for (let times = 0; times < 2; times++) {
    await page.changeDocument(() => page.click('sign in'))
    await page.changeDocument(() => page.go(-1))
    await app.expectView({ url: '/', status: 'idle' })
  }
})
