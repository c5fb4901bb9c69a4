import { expect } from 'vitest'
import { ownParams, PLACES, readScreen, ROUTES } from './app.jsx'
import { urlOf } from './backend.js'

/** What the visitor has done, and so may expect. It knows nothing of how the router works. */
export function createModel({ start, isKeyed, staleTime, transitions }) {
  const context = { user: 'ann', theme: 'light' }
  return {
    isKeyed,
    staleTime,
    transitions,
    /** Under transitions, React skips a page that is followed by a navigation in the same handler. */
    mayLag: false,
    context,
    hasBlocker: false,
    /** The place last preloaded. */
    hovered: undefined,
    /** The move that the blocker holds. */
    question: undefined,
    /** The place last asked for. */
    wanted: start,
    /** The calls that had ended before that, and so cannot explain a redirect or a fallback. */
    calledOff: new Set(),
    /** Since the stages last had to start: the first call, and the contexts. */
    since: 0,
    contexts: [context],
    /** Loader calls: those whose data may not come on screen, has been there, and is due for a refresh. */
    stale: new Set(),
    seen: new Set(),
    old: new Set(),
    /** Calls for a page that the same handler went on from. The next page may take over their data unseen. */
    passed: new Set(),
    /** The screen after the last step. */
    views: [],
    /** What `ready()` has been asked, and has not answered. */
    unanswered: new Set(),
  }
}

/** Holds after every step. */
export function expectAgreement(model, app) {
  const screen = readScreen()
  const { state } = app.router
  const renders = app.renders.splice(0)
  for (const view of renders) expectOwnData(model, app, view)
  for (const view of renders) expectGuardPassed(model, app, view)
  for (const { data } of renders) model.seen.add(data)
  model.views = screen.views

  const chain = chainAt(screen.url)
  const shown = screen.views.map(({ name, params }) => ({ name, params }))
  expect(shown, 'the routes and params').toEqual(
    screen.stop || state.status !== 'ok' ? chain.slice(0, shown.length) : chain,
  )
  // Only Back and Forward move the address ahead of the page.
  if (!state.pending || app.history.action !== 'POP')
    expect(urlOf(app.history.location), 'the address').toBe(urlOf(state.location))
  model.mayLag &&= !!state.pending
  if (!model.mayLag) {
    expect(screen.url, 'the view follows the state').toBe(urlOf(state.location))
    if (state.status !== 'pending') expect(screen.stop ?? 'ok').toBe(state.status)
  }
  expect(screen.isAsking, 'the blocker asks').toBe(!!model.question)

  const failures = app.calls.filter((call) => call.error && !call.wasAborted).map((call) => call.error)
  expect(failures, 'only failures are reported').toEqual(expect.arrayContaining(app.errors))
  expect(new Set(app.errors).size, 'each failure is reported once').toBe(app.errors.length)
  if (screen.stop === 'error') expect(app.errors.map(({ message }) => message)).toContain(screen.message)
  if (!state.pending) expectRest(model, app, screen)
}

function expectOwnData(model, { calls }, { name, params, data, user }) {
  if (!ROUTES[name].loads) return
  const call = calls[data]
  expect([call?.name, call?.outcome, ownParams(name, call?.params ?? {})]).toEqual([name, 'ok', params])
  if (model.isKeyed) expect(call.context.user, "the user's own data").toBe(user)
  expect(call.signal.aborted, 'data on screen is not aborted').toBe(false)
  if (model.views.some((view) => view.data === data)) return

  // It has come on screen in this step.
  expect(model.stale.has(data), `call ${data} is stale`).toBe(false)
  const isKept = model.seen.has(data)
  if (isKept) expect(model.staleTime, 'only staleTime keeps data').toBeDefined()
  if (isKept && model.startedAt - call.endedAt >= model.staleTime) model.old.add(data)
  if (model.passed.has(data)) return
  if (!(isKept && model.isKeyed)) expect(model.contexts, 'the context').toContainEqual(call.context)
  if (call.url) expect(call.url, 'the location').toBe(model.wanted.lands ?? model.wanted.url)
}

function expectGuardPassed(model, app, view) {
  const isSame = ({ name, params, user }) =>
    name === view.name && params === view.params && (!model.isKeyed || user === view.user)
  if (!model.views.some(isSame)) expectPass(model, app, view)
}

/** The guard of a view has let this visit through. A preload's does not count. */
function expectPass(model, { calls }, { name, params, user }) {
  if (!ROUTES[name].isGuarded) return
  const passed = calls
    .slice(model.since)
    .filter((call) => call.kind === 'guard' && call.name === name && !call.isPreload)
    .filter((call) => call.outcome === 'ok' && call.endedAt && (!model.isKeyed || call.context.user === user))
  expect(
    passed.map((call) => ownParams(name, call.params)),
    `the guard of ${name}`,
  ).toContain(params)
}

/** Holds while no navigation is under way. */
function expectRest(model, app, screen) {
  const { status } = app.router.state
  const ended = (outcome) =>
    app.calls.filter((call) => call.outcome === outcome && call.endedAt && !model.calledOff.has(call))
  expect([status === 'pending', model.unanswered.size], 'nothing waits').toEqual([false, 0])
  if (screen.url === '/login' && ended('redirect').length > 0) model.wanted = placeAt('/login')
  expect(screen.url, 'the last request wins').toBe(model.wanted.lands ?? model.wanted.url)
  model.wanted = placeAt(screen.url)
  if (status !== 'ok') expect(ended(status), `a cause for ${status}`).not.toEqual([])

  for (const view of screen.views) expectPass(model, app, view)
  const stale = screen.views.filter(({ data }) => model.stale.has(data))
  expect(stale, 'a reload is not lost').toEqual([])
  if (status === 'ok' && app.held().length === 0) {
    const old = screen.views.filter(({ data }) => model.old.has(data))
    expect(old, 'old data is refreshed').toEqual([])
  }
  if (status === 'error') {
    // A failure that comes within a tick of the one above it may find its load dropped already.
    const own = ended('error')
      .filter((call) => call.timing !== 'soon')
      .filter((call) => call.id >= model.since && !call.isPreload && !call.wasAborted)
      .filter((call) => !model.isKeyed || call.context.user === model.context.user)
    expect(app.errors, 'no failure is lost').toEqual(expect.arrayContaining(own.map((call) => call.error)))
  }
  expect(app.pageViews.at(-1), 'the page view').toBe(screen.url)
  expect(app.pageViews.at(-2), 'the page view before').not.toBe(screen.url)
}

export const placeAt = (url) => PLACES.find((place) => place.url === url)

function chainAt(url) {
  const { name, params } = placeAt(url)
  const names = name === 'old' ? [] : name.includes('/') ? ['org', name] : [name]
  return names.map((each) => ({ name: each, params: ownParams(each, params) }))
}
