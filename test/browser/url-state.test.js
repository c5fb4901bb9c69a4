import { describe, expect } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openSlowApp } from './slow-app.js'

const test = scenarios('url-state')

describe.each([
  ['as it is', {}],
  ['under transitions', { transitions: true }],
])('a search box, %s', (_, settings) => {
  test('keeps each character and its caret while guard and loader wait', async ({ page }) => {
    const app = await openSlowApp(page, '/search', settings)
    await page.click('#q')
    await app.hold('guard')
    await page.type('keard')
    await app.expectView({ q: 'keard', echo: 'keard', url: '/search', data: 'results  1' })
    await app.release()
    for (let n = 0; n < 3; n++) await page.press('ArrowLeft')
    await page.type('y')
    await app.expectView({ url: '/search?q=keyard', data: 'results keyard 1', caret: 3 })
    await app.hold('results')
    await page.type('bo')
    await app.expectView({ q: 'keyboard', caret: 5, data: 'results keyard 1' })
    await app.release()
    await app.expectView({ q: 'keyboard', caret: 5, focus: 'q', data: 'results keyboard 1' })
  })

  test('piles changes up, and is put right by Back, a guard and a blocker', async ({ page }) => {
    const app = await openSlowApp(page, '/search?q=a', settings)
    await app.hold('results')
    await page.click('more')
    await page.click('more')
    await app.expectView({ page: '3', data: 'results a 1' })
    await app.release()
    await app.expectView({ url: '/search?q=a&page=3', data: 'results a 3' })

    await app.hold('results ab')
    await page.click('#q')
    await page.type('b')
    await app.expectView({ q: 'ab', page: '1' })
    await page.go(-1)
    await app.expectView({ url: '/search?q=a', q: 'a', echo: 'a', data: 'results a 1' })
    await app.release()

    await page.evaluate(() => document.execCommand('insertText', false, 'c!'))
    await app.expectView({ url: '/search?q=ac', q: 'ac', data: 'results ac 1' })

    await page.click('lock')
    await page.click('#q')
    await page.type('d')
    await page.click('stay')
    await app.expectView({ url: '/search?q=ac', q: 'ac', echo: 'ac' })
  })

  test('keeps what is still loading when a plain anchor is followed', async ({ page }) => {
    const app = await openSlowApp(page, '/search', settings)
    await app.hold('results')
    await page.click('#q')
    await page.type('saw')
    await page.click('jump')
    await eventually(page, () => location.hash).toBe('#data')
    await app.release()
    await app.expectView({ url: '/search?q=saw', q: 'saw', data: 'results saw 1' })
    expect(await page.evaluate(() => location.hash)).toBe('#data')
  })

  test('with debounce asks once, and drops a waiting change on Back or a link', async ({ page }) => {
    // The test ends the wait itself, so that a slow machine cannot.
    await page.addInitScript(() => {
      const [start, clear] = [setTimeout, clearTimeout]
      const waits = new Map()
      window.setTimeout = (callback, ms, ...rest) => {
        const id = start(callback, ms, ...rest)
        if (ms === 600_000) waits.set(id, callback)
        return id
      }
      window.clearTimeout = (id) => (waits.delete(id), clear(id))
      window.endWait = () => waits.forEach((callback, id) => (window.clearTimeout(id), callback()))
    })
    const endWait = () => page.evaluate(() => window.endWait())
    const app = await openSlowApp(page, '/', { ...settings, debounce: 600_000 })
    await page.click('search')
    await page.click('#q')
    await page.type('saw')
    await app.expectView({ url: '/search', q: 'saw', echo: 'saw' })
    await endWait()
    await app.expectView({ url: '/search?q=saw', data: 'results saw 1' })
    expect(await app.requests('results')).toEqual(['results  1', 'results saw 1'])

    await page.type('s')
    await page.go(-1)
    await app.expectView({ url: '/', headings: ['Home'] })
    await endWait()
    await page.go(1)
    await app.expectView({ url: '/search?q=saw', q: 'saw' })

    await page.click('#q')
    await page.type('s')
    await page.click('search')
    await app.expectView({ url: '/search', q: '', data: 'results  1' })
    await endWait()
    expect(await app.requests('results saws')).toEqual([])
  })
})
