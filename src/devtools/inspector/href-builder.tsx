import { useState, type ReactElement } from 'react'
import type { Route } from '../../core/table/compile-route.js'
import { RouteError, show } from '../../core/errors.js'
import { buildHref } from '../../core/href/href.js'
import { parseQuery } from '../../core/match/query.js'
import { parseTexts } from '../../core/table/rule.js'
import type { Table } from '../../core/table/table.js'
import { record, type Params } from '../../core/values.js'
import { useNavigate } from '../../react/hooks/url-hooks.js'
import { attempt } from '../../analysis/samples/samples.js'

/** A field for each param of a route, and the href they give or the reason why there is none. */
export function HrefBuilder({
  table,
  initialRoute,
}: {
  table: Table
  initialRoute: string | undefined
}): ReactElement {
  const navigate = useNavigate()
  const [name, setName] = useState(initialRoute ?? '')
  const [texts, setTexts] = useState<ReadonlyMap<string, string>>(new Map())
  const [otherPairs, setOtherPairs] = useState('')
  const route = table.routes.get(name) ?? [...table.routes.values()][0]
  if (!route) return <p>There are no routes.</p>

  const takesAnyPair = route.wildcard?.unknown === 'keep'
  const built = attempt(() => buildHref(table, route, toParams(route, texts, takesAnyPair ? otherPairs : '')))
  const path = built instanceof RouteError || built.origin ? undefined : built.path

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        if (path) navigate.url(path)
      }}
    >
      <label>
        Route
        <select value={route.name} onChange={(event) => setName(event.target.value)}>
          {[...table.routes.keys()].map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
      </label>
      <div className="ppi-fields">
        {[...route.params].map(([key, { list }]) => (
          <label key={key}>
            {key}
            <input
              value={texts.get(key) ?? ''}
              placeholder={key in route.defaults ? show(route.defaults[key]) : list ? 'a, b' : ''}
              onChange={(event) => setTexts(new Map(texts).set(key, event.target.value))}
            />
          </label>
        ))}
        {takesAnyPair && (
          <label>
            other pairs
            <input
              value={otherPairs}
              placeholder="a=1&b=2"
              onChange={(event) => setOtherPairs(event.target.value)}
            />
          </label>
        )}
      </div>
      <p className="ppi-result">
        <output aria-label="Built href" data-failed={built instanceof RouteError || undefined}>
          {built instanceof RouteError ? `${built.code}: ${built.message}` : built.origin + built.path}
        </output>
        <button disabled={!path}>Go</button>
      </p>
    </form>
  )
}

/** Text that its codec refuses is passed on as it is, so that `href` says what is wrong with it. */
function toParams(route: Route, texts: ReadonlyMap<string, string>, otherPairs: string): Params {
  const params = record()
  for (const [name, param] of route.params) {
    const text = texts.get(name)
    if (!text) continue
    const items = param.list ? text.split(',').map((item) => item.trim()) : [text]
    params[name] = parseTexts(param, items) ?? (param.list ? items : text)
  }
  for (const { key, value } of parseQuery(otherPairs)) params[key] ??= value
  return params
}
