import { clearable, createMatcher, list, text, useParamState, useRouteParams } from 'pathpair'
import { typeOf } from '../exact.js'

export function AnyPage() {
  const params = useRouteParams()
  typeOf(params.id).is<number | undefined>()
  typeOf(params.org).is<number | undefined>()
  typeOf(params.b).is<'x' | 'y' | undefined>()
  typeOf(params.anything).is<string | undefined>()
  typeOf(useRouteParams(undefined, ({ id }) => id)).is<number | undefined>()
  return <p>{params.id}</p>
}

export function useChanges() {
  const [params, setParams] = useParamState('strict', { replace: true, debounce: 200 })
  typeOf(params.sort).is<'name' | 'price'>()
  setParams({})
  setParams({ key: 2, sort: null, on: undefined }, { debounce: 0, scroll: false })
  setParams((before) => ({ key: before.key + 1 }))
  // @ts-expect-error a wrong type
  setParams({ sort: 'size' })
  // @ts-expect-error also from a function
  setParams(({ sort }) => ({ key: sort }))
  // @ts-expect-error an unknown param
  setParams({ other: 1 })
  // @ts-expect-error the URL cannot do without it
  setParams({ key: null })

  useParamState('admin/wildcard')[1]({ action: null, tag: ['a'], other: 1 })
  // @ts-expect-error this route has no params
  useParamState('home')[1]({ id: 1 })
  // @ts-expect-error a wrong name
  useParamState('strikt')
  // @ts-expect-error it is a number of milliseconds
  useParamState('strict', { debounce: true })
}

const filters = createMatcher({
  list: { path: '/', query: { q: clearable(text), tags: clearable(list(text)) }, defaults: { q: 'new' } },
})
typeOf(filters.match('/')!.params.q).is<string>()
typeOf(filters.match('/')!.params.tags).is<string[] | undefined>()
filters.href('list', { q: '', tags: [] })
// @ts-expect-error it is still a list
filters.href('list', { tags: 1 })
