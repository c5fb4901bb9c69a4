import { invalid, redirect } from 'pathpair'
import { expect } from 'vitest'
import { urlOf } from './backend.js'
import { refresh, request } from './model.js'
import { pathOf } from './places.js'

// What the visitor does through `useAction`, and the rules for it. Each write lasts until `endWrite` ends it.

/** Presses the Save button of a page or modal, `times` times. `reload` is the hook's option. */
export const save =
  (layer, reload, times = 1) =>
  (model, app) => {
    const button = model.screen[layer]?.save
    if (!button || model.mayLag) return
    const write = {
      id: app.writes.length,
      reload,
      starts: 0,
      navigations: model.navigations,
      /** Whether the visitor was at rest, and in a modal. */
      wasAtRest: !app.router.state.pending,
      isInModal: !!model.screen.modal,
      path: pathOf(model.screen.top.url),
      /** The paths of the modals that have opened over its page, for as long as that page has not been left. */
      modals: model.screen.modal || app.router.state.pending ? undefined : new Set(),
    }
    app.writes.push(write)
    app.reloadOption = reload
    app.submit = (send, tree) => {
      const form = new FormData()
      form.set('id', write.id)
      Object.assign(write, tree)
      void send(form).then((result) => (write.result = result))
    }
    app.startWrite = (form, end) => {
      const started = app.writes[form.get('id')]
      const earlier = app.writes.filter(({ hook, id }) => hook === started.hook && id < started.id)
      started.isInOrder = earlier.every((other) => other.outcome || other.result === false || other.isDropped)
      Object.assign(started, { end, starts: started.starts + 1 })
    }
    for (let count = 0; count < times; count++) button.click()
    const note = ({ location }) => write.paths.add(pathOf(urlOf(location)))
    write.paths = new Set([write.path])
    write.stop = app.router.subscribe(note)
  }

export const saveTwice = (layer) => save(layer, undefined, 2)

/** Whether a write's redirect must be followed, must not, or either: that depends on more than the model knows. */
function isFollowed(model, app, write) {
  const { location, pending } = app.router.state
  if (model.question) return false
  // What a reload or a new user has brought about does not count as leaving.
  if (write.wasAtRest && write.navigations === model.navigations && !model.mayLag) return true
  if (write.modals?.size > 0 && !model.screen.modal && !pending && !model.mayLag) return true
  const isElsewhere =
    pathOf(urlOf(location)) !== write.path && pathOf(urlOf(location)) === pathOf(model.wanted.url)
  return isElsewhere && !pending && !write.isInModal && !write.paths.has('/login') && write.wasAtRest
    ? false
    : undefined
}

function noteModal(write, { page, modal }) {
  const [path, ...others] = write.paths
  if (modal?.url) write.modals?.add(pathOf(modal.url))
  const hasStayed = page.url && pathOf(page.url) === path && others.every((other) => write.modals?.has(other))
  if (!hasStayed) write.modals = undefined
}

export const endWrite = (index, outcome, place) => (model, app) => {
  const held = app.writes.filter((write) => write.end)
  const write = held[index % held.length]
  if (!write) return
  const { end } = write
  Object.assign(write, { end: write.stop(), outcome })
  if (['invalid', 'error', 'response'].includes(outcome)) {
    model.unchanged = { calls: app.calls.length, state: app.router.state }
    write.failedBefore = app.writes.length
    write.failure = outcome === 'response' ? 'The server answered 500.' : `write ${write.id}`
    if (outcome === 'error') return end(Promise.reject((write.error = new Error(write.failure))))
    return end(outcome === 'invalid' ? invalid(write.failure) : new Response(null, { status: 500 }))
  }
  const follows = outcome === 'ok' ? undefined : isFollowed(model, app, write)
  refresh(model, app, ({ name }) => write.reload !== false && name.startsWith(write.reload ?? ''))
  if (outcome === 'leave' && follows && !app.router.state.pending && !model.typed) {
    model.isLeavingApp = {
      until: Date.now() + 10_000,
      calls: app.calls.length,
      navigations: model.navigations,
    }
    return end(redirect.url('/pay', { external: true }))
  }
  const redirects =
    outcome === 'redirect' && follows !== undefined && !(follows && model.hasBlocker && model.screen.modal)
  if (redirects && follows) {
    const from = urlOf(app.router.state.location)
    request(model, app, place, { mayJoin: true, isRedirect: true })
    model.ownRedirect = pathOf(from) === pathOf(place.lands ?? place.url) ? { place, from } : undefined
  }
  // The page is not loaded again before the visitor has said whether to leave it.
  model.isReloadOwed ||= !!model.question
  end(redirects ? redirect(place.name, place.params, place.options) : write)
}

export function expectWrites(model, app, screen, renders) {
  for (const write of app.writes) noteModal(write, screen)
  for (const { action, record, user } of renders)
    for (const write of [app.writes[action.input?.get('id')], action.result].filter(Boolean)) {
      expect(write.record, "an action's state is its own record's").toBe(record)
      if (model.isKeyed) expect(write.user, "an action's state is its own user's").toBe(user)
    }
  if (model.unchanged) {
    expect(app.calls.length, 'a failed action loads nothing').toBe(model.unchanged.calls)
    expect(app.router.state, 'a failed action goes nowhere').toBe(model.unchanged.state)
  }
  model.unchanged = undefined
  model.isReloadOwed &&= !!model.question

  const isMine = (write) => !model.isKeyed || write.user === model.context.user
  for (const write of app.writes) {
    write.isDropped ||= !write.starts && !isMine(write)
    write.hasOutlivedUser ||= !isMine(write)
    expect(write.starts, 'a form is sent once, and not at all for another user').toBeLessThanOrEqual(
      write.isDropped ? 0 : 1,
    )
    if (write.starts) expect(write.isInOrder, "one hook's writes arrive in order").toBe(true)
  }
  for (const write of app.writes.filter(
    ({ failure, element, hasOutlivedUser }) => failure && element.isConnected && !hasOutlivedUser,
  )) {
    const hasLaterCall = app.writes.slice(write.failedBefore).some(({ hook }) => hook === write.hook)
    if (!hasLaterCall) expect(write.element.dataset.failure, 'no failure goes unseen').toBeDefined()
  }

  const unfinished = app.writes
    .filter((write) => isMine(write) && !write.outcome && !write.isDropped)
    .map(({ id }) => id)
  expect(screen.pendingWrites, 'a write is pending while it runs').toEqual(expect.arrayContaining(unfinished))
  if (!app.router.state.pending && !model.question && !model.isLeavingApp)
    expect(screen.pendingWrites, 'and no longer than its data takes').toEqual(unfinished)
  expect(app.errors, "an action's error is reported").toEqual(
    expect.arrayContaining(app.writes.flatMap(({ error }) => error ?? [])),
  )
}

/** After a redirect out of the app nothing loads, until the visitor navigates, the document comes back or time is up. */
export function expectLeaving(model, app) {
  const { until, calls, navigations } = model.isLeavingApp ?? {}
  if (!until || Date.now() >= until || navigations !== model.navigations) model.isLeavingApp = undefined
  else
    expect(
      app.calls.slice(calls).filter(({ isPreload }) => !isPreload),
      'nothing loads while leaving',
    ).toEqual([])
}
