// A prerendered form is used while the scripts are held back, under a policy that allows nothing inline.
import { afterAll, beforeAll, describe, expect } from 'vitest'
import { ROOT } from '../support/compilers.js'
import { serveFolder } from '../support/static-host.js'
import { mounted, visitingTest } from '../support/visit.js'
import { configWith, createApp, MAIN, SHELL } from '../support/vite-app.js'

const test = visitingTest()
const headers = { 'content-security-policy': "default-src 'self'; img-src data:" }

const FILES = {
  'index.html': SHELL,
  'vite.config.js': configWith('{ prerender: true }'),
  'src/main.js': MAIN,
  'src/routes.jsx': `import { lazy } from 'react'
    import Form from './form.jsx'
    const Late = lazy(() => import('./late.jsx'))
    export const routes = {
      now: { path: '/now', component: Form },
      late: { path: '/late', component: () => <Late /> },
      plain: { path: '/plain', component: () => <><form id="here"><input name="q" /></form><form id="away" action="/now"><input name="q" /></form></> },
    }`,
  'src/late.jsx': `import Form from './form.jsx'\nexport default () => <Form />`,
  'src/form.jsx': `import { useEffect, useState } from 'react'
    export default function Form() {
      const [values, setValues] = useState({ name: 'old', secret: '', note: '', agrees: false, size: 's', jam: 'fig', heat: '50' })
      const [isReady, setReady] = useState(false)
      useEffect(() => setReady(true), [])
      const onChange = ({ target: { name, type, value, checked } }) =>
        setValues((all) => ({ ...all, [name]: type === 'checkbox' ? checked : value, changes: (all.changes ?? 0) + 1 }))
      const field = (name) => ({ name, value: values[name], onChange })
      return <form data-ready={isReady} onSubmit={(event) => { event.preventDefault(); window.saved = values }}>
        <input {...field('name')} /><input type="password" {...field('secret')} /><textarea {...field('note')} />
        <input type="checkbox" name="agrees" checked={values.agrees} onChange={onChange} />
        {['s', 'l'].map((size) => <input key={size} type="radio" name="size" value={size} checked={values.size === size} onChange={onChange} />)}
        <select {...field('jam')}><option>fig</option><option>plum</option></select>
        <input type="range" {...field('heat')} /><input type="color" name="colour" onChange={onChange} />
        <button id="send">Send</button><button id="get" formMethod="get">Get</button>
      </form>
    }`,
}

describe.for([
  [19, ROOT],
  [18, `${ROOT}test/react-18`],
])('on React %i', ([, from]) => {
  let app
  beforeAll(async () => {
    app = createApp(FILES, { from })
    const { code, output } = await app.build()
    if (code) throw new Error(output)
  })
  afterAll(() => app.remove())

  test.for([
    ['/now', /index-.*js$/],
    ['/late', /late-.*js$/],
  ])(
    '%s cannot be sent before its script has come, and React gets what was entered',
    async ([url, script], { visit }) => {
      let release
      const held = new Promise((resolve) => (release = resolve))
      const page = await visit(
        serveFolder(app.dist, { headers, before: (path) => (script.test(path) ? held : undefined) }),
      )
      await page.goto(url, { waitUntil: 'commit' })
      await page.fill('[name=name]', 'kim')
      if (url === '/late') await mounted(page)
      await page.fill('[name=secret]', 'plum-tree')
      await page.press('[name=secret]', 'Enter')
      await page.fill('textarea', 'one\ntwo')
      for (const selector of ['[name=agrees]', '[value=l]', '#send', '#get']) await page.click(selector)
      await page.press('select', 'ArrowDown')
      release()

      await page.waitForSelector('[data-ready=true]:not([method])')
      await page.click('#send')
      expect([page.url(), await page.evaluate(() => window.saved)]).toEqual([
        page.host.origin + url,
        {
          name: 'kim',
          secret: 'plum-tree',
          note: 'one\ntwo',
          agrees: true,
          size: 'l',
          jam: 'plum',
          heat: '50',
          changes: 6,
        },
      ])
    },
  )

  test.for([
    ['away', false, '/now?q=fig'],
    ['here', true, '/plain?q=fig'],
  ])(
    'the form "%s" with scripts %s is sent by the browser to %s',
    async ([id, javaScriptEnabled, url], { visit }) => {
      const page = await visit(serveFolder(app.dist, { headers }), { javaScriptEnabled })
      await page.goto('/plain')
      if (javaScriptEnabled) await mounted(page)
      await page.fill(`#${id} input`, 'fig')
      await page.press(`#${id} input`, 'Enter')
      await expect.poll(() => page.url()).toBe(page.host.origin + url)
    },
  )
})
