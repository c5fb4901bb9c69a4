import { expect, test } from 'vitest'
import { mapScene } from '../../src/navigation/screen/scene.js'
import { createScreen } from '../../src/navigation/screen/screen.js'

const pageFor = (kind = 'visit') => ({ stay: {}, navigation: { request: { kind } } })

/** A screen on its first page, with a `<Router>` that has rendered it for each of `lags`. */
function open(...lags) {
  const first = pageFor()
  const screen = createScreen(first)
  const viewers = lags.map((mayLag) => ({ mayLag, scene: screen.scene }))
  for (const viewer of viewers) screen.viewers.add(viewer)
  return { screen, first, viewers, standings: (...pages) => pages.map(screen.standingOf) }
}

test('a page is live, covered while a modal is open over it, and then left', () => {
  const { screen, first, standings } = open()
  const [modal, next] = [pageFor(), pageFor()]
  screen.put(modal, first)
  expect([standings(first, modal), screen.pageIn(false), screen.pageIn(true)]).toEqual([
    ['covered', 'live'],
    first,
    modal,
  ])
  screen.put(next)
  expect([standings(first, modal, next), screen.pageIn(true)]).toEqual([['left', 'left', 'live'], undefined])
})

test('an earlier page of the same stay has the standing of the newest', () => {
  const { screen, first, standings } = open()
  screen.put({ ...first })
  expect(standings(first)).toEqual(['live'])
})

test('a page is not left, and its scene is the one shown, until every <Router> has moved on', () => {
  const { screen, first, viewers, standings } = open(false, false)
  const before = screen.scene
  screen.put(pageFor())
  viewers[0].scene = screen.scene
  expect([standings(first), screen.shown === before]).toEqual([['live'], true])
  viewers[1].scene = screen.scene
  expect([standings(first), screen.shown === screen.scene]).toEqual([['left'], true])
})

test('a <Router> that has rendered nothing yet does not count', () => {
  const { screen, standings } = open()
  screen.viewers.add({ mayLag: true })
  expect([screen.shown, screen.awaited, standings(pageFor())]).toEqual([undefined, undefined, ['left']])
  screen.viewers.add({ mayLag: false, scene: screen.scene })
  expect(screen.shown).toBe(screen.scene)
})

test.for([
  [true, 'visit', true],
  [false, 'visit', false],
  [true, 'refresh', false],
  [true, 'hydration', false],
])('with transitions %s, a %s that React has yet to show is awaited: %s', ([mayLag, kind, isAwaited]) => {
  const { screen, first, viewers } = open(mayLag)
  const modal = pageFor(kind)
  screen.put(modal, first)
  expect(screen.awaited).toBe(isAwaited ? modal.navigation : undefined)
  viewers[0].scene = screen.scene
  expect(screen.awaited).toBe(undefined)
})

test('a first page that needed no navigation is not awaited', () => {
  const { screen } = open(true)
  screen.put({ stay: {} })
  expect(screen.awaited).toBe(undefined)
})

test('mapping a scene keeps its shape', () => {
  const double = (page) => page * 2
  expect([mapScene({ base: 1 }, double), mapScene({ base: 1, overlay: 2 }, double)]).toEqual([
    { base: 2 },
    { base: 2, overlay: 4 },
  ])
})
