import { describe } from 'vitest'
import { eventually, scenarios } from '../support/scenario.js'
import { openSlowApp } from './slow-app.js'

const test = scenarios('exit-animation')

const opacity = () => getComputedStyle(document.querySelector('main')).opacity

describe.each([
  ['as it is', {}],
  ['under transitions', { transitions: true }],
])('AnimatePresence, %s', (_, settings) => {
  test('fades a page out with its own params and data, before scroll, focus and title move', async ({
    page,
  }) => {
    const app = await openSlowApp(page, '/post/1', settings)
    await app.expectView({ title: 'Title 1', phase: 'present' })
    await app.scrollTo(500)
    await app.hold('exit')
    await page.click('post 2')
    await eventually(page, opacity).toBe('0')
    await app.expectView({
      url: '/post/2',
      headings: ['Post 1'],
      data: 'text 1',
      title: 'Title 1',
      scroll: 500,
    })
    await app.release()
    await app.expectView({
      headings: ['Post 2'],
      data: 'text 2',
      title: 'Title 2',
      scroll: 0,
      focus: 'Post 2',
    })
    await eventually(page, opacity).toBe('1')
    await page.go(-1)
    await app.expectView({ headings: ['Post 1'], scroll: 500, focus: 'Post 1' })
  })

  test('ends on the right page when an exit is cut short by Back or another link', async ({ page }) => {
    const app = await openSlowApp(page, '/', settings)
    await page.click('post 1')
    await app.expectView({ title: 'Title 1', phase: 'present' })
    await app.scrollTo(500)
    await app.hold('exit')
    await page.click('home')
    await app.expectView({ url: '/', headings: ['Post 1'], phase: 'leaving' })
    await page.go(-1)
    await app.expectView({ url: '/post/1', phase: 'present', title: 'Title 1', scroll: 500 })
    await app.release()
    await eventually(page, opacity).toBe('1')

    await app.hold('exit')
    await page.click('home')
    await app.expectView({ phase: 'leaving' })
    await page.click('post 2')
    await app.expectView({ url: '/post/2' })
    await app.release()
    await app.expectView({ headings: ['Post 2'], title: 'Title 2', scroll: 0, focus: 'Post 2' })
  })
})
