import { existsSync } from 'node:fs'
import { createMatcher } from 'pathpair/core'
import { afterAll, expect, test } from 'vitest'
import { createScratch, writeFiles } from '../support/scratch.js'
import { pathpair } from './pathpair.js'

const PHP = String.raw`<?php
namespace Shop;
use Laminas\Router\Http\Segment;
touch('ran');
return ['router' => ['routes' => [
    'cart' => ['type' => Segment::class, 'options' => ['route' => '/cart/', 'defaults' => [
        'controller' => Controller\Cart::class,
        'note' => "'\"\x60\x24{process.exit(9)}*/\n\u{2028}\e",
    ]]],
    'pay' => ['type' => Segment::class, 'options' => ['route' => getenv('PAY')]],
]]];`
const { folder, remove } = createScratch({ 'module.config.php': PHP })
afterAll(remove)

// With no PATH, there is no php to run.
const inApp = (args, options) => pathpair(args, { cwd: folder, env: { PATH: '' }, ...options })

async function matcherFrom(name, ...flags) {
  const { stdout } = await inApp(['import', 'module.config.php', ...flags])
  writeFiles(folder, { [name]: stdout })
  return createMatcher((await import(`${folder}/${name}`)).routes)
}

test('a PHP file is imported without being run, and its text stays text', async () => {
  expect((await matcherFrom('routes.ts')).match('/cart/').params).toEqual({
    controller: 'Shop\\Controller\\Cart',
    note: '\'"`${process.exit(9)}*/\n\u2028\u001b',
  })
  expect(existsSync(`${folder}/ran`)).toBe(false)
})

test('the other commands read PHP too, also from standard input', async () => {
  expect(await inApp(['routes', '-'], { input: PHP })).toEqual({
    code: 0,
    stdout: 'cart  /cart\n',
    stderr: expect.stringMatching(/^skipped pay: standard input:10: `getenv\('PAY'\)` cannot be worked out/),
  })
})

test("with --tidy, hrefs take pathpair's own form, and the old URL still opens", async () => {
  const [old, tidy] = await Promise.all([matcherFrom('old.ts'), matcherFrom('tidy.ts', '--tidy')])
  expect([old.href('cart'), tidy.href('cart'), tidy.match('/cart/').name]).toEqual([
    '/cart/',
    '/cart',
    'cart',
  ])
})

test("Mezzio's routes are said not to convert", async () => {
  const input = "'routes' => [['name' => 'home', 'path' => '/', 'middleware' => Home::class]]"
  expect(await inApp(['import'], { input })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Mezzio's"),
  })
})

test('a module without routes is said to have none', async () => {
  const input = "<?php return ['view_manager' => ['doctype' => 'HTML5']];"
  expect(await inApp(['import'], { input })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('standard input has no routes.'),
  })
})
