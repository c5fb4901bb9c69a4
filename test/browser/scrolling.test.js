import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'

const test = scenarios('scrolling')

const top = () => Math.round(document.querySelector('[data-scroll-id]')?.scrollTop ?? scrollY)
const scrollTo = (page, y) =>
  page.evaluate((to) => (document.querySelector('[data-scroll-id]') ?? window).scrollTo(0, to), y)

async function open(page, path) {
  await page.goto(path)
  await page.waitFor('[aria-live]')
}

test('Back from another document returns to the position, and the router is in charge again', async ({
  page,
}) => {
  await open(page, '/rows')
  for (const y of [1500, 700]) {
    await scrollTo(page, y)
    await page.changeDocument(() => page.click('outside'))
    await page.changeDocument(() => page.go(-1))
    await eventually(page, top).toBe(y)
    await page.frames(20)
    expect(await page.evaluate(top)).toBe(y)
    await eventually(page, () => history.scrollRestoration).toBe('manual')
  }
})

test('a link to the same page drops the fragment and scrolls to the top, as an anchor does', async ({
  page,
}) => {
  await open(page, '/')
  await page.click('hash link')
  await eventually(page, () => scrollY > 5000).toBe(true)
  await page.evaluate(() => document.getElementById('home').click())
  await eventually(page, () => [location.hash, scrollY]).toEqual(['', 0])
})

test.for([
  ['has just been asked for', -1],
  ['is under way', 100],
])('a smooth scroll that %s does not carry over to the next page', async ([, distance], { page }) => {
  await open(page, '/')
  await page.evaluate(async (far) => {
    document.documentElement.style.scrollBehavior = 'smooth'
    window.router.navigate(null, {}, { hash: 'far' })
    await Promise.resolve()
    while (scrollY <= far) await new Promise(requestAnimationFrame)
    // From a task, as a click is.
    await new Promise((done) => setTimeout(done))
    document.querySelector('#other').click()
  }, distance)
  await page.waitFor('Other')
  await page.frames(30)
  await eventually(page, top).toBe(0)
})

describe.each(['/rows', '/pane'])('Back to the virtual list at %s', (path) => {
  async function returnTo(page, guess) {
    await open(page, path)
    await scrollTo(page, 5000)
    await page.click('other')
    await page.waitFor('Other')
    await page.evaluate((height) => (window.guess = height), guess)
    await page.go(-1)
    await page.waitFor('#rows')
    await page.frames()
  }
  async function resize(page, height) {
    await page.evaluate((to) => window.setHeight(to), height)
    await eventually(page, () => document.querySelector('#rows').offsetHeight).toBe(height)
    await page.frames()
  }

  test.for([0, 8000])('ends at the saved position, from a first height of %i', async (guess, { page }) => {
    await returnTo(page, guess)
    for (const height of [1000, 9000]) await resize(page, height)
    await eventually(page, top).toBe(5000)
  })

  test('lets go once something else has scrolled it', async ({ page }) => {
    await returnTo(page, 8000)
    await eventually(page, top).toBe(5000)
    await scrollTo(page, 2000)
    await page.frames()
    await resize(page, 9000)
    expect(await page.evaluate(top)).toBe(2000)
  })
})

test('a plain anchor gives its element :target, which a pushed hash cannot', async ({ page }) => {
  const where = () => [
    window.router.state.location.hash,
    scrollY > 5000,
    document.querySelector(':target')?.id,
  ]
  await open(page, '/')
  await page.click('hash link')
  await eventually(page, where).toEqual(['#far', true, undefined])
  await page.go(-1)
  await eventually(page, where).toEqual(['', false, undefined])
  await page.click('plain anchor')
  await eventually(page, where).toEqual(['#far', true, 'far'])
})

test('Back from a fragment that a script set returns to where the page was', async ({ page }) => {
  await open(page, '/')
  await scrollTo(page, 800)
  await page.frames()
  await page.evaluate(() => void (location.hash = 'far'))
  await eventually(page, top).toBeGreaterThan(5000)
  await page.go(-1)
  await eventually(page, top).toBe(800)
})
