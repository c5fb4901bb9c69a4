// Other scripts on the page call pushState and replaceState.
import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openApp } from './driver.js'

const test = scenarios('everything')

const routerUrl = () => {
  const { pathname, search, hash } = window.router.state.location
  return pathname + search + hash
}

describe.each(['browser', 'hash'])('with %s history', (kind) => {
  /** `state` may be "copy", for the state that the entry has. */
  const write = (page, method, state, path) =>
    page.evaluate(
      ([name, value, url]) => history[name](value === 'copy' ? history.state : value, '', url),
      [method, state, kind === 'hash' ? `#${path}` : path],
    )

  test('a token that was stripped does not come back with the next navigation', async ({ page }) => {
    const app = await openApp(page, '/item/1?token=1', { kind })
    await write(page, 'replaceState', {}, '/item/1')
    await app.navigate(null, { v: 2 })
    await eventually(page, routerUrl).toBe('/item/1?v=2')
    expect(await page.url()).not.toContain('token')
  })

  test("stripping a token keeps the scroll position, the focus and the entry's state", async ({ page }) => {
    const app = await openApp(page, '/', { kind })
    await page.evaluate(() => window.router.navigate.url('/list?token=1#foot', { state: 'kept' }))
    await eventually(page, () => scrollY).toBeGreaterThan(4000)
    await app.click('dirty')
    await page.evaluate(() => {
      document.querySelector('[type=checkbox]').focus()
      scrollTo(0, 500)
    })
    await write(page, 'replaceState', null, '/list#foot')
    // Where there is no Navigation API, this is when the router looks.
    await page.evaluate(() => document.body.click())
    await eventually(page, routerUrl).toBe('/list#foot')
    await page.frames()
    const now = () => [Math.round(scrollY), document.activeElement.type, window.router?.state.location.state]
    expect(await page.evaluate(now)).toEqual([500, 'checkbox', 'kept'])
    await app.click('dirty')
    await page.reload()
    await eventually(page, now).toEqual([500, undefined, 'kept'])
  })

  test('blockers count entries rightly after pushes and replaces', async ({ page }) => {
    const app = await openApp(page, '/item/1', { kind })
    await app.navigate('item', { id: 0 })
    for (const [method, state, id] of [
      ['replaceState', null, 2],
      ['pushState', null, 3],
      ['pushState', 'copy', 0],
      ['replaceState', 'copy', 4],
      ['pushState', { own: 1 }, 5],
    ]) {
      await write(page, method, state, `/item/${id}`)
      await page.evaluate(() => document.body.click())
      await app.expectAt(`/item/${id}`)
    }
    expect(await page.evaluate(() => history.state.own)).toBe(1)
    await app.navigate('item', { id: 6 })
    await app.click('dirty')
    for (const [delta, from, to] of [
      [-5, 6, 1],
      [3, 1, 4],
      [-1, 4, 3],
      [-1, 3, 2],
    ]) {
      await app.go(delta)
      await page.waitFor('proceed')
      await app.expectAt(`/item/${from}`)
      await app.click('proceed')
      await app.expectAt(`/item/${to}`)
    }
  })
})

test('the view follows a push at once where there is a Navigation API', async ({ page, skip }) => {
  const app = await openApp(page, '/')
  skip(await page.evaluate(() => !window.navigation), 'This browser has none.')
  await app.click('item')
  // With one entry ahead, the push leaves the length of the history as it is.
  await app.go(-1)
  await app.expectAt('/')
  await page.evaluate(() => history.pushState({}, '', '/item/2'))
  await app.expectAt('/item/2')
  await app.click('dirty')
  await app.go(-1)
  await app.click('stay')
  await app.expectAt('/item/2')
  expect(await page.evaluate(() => `${history.pushState}${Object.keys(history)}`)).toMatch(
    /native code\]\s*}$/,
  )
})

test('a link that is clicked after a token was stripped leaves it out', async ({ page }) => {
  const app = await openApp(page, '/list?token=1')
  await page.evaluate(() => history.replaceState(null, '', '/list'))
  await app.click('sort')
  await eventually(page, () => location.pathname + location.search).toBe('/list/sort/x')
})

test('a blocker is asked about a push', async ({ page }) => {
  const app = await openApp(page, '/item/1')
  await app.click('dirty')
  await page.evaluate(() => {
    history.pushState(null, '', '/item/2')
    document.body.click()
  })
  await page.waitFor('proceed')
  await app.expectAt('/item/1')
  await app.click('proceed')
  await app.expectAt('/item/2')
})

test("another script's state stays as it is, though it has no room for an index", async ({ page }) => {
  const app = await openApp(page, '/item/1')
  for (const [id, state] of [
    [2, 'step'],
    [3, [1]],
  ]) {
    await page.evaluate(
      ([n, value]) => {
        history.pushState(value, '', `/item/${n}`)
        document.body.click()
      },
      [id, state],
    )
    await app.expectAt(`/item/${id}`)
    expect(await page.evaluate(() => history.state)).toEqual(state)
  }
  await app.go(-1)
  await app.expectAt('/item/2')
})

test('a script that keeps the fragment up to date neither scrolls nor calls off a navigation', async ({
  page,
}) => {
  const app = await openApp(page, '/list')
  await page.waitFor('#foot')
  const spy = (hash) => {
    history.replaceState(null, '', hash)
    document.body.click()
  }
  await page.evaluate(spy, '#foot')
  await eventually(page, routerUrl).toBe('/list#foot')
  await page.frames()
  expect(await page.evaluate(() => scrollY)).toBe(0)

  await app.navigate('held')
  await page.evaluate(spy, '#head')
  await page.frames()
  await page.evaluate(() => window.release())
  await app.expectAt('/held')
  await app.go(-1)
  await eventually(page, routerUrl).toBe('/list#head')
})

test('a token that a guard strips stays out of the address', async ({ page }) => {
  const app = await openApp(page, '/callback?token=1')
  await eventually(page, () => window.router.state.status).toBe('ok')
  await app.navigate(null, {}, { hash: 'x' })
  await eventually(page, () => location.search + location.hash).toBe('#x')
})
