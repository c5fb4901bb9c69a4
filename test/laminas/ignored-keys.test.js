import { expect, test } from 'vitest'
import { convert, literal, segment } from './helpers.js'

const child_routes = { c: literal('/c') }

test.for([
  [segment('/a', {}, { defaults: { x: 1 } }), /"defaults" is left out.*Move it into "options"/],
  [segment('/a', { child_routes }), /"child_routes" in "options" is left out.*Move it out/],
  [segment('/a', { may_terminate: true }, { child_routes }), /"may_terminate" in "options"/],
  [segment('/:x', { constrains: { x: '1' } }), /"constrains".*Rename it to "constraints"$/],
  [segment('/a', {}, { default: { x: 1 } }), /Rename it to "defaults", and move it into "options"/],
  [literal('/a', { childRoutes: child_routes }), /Rename it to "child_routes"/],
  [literal('/a', { label: 'A' }), /"label" is left out/],
  [{ type: 'Literal', options: { route: '/:x', constraints: { x: '1' } } }, /this is a literal route/],
  [segment('/:x', { defaults: { constraints: { x: '1' } } }), /"constraints" stands inside "defaults"/],
  [segment('/:user_id', { constraints: { id: '1' } }), /constraint on "id".*"user_id" has no constraint/],
  [segment('/a', { constraints: { id: '1' } }, { child_routes: { c: segment('/:id') } }), /does not inherit/],
  [{ route: 'a', default: { action: 'x' } }, /Zend ignores it. Rename it to "defaults"/],
  [{ route: ':x', req: { x: '1' } }, /Rename it to "reqs"/],
  [{ route: ':x', reqs: { y: '1' } }, /constraint on "y"/],
  [{ route: 'a/(\\d+)', map: { 1: 'x' } }, /A regex route reads it/],
])('a key that the old router never read is reported (%#)', ([r, reason]) => {
  expect(convert({ r }).reasons).toEqual([expect.stringMatching(reason)])
})

test('one that holds nothing, or could change nothing, is not', () => {
  const r = { type: 'Literal', options: { route: '/a', constraints: [] }, may_terminate: true }
  expect(convert({ r, s: segment('/b', { constraints: { id: '1' } }) }).reasons).toEqual([])
})

test.for([
  [{ routes: { a: literal('/a') }, b: literal('/b') }, /^b: .*Move it into "routes"/],
  [{ routes: { a: literal('/a') }, default_param: { x: 1 } }, /^default_param: .*"default_params"/],
  [{ route: { a: literal('/a') } }, /^route: .*Rename it to "routes"/],
])('so is one beside the routes (%#)', ([router, reason]) => {
  expect(convert({ router }).reasons).toEqual([expect.stringMatching(reason)])
})
