import { gzipSync } from 'node:zlib'
import { dispatch, int, required } from 'pathpair'
import { expect, test } from 'vitest'
import { compileBounded } from '../../src/analysis/slow-regexes/bounded-table.js'
import { checkUrls, urlReportToText } from '../../src/cli/lock/real-urls.js'
import { createSaver } from './helpers.js'

const save = createSaver()
const Page = () => null
const table = compileBounded({
  item: { path: '/item/:id', constraints: { id: int } },
  about: { path: '/über' },
  feed: { path: '/feed.xml' },
  legacy: { path: '/legacy/*rest', external: true },
  old: { path: '/old', query: { id: '.+' }, redirect: 'item' },
  reset: { path: '/reset', query: { token: required(int) } },
  admin: {
    path: '/admin/:controller',
    component: dispatch(['controller'], { user: Page }),
    external: ({ controller }) => controller === 'php',
  },
})
const check = (content) => checkUrls(table, [save('urls', content)], () => {})
const logLine = (request, status = 200) =>
  `127.0.0.1 - - [10/Oct/2026:13:55:36 +0000] "${request}" ${status} 12`

const URLS = ['/item/1', '/item/2?a=1&b=2', '/%C3%BCber', '/itme/3']
const INPUTS = {
  list: URLS.join('\n'),
  'common log': URLS.map((url) => logLine(`GET ${url} HTTP/1.1`)).join('\n'),
  'combined log': URLS.map(
    (url) => `example.com:443 ${logLine(`GET ${url.replaceAll('%', '\\x')} HTTP/2.0`, 304)} "-" "A \\"b\\""`,
  ).join('\n'),
  sitemap: `<?xml version="1.0"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n<!-- <loc>/no</loc> -->
    <url><loc>https://example.com/item/1</loc><image:image><image:loc>https://example.com/a.png</image:loc></image:image></url>
    <url><loc>\n/item/2?a=1&amp;b=2\n</loc><xhtml:link rel="alternate" hreflang="de" href="/&#252;ber"/></url>
    <url><loc><![CDATA[/itme/3]]></loc></url></urlset>`,
}

test.each(Object.keys(INPUTS))('a %s gives the same report however it was saved', async (kind) => {
  const clean = INPUTS[kind]
  const windows = `\ufeff\r\n${clean.replaceAll('\n', '\r\n\r\n')}\r\n`
  for (const content of [
    clean,
    windows,
    gzipSync(windows),
    Buffer.from(windows, 'utf16le'),
    clean.replaceAll('\n', '\r'),
  ])
    expect(urlReportToText(await check(content))).toBe(`Checked 4 URLs.

These open a route:
  2  item
  1  about

1 URL opens nothing:
  1  /itme/*
     example: /itme/3
     nearest: item: expected \`item\`, got \`itme\``)
})

test('of a log, only pages that were served count, and lines that cannot be read are named', async () => {
  const report = await check(
    [
      logLine('GET /item/1 HTTP/1.1', 301),
      logLine('GET /feed.xml HTTP/1.1'),
      logLine('POST /gone HTTP/1.1'),
      logLine('GET /gone HTTP/1.1', 404),
      logLine('GET /legacy/app.CSS?v=1 HTTP/1.1'),
      logLine('-', 408),
      '/the/end/of/a/line',
      'x'.repeat(500_000),
    ].join('\r\n'),
  )
  expect(report).toMatchObject({
    checked: 2,
    skipped: 4,
    missing: 0,
    unreadable: 2,
    unreadableLines: [{ line: 7 }, { line: 8 }],
  })
})

test('a URL in a legacy encoding is unreadable, and not taken for another', async () => {
  expect(await check(Buffer.from('/item/1\n/über', 'latin1'))).toMatchObject({ checked: 1, unreadable: 1 })
})

test('an external URL opens its route, and one that dispatch does not know opens nothing', async () => {
  const { routes, groups } = await check('/legacy/a\n/admin/user\n/admin/php\n/admin/gone')
  expect(routes).toMatchObject([
    { route: 'admin', count: 2 },
    { route: 'legacy', count: 1 },
  ])
  expect(groups).toMatchObject([{ group: '/admin/gone', nearest: { route: 'admin' } }])
})

test('URLs that open nothing are grouped, the most frequent first, however many differ', async () => {
  const posts = Array.from({ length: 25_000 }, (_, index) => `/blog/post-${index}`)
  const { groups, missing } = await check(['/once', '/twice', '/twice/', ...posts].join('\n'))
  expect(missing).toBe(25_003)
  expect(groups.map(({ group }) => group)).toEqual(['/blog/*', '/blog/**', '/twice', '/once'])
})

test('the report has no query value, no password and no control code', async () => {
  const report = await check(
    [
      '/reset?token=secret',
      '/old?id=secret',
      'https://me:secret@example.com/a?b=secret#secret',
      'secret',
      '/item/%1B[2J%0Aforged',
      '/\x1b[2J\u202e',
    ].join('\n'),
  )
  expect(report.missing).toBe(5)
  expect(JSON.stringify(report)).not.toContain('secret')
  expect(urlReportToText(report)).toContain('got `\\u001b[2J\\u000aforged`')
  expect(urlReportToText(report)).toContain('/\\u001b[2J\\u202e')
})

test.each([
  ['', 'has no URL in it'],
  ['some\nwords', 'has no URL in it'],
  ['<urlset></urlset>', 'has no URL in it'],
  [logLine('POST /a HTTP/1.1'), 'no URL to check'],
  [
    '<sitemapindex><sitemap><loc>https://example.com/a.xml</loc></sitemap></sitemapindex>',
    'index of sitemaps',
  ],
  ['<!doctype html><html></html>', /XML|no sitemap/],
  [INPUTS.sitemap.slice(0, -20), 'not well-formed XML'],
  [gzipSync(INPUTS.list).subarray(0, 20), 'gzip data is damaged'],
])('a file with nothing to check is refused (%#)', async (content, message) => {
  await expect(check(content)).rejects.toThrow(message)
})
