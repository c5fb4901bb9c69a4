import { createMatcher } from 'pathpair/core'
import { expect, test } from 'vitest'
import { createImporter, literal, moduleOf } from './helpers.js'

const importFiles = createImporter()
const ANY = "['type' => 'Segment', 'options' => ['route' => '/:page']]"
const GONE = literal("'/gone'")

test.for([
  [{ 'a.php': `<?php return ${moduleOf(`'any' => ${ANY}, 410 => ${GONE}`)};` }],
  [{ 'a.php': `<?php return ${moduleOf(`'any' => ${ANY}, 410 => ${GONE}, 'odd' => ODD`)};` }],
  [{ 'a.php': `<?php return ${moduleOf(`'any' => ${ANY}`)};`, 'b.php': `<?php return [410 => ${GONE}];` }],
  [{ 'a.php': `'top' => ${literal("''", `'child_routes' => [500 => ${ANY}, 410 => ${GONE}]`)}` }, 'top/410'],
  [
    {
      'a.json':
        '{ "any": { "route": ":page" },\n "410" : { "route": "gone", "defaults": { "a": "{\\"1\\":" } } }',
    },
  ],
  [{ 'a.ini': '[base]\nroutes.any.route = :page\nroutes.410.route = gone\n[production : base]' }],
  [
    {
      'a.ini':
        'routes.top.route = ""\nroutes.top.chains.any.route = :page\nroutes.top.chains.410.route = gone',
    },
    'top/410',
  ],
])('a route that is named by a number keeps its place in the order (%#)', async ([files, name = '410']) => {
  const { routes } = await importFiles(files, ...Object.keys(files))
  expect(createMatcher(routes).match('/gone').name).toBe(name)
})
