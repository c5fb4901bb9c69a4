import { expectedValue, textsOf, valueNamed, type Draft } from './draft.js'
import { encode, encodeLiteral } from '../encoding.js'
import { fail, show } from '../errors.js'
import { formatValue, rejectValue, standsFor } from './format-value.js'
import {
  groupContent,
  namesOf,
  outerPositions,
  SLASH,
  type CustomStep,
  type ParamStep,
  type Step,
} from '../table/pattern.js'
import { spellingsOf } from '../table/compile-route.js'
import { parseText } from '../table/rule.js'
import type { Table } from '../table/table.js'
import { parseOrigin } from '../url.js'
import { walk } from '../match/walk.js'
import { record } from '../values.js'

/** Something that could be left out of an href: a group, or the name of a pair or query param with a default. */
export type Extra = Step | string

/** The groups that Laminas writes unasked: those with no param, and those of a parent that can be filled. */
export function verbatimExtras(draft: Draft): Extra[] {
  const { route, steps } = draft
  const parent = route.chain.at(-2)
  const isWritten = (step: Step, index: number, all: readonly Step[]): boolean => {
    if (step.kind !== 'group') return false
    const content = groupContent(all, index)
    return parent && spellingsOf(parent).some((above) => above.includes(step))
      ? outerPositions(content).every((at) =>
          namesOf(content[at]!).every((name) => expectedValue(draft, name) !== undefined),
        )
      : content.every(({ kind }) => kind === 'slash' || kind === 'text')
  }
  return [...(route.host ?? []), ...steps].filter(isWritten)
}

/** Browsers fold these segments away, escaped or not. */
const DOT_SEGMENT = /\/(\.|%2e){1,2}(\/|$)/i

/** Writes a path with the groups that the given params need, and the `extras`. */
export function writePath({ options, base }: Table, draft: Draft, extras: readonly Extra[]): string {
  const { route, values } = draft
  const { trailingSlash } = route.definition
  let path = writeSteps(draft, draft.steps, extras, route.verbatim ? base.length : Infinity)
  const keepsSlash = route.verbatim && !trailingSlash && path.endsWith('/')
  if (path.endsWith('/')) path = path.slice(0, -1)
  if (!path || keepsSlash || (trailingSlash ?? options.trailingSlash) === 'always') path += '/'

  if (DOT_SEGMENT.test(path)) {
    const culprit = values.find(({ name, texts }) => DOT_SEGMENT.test(`/${name}/${texts.join('/')}`))
    rejectValue(route, culprit?.name ?? 'path', culprit?.value ?? path, 'free of "." and ".." segments')
  }
  return path
}

/** Whether the app's own origin fits a route's host, with the values that the draft has for its params. */
export function fitsOwnOrigin({ origin }: Table, draft: Draft): boolean {
  const { route } = draft
  if (!route.host || !origin || (route.scheme ?? origin.scheme) !== origin.scheme) return false
  let capture = walk(route, route.host, origin.host, {})
  for (; capture?.step; capture = capture.next) {
    const [name] = namesOf(capture.step)
    if (!standsFor(route, name!, expectedValue(draft, name!), capture.value)) return false
  }
  return !!capture
}

/** Writes the scheme and host, or nothing if they are the app's own. */
export function writeOrigin({ origin }: Table, draft: Draft, extras: readonly Extra[]): string {
  const { route } = draft
  if (!route.host && !(route.scheme && origin)) return ''
  const scheme = route.scheme ?? origin?.scheme ?? 'https'
  const hostname = route.host
    ? writeSteps(draft, route.host, extras).toLowerCase().split('/').filter(Boolean).join('.')
    : origin!.hostname
  if (scheme === origin?.scheme && hostname === origin.hostname) return ''
  // A port serves one scheme, so it is kept only while that stays the same.
  const written = `${scheme}://${hostname}${scheme === origin?.scheme && origin.port ? `:${origin.port}` : ''}`
  if (parseOrigin(written)?.hostname !== hostname) rejectValue(route, 'host', hostname, 'a valid host name')
  return written
}

/** The encoded `key`, delimiter and `value` of every pair or query param to be written. */
export function writeEntries(draft: Draft, place: 'pairs' | 'query', extras: readonly Extra[]): string[] {
  const { route, values } = draft
  const entries: string[] = []
  const wanted = new Set(extras)
  function add(name: string): void {
    const { pair = '', keyValue = '=' } = (place === 'pairs' && route.wildcard) || {}
    const key = encode(formatValue(route, name, name).texts[0]!, pair + keyValue)
    for (const text of textsOf(draft, name)) entries.push(key + keyValue + encode(text, pair + keyValue))
  }
  for (const { name, required } of route[place]) {
    if (valueNamed(draft, name) || wanted.has(name) || (required && !(name in route.defaults))) add(name)
  }
  if (place === 'pairs') for (const { name } of values) if (!route.params.has(name)) add(name)
  return entries
}

/** Slashes in a row are written as one, except past the step at `verbatimAfter`. */
function writeSteps(
  draft: Draft,
  steps: readonly Step[],
  extras: readonly Extra[],
  verbatimAfter = Infinity,
): string {
  let written = ''
  // Kept beside the text, because looking at the end of a string that is still growing is slow.
  let afterSlash = false
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index]!
    const isVerbatim = index > verbatimAfter
    if (step.kind === 'slash') {
      // A `*name` brings a slash of its own, and an href that starts with two would name a host.
      if (!afterSlash || (isVerbatim && written !== '/' && steps[index + 1]?.kind !== 'rest')) written += '/'
      afterSlash = true
      continue
    }
    let text = ''
    if (step.kind === 'text') text = step.encoded
    else if (step.kind === 'custom') text = writeCustom(draft, step)
    else if (step.kind === 'group') {
      if (!extras.includes(step) && !isNeeded(draft, groupContent(steps, index), extras)) index += step.size
    } else if (step.kind === 'wildcard') {
      const { pair } = draft.route.wildcard!
      const pairs = writeEntries(draft, 'pairs', extras).join(pair)
      // The slash of `/*` is the delimiter before the first pair.
      if (isVerbatim && !pairs && pair === '/' && steps[index - 1] === SLASH) return written.slice(0, -1)
      text = pairs && (!afterSlash || isVerbatim) ? pair + pairs : pairs
    } else text = writeParam(draft, step)

    if (!text) continue
    written += afterSlash && text[0] === '/' ? text.slice(1) : text
    afterSlash = text[text.length - 1] === '/'
  }
  return written
}

/** A group is needed by the given params inside it. `[/]` always is: it keeps its neighbours apart. */
function isNeeded(draft: Draft, content: readonly Step[], extras: readonly Extra[]): boolean {
  return (
    content.every((step) => step === SLASH) ||
    content.some((step) => namesOf(step).some((name) => valueNamed(draft, name))) ||
    (content.at(-1)!.kind === 'wildcard' && writeEntries(draft, 'pairs', extras).length > 0)
  )
}

function writeParam(draft: Draft, { kind, name, stops }: ParamStep): string {
  const { route } = draft
  const escape = route.verbatim && !route.plusAsSpace ? encodeLiteral : undefined
  const { place, list } = route.params.get(name)!
  const texts = textsOf(draft, name)
  const whole = texts[0]!
  if (kind === 'param' && place === 'path') return encode(whole, stops, escape)
  const pieces = kind === 'rest' && !list ? whole.split(place === 'host' ? '.' : '/') : texts
  if (pieces.includes('')) rejectValue(route, name, whole, 'free of empty segments')
  if (place === 'host' && pieces.some((piece) => /[^a-z\d_-]/.test(piece))) {
    rejectValue(route, name, whole, 'a host label: a-z, digits, "-" and "_"')
  }
  return pieces.map((piece) => encode(piece, stops, escape)).join('/')
}

function writeCustom(draft: Draft, { path }: CustomStep): string {
  const texts = record<string>()
  for (const name of path.names)
    if (expectedValue(draft, name) !== undefined) texts[name] = textsOf(draft, name)[0]!
  let text: string | undefined
  try {
    text = path.format(texts).split('/').map(encodeLiteral).join('/')
  } catch {
    // Reported below, like text that the path cannot read.
  }
  if (text === undefined || !parseText({ codec: path }, decodeURIComponent(text))) {
    // A param that is missing is the likelier cause, and throws its own error.
    for (const name of path.names) textsOf(draft, name)
    fail('BAD_PARAM', draft.route.name, `its path cannot hold ${show(texts)}. Pass values that it matches`)
  }
  if (draft.route.plusAsSpace) text = text.replaceAll('+', '%2B')
  return text.replace(/\/+/g, '/')
}
