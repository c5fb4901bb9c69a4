import { expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'

const test = scenarios('widget')

const host = () => ({
  url: location.pathname,
  entries: history.length,
  title: document.title,
  top: scrollY,
  focus: document.activeElement.id,
  news: [...document.querySelectorAll('[aria-live]')].map((region) => region.textContent),
})

test("a widget with a memory history leaves the host's address, title, focus and scroll alone", async ({
  page,
}) => {
  await page.goto('/a')
  await page.click('#field')
  await page.evaluate(() => scrollTo(0, 900))
  const before = await page.evaluate(host)
  expect(before).toMatchObject({ url: '/a', title: 'Host a', top: 900, focus: 'field', news: [''] })

  // A real click would move the focus itself.
  await page.evaluate(() => [...document.links].find((link) => link.text === 'Billing').click())
  await page.waitFor('All topics')
  await page.frames()
  expect(await page.evaluate(host)).toEqual(before)

  await page.click('host link')
  await eventually(page, host).toMatchObject({ url: '/b', title: 'Host b', top: 0 })
  await page.click('All topics')
  await page.waitFor('Billing')
  await page.go(-1)
  await eventually(page, host).toMatchObject({ url: '/a', title: 'Host a', top: 900 })
})
