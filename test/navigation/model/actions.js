import { fireEvent } from '@testing-library/react'
import { startTransition, version } from 'react'
import { flushSync } from 'react-dom'
import { vi } from 'vitest'
import { urlOf } from './backend.js'
import {
  depart,
  dropQuestion,
  forgetTyped,
  isAhead,
  isOutlasted,
  markStale,
  pageUrl,
  refresh,
  request,
  restartAll,
  send,
} from './model.js'
import { pathOf, placeAt, withText } from './places.js'

export { endWrite, save, saveTwice } from './writes.js'

// Each action tells the model what the visitor has done, and does it to the app.

/** Longer than the router waits for a move through the history. */
const MOVE_MS = 500

const endsLeaving = (action) => Object.assign(action, { endsLeaving: true })

export const navigate = (place, replace, modal) => (model, app) => {
  // The router must then take the call for the guard's own. The tests of blocked guards have that case.
  if (model.hasBlocker && model.mayLag) return
  const isRunningGuard = ({ kind, endedAt, signal }) => kind === 'guard' && !endedAt && !signal.aborted
  if (model.hasBlocker && app.calls.some(isRunningGuard)) return
  request(model, app, place, { mayJoin: true, modal })
  app.router.navigate(place.name, place.params, { ...place.options, replace, modal })
}

export const move = (delta) => (model, app) => {
  const index = app.history.index + delta
  const location = app.entries[index]
  if (!location || model.typed) return
  // Whether the blocker is asked depends on whether the entry is still a modal's, which the model does not know.
  if (
    model.hasBlocker &&
    (model.mayLag || !model.openedOver.has(location.key) || model.openedOver.get(location.key))
  )
    return
  const isRedirected = model.redirectedEntries.has(location.key) && location.pathname !== '/login'
  const url = isRedirected ? '/login' : urlOf(location)
  request(model, app, placeAt(url), { index, location })
  // An entry may owe its address a change that was made while a modal covered it.
  model.mayBeRetyped = true
  app.router.navigate.go(delta)
}

/** Back, which is late or never happens, and in the same handler a navigation, which must win. */
export const backThen = (timing, place) => (model, app) => {
  if (model.hasBlocker || model.typed || app.history.index === 0) return undefined
  depart(model, app, place, { mayJoin: true })
  Object.assign(model, { below: undefined, mayLag: model.transitions, skippedSince: model.since })
  app.nextMove = timing
  app.router.navigate.go(-1)
  app.router.navigate(place.name, place.params, place.options)
  return MOVE_MS
}

export const close = (timing) => (model, app) => {
  // After Back the browser has left the modal already.
  const hasLeft = app.router.state.pending && isAhead(app)
  if (!app.close || hasLeft || model.mayLag) return undefined
  const isNow = timing === 'now' || model.typed?.isWaiting || model.hasBlocker
  request(model, app, placeAt(pageUrl(model)), { closes: true, mayJoin: true })
  // If a modal has replaced the page's entry, closing is Back and then a navigation, as in `backThen`.
  if (!model.question && !app.entries.some(({ key }) => key === model.pageKey))
    model.mayLag = model.transitions
  app.nextMove = isNow ? undefined : timing
  app.close()
  app.nextMove = undefined
  return isNow ? 0 : MOVE_MS
}

const treeIn = ({ screen }, layer) => (layer === 'left' ? screen.left.at(-1) : screen[layer])

/** Clicks a tree's link to its own page. */
export const follow = (layer) => (model, app) => {
  const link = treeIn(model, layer)?.link
  if (!link || model.mayLag) return
  const href = link.getAttribute('href')
  const typed = model.typed?.layer === layer && model.typed
  // On a page that is open as a modal too, the link changes the modal, and the text goes to both. The model has one.
  if (typed && layer === 'page' && pathOf(model.screen.modal?.url) === pathOf(href)) return
  const url = typed ? withText(`${typed.url.split('#')[0]}#end`, typed.text) : href
  const modal = layer === 'modal' || undefined
  if (isOutlasted(model, app, url, modal)) return link.click()
  request(model, app, placeAt(url), { mayJoin: true, modal })
  // The text goes along.
  if (typed && !model.question) model.typed = { ...typed, url, isWaiting: false, hasFailed: false }
  link.click()
}

export const type = (layer) => (model, app) => {
  const { field, url } = treeIn(model, layer) ?? {}
  const { pending, location } = app.router.state
  const isArriving = pending && (isAhead(app) || pathOf(urlOf(location)) !== pathOf(model.screen.top.url))
  const isLeaving = pending && !(layer === 'page' && model.below) && pathOf(model.wanted.url) !== pathOf(url)
  const isTypingElsewhere = model.typed && model.typed.layer !== layer
  if (!field || model.hasBlocker || model.mayLag || isArriving || isTypingElsewhere) return
  if (isLeaving && (model.debounce || model.screen.modal)) return
  if (layer === 'page' && model.screen.modal && !model.below) return
  const text = `${field.value}y`
  // In a page that has been left, typing does nothing.
  if (layer !== 'left') {
    const isOtherLayer = layer === 'page' ? model.below : model.below === null
    const isNewest = pending && pathOf(model.wanted.url) === pathOf(url) && !isOtherLayer
    model.typed = {
      layer,
      text,
      url: model.typed?.url ?? (isNewest ? model.wanted.url : url),
      isWaiting: true,
    }
    if (!model.debounce) send(model, app)
  }
  fireEvent.change(field, { target: { value: text } })
}

/** Follows a plain `<a href="#end">`, which the router hears of only once the history has moved. */
export const jump = () => (model, app) => {
  const { typed, screen } = model
  const { pathname, search, hash } = app.history.location
  const isLeaving = app.router.state.pending && (!typed || pathOf(model.wanted.url) !== pathname)
  if (hash || screen.modal || model.below !== null || model.hasBlocker || model.mayLag || isLeaving) return
  const toEnd = (url) => `${url.split('#')[0]}#end`
  depart(model, app, placeAt(toEnd(pathname + search)), {})
  model.typed = typed && { ...typed, url: toEnd(typed.url) }
  if (typed && !typed.isWaiting) {
    send(model, app)
    model.mayLag = model.transitions
  }
  app.history.push({ pathname, search, hash: '#end' })
  if (model.typed) model.typed.address = toEnd(pathname + search)
  if (app.history.location.search === search) app.jumpedTo = app.history.location
}

/** Ends the exit animations. */
export const exit = () => (_, app) => app.setExits((count) => count + 1)

export const setPanel = (isOpen) => (_, app) => app.setPanel(isOpen)

/** A React action that has nothing to do with the router, such as an upload. It lasts until `release` ends it. */
export const upload = () => (_, app) => {
  if (version.startsWith('18.') || app.endUpload) return
  startTransition(() => new Promise((resolve) => (app.endUpload = resolve)))
}

export const endUpload = () => (_, app) => void (app.endUpload = void app.endUpload?.())

export const clickPreloaded = () => (model, app) => model.hovered && navigate(model.hovered)(model, app)

export const preload = (place) => (model, app) => {
  model.hovered = place
  const done = app.router.preload(place.name, place.params, place.options)
  app.preloads.add(done)
  void done.then(() => app.preloads.delete(done))
}

export const reload = (name) => (model, app) => {
  refresh(model, app, (call) => !name || call.name.startsWith(name))
  void app.router.reload(name)
}

export const comeOnline = () => (model, app) => {
  if (model.screen.reloadError) refresh(model, app, () => false)
  window.dispatchEvent(new Event('online'))
}

/** The browser restores the document from its back/forward cache. */
export const restore = () =>
  endsLeaving((model, app) => {
    model.isLeavingApp = undefined
    markStale(model, app)
    restartAll(model, app)
    window.dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }))
  })

export const retry = () => (model, app) => {
  const button = document.querySelector(':is([data-layer=page], [data-layer=modal]) [data-stop=error]')
  if (!button) return
  restartAll(model, app)
  button.click()
}

export const setRoutes = (hasNewLoaders) => (model, app) => {
  const { page, modal } = model.screen
  const isShown = ({ id }) => [...page.views, ...(modal?.views ?? [])].some(({ data }) => data === id)
  // A modal's layouts have loaded, although it shows none.
  const isHidden = ({ name }) => modal && name === 'org'
  markStale(
    model,
    app,
    (call) => !(isShown(call) || isHidden(call)) || (hasNewLoaders && call.name !== 'org/report'),
  )
  restartAll(model, app)
  model.tableSince = app.calls.length
  app.router.setRoutes(app.newTable(hasNewLoaders, model.owner))
}

export const setContext = (change) => (model, app) => {
  const before = model.context
  model.context = { ...before, ...change }
  model.contexts.push(model.context)
  const isNewUser = model.isKeyed && model.context.user !== before.user
  const hasRead = (key) => app.calls.slice(model.readsSince).some(({ context }) => key in context)
  if (isNewUser || Object.keys(change).some((key) => change[key] !== before[key] && hasRead(key))) {
    markStale(model, app)
    restartAll(model, app)
    model.readsSince = app.calls.length
    // With no key, a failure takes the old data away.
    model.mayLeave ||= isNewUser || !model.isKeyed
  }
  if (isNewUser) {
    forgetTyped(model)
    // Each user has a table of their own, which comes in the same render as the key.
    if (model.form === 'routes') app.setRoutes(app.newTable(true, (model.owner = model.context)))
  }
  app.setContext(model.context)
}

export const setBlocker = (isMounted) => (model, app) => {
  if (model.typed?.isWaiting) return
  model.hasBlocker = isMounted
  if (!isMounted) dropQuestion(model, app)
  app.setBlocker(isMounted)
}

export const answer = (proceeds) => (model, app) => {
  const { question } = model
  if (!question) return
  if (!proceeds) dropQuestion(model, app)
  model.question = undefined
  if (question.isLate) return proceeds ? app.blocker.proceed() : app.blocker.stay()
  // The entry that a move was for may be gone by now, and so may the modal that was to close.
  const isGone = app.entries[question.index] !== question.location || (question.closes && !app.close)
  if (!proceeds || isGone) return app.blocker.stay()
  depart(model, app, question.place, question)
  app.blocker.proceed()
}

export const release = (index) => (_, app) => {
  const held = app.held()
  held.at(-1 - (index % held.length))?.release()
}

export const wait = (ms) =>
  endsLeaving((model, app) => {
    if (model.typed?.isWaiting) send(model, app)
    vi.advanceTimersByTime(ms)
  })

/** Two actions in one event handler, whose updates React renders in one go, as it does a click's. */
export const together = (first, second) => (model, app) =>
  flushSync(() => {
    const { context, readsSince } = model
    const before = app.calls.length
    const kept = app.calls.filter(({ id }) => model.staleTime !== undefined && !model.stale.has(id))
    // The page below a modal may reload, and show, before the second leaves it.
    if (model.screen.modal) model.passed.add(model.screen.page.url)
    first(model, app)
    const { since, contexts } = model
    second(model, app)
    // A navigation starts, and may even end, before React has brought the new context.
    if (model.context !== context) for (const { id } of kept) model.overtaken.add(id)
    for (const { id } of app.calls.slice(before)) model.overtaken.add(id)
    if (model.readsSince !== readsSince) model.readsSince = app.calls.length
    Object.assign(model, {
      since,
      below: undefined,
      typed: undefined,
      mayLag: model.transitions,
      contexts: [context, ...contexts, model.context],
    })
  })
