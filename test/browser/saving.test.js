import { expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'

const test = scenarios('saving')

const field = () => document.querySelector('input').value
const focused = () => document.activeElement.textContent

async function openAndType(page, text) {
  await page.goto('/edit/id/1')
  await page.waitFor('Customer Acorn')
  await page.click('[name=name]')
  await page.type(text)
}

test('another record gets a fresh form, and the focus on its heading', async ({ page }) => {
  await openAndType(page, 's')
  await page.click('Next')
  await page.waitFor('Customer Birch')
  expect(await page.evaluate(field)).toBe('Birch')
  await eventually(page, focused).toBe('Customer Birch')
})

test('in a modal, the focus stays on the link to the next record', async ({ page }) => {
  await page.goto('/')
  await page.click('Open')
  await page.waitFor('Customer Acorn')
  await page.evaluate(() => document.querySelector('[role=dialog] a').focus())
  await page.press('Enter')
  await page.waitFor('Customer Birch')
  await eventually(page, focused).toBe('Next')
})

test('two clicks send a form once, and a refusal keeps what was typed', async ({ page }) => {
  await openAndType(page, '!')
  await page.evaluate(() => void (window.server.answer = new Promise((done) => (window.answer = done))))
  await page.click('Save')
  await page.click('Save')
  await page.evaluate(() => window.answer())
  await page.waitFor('No shouting')
  await page.frames(5)
  expect([await page.evaluate(field), await page.evaluate(() => window.server.writes)]).toEqual(['Acorn!', 1])
})

test("a link within the page does not call off a save's redirect, or add an entry", async ({ page }) => {
  await page.goto('/order')
  await page.click('Send')
  await eventually(page, () => !!window.release).toBe(true)
  await page.click('Notes')
  await page.evaluate(() => window.release())
  await page.waitFor('Receipt')
  expect(await page.evaluate(() => [location.pathname, history.state.idx])).toEqual(['/receipt', 1])
})

test('a reload that fails keeps the form, and coming online mends it', async ({ page }) => {
  await openAndType(page, 's')
  await page.evaluate(() => void ((window.server.isDown = true), window.router.reload()))
  await page.waitFor('Out of date')
  expect(await page.evaluate(field)).toBe('Acorns')
  await page.evaluate(() => {
    Object.assign(window.server, { isDown: false, names: { 1: 'Oak' } })
    dispatchEvent(new Event('online'))
  })
  await page.waitFor('Customer Oak')
  expect(await page.evaluate(field)).toBe('Acorns')
})
