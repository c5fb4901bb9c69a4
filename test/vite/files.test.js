import { expect, test } from 'vitest'
import { pathpair } from '../../src/vite/index.ts'
import { readShell, toEmptyShell } from '../../src/vite/prerender/shell.ts'
import { sitemapFiles } from '../../src/vite/prerender/sitemap.ts'

const PAGE = {
  title: 'A & $& B',
  rootAttributes: {},
  head: '<meta name="a" content="1"/>',
  markup: '<p>$1</p>',
  prerendered: '</script>',
}
const HEAD = '<title>A &amp; $&amp; B</title><meta data-pathpair name="a" content="1"/>'
const dataWith = (title) =>
  `<script type="application/json" id="app-pathpair" data-title="${title}" data-lang="">"\\u003c/script>"</script>`

test('the container is found by its id, past comments, scripts and what it holds', () => {
  const decoys = `<!-- <div id="app"> --><script>'<div id="app">'</script><i data-id="app" title='<b id="app">'></i>`
  const html = `<head><title>"T"</title><META NAME=a></head>${decoys}<DIV class="a>b" id=app><div>…</div></DIV><div></div>`
  expect(readShell(html, 'app')(PAGE, [])).toBe(
    `<head><META data-replaced="name a">${HEAD}</head>${decoys}<DIV class="a>b" id=app><p>$1</p></DIV>${dataWith('&quot;T&quot;')}<div></div>`,
  )
})

test('style sheets are asked for before the modules, which keep their order among the scripts', () => {
  const head = `<script type="module" src="first.js"></script><script defer src="second.js"></script>
    <script type="module" src="entry.js"></script><link rel="modulepreload" href="shared.js">
    <link rel="stylesheet" href="entry.css"><script async src="hint.js"></script>`
  const html = readShell(`<head>${head}</head><main id="app"></main>`, 'app')(PAGE, ['page.js', 'page.css'])
  expect(html.match(/\w+\.(js|css)\b/g).join(' ')).toBe(
    'first.js second.js entry.css page.css entry.js shared.js hint.js page.js',
  )
})

test("a shell needs no head tag, and an image's title is not the document's", () => {
  const icon = '<svg><title>Icon</title></svg>'
  expect(readShell(`<!doctype html>${icon}<main id='app'></main>`, 'app')(PAGE, [])).toBe(
    `<!doctype html>${HEAD}${icon}<main id='app'><p>$1</p></main>${dataWith('')}`,
  )
})

test('a shell without the container is refused', () => {
  expect(() => readShell('<div id="root"></div>', 'app')).toThrow('no element with the id "app"')
})

test('a sitemap escapes its URLs, and is split past 50,000', () => {
  const folder = new URL('https://example.com/shop/')
  expect(sitemapFiles([`${folder}$&'`], folder)[0][1]).toContain(
    '<loc>https://example.com/shop/$&amp;&#39;</loc>',
  )
  const files = sitemapFiles(Array(50_001).fill('a'), folder)
  expect(files.map(([name, text]) => [name, text.split('<loc>').length - 1])).toEqual([
    ['sitemap.xml', 2],
    ['sitemap-1.xml', 50_000],
    ['sitemap-2.xml', 1],
  ])
  expect(files[0][1]).toContain('<sitemap><loc>https://example.com/shop/sitemap-2.xml</loc></sitemap>')
})

test.for([
  [{ prerendered: true }, 'unknown option "prerendered"'],
  [{ prerender: '/a' }, '"prerender" is "/a"'],
  [{ site: 'example.com' }, 'Give a URL'],
  [{ lint: true }, `Give 'error'`],
])('the options %j are refused', ([options, message]) => {
  expect(() => pathpair(options)).toThrow(message)
})

test('a sitemap of long URLs is split before it passes 50 MB', () => {
  const files = sitemapFiles(Array(30_000).fill('a'.repeat(2000)), new URL('https://example.com/'))
  expect(files.map(([name, text]) => [name, text.length <= 50_000_000])).toEqual([
    ['sitemap.xml', true],
    ['sitemap-1.xml', true],
    ['sitemap-2.xml', true],
  ])
  expect(files.slice(1).flatMap(([, text]) => text.match(/<loc>/g))).toHaveLength(30_000)
})

test.for([
  ['<!doctype html><HTML class=a LANG=en>', '<!doctype html><HTML lang="de" class=a>'],
  ['<!doctype html>', '<!doctype html><html lang="de">'],
])("after %s, the document has the page's language", ([start, expected]) => {
  const html = readShell(`${start}<main id="app"></main>`, 'app')(
    { ...PAGE, rootAttributes: { lang: 'de' } },
    [],
  )
  expect(html.slice(0, html.indexOf('<title'))).toBe(expected)
})

test.for([
  ['', true],
  ['<noscript><iframe src="/count"></iframe><style>a {}</style></noscript>', true],
  ['<noscript><b>Bitte JavaScript einschalten</b></noscript>', false],
])('the empty shell with "%s" needs a word about scripts: %s', ([own, isAdded]) => {
  expect(toEmptyShell(`<body>${own}<p id="app"></p>`, 'app').includes('needs JavaScript')).toBe(isAdded)
})

test('a Vite before 7 is told which ones are needed', () => {
  expect(() => pathpair().config.call({ meta: { viteVersion: '6.4.1' } })).toThrow(
    'needs Vite 7 or 8, and this is Vite 6.4.1',
  )
})
