import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openSlowApp } from './slow-app.js'

const test = scenarios('transitions')

const pendingLinks = () => [...document.querySelectorAll('[data-pending]')].map((link) => link.text)

describe('under transitions', () => {
  test('the old page stays as it is while the new one suspends, and Back finds it so', async ({ page }) => {
    const app = await openSlowApp(page, '/', { transitions: true })
    await app.scrollTo(500)
    await app.hold('Report')
    await page.click('report')
    await app.expectView({ url: '/report/1', headings: ['Home'], router: 'pending', n: '0' })
    await page.frames()
    await app.expectView({ headings: ['Home'], title: 'Home', scroll: 500 })
    expect(await page.evaluate(pendingLinks)).toEqual(['report'])
    await app.scrollTo(700)
    await app.release()
    await app.expectView({ focus: 'Report 1', title: 'Title 1', scroll: 0, router: 'idle', n: '1' })
    expect(await page.evaluate(pendingLinks)).toEqual([])
    await page.go(-1)
    await app.expectView({ headings: ['Home'], scroll: 700, router: 'idle' })
  })

  test("a change of params keeps the page, and the app's own transition pending", async ({ page }) => {
    const app = await openSlowApp(page, '/report/1', { transitions: true })
    await app.expectView({ headings: ['Report 1'] })
    const waiting = { headings: ['Report 1'], router: 'pending', own: 'pending', n: '1' }
    await app.hold('guard')
    await page.click('next')
    await page.frames()
    await app.expectView({ ...waiting, url: '/report/1' })
    await page.evaluate(() => (window.server.release(), window.server.hold('Report')))
    await app.expectView({ url: '/report/2' })
    await page.frames()
    await app.expectView(waiting)
    await app.release()
    await app.expectView({ headings: ['Report 2'], router: 'idle', own: 'idle', n: '2' })
  })

  test('Back, or another link, gives up on a page that is still suspended', async ({ page }) => {
    const app = await openSlowApp(page, '/', { transitions: true })
    await app.scrollTo(500)
    await app.hold('Report')
    await page.click('next')
    await app.expectView({ url: '/report/1', own: 'pending' })
    await page.go(-1)
    await app.expectView({ url: '/', headings: ['Home'], router: 'idle', own: 'idle', scroll: 500 })
    await page.go(1)
    await app.expectView({ url: '/report/1', headings: ['Home'], router: 'pending' })
    await page.click('photo')
    await app.expectView({ url: '/photo', headings: ['Photo'], router: 'idle' })
    await app.release()
    await page.frames()
    await app.expectView({ url: '/photo', headings: ['Photo'] })
  })

  test("the app's own boundary is reached on first load", async ({ page }) => {
    await page.addInitScript(() =>
      Object.defineProperty(window, 'server', {
        configurable: true,
        set(server) {
          Object.defineProperty(window, 'server', { value: server })
          server.hold('Report')
        },
      }),
    )
    const app = await openSlowApp(page, '/report/1', { transitions: true })
    await app.expectView({ headings: ['Spinner'] })
    await app.release()
    await app.expectView({ headings: ['Report 1'], title: 'Title 1' })
  })
})

/** Runs in the page. Notes the heading on either side of each view transition that the browser really animates. */
function watchViewTransitions() {
  const start = document.startViewTransition?.bind(document)
  const heading = () => document.querySelector('h1').textContent
  window.animated = []
  if (!start) return
  document.startViewTransition = (update) => {
    const before = heading()
    const transition = start(update)
    transition.ready.then(
      async () => {
        const after = heading()
        const isMoving = document.getAnimations().some(({ effect }) => effect.pseudoElement)
        await transition.finished
        if (isMoving) window.animated.push(`${before} > ${after}`)
      },
      () => {},
    )
    return transition
  }
}

test.for([
  ["React's <ViewTransition>", { transitions: true, animated: true }],
  ["the router's viewTransition", { viewTransition: true }],
  ["the router's viewTransition, under transitions,", { viewTransition: true, transitions: true }],
])('%s animates a click, Back and Forward', async ([, settings], { page, skip }) => {
  await page.addInitScript(watchViewTransitions)
  const app = await openSlowApp(page, '/', settings)
  skip(await page.evaluate(() => !document.startViewTransition), 'This browser has no view transitions.')
  const expectAnimated = (...moves) => eventually(page, () => window.animated).toEqual(moves)
  await app.scrollTo(500)
  await page.click('photo')
  await expectAnimated('Home > Photo')
  await app.expectView({ scroll: 0, focus: 'Photo' })
  await page.go(-1)
  await expectAnimated('Home > Photo', 'Photo > Home')
  await app.expectView({ scroll: 500 })
  await page.go(1)
  await expectAnimated('Home > Photo', 'Photo > Home', 'Home > Photo')
})
