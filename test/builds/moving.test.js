import { readFileSync } from 'node:fs'
import { expect, onTestFinished } from 'vitest'
import { pathpair } from '../cli/pathpair.js'
import { typeCheck } from '../support/compilers.js'
import { examplesOf, readPage } from '../support/doc-examples.js'
import { needPhp, serveWithPhp } from '../support/php.js'
import { createScratch, tsconfig, writeFiles } from '../support/scratch.js'
import { visitingTest } from '../support/visit.js'
import { createApp, USERS_ENV } from '../support/vite-app.js'

const test = visitingTest()
const PAGE = 'docs/from-laminas.md'
const blocksOf = (language) =>
  [...readPage(PAGE).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code)

const CONFIG = String.raw`<?php
return ['router' => ['routes' => [
    'home' => ['type' => 'Literal', 'options' => ['route' => '/', 'defaults' => ['controller' => 'index']]],
    'shop' => [
        'type' => 'Segment',
        'options' => [
            'route' => '/shop[/:page]',
            'constraints' => ['page' => '\d+'],
            'defaults' => ['controller' => 'shop', 'page' => '1'],
        ],
        'may_terminate' => true,
        'child_routes' => [
            'cart' => ['type' => 'Literal', 'options' => ['route' => '/cart/', 'defaults' => ['controller' => 'cart']]],
        ],
    ],
]]];`

/** Like Laminas, it answers 404 unless a URL has each slash and each parent's default. */
const FRONT_CONTROLLER = String.raw`<?php
chdir(dirname(__DIR__));
$path = parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH);
if ($path === '/') echo '<h1>PHP home</h1><a href="/shop">Shop</a>';
elseif (preg_match('#^/shop/\d+/cart/$#', $path)) echo '<h1>PHP cart</h1><a href="/shop/5">Shop</a>';
elseif (preg_match('#^/shop(/\d+)?$#', $path)) require 'view/layout/react.phtml';
else http_response_code(404);`

const logOf = (...urls) =>
  urls.map((url) => `192.0.2.1 - - [01/Mar/2024:10:00:00 +0000] "GET ${url} HTTP/1.1" 200 512\n`).join('')

/** The manual's diff, applied. */
function withPageMoved(routes) {
  const [diff] = blocksOf('diff')
  const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) =>
    diff.replace(other, '').replace(/^./gm, ''),
  )
  expect(routes).toContain(before)
  return routes.replace(before, after)
}

test("a PHP site moves one page by the manual's steps, and links lead both ways", async ({
  visit,
  skip,
  task,
}) => {
  needPhp({ skip, task })
  const examples = examplesOf(PAGE)
  const app = createApp(
    {
      'module.config.php': CONFIG,
      'public/index.php': FRONT_CONTROLLER,
      'access.log': logOf('/', '/shop', '/shop/2?sort=price', '/shop/2/cart/', '/logo.png'),
      'src/main.tsx': `import './site.css'\n${examples['main.tsx']}`,
      'src/site.css': 'h1 { color: rgb(0, 128, 0) }',
      'vite.config.ts': examples['vite.config.ts'],
      'view/layout/react.phtml': blocksOf('php')[0],
    },
    { packages: ['@vitejs/plugin-react'] },
  )
  onTestFinished(app.remove)
  const write = (files) => writeFiles(app.folder, files)
  const commands = blocksOf('sh').flatMap((block) => block.match(/(?<=^npx pathpair )[^>\n]+/gm))
  const [importing, checkLog, lock, check] = commands.map(
    (line) => () => pathpair(line.trim().split(' '), { cwd: app.folder, env: USERS_ENV }),
  )

  const imported = await importing()
  expect([imported.code, `// src/routes.ts\n${imported.stdout}`]).toEqual([0, examples['routes.ts']])
  write({ 'src/routes.ts': imported.stdout })
  expect(await checkLog()).toMatchObject({ code: 0, stdout: expect.stringContaining('shop/cart') })
  write({ 'access.log': logOf('/', '/imprint') })
  expect(await checkLog()).toMatchObject({ code: 1, stdout: expect.stringContaining('/imprint') })

  const moved = { 'src/routes.ts': withPageMoved(imported.stdout), 'src/shop.tsx': examples['shop.tsx'] }
  write(moved)
  const typed = createScratch({ ...moved, 'tsconfig.json': tsconfig() })
  onTestFinished(typed.remove)
  expect(await typeCheck('7', typed.folder)).toBe('')
  expect(await app.build()).toMatchObject({ code: 0 })

  const page = await visit(serveWithPhp(app.folder))
  const documents = []
  page.on(
    'request',
    (request) => request.isNavigationRequest() && documents.push(new URL(request.url()).pathname),
  )
  const shows = (name) => page.getByRole('heading', { name, exact: true }).waitFor()
  async function follow(name, heading) {
    await page.getByRole('link', { name }).click()
    await shows(heading)
  }
  await page.goto('/')
  await follow('Shop', 'Shop, page 1')
  expect(await page.$eval('h1', (h1) => getComputedStyle(h1).color)).toBe('rgb(0, 128, 0)')
  await follow('Next', 'Shop, page 2')
  await follow('Cart', 'PHP cart')
  await follow('Shop', 'Shop, page 5')
  expect(documents).toEqual(['/', '/shop', '/shop/1/cart/', '/shop/5'])
  for (const heading of ['PHP cart', 'Shop, page 2', 'Shop, page 1', 'PHP home']) {
    await page.evaluate(() => history.back())
    await shows(heading)
  }

  expect([(await lock()).code, (await check()).code]).toEqual([0, 0])
  expect(readFileSync(`${app.folder}/pathpair.lock`, 'utf8')).toContain('/cart/')
  write({ 'src/routes.ts': moved['src/routes.ts'].replace('/cart/', '/basket/') })
  expect(await check()).toMatchObject({ code: 1, stdout: expect.stringContaining('shop/cart') })
}, 180_000)
