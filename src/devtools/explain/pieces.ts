import type { Route } from '../../core/table/compile-route.js'
import type { Param } from '../../core/table/params.js'
import { decode } from '../../core/encoding.js'
import type { Fit } from '../../core/match/fit.js'
import { splitPairs, treatmentOf, type Pair } from '../../core/match/pairs.js'
import type { CustomStep, Step } from '../../core/table/pattern.js'
import { parseQuery, valuesOf } from '../../core/match/query.js'
import { parseText, parseTexts } from '../../core/table/rule.js'
import { stepsFor, type Table } from '../../core/table/table.js'
import { forValues, type Subject } from '../../core/url.js'
import { walk, type Capture } from '../../core/match/walk.js'
import type { Params } from '../../core/values.js'
import { code, describeRefusal } from '../describe.js'
import type { Ignored, UrlPiece } from './types.js'

export interface Anatomy {
  readonly pieces: UrlPiece[]
  readonly ignored: Ignored[]
  /** The names that got their value from the URL. */
  readonly given: Set<string>
}

export function capturesOf(first: Capture | undefined): Capture[] {
  return first ? [first, ...capturesOf(first.next)] : []
}

/** Says what took each piece of a URL that fits a route. */
export function dissect(table: Table, fit: Fit): Anatomy {
  const anatomy: Anatomy = { pieces: [], ignored: [], given: new Set() }
  const { route, url } = fit
  if (fit.host) {
    const owner = route.chain.findLast((each) => each.definition.host)!.name
    const { text, shape } = url.origin!.host
    cut(anatomy, fit, { text: text.replaceAll('/', '.'), shape }, fit.host, new Map(), owner)
  }
  const { marked, markers } = markRoutes(table, fit)
  const path = walk(route, marked, url.path, table.options)
  cut(anatomy, fit, url.path, path ?? fit.path, markers, path ? undefined : route.name)
  if (!url.path.text) anatomy.pieces.push({ text: '/', kind: 'literal', route: route.name })
  cutQuery(anatomy, fit)
  return anatomy
}

/** The route's steps with a marker where each route of its chain begins. A marker takes no text, but leaves a capture. */
function markRoutes(table: Table, { route, params }: Fit): { marked: Step[]; markers: Map<Step, string> } {
  const stepsOf = (each: Route): readonly Step[] => stepsFor(table, each, (name) => params[name])
  const steps = stepsOf(route)
  const markers = new Map<Step, string>()
  // The basename's closing slash is as much the first route's opening one.
  let from = table.base.length - 1
  const marked = steps.slice(0, from)
  for (const owner of route.chain) {
    const to = stepsOf(owner).length
    const marker: CustomStep = {
      kind: 'custom',
      prefix: [],
      path: { names: [], parse: (text) => (/^\/?$/.test(text) ? {} : undefined), format: () => '' },
    }
    markers.set(marker, owner.name)
    if (to > from) marked.push(marker, ...steps.slice(from, to))
    from = to
  }
  return { marked, markers }
}

function cut(
  anatomy: Anatomy,
  fit: Fit,
  subject: Subject,
  first: Capture,
  markers: Map<Step, string>,
  firstOwner?: string,
): void {
  const { route } = fit
  let owner = firstOwner
  let at = 0
  function take(end: number, kind: UrlPiece['kind'], name?: string): void {
    if (end <= at) return
    const text = subject.text.slice(at, (at = end))
    anatomy.pieces.push(
      owner ? { text, kind, route: owner, ...(name !== undefined && { name }) } : { text, kind: 'basename' },
    )
  }

  for (const { step, start, end, value } of capturesOf(first)) {
    // Before the first marker lies the basename; a lone slash there is not worth a piece of its own.
    if (owner || /[^/]/.test(subject.shape.slice(0, start)))
      take(owner || subject.shape[start - 1] !== '/' ? start : start - 1, 'literal')
    if (!step) continue
    if (markers.has(step)) {
      owner = markers.get(step)
    } else if (step.kind === 'wildcard') {
      const pairs = splitPairs(route.wildcard!, forValues(subject, route.plusAsSpace), start)
      const lastWithValue = new Map(pairs.filter((pair) => pair.value).map((pair) => [pair.key, pair]))
      for (const pair of pairs) {
        const { key, value: text } = pair
        const reason = whyIgnored(fit, pair, lastWithValue.get(key) === pair)
        if (reason) anatomy.ignored.push({ key, value: text, reason })
        else anatomy.given.add(key)
        take(pair.start, 'literal')
        take(
          pair.start + (text ? key + route.wildcard!.keyValue + text : key).length,
          reason ? 'ignored' : 'pair',
          key,
        )
      }
    } else {
      const names = 'name' in step ? [step.name] : Object.keys(value as object)
      for (const name of names) anatomy.given.add(name)
      take(end, names.length > 0 ? 'param' : 'literal', names.join(', ') || undefined)
    }
  }
  take(subject.text.length, 'literal')
}

function whyIgnored({ route, params }: Fit, { key, value }: Pair, isLast: boolean): string | undefined {
  const param = route.params.get(key)
  const treatment = treatmentOf(route, key)
  if (treatment === 'taken')
    return `a pair cannot replace ${param ? `the ${param.place} param` : 'the fixed default'} ${code(key)}`
  if (treatment === 'ignore') return 'it is not declared in `pairs`, and `unknownPairs` is "ignore"'
  if (!value) return 'it has no value'
  return isLast || takesAll(param, params) ? undefined : 'a later pair has the same key'
}

/** Whether a param took every value of its repeated key. */
function takesAll(param: Param | undefined, params: Params): boolean {
  return !!param && (param.list || (!!param.codec?.parseAll && Array.isArray(params[param.name])))
}

function cutQuery({ pieces, ignored, given }: Anatomy, { route, url, params }: Fit): void {
  const entries = parseQuery(url.query)
  const lastWithValue = new Map(entries.filter((entry) => entry.value).map((entry) => [entry.key, entry]))
  const refusals = new Map<string, string>()
  for (const param of route.query) {
    const { name } = param
    const texts = valuesOf(entries, name)
    if (texts.length === 0 || parseTexts(param, texts) !== undefined) continue
    refusals.set(
      name,
      describeRefusal(
        name,
        param,
        texts.findLast((text) => parseText(param, text) === undefined) ?? texts.at(-1)!,
      ),
    )
  }

  entries.forEach((entry, index) => {
    const { key, value, raw } = entry
    const param = route.params.get(key)
    let reason = refusals.get(key)
    if (param?.place !== 'query') reason = 'it is not declared in `query`'
    else if (!value)
      reason =
        param.clearable && !lastWithValue.has(key) && key in route.defaults ? undefined : 'it has no value'
    else if (!takesAll(param, params) && lastWithValue.get(key) !== entry)
      reason = 'a later entry has the same key'
    if (reason) ignored.push({ key, value, reason })
    else given.add(key)
    pieces.push({
      text: (index ? '&' : '?') + decode(raw),
      kind: reason ? 'ignored' : 'query',
      route: route.name,
      name: key,
    })
  })
}
