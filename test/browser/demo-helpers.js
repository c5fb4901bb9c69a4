// What the demo's tests share.
import axe from 'axe-core'
import { expect } from 'vitest'

export const address = () => location.pathname + location.search
export const textsOf = (selector) =>
  [...document.querySelectorAll(selector)].map((element) => element.textContent)
export const link = (page, name) => page.getByRole('link', { name }).first()

/** Passes axe, and fits the window. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate(() => window.axe.run())
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
  const found = violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])
  expect({ url: page.url(), found, overflows: overflow > 0 }).toEqual({
    url: page.url(),
    found: [],
    overflows: false,
  })
}

/** Keeps the demo's server, which answers by timers of 350 ms or more, from answering. Returns the way to let it. */
export async function holdRequests(page) {
  await page.evaluate(() => {
    const start = setTimeout
    const held = []
    window.setTimeout = (callback, ms, ...rest) =>
      ms >= 350 ? void held.push(callback) : start(callback, ms, ...rest)
    window.releaseRequests = () => {
      window.setTimeout = start
      for (const answer of held) answer()
    }
  })
  return () => page.evaluate(() => window.releaseRequests())
}
