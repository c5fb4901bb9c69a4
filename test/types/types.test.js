import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { COMPILERS, typeCheck } from '../support/compilers.js'

describe.each(Object.keys(COMPILERS))('TypeScript %s', (version) => {
  test.for(['registered', 'unregistered', 'split', 'tables', 'schemas'])(
    'the %s examples compile, and their mistakes do not',
    async (folder) => {
      expect(await typeCheck(version, `test/types/${folder}`)).toBe('')
    },
  )

  test('each mistake gets a message that names it', async () => {
    const errors = (await typeCheck(version, 'test/types/messages')).split(/^(?=\S)/m)
    const lines = readFileSync(new URL('messages/mistakes.tsx', import.meta.url), 'utf8').split('\n')
    const wanted = lines.flatMap((line, index) =>
      line.startsWith('export') ? [[index + 1, line.split(' // ')[1]]] : [],
    )
    expect(errors.map((error) => [Number(/\((\d+),/.exec(error)[1]), error])).toEqual(
      wanted.map(([line, message]) => [line, expect.stringContaining(message)]),
    )
  })
})
