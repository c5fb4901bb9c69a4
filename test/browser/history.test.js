import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openApp } from './driver.js'

const test = scenarios('everything')

describe.each(['browser', 'hash', 'memory'])('%s history', (kind) => {
  test('three clicks on one link, or a redirect, are left with one Back', async ({ page }) => {
    const app = await openApp(page, '/', { kind })
    for (let n = 0; n < 3; n++) await app.click('item')
    await app.navigate('old')
    await app.expectAt('/item/new')
    await app.go(-1)
    await app.expectAt('/item/1')
    await app.go(-1)
    await app.expectAt('/')
  })

  test('Back, Forward and go(-2) are blocked, twice, and proceed moves once', async ({ page }) => {
    const app = await openApp(page, '/item/1', { kind })
    for (const id of [2, 3, 4, 5]) await app.navigate('item', { id })
    await app.click('dirty')
    for (const [delta, from, to] of [
      [-1, 5, 4],
      [-2, 4, 2],
      [1, 2, 3],
    ]) {
      for (const answer of ['stay', 'stay', 'proceed']) {
        await app.go(delta)
        await page.waitFor(answer)
        await app.expectAt(`/item/${from}`)
        await app.click(answer)
      }
      await app.expectAt(`/item/${to}`)
    }
    // Long enough for a stray attempt to undo the move to show.
    await sleep(700)
    expect(await app.places()).toEqual(['/item/3', '/item/3'])
  })

  test('random moves in quick succession leave address and view in agreement', async ({ page }) => {
    const app = await openApp(page, '/item/0', { kind })
    for (let id = 1; id < 30; id++) await app.navigate('item', { id })
    const action = fc.constantFrom(
      'back',
      'back',
      'forward',
      'item',
      'slow',
      'old',
      'dirty',
      'proceed',
      'stay',
    )
    const steps = fc.array(fc.tuple(action, fc.constantFrom(0, 0, 5, 30)), { minLength: 8, maxLength: 8 })
    for (const run of fc.sample(steps, { seed: 11, numRuns: 6 })) {
      await page.evaluate(async (list) => {
        const press = (text) =>
          [...document.querySelectorAll('button, label')]
            .find((each) => each.textContent.trim() === text)
            ?.click()
        for (const [name, pause] of list) {
          if (name === 'back' || name === 'forward') window.routerHistory[name]()
          else if (name === 'item' || name === 'old')
            window.router.navigate(name, name === 'item' ? { id: pause } : {})
          else if (name === 'slow') window.router.navigate('slow', { ms: 40 })
          else press(name)
          await new Promise((done) => setTimeout(done, pause))
        }
      }, run)
      await sleep(kind === 'memory' ? 100 : 700)
      await expect.poll(async () => new Set(await app.places()).size, { timeout: 10_000 }).toBe(1)
    }
  })
})

test('a hash link opened in a new tab shows its page', async ({ page, skip }) => {
  skip(page.engine === 'webkit', 'Under automation, its browser opens no tabs.')
  // Each tab tells the others what it shows.
  await page.addInitScript(() => {
    const channel = new BroadcastChannel('headings')
    channel.onmessage = ({ data }) => (window.otherTab = data)
    setInterval(() => channel.postMessage(document.querySelector('h1')?.textContent), 50)
  })
  const app = await openApp(page, '/', { kind: 'hash' })
  const href = () => [...document.links].find((link) => link.text === 'item').getAttribute('href')
  expect(await page.evaluate(href)).toBe('#/item/1')
  await app.click('item', process.platform === 'darwin' ? 'Meta' : 'Control')
  await eventually(page, () => window.otherTab).toBe('Item 1')
  await app.expectAt('/')
})

test('a plain anchor does not put a blocked Back out of step', async ({ page }) => {
  const app = await openApp(page, '/list')
  await app.click('plain anchor')
  for (const id of [1, 2]) await app.navigate('item', { id })
  await app.click('dirty')
  await app.go(-3)
  await page.waitFor('proceed')
  await app.expectAt('/item/2')
  await app.click('proceed')
  await app.expectAt('/list')
  expect(await page.evaluate(() => location.hash)).toBe('')
})

test('two quick blocked Backs end where they began', async ({ page }) => {
  const app = await openApp(page, '/item/1')
  for (const id of [2, 3, 4]) await app.navigate('item', { id })
  await app.click('dirty')
  await page.evaluate(() => {
    addEventListener('popstate', () => history.back(), { once: true })
    history.back()
  })
  await app.click('stay')
  await sleep(1200)
  await app.expectAt('/item/4')
})

test('reloading prompts only while the form is dirty', async ({ page }) => {
  const app = await openApp(page, '/')
  /** The prompts so far. Where the driver hides them, the page's requests for one. */
  async function reload() {
    await page.evaluate(() =>
      addEventListener(
        'beforeunload',
        (event) => event.defaultPrevented && (sessionStorage.asked = event.type),
      ),
    )
    await page.reload()
    return page.prompts ?? page.evaluate(() => sessionStorage.asked?.split() ?? [])
  }
  await app.click('item')
  expect(await reload()).toEqual([])
  await app.click('dirty')
  expect(await reload()).toEqual(['beforeunload'])
})

describe.each([
  ['the browser as it is', false],
  ['a browser that throws after 100 writes in 10 seconds', true],
])('in %s', (_, throws) => {
  async function slide(page, count, replace) {
    await page.addInitScript((isStrict) => {
      let writes = []
      window.liftLimit = () => (writes = [])
      for (const method of isStrict ? ['pushState', 'replaceState'] : []) {
        const write = history[method].bind(history)
        history[method] = (...args) => {
          writes = writes.filter((time) => Date.now() - time < 10_000)
          if (writes.length >= 100) throw new DOMException('Too many writes', 'SecurityError')
          writes.push(Date.now())
          write(...args)
        }
      }
    }, throws)
    const app = await openApp(page, '/item/0')
    const id = await page.evaluate(() => window.documentId)
    await page.evaluate(
      async ([total, options]) => {
        for (let value = 1; value <= total; value++) {
          window.router.navigate('item', { id: value }, options)
          await new Promise((done) => setTimeout(done, 1))
        }
      },
      [count, { replace }],
    )
    return { app, isSameDocument: () => page.evaluate((first) => window.documentId === first, id) }
  }

  test('a slider ends with its last value in the address bar, and links still work', async ({ page }) => {
    const { app, isSameDocument } = await slide(page, 300, true)
    expect(await page.evaluate(() => document.querySelector('h1').textContent)).toBe('Item 300')
    await app.expectAt('/item/300')
    await app.navigate('list')
    expect([await app.places(), await isSameDocument()]).toEqual([['/list', '/list'], true])
  })

  test('too many pushes load no new document, and the address catches up', async ({ page }) => {
    const { app, isSameDocument } = await slide(page, 120, false)
    await page.evaluate(() => window.liftLimit())
    await app.expectAt('/item/120')
    expect(await isSameDocument()).toBe(true)
  })
})

test('a state that cannot be stored, or an unsafe URL, throws and loads no new document', async ({
  page,
}) => {
  await openApp(page, '/')
  const codes = await page.evaluate(() =>
    [
      () => window.router.navigate('list', {}, { state: { element: document.body } }),
      ...[
        '//other.invalid',
        '/\\other.invalid',
        '/\t/other.invalid',
        '/a/..//other.invalid',
        'javascript:void(0)',
      ].map((url) => () => window.router.navigate.url(url)),
    ].map((call) => {
      try {
        return call()
      } catch (error) {
        return error.code
      }
    }),
  )
  expect([codes, new URL(await page.url()).pathname]).toEqual([
    ['BAD_PARAM', ...Array(5).fill('UNSAFE_URL')],
    '/',
  ])
})

test('awkward params and a falsy state survive a reload, and a fragment keeps the query', async ({
  page,
}) => {
  const app = await openApp(page, '/')
  const params = { id: "a/b %2F é+'\\.", v: "c&d='e' +" }
  await app.navigate('item', params, { state: 0 })
  await page.reload()
  await eventually(page, () => [window.router?.state.params, window.router?.state.location.state]).toEqual([
    params,
    0,
  ])
  await page.evaluate(() => window.router.navigate.url('#y'))
  expect(await page.evaluate(() => [window.router.state.params, location.hash])).toEqual([params, '#y'])
})

test('a redirect inside a history listener leaves address and view together', async ({ page }) => {
  const app = await openApp(page, '/')
  await page.evaluate(
    () =>
      void window.routerHistory.listen(
        ({ location }) => location.pathname === '/list' && window.routerHistory.replace('/item/9'),
      ),
  )
  await app.click('list')
  await app.expectAt('/item/9')
})

test('a chunk that is gone shows the error view, and retry succeeds once the site has it', async ({
  page,
}) => {
  page.loseFiles(/guide-/)
  const app = await openApp(page, '/')
  await app.click('guide')
  await page.waitFor('[role=alert]')
  page.loseFiles()
  await app.click('Try again')
  await eventually(page, () => document.querySelector('h1')?.textContent).toBe('Guide')
  await app.expectAt('/guide')
})

test('retry loads a new document if the chunk stays gone', async ({ page }) => {
  page.loseFiles(/guide-/)
  const app = await openApp(page, '/guide')
  const id = await page.evaluate(() => window.documentId)
  await page.changeDocument(() => app.click('Try again'))
  await page.waitFor('[role=alert]')
  expect(await page.evaluate(() => window.documentId)).not.toBe(id)
})
