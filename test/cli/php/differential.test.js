import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { readPhp } from '../../../src/cli/php/read-php.js'
import { findGap } from '../../../src/cli/php/unknowns.js'
import { toBytes } from '../../../src/cli/php/values.js'
import { needPhp, runPhp, seeded } from '../../support/php.js'
import { createScratch } from '../../support/scratch.js'
import { configFile, PART } from './random-configs.js'

const files = fc.sample(configFile, seeded(600)).map((file, index) => file.replaceAll('@', index))
const { folder, remove } = createScratch({
  ...Object.fromEntries(files.map((file, index) => [`${index}.php`, file])),
  'part.php': PART,
  'sub/empty': '',
})
afterAll(remove)

test('random files give what PHP gives, in the same order', async (context) => {
  needPhp(context)
  const paths = files.map((_, index) => `${folder}/${index}.php`)
  const results = await runPhp(
    'error_reporting(E_ERROR); echo json_encode(array_map(fn ($path) => require $path, $input));',
    paths,
  )
  expect(results).toHaveLength(files.length)
  files.forEach((file, index) => {
    const config = readPhp(paths[index], toBytes(file))
    expect([file, findGap(config), JSON.stringify(config, null, 1)]).toEqual([
      file,
      undefined,
      JSON.stringify(results[index], null, 1),
    ])
  })
})
