// One build of the app in shop/, under the base /shop/, on several kinds of host.
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect } from 'vitest'
import { nginxTest, serveWithNginx } from '../support/nginx.js'
import { serveFolder } from '../support/static-host.js'
import { mounted, visitingTest } from '../support/visit.js'
import { createApp, readFolder } from '../support/vite-app.js'

const test = visitingTest()
let app, output, files

beforeAll(async () => {
  app = createApp(readFolder(join(import.meta.dirname, 'shop')))
  // The app leaves a timer and a socket open.
  const built = await app.build()
  if (built.code) throw new Error(built.output)
  output = built.output
  files = readFolder(app.dist)
})
afterAll(() => app.remove())

const host = (options) => serveFolder(app.dist, { base: '/shop/', ...options })
const NO_SCRIPTS = { javaScriptEnabled: false }
const shows = (page, text) => page.locator('h1').getByText(text, { exact: true }).waitFor()
const colourOf = (page, selector) => page.locator(selector).evaluate((each) => getComputedStyle(each).color)
const tagsIn = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('meta[name], [rel=canonical]')].map((tag) => tag.content ?? tag.href),
  )

/** Opens a URL, waits until nothing is loading, and says whether React kept the heading that the file had. */
async function open(page, url) {
  await page.addInitScript(() =>
    document.addEventListener('readystatechange', () => (window.served ??= [document.querySelector('h1')])),
  )
  await page.goto(url)
  await mounted(page)
  await page.evaluate(() => window.router.ready())
  // React gives an element this once it has hydrated or made it.
  await page.waitForFunction(() => Object.keys(document.querySelector('h1') ?? {}).length > 0)
  return page.evaluate(() => (window.served[0] === document.querySelector('h1') ? 'hydrated' : 'afresh'))
}

describe('the files', () => {
  test('each URL has the file that a static server looks for, without the base', () => {
    const folders = Object.keys(files).flatMap((name) => /^(.*?)\/?index\.html$/.exec(name)?.[1] ?? [])
    expect(folders.sort()).toEqual(
      [
        '',
        'about',
        'broken',
        'de/über',
        'fresh',
        'guide',
        'guide/faq',
        'guide/setup',
        'list',
        'list/tag/a b/page/2',
        'named',
        'old',
        'open',
        'plain',
        "posts/$&'",
        'posts/100%',
        'posts/a/b',
        'posts/v1.2',
        'search',
        'sign-in',
        'stale',
        'vault',
      ].sort(),
    )
    expect(output).toContain('/shop/posts/gone is not found, and gets no file.')
    expect(output).toContain('/shop/posts/c%23 gets no file, since hosts refuse')
    expect(output).toContain('/shop/cart/7 is external, and gets no file.')
  })

  test('200.html and 404.html are the empty shell, and so is a page that a guard or redirect turns away', () => {
    expect(files['200.html']).toContain('</noscript><div id="root"><div class="spinner">Loading</div></div>')
    for (const name of ['404.html', 'vault/index.html', 'broken/index.html', 'old/index.html'])
      expect(files[name]).toBe(files['200.html'])
    // The app's own code is in its scripts, as without the plugin.
    expect(
      Object.keys(files).filter((name) => !name.endsWith('.js') && files[name].includes('secret')),
    ).toEqual([])
    expect(output).toMatch(/\/shop\/broken gets no content, since its guard threw: document is not defined/)
  })

  test('the sitemap is XML, with the canonical URL of each page that has content', async ({ visit }) => {
    const page = await visit(host())
    const urls = await page.evaluate((text) => {
      const parsed = new DOMParser().parseFromString(text, 'application/xml')
      return [...parsed.querySelectorAll('loc, parsererror')].map((each) => each.textContent)
    }, files['sitemap.xml'])
    expect(urls.map((url) => url.replace('https://example.com/shop', '')).sort()).toEqual(
      [
        '',
        '/about',
        '/de/%C3%BCber',
        '/fresh',
        '/guide',
        '/guide/faq',
        '/guide/setup',
        '/list',
        '/list/page/2/tag/a%20b',
        '/named',
        '/open',
        '/plain',
        "/posts/%24%26'",
        '/posts/100%25',
        '/posts/a%2Fb',
        '/posts/v1.2',
        '/search',
        '/sign-in',
        '/stale',
      ].sort(),
    )
  })
})

describe('with scripts off', () => {
  test.for(['/shop/guide', '/shop/guide/setup'])('%s has its styles and images', async (url, { visit }) => {
    const page = await visit(host(), NO_SCRIPTS)
    await page.goto(url)
    const widths = await page.locator('img').evaluateAll((all) => all.map((image) => image.naturalWidth))
    expect([await colourOf(page, 'h1'), await colourOf(page, 'aside'), widths]).toEqual([
      'rgb(1, 2, 3)',
      'rgb(4, 5, 6)',
      [20, 10],
    ])
  })

  test("a page's title and tags take the place of the shell's", async ({ visit }) => {
    const page = await visit(host(), NO_SCRIPTS)
    const headOf = async (url) => (
      await page.goto(url),
      [await page.locator('head title').allTextContents(), await tagsIn(page)]
    )
    expect(await headOf('/shop/')).toEqual([['Home'], ['The home page', 'https://example.com/shop/']])
    expect(await headOf('/shop/named')).toEqual([['From React'], ['Any page']])
    expect(await headOf('/shop/about')).toEqual([['Shop & "more"'], ['Any page']])
  })
})

describe('mount', () => {
  test.for([
    ['/shop/guide', 'Guide'],
    ['/shop/de/%C3%BCber', 'About'],
    ['/shop/list/tag/a%20b/page/2', '["en",2,"a b"]'],
    ['/shop/posts/100%25', '100% </script><b>$& $` <!--'],
  ])('hydrates %s after a slash and a query were added', async ([url, text], { visit }) => {
    const page = await visit(host({ addsSlash: true }))
    expect(await open(page, `${url}?utm=x#top`)).toBe('hydrated')
    expect([page.url(), await page.textContent('h1')]).toEqual([`${page.host.origin}${url}/?utm=x#top`, text])
  })

  test.for([true, false])(
    'a title and data with </script> and $& stay text, with scripts %s',
    async (javaScriptEnabled, { visit }) => {
      const page = await visit(host(), { javaScriptEnabled })
      const [url, text] = ["/shop/posts/%24%26'", "$&' </script><b>$& $` <!--"]
      await (javaScriptEnabled ? open(page, url) : page.goto(url))
      expect([await page.title(), await page.textContent('h1'), await page.locator('b').count()]).toEqual([
        `</title>${text}`,
        text,
        0,
      ])
    },
  )

  test("renders afresh where the host answers with the home page, and drops that page's head", async ({
    visit,
  }) => {
    const page = await visit(host({ answersWithHome: true }))
    expect(await open(page, '/shop/about')).toBe('afresh')
    expect([await page.textContent('h1'), await page.title(), await tagsIn(page)]).toEqual([
      'About',
      'Shop & "more"',
      ['Any page'],
    ])
    expect([await open(page, '/shop/de'), await page.getAttribute('a', 'href')]).toEqual([
      'afresh',
      '/shop/de/%C3%BCber',
    ])
  })

  test('renders a page that has no file from 404.html', async ({ visit }) => {
    const page = await visit(host())
    expect([await open(page, '/shop/list/page/9'), await page.textContent('h1')]).toEqual([
      'afresh',
      '["en",9,null]',
    ])
  })

  test.for([
    ['/shop/', 'Home'],
    ['/shop/named', 'From React'],
  ])("%s keeps its title, and the next page gets the shell's", async ([url, title], { visit }) => {
    const page = await visit(host())
    expect([await open(page, url), await page.title()]).toEqual(['hydrated', title])
    await page.click('a')
    await shows(page, 'About')
    expect(await page.title()).toBe('Shop & "more"')
    expect(await tagsIn(page)).toEqual(['Any page'])
  })

  test("the shell's description gives way again when the visitor comes back", async ({ visit }) => {
    const page = await visit(host())
    await open(page, '/shop/')
    await page.click('a')
    await shows(page, 'About')
    await page.goBack()
    await shows(page, 'Home')
    expect(await tagsIn(page)).toEqual(['The home page', 'https://example.com/shop/'])
  })

  test("<html lang> is the page's, in its file and after a navigation", async ({ visit }) => {
    expect(files['de/über/index.html']).toContain('<html lang="de">')
    const page = await visit(host())
    await open(page, '/shop/de/%C3%BCber/index.html')
    expect([await page.textContent('h1'), await page.getAttribute('html', 'lang')]).toEqual(['About', 'de'])
    await page.evaluate(() => window.router.navigate('site/faq', { lang: 'en' }))
    expect(await page.getAttribute('html', 'lang')).toBe('en')
  })

  test('renders afresh what was made from the query, and keeps what was typed and the focus', async ({
    visit,
  }) => {
    let release
    const held = new Promise((resolve) => (release = resolve))
    const page = await visit(host({ before: (path) => (/index-.*js$/.test(path) ? held : undefined) }))
    await page.goto('/shop/sign-in?next=1', { waitUntil: 'commit' })
    await page.fill('input', 'ad')
    release()
    await page.waitForSelector('h1[title="?next=1"]')
    await page.keyboard.type('a')
    expect(await page.textContent('h1')).toBe('Hello ada')
  })

  test('shows the error view if the chunk of a prerendered page is gone', async ({ visit }) => {
    const page = await visit(host({ before: (path) => !/guide-.*js$/.test(path) }))
    expect([await open(page, '/shop/guide'), await page.textContent('h1')]).toEqual([
      'afresh',
      'Something went wrong',
    ])
  })
})

describe('after hydration', () => {
  test.for([
    ['plain', '', 'browser'],
    ['fresh?utm=x', '', 'build'],
    ['fresh', '', 'build'],
    ['search', '', 'build'],
    ['stale', '', 'browser'],
    ['search?q=1', '', 'browser?q=1'],
    ['fresh', 'ada', 'browser'],
  ])('/%s for the user "%s" has the data of the %s', async ([path, user, place], { visit }) => {
    const page = await visit(host())
    await page.addInitScript((name) => (window.user = name || undefined), user)
    expect(await open(page, `/shop/${path}`)).toBe('hydrated')
    expect(await page.textContent('h1')).toBe(`${path.split('?')[0]} from the ${place}`)
  })

  test('a guard that let the build through turns a visitor away', async ({ visit }) => {
    const page = await visit(host())
    await page.addInitScript(() => (window.isBanned = true))
    await open(page, '/shop/open')
    await shows(page, 'About')
    expect(page.url()).toMatch(/\/shop\/about$/)
  })

  test("a guarded page opens for a user, since its guard waits for App's context", async ({ visit }) => {
    const page = await visit(host())
    await open(page, '/shop/vault')
    expect([await page.textContent('h1'), await page.evaluate(() => window.hasRunVault)]).toEqual([
      'About',
      undefined,
    ])
    await page.addInitScript(() => (window.user = 'ada'))
    await open(page, '/shop/vault')
    expect(await page.textContent('h1')).toBe('secret-data')
  })
})

nginxTest(test)("the manual's nginx recipe works below a path", async ({ visit }) => {
  const page = await visit(serveWithNginx(app.dist, '/shop'))
  const results = []
  for (const url of [
    '/shop',
    '/shop/de/%C3%BCber',
    '/shop/posts/a%2Fb',
    '/shop/posts/100%25/',
    '/shop/posts/v1.2',
    '/shop/list/page/9',
  ])
    results.push(await open(page, url))
  expect(results).toEqual([...Array(5).fill('hydrated'), 'afresh'])
})

describe('the first URL', () => {
  const STRICT =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; require-trusted-types-for 'script'"
  const guideFiles = ({ requests }) => requests.filter((path) => path.includes('/assets/guide-'))

  test('has its chunk and CSS requested, once, before the entry script has come, under a strict CSP', async ({
    visit,
  }) => {
    let release
    const held = new Promise((resolve) => (release = resolve))
    const before = (path) => (/index-.*js$/.test(path) ? held : undefined)
    const page = await visit(host({ before, headers: { 'content-security-policy': STRICT } }))
    const complaints = []
    page.on(
      'console',
      (message) => /Security Policy|Trusted/.test(message.text()) && complaints.push(message.text()),
    )
    await page.goto('/shop/de/guide/other/', { waitUntil: 'commit' })
    await expect.poll(() => guideFiles(page.host), { timeout: 15_000 }).toHaveLength(2)
    release()
    await shows(page, 'Guide')
    expect([await colourOf(page, 'h1'), guideFiles(page.host).length]).toEqual(['rgb(1, 2, 3)', 2])
    expect([await open(page, '/shop/guide'), complaints]).toEqual(['hydrated', []])
  })

  test("asks for no other page's chunk", async ({ visit }) => {
    const page = await visit(host())
    for (const url of ['/shop/guide/faq', '/shop/list/guide/x', '/shop/nope']) await open(page, url)
    expect(page.host.requests.filter((path) => /assets\/(guide|vault)/.test(path))).toEqual([])
  })
})
