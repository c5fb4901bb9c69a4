import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openApp } from './driver.js'

const test = scenarios('everything')

const positions = () => [
  scrollY,
  ...['pane', 'side'].map((id) => document.querySelector(`[data-scroll-id=${id}]`)?.scrollTop),
]
const focusAndNews = () => [
  document.activeElement.tagName,
  document.querySelector('[aria-live]')?.textContent.replace('\u2060', ''),
]

async function scrolledList(page, settings) {
  const app = await openApp(page, '/list', settings)
  await page.waitFor('#foot')
  await page.evaluate(() => {
    scrollTo(0, 1500)
    document.querySelector('[data-scroll-id=pane]').scrollTop = 300
    document.querySelector('[data-scroll-id=side]').scrollTop = 40
  })
  return app
}

describe('scrolling', () => {
  test.for(['browser', 'hash', 'memory'])(
    'with %s history, a new page starts at the top and Back returns once the content is there',
    async (kind, { page }) => {
      const app = await scrolledList(page, { kind })
      await app.click('item')
      await eventually(page, positions).toEqual([0, undefined, 40])
      await page.evaluate(() => scrollTo(0, 700))
      await app.go(-1)
      await eventually(page, positions).toEqual([1500, 300, 40])
      await app.go(1)
      await eventually(page, positions).toEqual([700, undefined, 40])
    },
  )

  test('positions survive a reload, of this entry and of a later one', async ({ page }) => {
    const app = await scrolledList(page)
    await page.reload()
    await eventually(page, positions).toEqual([1500, 300, 40])
    await app.click('item')
    await page.reload()
    await app.go(-1)
    await eventually(page, positions).toEqual([1500, 300, 40])
  })

  test("another visit in the same tab does not get the first one's position", async ({ page }) => {
    await scrolledList(page)
    await page.goto('/item/1')
    await page.waitFor('Item 1')
    expect(await page.evaluate(positions)).toEqual([0, undefined, 0])
  })

  test('a change of pairs stays in place, and `scroll` overrides either way', async ({ page }) => {
    const app = await scrolledList(page)
    await app.click('sort')
    await app.expectAt('/list/sort/x')
    expect(await page.evaluate(positions)).toEqual([1500, 300, 40])
    await app.click('sort from top')
    await eventually(page, positions).toEqual([0, 0, 40])
    await page.evaluate(() => scrollTo(0, 900))
    await app.click('item in place')
    await app.expectAt('/item/2')
    expect(await page.evaluate(() => scrollY)).toBe(900)
  })

  test('a fragment on a lazy page is scrolled to and focused, whatever its id', async ({ page }) => {
    const app = await openApp(page, '/')
    const target = () => [
      Math.round(document.querySelector('h2')?.getBoundingClientRect().top) + 0,
      document.activeElement.tagName,
    ]
    await app.click('guide')
    await eventually(page, target).toEqual([0, 'H2'])
    const url = await page.url()
    await page.goto('/')
    await page.goto(url)
    await eventually(
      page,
      () => Math.round(document.querySelector('h2')?.getBoundingClientRect().top) + 0,
    ).toBe(0)
  })

  test('Back from a plain anchor returns to where it was clicked', async ({ page }) => {
    const app = await scrolledList(page)
    await app.click('plain anchor')
    await eventually(page, () => scrollY).toBeGreaterThan(4000)
    await app.go(-1)
    // Firefox keeps a fraction of a pixel from the jump.
    await eventually(page, () => Math.round(scrollY)).toBe(1500)
  })

  test.for(['full', 'refused', 'damaged'])('storage that is %s does no harm', async (fault, { page }) => {
    await page.addInitScript((kind) => {
      const refuse = () => {
        throw new DOMException('No')
      }
      if (kind === 'full') Storage.prototype.setItem = refuse
      else if (kind === 'refused') Object.defineProperty(window, 'sessionStorage', { get: refuse })
      else sessionStorage.setItem('pathpair:scroll', '{"version":1,"entries":[5]}')
    }, fault)
    const app = await scrolledList(page)
    await app.click('item')
    await app.go(-1)
    await eventually(page, positions).toEqual([1500, 300, 40])
    await page.reload()
    await app.expectAt('/list')
  })

  test('history state and positions in format 1 are read, and what is stored stays bounded', async ({
    page,
  }) => {
    await page.addInitScript(() => {
      if (history.state) return
      history.replaceState({ usr: 'kept', key: 'stored', idx: 0 }, '')
      const older = Array.from({ length: 150 }, (_, n) => [`old${n}`, { '': [0, n] }])
      sessionStorage.setItem(
        'pathpair:scroll',
        JSON.stringify({ version: 1, entries: [...older, ['stored', { '': [0, 1234], pane: [0, 56] }]] }),
      )
    })
    await openApp(page, '/list')
    await eventually(page, positions).toEqual([1234, 56, 0])
    await page.reload()
    const { version, entries } = await page.evaluate(() =>
      JSON.parse(sessionStorage.getItem('pathpair:scroll')),
    )
    expect([
      version,
      entries.length,
      entries.at(-1)[0],
      await page.evaluate(() => window.router.state.location.state),
    ]).toEqual([1, 100, 'stored', 'kept'])
  })

  test('a tab that was last used with the first release goes on where it was', async ({ page }) => {
    // Recorded from this app as commit 3864088 built it.
    const entries = [
      ['/list', { idx: 0, key: 'xqrd9zlq92i' }],
      ['/item/1?v=a%20b', { usr: { from: 'list' }, key: 'uyc6gh64', idx: 1 }],
      ['/item/2', { usr: 0, key: 'cmvq9f2e', idx: 2 }],
    ]
    const stored =
      '{"version":1,"entries":[["xqrd9zlq92i",{"":[0,1500],"side":[0,40],"pane":[0,300]}],' +
      '["uyc6gh64",{"":[0,700],"side":[0,40]}],["cmvq9f2e",{"":[0,250],"side":[0,40]}]]}'
    await page.goto('/outside.html')
    await page.evaluate(
      ([list, text]) => {
        history.scrollRestoration = 'manual'
        for (const [url, state] of list) history[state.idx ? 'pushState' : 'replaceState'](state, '', url)
        sessionStorage.setItem('pathpair:scroll', text)
      },
      [entries, stored],
    )
    await page.reload()
    const shown = () => [window.router.state.params, window.router.state.location.state]
    await eventually(page, positions).toEqual([250, undefined, 40])
    expect(await page.evaluate(shown)).toEqual([{ id: '2' }, 0])

    // A blocked Back is undone by the stored indexes.
    await page.click('dirty')
    await page.go(-2)
    await page.waitFor('proceed')
    await eventually(page, () => location.pathname).toBe('/item/2')
    await page.click('proceed')
    await eventually(page, positions).toEqual([1500, 300, 40])
    await page.click('dirty')
    await page.go(1)
    await eventually(page, positions).toEqual([700, undefined, 40])
    expect(await page.evaluate(shown)).toEqual([{ id: '1', v: 'a b' }, { from: 'list' }])
  })

  test('`scroll: false` leaves it all to the browser', async ({ page }) => {
    const app = await scrolledList(page, { scroll: false })
    await app.click('item')
    expect(await page.evaluate(() => [scrollY, history.scrollRestoration])).toEqual([1500, 'auto'])
  })
})

describe('focus and announcements', () => {
  test('happen on a page change, and neither on first load nor for pairs', async ({ page }) => {
    const app = await openApp(page, '/old')
    await app.expectAt('/item/new')
    expect(await page.evaluate(focusAndNews)).toEqual(['BODY', ''])
    await app.click('list')
    await eventually(page, focusAndNews).toEqual(['H1', 'The list'])
    expect(await page.evaluate(() => document.title)).toBe('The list')
    await app.click('sort')
    expect(await page.evaluate(focusAndNews)).toEqual(['A', 'The list'])
    await app.click('item')
    await eventually(page, focusAndNews).toEqual(['H1', 'Item 1'])
    expect(await page.evaluate(() => document.title)).toBe('Test app')
  })

  test('leave a field alone that the page focused, or that controls a path param', async ({ page }) => {
    const app = await openApp(page, '/item/ad')
    await page.click('[aria-label=id]')
    await page.press('ArrowLeft')
    await page.type('bc')
    await app.expectAt('/item/abcd')
    await app.navigate('form')
    await eventually(page, focusAndNews).toEqual(['INPUT', 'Form'])
  })

  test('can be turned off', async ({ page }) => {
    const app = await openApp(page, '/', { accessibility: false })
    await app.click('list')
    expect(await page.evaluate(focusAndNews)).toEqual(['A', undefined])
  })
})

test('a view transition captures the old page, then the new one', async ({ page }) => {
  const app = await openApp(page, '/')
  await page.evaluate(() => {
    const start = document.startViewTransition.bind(document)
    const heading = () => document.querySelector('h1').textContent
    window.captured = []
    document.startViewTransition = (update) =>
      start(async () => {
        window.captured.push(heading())
        await update()
        window.captured.push(heading())
      })
  })
  await app.click('item with transition')
  await eventually(page, () => window.captured).toEqual(['Home', 'Item 3'])
  // One transition cuts the other short, and a browser without any just navigates.
  await page.evaluate(() =>
    [4, 5].forEach((id) => window.router.navigate('item', { id }, { viewTransition: true })),
  )
  await app.expectAt('/item/5')
  await page.evaluate(() => (document.startViewTransition = undefined))
  await app.navigate('home', {}, { viewTransition: true })
  await app.expectAt('/')
})

test('a link preloads when it scrolls into view, and the click uses that', async ({ page }) => {
  const app = await scrolledList(page)
  expect(await page.evaluate(() => window.farLoads)).toBe(0)
  await page.evaluate(() => document.querySelector('#foot').scrollIntoView())
  await eventually(page, () => window.farLoads).toBe(1)
  await app.click('far')
  await app.expectAt('/far')
  expect(await page.evaluate(() => window.farLoads)).toBe(1)
})
