import { eventually } from '../support/scenario.js'

/** Opens the test app at `path`, and gives the means to drive it. */
export async function openApp(page, path, settings = {}) {
  const { kind = 'browser' } = settings
  await page.addInitScript((value) => (window.settings = value), settings)
  await page.goto({ browser: path, hash: `/#${path}`, memory: '/' }[kind])
  await page.waitFor('#at')
  if (kind === 'memory')
    await page.evaluate((url) => window.router.navigate.url(url, { replace: true }), path)

  const readPlaces = (history) => {
    const address = {
      browser: location.pathname,
      hash: location.hash.slice(1).split(/[?#]/)[0],
      memory: window.routerHistory.location.pathname,
    }
    return [document.querySelector('output')?.textContent, address[history]]
  }
  return {
    click: page.click,
    navigate: (...args) => page.evaluate((list) => window.router.navigate(...list), args),
    /** As the browser's own buttons do, except on memory history. */
    go: (delta) =>
      page.evaluate(
        ([by, history]) => (history === 'memory' ? window.routerHistory : window.history).go(by),
        [delta, kind],
      ),
    places: () => page.evaluate(readPlaces, kind),
    /** Waits until both the view and the address are at `wanted`. */
    expectAt: (wanted) => eventually(page, readPlaces, kind).toEqual([wanted, wanted]),
  }
}
