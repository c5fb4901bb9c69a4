import { urlOf } from './backend.js'
import { chainAt, ownParams, pathOf, placeAt, withText } from './places.js'

/** What the visitor has done, and so may expect. It knows nothing of how the router works. */
export function createModel({ start, form, isKeyed, staleTime, transitions, debounce }) {
  const context = { user: 'ann', theme: 'light' }
  return {
    form,
    isKeyed,
    staleTime,
    transitions,
    debounce,
    /** Under transitions, React skips a page that is followed by a navigation in the same handler. */
    mayLag: false,
    /** The first call for the page that Back has led to, which React may then render late. */
    skippedSince: Infinity,
    context,
    hasBlocker: false,
    /** How many navigations the visitor has started. */
    navigations: 0,
    /** Whether one has started since the last rest. */
    hasDeparted: false,
    /** Whether a write has made the page stale, while a blocker asks. */
    isReloadOwed: false,
    /** The place last preloaded. */
    hovered: undefined,
    /** The move that the blocker holds. */
    question: undefined,
    /** The place last asked for. */
    wanted: start,
    /** An action's redirect to the page that it was saved from, until that has been reached or the page is left. */
    ownRedirect: undefined,
    /** Whether an action's redirect has asked for `wanted`. */
    isRedirecting: false,
    /** The `modal` option that it was asked for with. */
    askedModal: undefined,
    /** The URL of the page that it should be a modal over: `null` for none, and `undefined` if either will do. */
    below: null,
    /** Text that has been typed into a page or modal, until its URL has it. */
    typed: undefined,
    /** By the key of each history entry that was seen: the path of the page that it was a modal over. */
    openedOver: new Map(),
    /** The key of the last entry that was a full page, and of those whose page was redirected below a modal. */
    pageKey: undefined,
    redirectedEntries: new Set(),
    /** The calls that had ended before the last request, and so cannot explain a redirect or a fallback. */
    calledOff: new Set(),
    /** Since the stages last had to start: the first call, and the contexts. */
    since: 0,
    contexts: [context],
    /** The first call since the context last changed in a way that mattered. */
    readsSince: 0,
    /** The first call that had not ended at the last rest. */
    restedAt: 0,
    /** The first call since the table last changed. */
    tableSince: 0,
    /** The first call whose failure has to be reported. */
    failuresSince: 0,
    /** The first call since all pages last had to be guarded again. Once at rest, they have been. */
    restSince: 0,
    /** The first call since a reload last had to start again. */
    belowSince: 0,
    /** Whether the visitor, the user or the table has changed since the last rest, so that a page may unmount. */
    mayLeave: true,
    /** The record that each view's element has shown. */
    records: new WeakMap(),
    /** Loader calls: those whose data may not come on screen, has been there, and is due for a refresh. */
    stale: new Set(),
    /** Those of the stale ones that were already awaited, and so may show until the next load. */
    overtaken: new Set(),
    seen: new Set(),
    old: new Set(),
    /** Those that have stayed on screen through a failure. */
    outlasted: new Set(),
    /** The URLs that the router showed in this step, or since React last caught up with it. */
    passed: new Set([start.url, start.lands]),
    /** The screen after the last step, and all of its views. */
    screen: undefined,
    views: [],
    /** What `ready()` has been asked, and has not answered. */
    unanswered: new Set(),
  }
}

/** The guards of the place last asked for have to run again. */
export function restart(model, app) {
  model.since = model.failuresSince = app.calls.length
  model.contexts = [model.context]
  model.calledOff = new Set(app.calls.filter((call) => call.endedAt))
}

/** So have those of the page below a modal. */
export function restartAll(model, app) {
  // A redirect of that page may already have turned the modal into a full page, which is still loading.
  const hasRedirected = app.calls.some(
    (call) => call.outcome === 'redirect' && call.endedAt && !model.calledOff.has(call),
  )
  const { status, pending, url } = app.router.state
  if (hasRedirected && status === 'pending') model.below = undefined
  // Or the page has changed beneath the modal, which is still reloading.
  if (hasRedirected && model.below && model.screen.modal && model.screen.page.url === '/login')
    model.below = '/login'
  // Or it has ended while a blocker asks, when the model does not look.
  if (hasRedirected && !pending && url === '/login')
    Object.assign(model, { wanted: placeAt(url), below: undefined })
  restart(model, app)
  model.restSince = model.belowSince = model.since
}

/** A save or `reload()` has made data stale. What is loading may still show first, so that no stream of them starves it. */
export function refresh(model, app, test) {
  if (app.router.state.pending || model.mayLag) {
    for (const call of app.calls)
      if (!model.stale.has(call.id) && !model.seen.has(call.id)) model.overtaken.add(call.id)
    model.restSince = app.calls.length
    // The navigation may start again, and forget what had failed.
    model.failuresSince = app.calls.length
  } else restartAll(model, app)
  for (const call of app.calls) if (test(call)) model.stale.add(call.id)
}

/** Whether the history came to its entry without the router: by Back, Forward or a plain anchor. */
export const isAhead = ({ history, jumpedTo }) => history.action === 'POP' || history.location === jumpedTo

export function markStale(model, app, test = () => true) {
  for (const call of app.calls.filter(test)) {
    model.stale.add(call.id)
    model.overtaken.delete(call.id)
  }
}

/** The URL of the page that is on screen or below the modal, with what has been sent to it. */
export function pageUrl({ screen, typed }) {
  return typed?.layer === 'page' && !typed.isWaiting && !typed.hasFailed
    ? withText(typed.url, typed.text)
    : screen.page.url
}

/** What a link with this `modal` prop opens over. */
export function belowFor(model, app, place, modal) {
  const { screen } = model
  if (model.mayLag) return undefined
  const canOpen = screen.modal || app.router.state.status !== 'pending'
  const staysOpen = screen.modal && pathOf(urlOf(app.router.state.location)) === pathOf(place.url)
  return canOpen && (modal ?? staysOpen) ? pageUrl(model) : null
}

/** Whether an action's redirect to another page is loading, which nothing that stays on the page at `url` calls off. */
export function isOutlasted(model, app, url, modal) {
  const { location, pending } = app.router.state
  const here = pathOf(urlOf(location))
  const isModal = !!model.screen.modal
  const stays = pathOf(url) === here && (modal ?? isModal) === isModal
  return model.isRedirecting && stays && !!pending && pathOf(urlOf(pending)) !== here
}

/** Goes to a place, unless the blocker holds the move. `mayJoin` is for a double click. */
export function request(model, app, place, move) {
  const isAskedFor = move.index === undefined && !move.closes && !move.isRedirect
  if (isAskedFor && isOutlasted(model, app, place.url, move.modal)) return
  const withoutHash = (url) => url.split('#')[0]
  const opens = move.index === undefined && belowFor(model, app, place, move.modal)
  const keepsBelow = opens || (model.screen.modal && place.url === pageUrl(model))
  const isHeld =
    model.hasBlocker &&
    !keepsBelow &&
    withoutHash(place.url) !== withoutHash(urlOf(app.router.state.location))
  dropQuestion(model, app)
  model.question = isHeld ? { place, ...move } : undefined
  if (!isHeld) depart(model, app, place, move)
}

/** A question about a modal's redirect calls that navigation off, unless the visitor agrees. */
export function dropQuestion(model, app) {
  const { screen } = model
  if (model.question?.isLate)
    Object.assign(model, {
      wanted: placeAt(app.router.state.url),
      below: screen.modal ? screen.page.url : null,
      since: model.belowSince,
      calledOff: new Set(),
    })
  model.question = undefined
}

export function depart(model, app, place, { mayJoin, modal, index, closes, isRedirect }) {
  model.mayLeave = true
  model.navigations++
  const isMove = index !== undefined
  const below = closes ? null : isMove ? undefined : belowFor(model, app, place, modal)
  const mayBeJoined = mayJoin && app.router.state.pending && model.wanted.url === place.url
  if (!mayBeJoined) restart(model, app)
  // The same URL as a page and as a modal are two navigations, and the failures of the first go with it.
  else if (below !== model.below || modal !== model.askedModal) model.failuresSince = app.calls.length
  // A reload of the page below is not called off by a modal. Its redirect has only been waiting for the last navigation.
  if (below && app.router.state.pending)
    for (const call of app.calls.slice(model.restedAt))
      if (
        chainAt(below).some(
          ({ name, params }) => name === call.name && params === ownParams(name, call.params),
        )
      )
        model.calledOff.delete(call)
  if (!mayBeJoined || modal !== model.askedModal) model.isRedirecting = !!isRedirect
  model.askedModal = modal
  // Text in a page outlasts the opening and closing of a modal over it, and no other navigation.
  const uncovers = closes || (!isMove && model.screen.modal && place.url === pageUrl(model))
  if (!(model.typed?.layer === 'page' && (below || uncovers))) model.typed = undefined
  model.wanted = place
  // What is pending may be only a reload, which no navigation joins.
  model.below = mayBeJoined && model.hasDeparted && below !== model.below ? undefined : below
  model.hasDeparted = true
}

/** The typed text has waited long enough, and goes to the URL of its page. */
export function send(model, app) {
  const { typed, screen } = model
  Object.assign(typed, { isWaiting: false, hasFailed: false, address: urlOf(app.history.location) })
  if (isOutlasted(model, app, typed.url, typed.layer === 'modal')) return
  model.isRedirecting = false
  restart(model, app)
  if (typed.layer === 'page' && model.below) model.below = withText(typed.url, typed.text)
  else {
    model.wanted = placeAt(withText(typed.url, typed.text))
    model.below = typed.layer === 'modal' ? screen.page.url : null
  }
}

/** A new user gets none of the text that is still on its way, unless that is the navigation under way. */
export function forgetTyped(model) {
  const { typed, screen } = model
  if (typed?.layer === 'page' && model.below) model.below = screen.page.url
  model.typed = undefined
}
