import { createMatcher } from 'pathpair/core'
import { expect, test } from 'vitest'
import { createImporter, literal, moduleOf } from './helpers.js'

const importFiles = createImporter()
const route = (args, kind = '') => `new Zend_Controller_Router_Route${kind && `_${kind}`}(${args})`
const add = (name, path = name) => `$router->addRoute('${name}', ${route(`'${path}'`)});`
const bootstrap = (body, more = '') => `<?php class Bootstrap extends Zend_Application_Bootstrap_Bootstrap {
  protected function _initRoutes() { $router = Zend_Controller_Front::getInstance()->getRouter(); ${body} } ${more} }`

test.for([
  ['at the top of a file', `<?php ${add('a')} ${add('b')}`],
  ['in a Bootstrap', bootstrap(`${add('a')} ${add('b')} return $router;`)],
  ['in a row', bootstrap(`$this->r->AddRoute('a', ${route("'a'")})->addRoute('b', ${route("'b'")});`)],
  [
    'by addRoutes',
    bootstrap(`$all['a'] = ${route("'a'")}; $router->addRoutes($all + ['b' => ${route("'b'")}]);`),
  ],
  [
    'in a loop',
    bootstrap(
      `foreach (['a' => 'a', 'b' => 'b'] as $name => $path) { $router->addRoute($name, ${route('$path')}); }`,
    ),
  ],
  [
    'by a method of its own',
    bootstrap(
      `Zend_Registry::set('app', $this); $this->page($router, 'a'); $this->page($router);`,
      `function page($to, $name = 'b') { $to->addRoute($name, ${route('$name')}); }`,
    ),
  ],
  [
    'ahead of their turn',
    bootstrap(`$this->bootstrap('First'); ${add('b')}`, `function _initFirst() { ${add('a')} }`),
  ],
  [
    'and removed or replaced',
    `<?php ${add('a', 'old')} ${add('c')} ${add('b')} ${add('a')} $router->removeRoute('c');`,
  ],
  [
    'in an included file',
    { 'a.php': bootstrap("include __DIR__ . '/routes.php';"), 'routes.php': `<?php ${add('a')} ${add('b')}` },
  ],
  ['from a returned array', `<?php return ['a' => ${route("'a'")}, 'b' => ${route("'b'")}];`],
])('routes that are added %s are read in their order', async ([, files]) => {
  const { routes, notes } = await importFiles(files)
  expect([routes, notes]).toEqual([{ a: { path: '/a' }, b: { path: '/b', priority: 1 } }, []])
})

test('each kind of route takes its own arguments, and chains join', async () => {
  const { routes } = await importFiles(
    bootstrap(`
      $router->addRoute('default', ${route('array(), $dispatcher, $request', 'Module')});
      $router->addRoute('year', ${route(String.raw`'log/:year', ['year' => 2000], ['year' => '\d+'], $translator`)});
      $router->addRoute('post', ${route(String.raw`'p(\d+)', null, [1 => 'id'], 'p%d'`, 'Regex')});
      $host = ${route("':user.example.com', ['module' => 'people']", 'Hostname')};
      $router->addRoute('me', $host->chain(${route("'me'", 'Static')}));
      $chain = ${route('', 'Chain')};
      $router->addRoute('deep', $chain);
      $chain->chain(${route("'de', [], 'misplaced'")})->chain($router->getRoute('year'));`),
  )
  const { match, href } = createMatcher(routes, { origin: 'https://example.com' })
  const read = (url) => [match(url).name, { ...match(url).params }]
  expect(['/log', '/p7', 'https://ann.example.com/me', '/de/log/1999', '/people/a'].map(read)).toEqual([
    ['year', { year: '2000' }],
    ['post', { id: '7' }],
    ['me', { user: 'ann', module: 'people' }],
    ['deep', { year: '1999' }],
    ['default', { module: 'people', controller: 'a', action: 'index' }],
  ])
  expect([href('post', { id: 8 }), match('/log/x').name]).toEqual(['/p8', 'default'])
})

test.for([
  [`if (A) { ${add('b')} }`, 'b'],
  [`${add('b')} if (A) $router->removeRoute('b');`, 'b'],
  [`if (A) return; ${add('b')}`, 'b'],
  [`$router->addRoute('b', ${route('$this->path')});`, 'b'],
  [`$router->addRoute('b', new Zend_Rest_Route($front));`, 'b'],
  [`$router->addRoute('b', new My_Route('b'));`, 'b'],
  [`$b = ${route("'b'")}; $router->addRoute('b', $b->chain($b, '-'));`, 'b'],
  [
    `$b = ${route('', 'Chain')}; $b->chain(${route("'b'")}); if (A) $b->chain($c); $router->addRoute('b', $b);`,
    'b',
  ],
  [`$router->addRoute(NAME, ${route("'b'")});`, '(NAME)'],
  [`foreach ($db->pages() as $page) $router->addRoute($page, ${route('$page')});`, '(routes)'],
  ['$router->addRoutes($more);', '(routes)'],
  ["$router->addConfig($config, 'routes');", '(routes)'],
  ["include APPLICATION_PATH . '/configs/routes.php';", '(routes)'],
])('after %s, the page is reported and the others are kept', async ([code, name]) => {
  const { paths, notes } = await importFiles(bootstrap(`${add('a')} ${code}`))
  expect([paths, notes.map((note) => note.split(': ')[0])]).toEqual([{ a: '/a' }, [name]])
})

test('a route in a method that is not known to run is reported', async () => {
  const helper = `function page($name) { $this->router->addRoute($name, ${route('$name')}); }`
  const sometimes = await importFiles(bootstrap("$this->page('a'); if (A) $this->page('b');", helper))
  const laminas =
    await importFiles(`<?php class Module { function onBootstrap($e) { $r->addRoute('b', $route); }
    function getConfig() { return ${moduleOf(`'a' => ${literal("'/a'")}`)}; } }`)
  for (const { paths, notes } of [sometimes, laminas])
    expect([paths, notes]).toEqual([{ a: '/a' }, [expect.stringContaining('may or may not be run')]])
})

test('with the INI file of its addConfig nothing is missing, and a later route replaces an earlier one whole', async () => {
  const files = {
    'a.ini': 'routes.a.route = old\nroutes.a.defaults.stale = 1\nroutes.b.route = b',
    'b.php': bootstrap(`$router->addConfig($config, 'routes'); ${add('a')}`),
  }
  const { routes, notes } = await importFiles(files, 'a.ini', 'b.php')
  expect([routes, notes]).toEqual([{ a: { path: '/a' }, b: { path: '/b', priority: 1 } }, []])
})
