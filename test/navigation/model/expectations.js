import { expect } from 'vitest'
import { urlOf } from './backend.js'
import { isAhead } from './model.js'
import { chainAt, ownParams, pathOf, placeAt, ROUTES, withText } from './places.js'
import { readScreen } from './views.jsx'
import { expectLeaving, expectWrites } from './writes.js'

/** Holds after every step. */
export function expectAgreement(model, app) {
  const screen = readScreen()
  const { state } = app.router
  const renders = app.renders.splice(0)
  for (const view of renders) expectOwnData(model, app, view, screen)
  for (const view of renders) expectGuardPassed(model, app, view)
  for (const { data } of renders) model.seen.add(data)
  for (const { owner, context } of app.calls)
    if (owner) expect(context.user, "a table's guards run for its own user").toBe(owner.user)
  const trees = [screen.page, screen.modal ?? [], screen.left].flat()
  expectMounts(model, app, screen)
  model.screen = screen
  model.views = trees.flatMap(({ views }) => views)
  if (screen.reloadError)
    for (const { data } of model.views) if (data !== undefined) model.outlasted.add(data)
  const aborted = model.views.filter(({ data }) => app.calls[data]?.signal.aborted)
  expect(aborted, 'data on screen is not aborted').toEqual([])

  for (const tree of trees)
    expectOwnPage(
      tree,
      tree === screen.page && state.status === 'ok' && !model.mayLag && !(screen.modal && state.pending),
    )
  for (const tree of trees) expectDependencies(model, app, tree)
  // Only Back, Forward and a plain anchor move the address ahead of the page.
  if (!state.pending || !isAhead(app))
    expect(urlOf(app.history.location), 'the address').toBe(urlOf(state.location))
  model.mayLag &&= !!state.pending
  if (!model.mayLag) model.skippedSince = Infinity
  if (model.mayLag) model.passed.add(screen.page.url)
  else expectAddressOnScreen(model, app, screen)
  followLateQuestion(model, app, screen)
  expect(screen.isAsking, 'the blocker asks').toBe(!!model.question)
  expectErrorsReported(app, trees)
  expectTyping(model, app, screen)
  expectWrites(model, app, screen, renders)
  expectLeaving(model, app)
  if (!state.pending && !model.isReloadOwed && !model.isLeavingApp) expectRest(model, app, screen)
}

const hasEnded = (model, app, ...outcomes) =>
  app.calls.some((call) => outcomes.includes(call.outcome) && call.endedAt && !model.calledOff.has(call))

/** Each record has elements of its own, and no failure and no reload unmounts a page that the visitor has not left. */
function expectMounts(model, app, { page, modal }) {
  for (const { elements, views } of [page, modal ?? []].flat())
    for (const [depth, element] of elements.entries()) {
      const { name, params } = views[depth]
      const record = name === 'org/list' ? params.split(',')[0] : params
      expect(model.records.get(element) ?? record, 'another record mounts afresh').toBe(record)
      model.records.set(element, record)
    }
  model.mayLeave ||= hasEnded(model, app, 'redirect', 'not-found')
  const before = model.mayLeave ? [] : [model.screen.page, model.screen.modal ?? []].flat()
  for (const element of before.flatMap(({ elements }) => elements))
    expect(element.isConnected, 'the page stays').toBe(true)

  expectLayoutStays(model, app, page)

  // A modal has the layout that the page below does not show.
  if (!modal?.views.length || model.mayLag) return
  const [layout] = chainAt(modal.url)
  const isShared = page.views[0]?.name === 'org' && page.views[0].params === layout.params
  // It keeps one that it has had, since the page below may have shown that only later.
  if (layout.name === 'org' && !isShared && !page.stop)
    expect(modal.views[0].name === 'org', "the modal's layout").toBe(true)
}

/** A failure of its own loader does not unmount a layout that the next page shares, unless its data may be another's. */
function expectLayoutStays(model, app, page) {
  const before = model.screen?.page
  const [layout] = before?.views ?? []
  const failed = page.stop === 'error' && app.calls[page.message]
  if (layout?.name !== 'org' || before.stop || failed?.kind !== 'loader' || failed.name !== 'org') return
  const isOwn = layout.data >= Math.max(model.tableSince, model.readsSince)
  // A late Back, or its guard's notFound(), may have taken it off the screen within the step.
  const wasLeft =
    [...model.passed].some((url) => url && placeAt(url).params.org !== layout.params) ||
    app.calls.some(
      ({ name, outcome, endedAt, wasAborted }) =>
        name === 'org' && outcome === 'not-found' && !wasAborted && endedAt >= model.startedAt,
    )
  if (isOwn && !wasLeft && layout.params === failed.params.org)
    expect(before.elements[0].isConnected, 'a shared layout stays').toBe(true)
}

/** The blocker of the page below is asked about a modal only once that has been redirected. */
function followLateQuestion(model, app, { isAsking }) {
  if (model.question?.isLate && !isAsking) model.question = undefined
  const isRedirected = model.wanted.lands || hasEnded(model, app, 'redirect')
  if (isAsking && !model.question && model.below !== null && isRedirected) model.question = { isLate: true }
}

/** A tree shows the routes and params of its own URL, whatever its standing, and its link leads there. */
function expectOwnPage({ url, views, stop, link }, isWhole) {
  if (!url) return
  const chain = chainAt(url)
  const shown = views.map(({ name, params }) => ({ name, params }))
  // A modal may share its layout with the page below.
  const isModal = shown.length === 1 && shown[0].name !== chain[0].name
  const wanted = isModal ? chain.slice(-1) : isWhole && !stop ? chain : chain.slice(0, shown.length)
  expect(shown, 'the routes and params').toEqual(wanted)
  if (link) expect(link.getAttribute('href'), "a link's href").toBe(`${url.split('#')[0]}#end`)
}

/** Data shows only beside the parent's data that its loader saw, and only at the URL that its loader read. */
function expectDependencies(model, { calls }, { url, views }) {
  for (const [depth, { name, data }] of views.entries()) {
    const call = calls[data]
    if (depth > 0 && call?.parentData !== undefined)
      expect(call.parentData, "the parent's data").toBe(views[0].data)
    // After a failure the old data stays, also through a move to a fragment.
    const [read, shown] = [call?.url, url].map((each) =>
      model.outlasted.has(data) ? each?.split('#')[0] : each,
    )
    if (name === 'org/list') expect(read, "the loader's URL").toBe(shown)
  }
}

function expectAddressOnScreen(model, app, { page, modal, top }) {
  const { location, status, pending } = app.router.state
  // A dialog is empty while it is pending with no view.
  if (top.url) expect(top.url, 'the address names what is on screen').toBe(urlOf(location))
  if (status !== 'pending') expect([!!top.url, top.stop ?? 'ok']).toEqual([true, status])
  for (const url of app.tracked.splice(0))
    expect([...model.passed, page.url], 'an effect runs only for a page of the moment').toContain(url)
  model.passed.clear()
  const over = modal && pathOf(page.url)
  if (over === '/login' && hasEnded(model, app, 'redirect')) {
    model.openedOver.set(location.key, over)
    model.redirectedEntries.add(model.pageKey)
  }
  if (!modal) model.pageKey = location.key
  if (pending) return
  if (!model.openedOver.has(location.key)) model.openedOver.set(location.key, over)
  if (modal)
    expect(over, 'a modal opens again only over its own page').toBe(model.openedOver.get(location.key))
}

function expectErrorsReported(app, trees) {
  const failures = [...app.calls, ...app.writes]
    .filter((call) => call.error && !call.wasAborted)
    .map((call) => call.error)
  const thrown = app.errors.filter(({ code, cause }) => code !== 'BAD_ROUTE' && !cause)
  expect(failures, 'only failures are reported').toEqual(expect.arrayContaining(thrown))
  expect(app.errors.length - thrown.length).toBeLessThanOrEqual(
    [...app.calls, ...app.writes].filter((call) => call.returned || call.outcome === 'response').length,
  )
  expect(new Set(app.errors).size, 'each failure is reported once').toBe(app.errors.length)
  for (const { stop, message } of trees)
    if (stop === 'error') expect(app.errors.map((error) => error.message)).toContain(message)
}

function expectTyping(model, app, screen) {
  const { typed } = model
  const tree = screen[typed?.layer]
  // A redirect has taken the page away, or the modal from its page. Below a modal, it turns the change down.
  const isGone = typed && pathOf(tree?.url ?? urlOf(app.router.state.location)) !== pathOf(typed.url)
  const isRefused =
    typed?.layer === 'page' &&
    !typed.isWaiting &&
    screen.modal &&
    app.calls.slice(model.since).some((call) => call.outcome === 'redirect' && call.endedAt)
  const hasLanded = model.wanted.lands && !app.router.state.pending
  if (isRefused && model.below && !app.router.state.pending) model.below = screen.page.url
  if (isGone || isRefused || hasLanded) model.typed = undefined
  else if (tree?.field) expect(tree.field.value, 'nothing typed is lost').toBe(typed.text)
  for (const { field, url } of screen.left)
    if (field)
      expect(field.value, 'a page that was left keeps its own text').toBe(placeAt(url).params.q ?? '')
}

function expectOwnData(model, { calls }, { name, params, data, user, isAborted }, screen) {
  if (!ROUTES[name].loads) return
  const call = calls[data]
  expect([call?.name, call?.outcome, ownParams(name, call?.params ?? {})]).toEqual([name, 'ok', params])
  if (model.isKeyed) expect(call.context.user, "the user's own data").toBe(user)
  expect(isAborted, 'data that renders is not aborted').toBe(false)
  if (model.views.some((view) => view.data === data)) return

  // It has come on screen in this step.
  // A modal that stays during a reload has its layout's old data, which shows if the page below stops sharing it.
  // Its own guard may then redirect it within the step.
  const before = model.screen?.modal?.url
  const isModalsOwn = name === 'org' && !!before && placeAt(before).params.org === params
  const isStaying = isModalsOwn && (screen.modal ? screen.modal.url === before : screen.page.url === '/login')
  expect(model.stale.has(data) && !model.overtaken.has(data) && !isStaying, `call ${data} is stale`).toBe(
    false,
  )
  // A modal's layouts load with it, and show once it becomes a full page.
  if (name === 'org' && model.screen?.modal) return
  const isKept = model.seen.has(data)
  if (isKept) expect(model.staleTime, 'only staleTime keeps data').toBeDefined()
  if (isKept && model.startedAt - call.endedAt >= model.staleTime) model.old.add(data)
  expect(model.contexts, 'the context').toContainEqual(expect.objectContaining(call.context))
  // Data lasts while its params do, so a page may have it from one that the router showed a moment before.
  // The same goes for the page that was loaded again below a modal, before that was redirected.
  const below = screen.modal ? screen.page.url : model.below
  const urls = [model.wanted.lands ?? model.wanted.url, below, ...model.passed]
  if (call.url) expect(urls, 'the location').toContain(call.url)
}

function expectGuardPassed(model, app, view) {
  // A reload may bring a route of the pages on screen, while a later navigation is under way or has opened a modal.
  const urls = [model.screen?.page.url, model.screen?.modal?.url].filter(Boolean)
  const isReloaded = urls
    .flatMap(chainAt)
    .some(({ name, params }) => name === view.name && params === view.params)
  const isSame = ({ name, params, user }) =>
    name === view.name && params === view.params && (!model.isKeyed || user === view.user)
  const since = Math.min(model.since, model.skippedSince, isReloaded ? model.belowSince : Infinity)
  if (!model.views.some(isSame)) expectPass(model, app, view, since)
}

/** The guard of a view has let a visit through since that call. A preload's does not count. */
function expectPass(model, { calls }, { name, params, user }, since) {
  if (!ROUTES[name].isGuarded) return
  const passed = calls
    .slice(since)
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
  const { page, modal, top } = screen
  const ended = (outcome) =>
    app.calls.filter((call) => call.outcome === outcome && call.endedAt && !model.calledOff.has(call))
  expect([status === 'pending', page.stop === 'pending', model.unanswered.size], 'nothing waits').toEqual([
    false,
    false,
    0,
  ])
  expectLastRequest(model, screen, ended('redirect').length > 0)
  if (status !== 'ok' && !screen.reloadError) expect(ended(status), `a cause for ${status}`).not.toEqual([])

  const views = [...page.views, ...(modal?.views ?? [])]
  if (screen.reloadError) {
    expect(
      app.errors.map(({ message }) => message),
      'a failed reload is reported',
    ).toContain(screen.reloadError)
  } else {
    for (const view of top.views) expectPass(model, app, view, model.since)
    for (const view of views) expectPass(model, app, view, model.restSince)
    expect(
      views.filter(({ data }) => model.stale.has(data)),
      'a reload is not lost',
    ).toEqual([])
  }
  // With no key, data that may be another user's does not outlast a failure either.
  for (const { data } of screen.reloadError && model.isKeyed ? [] : views)
    if (app.calls[data])
      expect(model.context, 'data follows the context').toMatchObject(app.calls[data].context)
  model.mayLeave = model.hasDeparted = false
  model.restedAt = app.held().find(({ signal }) => !signal.aborted)?.id ?? app.calls.length
  if (!page.stop && !top.stop && !screen.reloadError && app.held().length === 0) {
    const old = views.filter(({ data }) => model.old.has(data))
    expect(old, 'old data is refreshed').toEqual([])
  }
  const own = ended('error')
    .filter((call) => call.id >= model.failuresSince && !call.isPreload && !call.wasAborted)
    // A navigation that an old context has refused starts again instead.
    .filter((call) => call.context.user === model.context.user)
  // A refresh behind the page may still be waiting for a loader above the one that failed.
  if (status !== 'ok' || app.held().length === 0)
    expect(app.errors, 'no failure is lost').toEqual(
      expect.arrayContaining(own.map((call) => call.error ?? expect.objectContaining({ code: 'BAD_ROUTE' }))),
    )
  expect(app.pageViews.at(-1), 'the page view').toBe(top.url)
  expect(app.pageViews.at(-2), 'the page view before').not.toBe(top.url)
}

function expectLastRequest(model, { page, modal, top, reloadError }, hasRedirected) {
  // Text whose load has failed stays in its field, and goes to the URL with a later reload.
  const { typed } = model
  const isRetyped = typed?.hasFailed
  if (typed && !typed.isWaiting)
    typed.hasFailed =
      !!reloadError && placeAt({ page, modal }[typed.layer]?.url ?? '/').params.q !== typed.text
  model.mayBeRetyped ||= typed?.hasFailed
  let wanted = model.wanted.lands ?? model.wanted.url
  // So does the fragment of a link that was still loading when the text was typed.
  if (
    typed?.layer === (modal ? 'modal' : 'page') &&
    typed.address &&
    pathOf(typed.address) === pathOf(wanted)
  ) {
    if (typed.hasFailed) wanted = typed.address
    else if (isRetyped) wanted = typed.url
  }
  // An action's redirect to its own page that fails keeps the page as it was, and is tried again with a later reload.
  const own = model.ownRedirect
  if (own?.place === model.wanted && reloadError && top.url === own.from)
    [wanted, own.hasFailed] = [own.from, true]
  else if (own?.hasFailed && top.url === own.place.url) wanted = top.url
  if (own && (!own.hasFailed || top.url === own.place.url || pathOf(top.url) !== pathOf(own.from)))
    model.ownRedirect = undefined
  if (top.url === '/login' && hasRedirected) wanted = top.url
  const comparable = (url) => (model.mayBeRetyped ? withText(url, '') : url)
  expect(comparable(top.url), 'the last request wins').toBe(comparable(wanted))
  // After a redirect there may be no page left to open over, or no modal to open.
  if (model.below !== undefined && !hasRedirected && !model.wanted.lands)
    expect(modal ? comparable(page.url) : null, 'the page below').toBe(model.below && comparable(model.below))
  if (!typed?.isWaiting && !typed?.hasFailed) model.typed = undefined
  Object.assign(model, {
    wanted: placeAt(top.url),
    below: modal ? page.url : null,
    mayBeRetyped: !!typed?.hasFailed,
  })
}
