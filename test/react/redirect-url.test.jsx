import { act } from '@testing-library/react'
import { createHashHistory, redirect, Redirect, useAction } from 'pathpair'
import { beforeEach, expect, test } from 'vitest'
import { allowLoggedErrors, click, mount, page, settle, shown } from '../support/app.jsx'
import { catchLeaving } from '../support/leaving.js'
import { UNSAFE_URLS } from '../support/unsafe-urls.js'

let opened
beforeEach(() => void (opened = catchLeaving()))

function Saver({ work }) {
  const [save] = useAction(work)
  return <button onClick={() => save()}>Save</button>
}

const WAYS = {
  guard: (...args) => ({ guard: () => Promise.reject(redirect.url(...args)) }),
  loader: (...args) => ({ loader: () => redirect.url(...args) }),
  component: (url, options) => ({ component: () => <Redirect url={url} {...options} /> }),
  action: (...args) => ({ component: () => <Saver work={() => redirect.url(...args)} /> }),
}

async function follow(way, args, options = {}) {
  opened.mockClear()
  const routes = {
    home: { path: '/' },
    from: { path: '/dir/from', ...WAYS[way](...args) },
    to: { path: '/dir/to', component: page('To') },
  }
  const app = mount(routes, `${options.basename ?? ''}/`, options)
  await act(async () => app.router.navigate('from'))
  if (way === 'action') click('Save')
  await settle()
  allowLoggedErrors()
  app.unmount()
  app.router.dispose()
  return {
    url: app.url(),
    codes: app.onError.mock.calls.map(([{ code }]) => code),
    opened: opened.mock.calls.flat(),
  }
}

test.for(Object.keys(WAYS))(
  'the %s redirects to a raw URL, which may be relative to its own page',
  async (way) => {
    for (const href of ['/dir/to?a=1#h', 'to?a=1#h', `${window.location.origin}/dir/to?a=1#h`])
      for (const external of [undefined, true])
        expect(await follow(way, [href, { external }])).toEqual({
          url: '/dir/to?a=1#h',
          codes: [],
          opened: [],
        })
  },
)

test.for(Object.keys(WAYS))('the %s refuses what navigate.url does', async (way) => {
  for (const href of [...UNSAFE_URLS, undefined])
    expect([href, await follow(way, [href])]).toEqual([
      href,
      { url: '/dir/from', codes: ['UNSAFE_URL'], opened: [] },
    ])
  expect((await follow(way, ['/other'], { basename: '/app' })).codes).toEqual(['UNSAFE_URL'])
})

test.for(Object.keys(WAYS))(
  'with external, the %s hands the browser an http(s) URL or a path outside the app',
  async (way) => {
    for (const [href, options] of [
      ['https://other.invalid//a?b=1#c'],
      ['/auth/start?next=1'],
      ['/other', { basename: '/app' }],
      ['https://other.invalid/a', { history: createHashHistory() }],
    ])
      expect(await follow(way, [href, { external: true }], options)).toMatchObject({
        codes: [],
        opened: [href],
      })
    for (const href of ['javascript:void(0)', 'mailto:a@other.invalid', 'data:,a', '//other.invalid', null])
      expect(await follow(way, [href, { external: true }])).toMatchObject({
        codes: ['UNSAFE_URL'],
        opened: [],
      })
    window.history.replaceState(null, '', '/')
  },
)

test('a preload does not follow an external redirect', async () => {
  opened.mockClear()
  const routes = {
    home: { path: '/', component: page('Home') },
    out: { path: '/out', ...WAYS.guard('https://other.invalid/', { external: true }) },
  }
  await mount(routes).router.preload('out')
  expect([shown(), opened.mock.calls]).toEqual(['Home', []])
})
