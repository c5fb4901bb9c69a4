import { expect, test } from 'vitest'
import { checkLock } from '../../src/cli/lock/check.js'
import { lockToText } from '../../src/cli/lock/lock-file.js'
import { compileTable } from '../../src/core/table/table.js'
import { createSaver, lockOf } from './helpers.js'

const save = createSaver()
const routes = {
  item: { path: '/item/:id', constraints: { id: '1' }, query: { q: 'x' } },
  routes: { path: '/' },
}
const moved = { ...routes, item: { ...routes.item, path: '/items/:id' } }

/** As the first release of the format wrote it. */
const LOCK = `{"pathpair":"lock","version":1}
{"route":"item","pattern":"/item/:id"}
  {"url":"/item/1","route":"item","path":{"id":"1"}}
  {"url":"/item/1?q=x","route":"item","path":{"id":"1"},"keys":{"q":"x"}}
{"route":"routes","pattern":"/"}
  {"url":"/","route":"routes"}
{"end":true}
`

test('the lock does not depend on the order of the table', () => {
  expect(lockToText(lockOf(routes))).toBe(LOCK)
  expect(lockToText(lockOf({ routes: routes.routes, item: routes.item }))).toBe(LOCK)
})

test('a build gets a report only if there is a lock and a URL in it does not hold', () => {
  const file = save('pathpair.lock', LOCK)
  expect(checkLock(moved, {}, `${file}.absent`)).toBe(undefined)
  expect(checkLock(routes, {}, file)).toBe(undefined)
  expect(checkLock(compileTable(routes), undefined, file)).toBe(undefined)
  expect(checkLock(compileTable(moved), undefined, file)).toContain('2 locked URLs no longer hold')
  expect(checkLock(routes, { basename: '/app' }, file)).toContain('3 locked URLs no longer hold')
})

test('a byte-order mark, Windows line ends and empty lines change nothing', () => {
  const saved = `\ufeff\r\n${LOCK.replaceAll('\n', ' \r\n\r\n')}`
  expect(checkLock(moved, {}, save('windows', saved))).toBe(checkLock(moved, {}, save('clean', LOCK)))
})

test.each([
  ['', 'it is empty'],
  [LOCK.replace('{"end":true}\n', ''), 'cut short'],
  [LOCK.slice(0, 100), 'cut short'],
  [LOCK.replace('"url":"/"', '"url":7'), 'line 6 is neither'],
  [LOCK.replace('"keys"', '"kyes"'), 'line 4 is neither'],
  [LOCK.replace('{"route":"item","pattern":"/item/:id"}', ''), 'the pattern of "item" is missing'],
  [LOCK.replace('{"route":"routes"', '<<<<<<< HEAD\n$&'), 'merge mark on line 5'],
  [LOCK.replace('"version":1', '"version":2'), 'Upgrade pathpair'],
  [Buffer.from(`\ufeff${LOCK}`, 'utf16le'), 'Save it as UTF-8'],
])('a lock that cannot be read whole is refused (%#)', (content, message) => {
  expect(checkLock(routes, {}, save('bad', content))).toContain(message)
})
