import { invalid, redirect } from 'pathpair'
import { expect } from 'vitest'
import { urlOf } from './backend.js'
import { markStale, request, restartAll } from './model.js'
import { pathOf } from './places.js'

// What the visitor does through `useAction`, and the rules for it. Each write lasts until `endWrite` ends it.

/** Presses the Save button of a page or modal. `reload` is the hook's option. */
export const save = (layer, reload) => (model, app) => {
  const button = model.screen[layer]?.save
  if (!button || model.mayLag) return
  app.reloadOption = reload
  button.click()
  const write = Object.assign(app.writes.at(-1), {
    reload,
    paths: new Set(),
    isInModal: !!model.screen.modal,
    /** The paths of the modals that have opened over its page, for as long as that page has not been left. */
    modals: model.screen.modal || app.router.state.pending ? undefined : new Set(),
  })
  const note = ({ location }) => write.paths.add(pathOf(urlOf(location)))
  note(app.router.state)
  write.stop = app.router.subscribe(note)
  write.navigations = model.navigations
}

/** Whether a write's redirect must be followed, must not, or either: that depends on more than the model knows. */
function isFollowed(model, app, write) {
  const { location, pending } = app.router.state
  const [path] = write.paths
  if (model.question || pathOf(urlOf(location)) !== path || (pending && pending.pathname !== path))
    return false
  // The visitor may be on the way to the same path as a modal, or from a modal to the full page.
  if (pending && (model.below === undefined || !model.below !== !model.screen.modal)) return undefined
  const hasNotMoved =
    write.paths.size === 1 &&
    write.navigations === model.navigations &&
    write.isInModal === !!model.screen.modal
  const isBackFromModal = write.modals?.size > 0 && !model.screen.modal && !pending && !model.mayLag
  return write === app.writes.at(-1) && (hasNotMoved || isBackFromModal) ? true : undefined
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
  write.end = write.stop()
  if (outcome === 'invalid' || outcome === 'error') {
    model.unchanged = { calls: app.calls.length, state: app.router.state }
    if (outcome === 'error') write.error = new Error(`write ${write.input.id}`)
    return end(write.error ? Promise.reject(write.error) : invalid(write.input))
  }
  const follows = outcome === 'redirect' ? isFollowed(model, app, write) : undefined
  markStale(model, app, ({ name }) => write.reload !== false && name.startsWith(write.reload ?? ''))
  if (write.reload !== false || !app.router.state.pending) restartAll(model, app)
  if (follows) request(model, app, place, { mayJoin: true })
  // The page is not loaded again before the visitor has said whether to leave it.
  model.isReloadOwed ||= !!model.question
  end(follows === undefined ? write.input : redirect(place.name, place.params, place.options))
}

export function expectWrites(model, app, screen, renders) {
  for (const write of app.writes) noteModal(write, screen)
  for (const { action, record, user } of renders)
    for (const input of [action.input, action.result, action.problems].filter(Boolean)) {
      expect(input.record, "an action's state is its own record's").toBe(record)
      if (model.isKeyed) expect(input.user, "an action's state is its own user's").toBe(user)
    }
  if (model.unchanged) {
    expect(app.calls.length, 'a failed action loads nothing').toBe(model.unchanged.calls)
    expect(app.router.state, 'a failed action goes nowhere').toBe(model.unchanged.state)
  }
  model.unchanged = undefined
  model.isReloadOwed &&= !!model.question

  const isMine = ({ input }) => !model.isKeyed || input.user === model.context.user
  const idsOf = (writes) => writes.filter(isMine).map(({ input }) => input.id)
  const held = idsOf(app.writes.filter((write) => write.end))
  expect(screen.pendingWrites, 'a write is pending while it runs').toEqual(expect.arrayContaining(held))
  if (!app.router.state.pending && !model.question)
    expect(screen.pendingWrites, 'and no longer than its data takes').toEqual(held)
  expect(app.errors, "an action's error is reported").toEqual(
    expect.arrayContaining(app.writes.flatMap(({ error }) => error ?? [])),
  )
}
