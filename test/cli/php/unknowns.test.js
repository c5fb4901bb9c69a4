import { createMatcher } from 'pathpair/core'
import { expect, test } from 'vitest'
import { createImporter, literal, moduleOf } from './helpers.js'

const importFiles = createImporter()
const GOOD = `'good' => ${literal("'/good'")},`
const note = (name, place, code = '') =>
  expect.stringMatching(new RegExp(`^${name.replace(/[()$]/g, '\\$&')}: ${place}: \`${code}.*dump script`))

test.for([
  "getenv('PATH')",
  'Other::PATH',
  'UNDECLARED',
  '$undefined',
  '"/a/$undefined"',
  "'/a' . strtolower('B')",
  "A ? '/a' : '/b'",
  '`ls`',
  'new ArrayObject()',
  'fn () => 1',
  "'/' . 1e100",
  "['a' => 1]['b']",
  "include 'absent.php'",
  "include 'notes.txt'",
  "include 'https://example.invalid/a.php'",
  "include $folder . '/a.php'",
  '<<<A\n\\t\\\\$word\nA',
])('a route with %s is left out, with its file and line', async (code) => {
  const { paths, notes } = await importFiles({
    'a.php': `<?php $word = 'w'; return ${moduleOf(`${GOOD}\n'odd' => ${literal(code)}`)};`,
    'notes.txt': "<?php return '/a';",
  })
  expect([paths, notes]).toEqual([{ good: '/good' }, [note('odd', 'a.php:2')]])
})

test('text that is not UTF-8 is not guessed at', async () => {
  const { notes } = await importFiles(
    Buffer.from(`<?php return ${moduleOf(`'a' => ${literal("'/é'")}`)};`, 'latin1'),
  )
  expect(notes).toEqual([expect.stringMatching(/^a: a\.php.*Save the file as UTF-8/)])
})

test('whatever is outside the routes is ignored', async () => {
  const outside = `Other::KEY => [...$more], 'a' => function () use ($path) { $path = 1; return 2; }, 'b' => fn () => $path = 2,
    'c' => include 'absent.php', 'd' => new Thing($path), 'e' => sprintf('%s', $path), 'f' => array_keys($routes), 'g' => "\\xff",
    'console' => ['router' => ['options' => A]],`
  const { paths, notes } = await importFiles(`<?php $path = '/good'; $routes = [];
    $config = [${outside} 'router' => ['router_class' => Other::NAME, 'routes' => $routes + ['good' => ${literal('$path')}]]];
    if (getenv('DEV')) { $config['db']['host'] = 'dev'; }
    return $config;`)
  expect([paths, notes]).toEqual([{ good: '/good' }, []])
})

test.for([
  "if (A) { $path = '/b'; }",
  "A && $path .= '/b';",
  'foreach (A as $path) {}',
  '[$path] = A;',
  "['k' => [$path]] = A;",
  'unset($path);',
  '$path++;',
  "$other = &$path; $other = '/b';",
  "$list = [&$path]; $list[0] = '/b';",
  '$f = function () use (&$path) {}; $path = "/c"; $f();',
  'function change() { global $path; } change();',
  'function change(&$it) {} $done = change($path);',
  'change($path);',
  "$found = preg_match('/a/', A, $path);",
  'extract(A);',
  "$$name = '/b';",
  "$GLOBALS['path'] = '/b';",
  "include 'absent.php';",
  "if (A) { include 'local.php'; }",
  "A and include 'local.php';",
  'eval(A);',
])('a variable is not trusted after %s', async (code) => {
  const { paths, notes } = await importFiles(
    `<?php $path = '/a';\n${code}\nreturn ${moduleOf(`${GOOD} 'odd' => ${literal('$path')}`)};`,
  )
  expect([paths, notes]).toEqual([{ good: '/good' }, [note('odd', 'a.php:2')]])
})

test.for([
  [`${moduleOf(`${GOOD}\nNames::ODD => ${literal("'/odd'")}`)}`, '(Names::ODD)'],
  [`${moduleOf(`${GOOD}\n...more()`)}`, '(routes)'],
  [`['router' => ['routes' => array_merge([${GOOD}],\nmore())]]`, '(routes)'],
  [`['router' => ['routes' => [${GOOD}]] +\nmore()]`, '(routes)'],
  [`array_merge(${moduleOf(GOOD)},\nmore())`, '(routes)'],
  [`['router' => ['routes' => [${GOOD}], 'default_params' => ['lang' =>\nLANG]]]`, '(default_params)'],
  [
    `['router' => ['routes' => [${GOOD} 'odd' => 'shared'], 'prototypes' => ['shared' => ${literal('\nA')}]]]`,
    'odd',
  ],
  [
    `['routes' => ['good' => ['route' => 'good'], 'odd' => ['route' => 'odd', 'reqs' => [\nA => 'a']]]]`,
    'odd',
  ],
])('the other routes of %s are kept', async ([config, name]) => {
  const { paths, notes } = await importFiles(`<?php return ${config};`)
  expect([paths, notes]).toEqual([{ good: '/good' }, [note(name, 'a.php:2')]])
})

test.for([
  ["if (A) { $c['router']['routes']['debug'] = []; }", 'debug', ['good']],
  ["foreach (A as $name) { $c['router']['routes'][$name] = []; }", '(routes)', ['good']],
  ["foreach (A as $name) { $c['router']['routes'][$name]['priority'] = 1; }", '(routes)', []],
  ["foreach ($c['router']['routes'] as &$route) {}", '(routes)', []],
  ["$c['router'] = Other::router();", '(routes)', []],
])('after %s, only what it cannot have changed is kept', async ([code, name, kept]) => {
  const { paths, notes } = await importFiles(`<?php $c = ${moduleOf(GOOD)};\n${code}\nreturn $c;`)
  expect([Object.keys(paths), notes]).toEqual([kept, [note(name, 'a.php:2')]])
})

test('a child is left out by itself, and a parent with its children', async () => {
  const parent = (path, children) => literal(path, `'child_routes' => ${children}`)
  const { routes, notes } = await importFiles(
    `<?php return ${moduleOf(`
    'a' => ${parent("'/a'", `[${GOOD} 'odd' => ${literal('ODD')}]`)},
    'b' => ${parent('ODD', `[${GOOD}]`)},
    'c' => ${parent("'/c'", 'more()')}`)};`,
  )
  const { match } = createMatcher(routes)
  expect(['/a/good', '/a', '/c'].map((url) => match(url)?.name)).toEqual(['a/good', undefined, undefined])
  expect(notes).toEqual([
    note('a/odd', 'a.php:2', 'ODD'),
    note('b', 'a.php:3', 'ODD'),
    'b/good: its parent could not be converted',
    note('c/(routes)', 'a.php:4', 'more'),
  ])
})

test('in a merge, an unknown value counts only where it is not replaced', async () => {
  const file = (path) => `<?php return ${moduleOf(`'home' => ${literal(path)}`)};`
  const files = { 'known.php': file("'/a'"), 'unknown.php': file('HOME') }
  expect(await importFiles(files, 'unknown.php', 'known.php')).toMatchObject({
    paths: { home: '/a' },
    notes: [],
  })
  const { paths, notes } = await importFiles(files, 'known.php', 'unknown.php')
  expect([paths, notes]).toEqual([{}, [note('home', 'unknown.php:1')]])
})

test('a constant or a method that needs itself is reported', async () => {
  const { notes } =
    await importFiles(`<?php class Module { const A = self::A; function loop() { return $this->loop(); }
    function getConfig() { return ${moduleOf(`'a' => ${literal('self::A')}, 'b' => $this->loop()`)}; } }`)
  expect(notes).toEqual(['a', 'b'].map((name) => note(name, 'a.php:1', '.* depends on itself')))
})

test.for([
  "defined('P') || define('P', '/first'); define('P', '/second');",
  "if (A) { define('P', '/first'); } const P = '/second';",
  "function setUp() { define('P', '/first'); } setUp(); define('P', '/second');",
  "foreach (A as $name) define($name, '/first'); define('P', '/second');",
  "define(NAME, '/first'); define('P', '/second');",
  "include 'absent.php'; define('P', '/second');",
  "if (A) include 'local.php'; define('P', '/second');",
])('a constant is unknown after %s', async (code) => {
  const { paths, notes } = await importFiles(
    `<?php ${code} return ${moduleOf(`${GOOD} 'odd' => ${literal('P')}`)};`,
  )
  expect([paths, notes]).toEqual([{ good: '/good' }, [note('odd', 'a.php:1', '.* may define a constant')]])
})

test('a constant keeps its first value, whatever is skipped later', async () => {
  const code = "if (A) define('Q', 1); define('P', '/first'); if (A) define('P', '/b'); const P = '/c';"
  expect((await importFiles(`<?php ${code} return ['a' => ${literal('P')}];`)).paths).toEqual({ a: '/first' })
})
