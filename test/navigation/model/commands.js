import { act } from '@testing-library/react'
import fc from 'fast-check'
import { flushSync } from 'react-dom'
import { vi } from 'vitest'
import { PLACES } from './app.jsx'
import { urlOf } from './backend.js'
import { expectAgreement, placeAt } from './expectations.js'

// Each action tells the model what the visitor has done, and does it to the app.

/** The guards have to run again. */
function restart(model, app) {
  model.since = app.calls.length
  model.contexts = [model.context]
  model.calledOff = new Set(app.calls.filter((call) => call.endedAt))
}

function markStale(model, app, test = () => true) {
  for (const call of app.calls) if (test(call)) model.stale.add(call.id)
}

/** Goes to a place, unless the blocker holds the move. `mayJoin` is for a double click. */
function request(model, app, place, question) {
  const pathOf = (url) => url.split('#')[0]
  const isHeld = model.hasBlocker && pathOf(place.url) !== pathOf(urlOf(app.router.state.location))
  model.question = isHeld ? { place, ...question } : undefined
  if (!isHeld) depart(model, app, place, question)
}

function depart(model, app, place, { mayJoin }) {
  if (!(mayJoin && app.router.state.pending && model.wanted === place)) restart(model, app)
  model.wanted = place
}

const navigate = (place, replace) => (model, app) => {
  request(model, app, place, { mayJoin: true })
  app.router.navigate(place.name, place.params, { ...place.options, replace })
}

const move = (delta) => (model, app) => {
  const index = app.history.index + delta
  const location = app.entries[index]
  if (!location) return
  request(model, app, placeAt(urlOf(location)), { index, location })
  app.router.navigate.go(delta)
}

const clickPreloaded = () => (model, app) => model.hovered && navigate(model.hovered)(model, app)

const preload = (place) => (model, app) => {
  model.hovered = place
  const done = app.router.preload(place.name, place.params, place.options)
  app.preloads.add(done)
  void done.then(() => app.preloads.delete(done))
}

const reload = (name) => (model, app) => {
  markStale(model, app, (call) => !name || call.name.startsWith(name))
  restart(model, app)
  void app.router.reload(name)
}

const retry = () => (model, app) => {
  const button = document.querySelector('button')
  if (!button) return
  restart(model, app)
  button.click()
}

const setRoutes = (hasNewLoaders) => (model, app) => {
  const isShown = ({ id }) => model.views.some(({ data }) => data === id)
  markStale(model, app, (call) => !isShown(call) || (hasNewLoaders && call.name !== 'org/report'))
  restart(model, app)
  app.router.setRoutes(app.newTable(hasNewLoaders))
}

const setContext = (change) => (model, app) => {
  const before = model.context
  model.context = { ...before, ...change }
  model.contexts.push(model.context)
  if (model.isKeyed && model.context.user !== before.user) {
    markStale(model, app)
    restart(model, app)
  }
  app.setContext(model.context)
}

const setBlocker = (isMounted) => (model, app) => {
  model.hasBlocker = isMounted
  if (!isMounted) model.question = undefined
  app.setBlocker(isMounted)
}

const answer = (proceeds) => (model, app) => {
  const { question } = model
  if (!question) return
  model.question = undefined
  // The entry that a move was for may be gone by now.
  const isGone = app.entries[question.index] !== question.location
  if (!proceeds || isGone) return app.blocker.stay()
  depart(model, app, question.place, question)
  app.blocker.proceed()
}

const release = (index) => (_, app) => {
  const held = app.held()
  held.at(-1 - (index % held.length))?.release()
}

const wait = (ms) => () => void vi.advanceTimersByTime(ms)

/** Two actions in one event handler, whose updates React renders in one go, as it does a click's. */
const together = (first, second) => (model, app) =>
  flushSync(() => {
    const before = app.calls.length
    first(model, app)
    for (const { id } of app.calls.slice(before)) model.passed.add(id)
    const { since, contexts } = model
    second(model, app)
    // A navigation starts before React has brought the new context.
    Object.assign(model, {
      since,
      mayLag: model.transitions,
      contexts: [...contexts, model.context],
    })
  })

/** Runs an action, lets React and all promises settle, and checks the result. */
export async function step(model, app, action) {
  model.startedAt = Date.now()
  await act(async () => {
    action(model, app)
    const ready = app.router.ready()
    model.unanswered.add(ready)
    void ready.then(() => model.unanswered.delete(ready))
    await vi.advanceTimersByTimeAsync(0)
  })
  expectAgreement(model, app)
}

/** Ends every call, and lets every timer run. */
export async function drain(model, app) {
  do {
    while (app.held().length > 0) await step(model, app, release(0))
    await step(model, app, wait(1000))
  } while (app.held().length > 0)
}

/** A command that reads as the call that made it, so that a failure prints a story. */
function command(action, ...args) {
  return fc.tuple(...args).map((values) => ({
    action: action(...values.map((value) => value?.action ?? value)),
    check: () => true,
    run(model, app) {
      return step(model, app, this.action)
    },
    toString: () => `${action.name}(${values.map((value) => value?.url ?? fc.stringify(value)).join(', ')})`,
  }))
}

export const place = fc.constantFrom(...PLACES)
const visit = command(navigate, place, fc.constantFrom(undefined, undefined, true))
const signIn = command(setContext, fc.record({ user: fc.constantFrom('ann', 'bob', undefined) }))
const refresh = command(reload, fc.constantFrom(undefined, 'org', 'org/item', 'org/list'))
const weighted = (weight, arbitrary) => Array(weight).fill(arbitrary)

export const commands = [
  ...weighted(5, visit),
  ...weighted(3, command(clickPreloaded)),
  ...weighted(3, command(move, fc.constantFrom(-1, -1, 1, -2))),
  ...weighted(6, command(release, fc.nat(3))),
  ...weighted(3, command(preload, place)),
  ...weighted(2, command(wait, fc.constantFrom(200, 200, 300, 1000, 30_000))),
  ...weighted(2, command(answer, fc.constantFrom(true, true, false))),
  ...weighted(2, refresh),
  signIn,
  command(retry),
  command(setContext, fc.record({ theme: fc.constantFrom('light', 'dark') })),
  ...weighted(2, command(setRoutes, fc.boolean())),
  command(setBlocker, fc.constantFrom(false, false, true)),
  fc.oneof(
    command(together, signIn, visit),
    command(together, visit, signIn),
    command(together, refresh, visit),
  ),
]
