import fc from 'fast-check'
import { expect } from 'vitest'
import * as actions from './actions.js'
import { PLACES } from './places.js'
import { step } from './step.js'

/** Ends every call, and lets every timer run. */
export async function drain(model, app) {
  await step(model, app, actions.wait(10_000))
  await step(model, app, actions.endUpload())
  while (app.writes.some(({ end }) => end)) await step(model, app, actions.endWrite(0, 'ok'))
  do {
    await step(model, app, actions.answer(false))
    while (app.held().length > 0) await step(model, app, actions.release(0))
    await step(model, app, actions.wait(1000))
  } while (app.held().length > 0 || app.router.state.pending)
}

/** Longer than any navigation of this app takes: two guards, an import and a loader, a few times over for redirects. */
const FLOOD_ROUNDS = 16

/** Goes to a page while a reload comes before each answer of the backend. The page must open all the same. */
const flood = (target) =>
  target.map((place) => ({
    check: (model) => !model.hasBlocker && !model.isLeavingApp,
    async run(model, app) {
      await step(model, app, actions.navigate(place, undefined, false))
      const hasArrived = () =>
        app.router.state.status !== 'pending' &&
        [place.lands ?? place.url, '/login'].includes(app.router.state.url)
      for (let round = 0; round < FLOOD_ROUNDS && !hasArrived(); round++) {
        const asked = app.held()
        await step(model, app, actions.reload())
        await step(model, app, () => (asked.forEach((call) => call.release?.()), 300))
      }
      expect(hasArrived(), 'a navigation ends however many reloads come').toBe(true)
    },
    toString: () => `flood(${place.url})`,
  }))

/** A command that reads as the call that made it, so that a failure prints a story. */
function command(name, ...args) {
  return fc.tuple(...args).map((values) => ({
    action: actions[name](...values.map((value) => value?.action ?? value)),
    check: () => true,
    run(model, app) {
      return step(model, app, this.action)
    },
    toString: () => `${name}(${values.map((value) => value?.url ?? fc.stringify(value)).join(', ')})`,
  }))
}

/** Commands in an order that chance seldom finds. Each is checked on its own. */
function inTurn(...parts) {
  return fc.tuple(...parts).map((story) => ({
    check: () => true,
    async run(model, app) {
      for (const each of story) await each.run(model, app)
    },
    toString: () => story.join(),
  }))
}

const oneOf = fc.constantFrom
export const place = oneOf(...PLACES)
const list = oneOf(...PLACES.filter(({ name }) => name === 'org/list'))
const replace = oneOf(undefined, undefined, true)
const layer = oneOf('page', 'page', 'modal', 'modal', 'left')
const visit = command('navigate', place, replace, oneOf(undefined, undefined, undefined, false))
const signIn = command('setContext', fc.record({ user: oneOf('ann', 'bob', undefined) }))
const refresh = command('reload', oneOf(undefined, 'org', 'org/item', 'org/list'))
const weighted = (weight, arbitrary) => Array(weight).fill(arbitrary)

export const commands = [
  ...weighted(4, visit),
  ...weighted(2, command('navigate', list, replace)),
  ...weighted(4, command('navigate', fc.oneof(place, list), replace, fc.constant(true))),
  ...weighted(2, command('close', oneOf('now', 'late', 'never'))),
  ...weighted(5, command('type', layer)),
  ...weighted(2, command('follow', layer)),
  ...weighted(2, command('clickPreloaded')),
  ...weighted(4, command('move', oneOf(-1, -1, 1, -2))),
  command('backThen', oneOf('late', 'never'), place),
  ...weighted(9, command('release', fc.nat(3))),
  ...weighted(2, command('preload', place)),
  ...weighted(3, command('wait', oneOf(200, 200, 300, 1000, 30_000))),
  ...weighted(2, command('answer', oneOf(true, true, false))),
  ...weighted(2, refresh),
  ...weighted(2, signIn),
  command('retry'),
  fc.oneof(command('comeOnline'), command('restore')),
  flood(place),
  command('saveTwice', oneOf('page', 'modal')),
  command('setContext', fc.record({ theme: oneOf('light', 'dark') })),
  ...weighted(2, command('setRoutes', fc.boolean())),
  command('setBlocker', oneOf(false, false, true)),
  ...weighted(
    4,
    command('save', oneOf('page', 'page', 'modal'), oneOf(undefined, undefined, 'org/item', false)),
  ),
  ...weighted(
    4,
    command(
      'endWrite',
      fc.nat(2),
      oneOf('ok', 'ok', 'redirect', 'redirect', 'invalid', 'error', 'response', 'leave'),
      place,
    ),
  ),
  inTurn(
    command('save', oneOf('page')),
    command('navigate', place, oneOf(undefined), oneOf(true)),
    command('release', fc.nat(3)),
    command('close', oneOf('now')),
    command('endWrite', fc.nat(2), oneOf('redirect'), place),
  ),
  // Staying on the page while a redirect is loading.
  inTurn(
    command('save', oneOf('page')),
    command('endWrite', fc.constant(0), oneOf('redirect'), place),
    command('type', oneOf('page')),
    command('follow', oneOf('page')),
  ),
  // Signing in or out from an action.
  inTurn(
    command('save', oneOf('page')),
    signIn,
    command('endWrite', fc.constant(0), oneOf('redirect'), place),
  ),
  inTurn(command('type', oneOf('page')), fc.oneof(command('jump'), command('jump'), signIn)),
  // Leaving a page whose layout is out of date.
  inTurn(command('reload', oneOf('org')), visit),
  command('exit'),
  ...weighted(2, command('setPanel', fc.boolean())),
  fc.oneof(command('upload'), command('endUpload')),
  fc.oneof(
    command('together', signIn, visit),
    command('together', visit, signIn),
    command('together', refresh, visit),
  ),
]
