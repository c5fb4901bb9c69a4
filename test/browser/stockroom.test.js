import axe from 'axe-core'
import { describe, expect } from 'vitest'
import { GERMAN } from '../../demo/german.ts'
import { eventually, scenarios } from '../support/scenario.js'

const test = scenarios('stockroom')

const address = () => location.pathname + location.search
const textsOf = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent)

/** Runs in the page. From now on, notes each value that an element's text or attribute has, however briefly. */
function watch([selector, attribute]) {
  window.seen = []
  function note() {
    const element = document.querySelector(selector)
    const value = attribute ? element?.getAttribute(attribute) : element?.textContent
    if (value !== window.seen.at(-1)) window.seen.push(value)
  }
  new MutationObserver(note).observe(document.body, {
    subtree: true,
    childList: true,
    attributes: true,
    characterData: true,
  })
  note()
}

async function expectAccessible(page) {
  await page.evaluate(`() => { ${axe.source}\n}`)
  const found = await page.evaluate(async () =>
    (await window.axe.run()).violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)]),
  )
  expect(found).toEqual([])
}

async function retype(page, selector, text) {
  await page.click(selector)
  await page.evaluate(() => document.activeElement.select())
  await page.press('Backspace')
  await page.type(text)
}

describe.each([
  ['English', '', '/products', (text) => text],
  ['German', '/de', '/de/produkte', (text) => GERMAN[text]],
])('the demo, in %s,', (_, prefix, products, t) => {
  test("shows a field's error, saves without a question, and deletes", async ({ page }) => {
    await page.goto(`${products}/3/edit`)
    await retype(page, '[name=name]', 'Mallet')
    await page.press('Enter')
    await eventually(page, textsOf, '#name-problem').toEqual([t('Another product has this name.')])
    expect(
      await page.evaluate(() => [
        document.activeElement.value,
        document.activeElement.getAttribute('aria-invalid'),
      ]),
    ).toEqual(['Mallet', 'true'])
    await expectAccessible(page)

    await retype(page, '[name=name]', 'Adze')
    await page.click(t('Save'))
    await eventually(page, address).toBe(`${products}/3`)
    await eventually(page, textsOf, 'h1').toEqual(['Adze'])

    await page.click(t('Edit'))
    await retype(page, '[name=note]', 'x')
    await page.click(t('Delete'))
    await page.evaluate(watch, ['h1'])
    const entries = await page.evaluate(() => history.length)
    await page.click('[open] .buttons :last-child')
    await eventually(page, address).toBe(products)
    await page.waitFor('Bench dog')
    expect(await page.evaluate(textsOf, 'tbody td:first-child')).not.toContain('Adze')
    // The pending view, which has no heading, may come between. "Page not found" may not.
    expect(await page.evaluate(() => [history.length, window.seen.filter(Boolean)])).toEqual([
      entries,
      ['Adze', t('Products')],
    ])
  })

  test('signs in and returns, and its star changes at the click and never flickers', async ({ page }) => {
    await page.goto(`${prefix}/login?next=${encodeURIComponent(`${products}?q=mallet`)}`)
    await page.click('[value=Manager]')
    await page.click('.card button')
    await eventually(page, address).toBe(`${products}?q=mallet`)
    await eventually(page, textsOf, '.account span').toEqual([t('Manager')])

    const star = `[aria-label="${t('Favourite')}: Mallet"]`
    await page.waitFor(star)
    await page.evaluate(watch, [star, 'aria-pressed'])
    // This hears of the click after React has rendered for it.
    await page.evaluate(() =>
      addEventListener('click', () =>
        setTimeout(() => (window.atClick = [...window.seen, !!document.querySelector('.progress')])),
      ),
    )
    await page.click(star)
    await eventually(page, () => window.atClick).toEqual(['false', 'true', true])
    await eventually(page, textsOf, '.progress').toEqual([])
    expect(await page.evaluate(() => window.seen)).toEqual(['false', 'true'])
    await expectAccessible(page)
  })
})
