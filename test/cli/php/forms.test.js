import { expect, test } from 'vitest'
import { readPhp } from '../../../src/cli/php/read-php.js'
import { createImporter, literal, moduleOf } from './helpers.js'

const importFiles = createImporter()
const HOME = `'home' => ${literal("'/café'")}`
const CONFIG = moduleOf(HOME)
const READ = { paths: { home: '/café' }, notes: [] }

test.for([
  ['a returned array', `<?php return ${CONFIG};`],
  ['a short tag and a closing one', `<? return ${CONFIG} ?>\n`],
  ['a byte-order mark and a shebang', `\ufeff#!/usr/bin/env php\n<?php return ${CONFIG};`],
  ['UTF-16', Buffer.from(`\ufeff<?php return ${CONFIG};`, 'utf16le')],
  [
    'a comment in Latin-1',
    Buffer.concat([Buffer.from('<?php // \xe9\n', 'latin1'), Buffer.from(`return ${CONFIG};`)]),
  ],
  ['a namespace in braces', `<?php namespace Shop { return ${CONFIG}; }`],
  ['the global namespace in braces', `<?php namespace { const A = ${CONFIG}; return \\A; }`],
  ['a guard that only exits', `<?php defined('APP') or die(); if (!A) { throw new E(); } return ${CONFIG};`],
  ['a comment that only PHP 7 takes for one', `<?php\n#['old' => 1],\nreturn ${CONFIG};`],
  [
    'syntax of PHP 8.4',
    `<?php $a = new A()->b(); class C { public string $d { get => 'e'; } } return ${CONFIG};`,
  ],
  ['syntax of PHP 8.5', `<?php $a = 'a' |> strtoupper(...); return ${CONFIG};`],
  ['a negative index in a string', `<?php $a = [-1 => 'café']; return ['home' => ${literal('"/$a[-1]"')}];`],
  [
    'a method with arguments',
    `<?php class Module { function page($path) { return ${literal('$path')}; } function getConfig() { return ['home' => $this->page('/café')]; } }`,
  ],
  ['a table by itself', `<?php return [${HOME}];`],
  [
    'getConfig()',
    `<?php class Module extends Base { function init($m) {} function getConfig(): array { return ${CONFIG}; } }`,
  ],
  [
    'a ConfigProvider',
    `<?php final class ConfigProvider {
      public function __invoke(): array { return ['dependencies' => $this->wire(1), 'router' => $this->getRouter()]; }
      public function getConfig() { return ['own' => 1]; }
      private function getRouter() { return ['routes' => self::routes()]; }
      private static function routes() { return [${HOME}]; }
    }`,
  ],
  [
    'a provider that is called',
    `<?php return (new P())(); class P { function __invoke() { return ${CONFIG}; } }`,
  ],
  ['entries that are set one by one', `<?php $c = []; $c['router']['routes'] = [${HOME}]; return $c;`],
  [
    'the routes of Zend Framework 1',
    `<?php return ['resources' => ['router' => ['routes' => ['home' => ['route' => 'café']]]]];`,
  ],
])('%s is read', async ([, text]) => {
  expect(await importFiles(text)).toMatchObject(READ)
})

test.for([
  `'router' => ['routes' => [${HOME}]],`,
  `// module.config.php\n  "routes" => array(\n${HOME}\n) // and so on`,
  `'routes' => array(${HOME}),\n  ),\n);\n`,
  `/* a route */ ${HOME}`,
  `# a route\n${HOME};\n?>`,
  `<?php\n${HOME},`,
  `use Laminas\\Router\\Http\\Literal;\n${HOME.replace("'Literal'", 'Literal::class')}`,
  `return ${CONFIG};`,
  `array(${HOME})`,
  `[\n// routes\n${HOME}];`,
])('the fragment %j is read, whatever its file is called', async (text) => {
  for (const name of ['a.php', 'pasted.txt']) expect(await importFiles({ [name]: text })).toMatchObject(READ)
})

test('an INI file that hides behind .php is read as INI', async () => {
  expect(await importFiles({ 'a.ini.php': ';<?php exit ?>\nroutes.home.route = café' })).toMatchObject(READ)
})

test('an INI file may have another code page, except in a route', async () => {
  const latin1 = (text) => ({ 'a.ini': Buffer.from(text, 'latin1') })
  expect((await importFiles(latin1('; é\nsite = café\nroutes.a.route = a'))).paths).toEqual({ a: '/a' })
  await expect(importFiles(latin1('routes.a.route = café'))).rejects.toThrow(/Save it as UTF-8/)
})

test('includes are followed, and share variables and constants', async () => {
  const result = await importFiles({
    'src/Module.php': `<?php class Module { function getConfig() { return include dirname(__DIR__) . '/config/a.php'; } }`,
    'config/a.php': `<?php require_once 'names.php'; require_once 'names.php'; $slash = '/';
      return ['router' => ['routes' => require __DIR__ . '\\\\more\\\\routes.php']];`,
    'config/names.php': `<?php interface Names { const HOME = 'home'; } $word = 'café';`,
    'config/more/routes.php': `<?php return [Names::HOME => ${literal('$slash . $word')}];`,
  })
  expect(result).toMatchObject(READ)
})

test('PHP, JSON and INI files merge', async () => {
  const files = {
    'a.php': `<?php return ${CONFIG};`,
    'b.json': '{ "router": { "routes": { "home": { "options": { "route": "/b" } } } } }',
    'c.ini': 'routes.old.route = old',
  }
  expect((await importFiles(files, 'a.php', 'b.json', 'c.ini')).paths).toEqual({ home: '/b', old: '/old' })
})

test.for([
  (name, route) => `$c['router']['routes']['${name}'] = ${route};`,
  (name, route) => `$c['router']['routes'] += ['${name}' => ${route}];`,
  (name, route) =>
    `$c['router']['routes'] = array_merge($c['router']['routes'], ['${name}' => $c['base'] + ${route}]);`,
])('thousands of routes may be added one at a time (%#)', (add) => {
  const lines = Array.from({ length: 3000 }, (_, n) => add(`r${n}`, literal(`'/${n}'`)))
  const config = readPhp('-', `<?php $c = ${moduleOf('', "'base' => [],")}; ${lines.join('\n')} return $c;`)
  expect(Object.keys(config.router.routes)).toHaveLength(3000)
})

test('a change to an array leaves its earlier copies as they were', () => {
  const code = `$a['x']['y'] = 1; $b = $a; $c = $a['x']; $a['x']['z'] = 2; $d = [...$a]; $a['x'] += ['w' => $a];
    $e = array_merge($a, []); $e['x']['y'] = 3; return ['a' => $a, 'b' => $b, 'c' => $c, 'd' => $d];`
  const before = { x: { y: 1, z: 2 } }
  expect(readPhp('-', `<?php ${code}`)).toEqual({
    a: { x: { y: 1, z: 2, w: before } },
    b: { x: { y: 1 } },
    c: { y: 1 },
    d: before,
  })
})

const doubled = (first, step) => `<?php $a = ${first}; ${`$a = ${step};`.repeat(60)} return [$a];`
const chain = Object.fromEntries(
  Array.from({ length: 40 }, (_, n) => [`${n}.php`, `<?php return include __DIR__ . '/${n + 1}.php';`]),
)
const many = Array.from({ length: 1001 }, (_, n) => `${n}.php`)

test.for([
  [
    'a missing comma',
    "<?php\nreturn [\n'a' => 1\n'b' => 2];",
    /a\.php has a PHP syntax error on line 4: unexpected/,
  ],
  [
    'a file that is cut short',
    "<?php\nreturn [\n'a' => [\n",
    /syntax error on line 3: it ends while a bracket/,
  ],
  ['a fragment that is cut short', "'a' => [\n'b' => 1,", /syntax error on line 2/],
  ['a comma too many', '<?php\nreturn [1,\n,2];', /syntax error on line [23]: an array has a comma too many/],
  ['a bad escape', '<?php\nreturn ["\\u{110000}"];', /syntax error on line 2/],
  ['an attribute that is cut short', '<?php #[A ', /returns no array/],
  ['a method with no name', '<?php class A {\nfunction () {} }', /line 2: a method has no name/],
  ['a bad number', '<?php\nreturn [09];', /line 2: 09 is not a number/],
  [
    'an error in an included file',
    { 'a.php': "<?php return include 'b.php';", 'b.php': '<?php\n\nreturn [);' },
    /b\.php has a PHP syntax error on line 3/,
  ],
  [
    'a cycle',
    { 'a.php': "<?php return include 'b.php';", 'b.php': "<?php\nreturn include 'a.php';" },
    /b\.php:2: .* cycle: \S*a\.php → \S*b\.php → \S*a\.php/,
  ],
  ['deep includes', chain, /includes are nested deeper than 32/],
  [
    'many includes',
    {
      'a.php': `<?php ${many.map((name) => `include '${name}';`).join('')}`,
      ...Object.fromEntries(many.map((name) => [name, '<?php '])),
    },
    /more than 1000 files/,
  ],
  [
    'large includes',
    { 'a.php': "<?php return include 'b.php';", 'b.php': ' '.repeat(10_000_000) },
    /over 2 MB with \S*b\.php/,
  ],
  ['too many tokens', `<?php return [${'1,'.repeat(150_000)}];`, /too large: over 300,000/],
  ['pasted children', `'child_routes' => [${HOME}],`, /only the inside of a route: "child_routes"/],
  [
    'the pasted keys of a route',
    "'type' => 'Literal', 'options' => ['route' => '/a'],",
    /only the inside of a route/,
  ],
  ['deep arrays', `<?php return ${'['.repeat(65)}${']'.repeat(65)};`, /nested deeper than 64/],
  ['endless brackets', `<?php return ${'['.repeat(100_000)}`, /nested too deeply/],
  ['a string that doubles', doubled("'ab'", '$a . $a'), /too large a config/],
  ['a list that doubles', doubled('[1]', '[...$a, ...$a]'), /too large a config/],
  ['a tree that doubles', doubled('[1]', '[$a, $a]'), /too large a config/],
  ['no return', '<?php $config = [];', /returns no array.*dump script/s],
  [
    'a computed config',
    '<?php\nreturn $aggregator->getMergedConfig();',
    /a\.php:2: `\$aggregator->getMergedConfig\(\)` cannot.*dump script/s,
  ],
  [
    'a return under a condition',
    `<?php\nif (A) { return []; }\nreturn ${CONFIG};`,
    /a\.php:2: .* decides what is returned/,
  ],
  [
    "Mezzio's routes.php",
    "<?php return static function ($app) { $app->get('/', A::class); };",
    /Mezzio's routes are not converted/,
  ],
])('%s stops the import with a message', async ([, files, message]) => {
  await expect(importFiles(files)).rejects.toThrow(message)
})
