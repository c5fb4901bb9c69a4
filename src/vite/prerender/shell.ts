import { Failure } from '../../cli/failure.js'
import { unicodeEscape } from '../../core/encoding.js'
import { dataIdOf, PAGE_TAG, SHELL_TITLE } from '../../dom/prerendered.js'
import type { Content } from '../runner/render.js'
import { escapeText, tagsOf, type Tag } from './tags.js'

/** Puts a page into the built `index.html`. `urls` are those of its own chunks and style sheets. */
export type Fill = (content: Content, urls: readonly string[]) => string

type Edit = readonly [start: number, end: number, text: string]

/** What a tag says of the page, if a document should say that only once. */
function subjectOf({ name, attributes }: Tag): string | undefined {
  if (name === 'meta')
    return (attributes.get('name') ?? attributes.get('property'))?.toLowerCase().concat(' meta')
  return name === 'title' ? name : attributes.get('rel') === 'canonical' ? 'canonical' : undefined
}

function endTagOf(tags: readonly Tag[], open: Tag): Tag | undefined {
  let depth = 0
  return tags.slice(tags.indexOf(open)).find(({ name }) => {
    depth += name === open.name ? 1 : name === `/${open.name}` ? -1 : 0
    return depth === 0
  })
}

/** The tags that load modules, as far as they can go to the end of the head without passing another script. */
function movableScripts(head: readonly Tag[]): Tag[] {
  const isMovable = ({ name, attributes }: Tag): boolean =>
    name === 'script'
      ? attributes.has('src') && (attributes.get('type') === 'module' || attributes.has('async'))
      : attributes.get('rel') === 'modulepreload'
  const lastOther = head.findLastIndex((tag) => tag.name === 'script' && !isMovable(tag))
  return head.slice(lastOther + 1).filter(isMovable)
}

/** Reads the built `index.html`. Throws if it has no element with the container's id. */
export function readShell(html: string, container: string, nonce: string | undefined): Fill {
  const tags = tagsOf(html)
  const open = tags.find(({ attributes }) => attributes.get('id') === container)
  const close = open && endTagOf(tags, open)
  if (!open || !close || /^(html|body)$/.test(open.name))
    throw new Failure(
      `index.html has no element with the id "${container}" in its body. Add one, or set "container".`,
    )
  // The tags of head and body may be left out.
  const headEnd = tags.find(
    ({ name }) => !/^\/?(html|meta|link|base|title|script|style|noscript)$|^head$/.test(name),
  )!.start
  const inHead = tags.filter(({ start }) => start < headEnd)
  const said = inHead.filter(subjectOf)
  // The page shows as soon as its style sheets have come, so those are asked for before any script.
  const scripts = movableScripts(inHead)
  const scriptTags = scripts.map(({ start, end }) => html.slice(start, end)).join('')
  const shellTitle = said.find(({ name }) => name === 'title')?.text ?? ''
  const dataStart = `<script type="application/json" id="${escapeText(dataIdOf(container))}" ${SHELL_TITLE}="${shellTitle.replaceAll('"', '&quot;')}">`
  const common = `crossorigin${nonce ? ` nonce="${escapeText(nonce)}"` : ''}`

  return ({ title, head, markup, prerendered }, urls) => {
    const hoisted = tagsOf(head)
    const subjects = new Set(hoisted.map(subjectOf))
    // A `<title>` that React renders wins, as it does in the browser.
    const routeTitle =
      title === undefined || subjects.has('title') ? '' : `<title>${escapeText(title)}</title>`
    if (routeTitle) subjects.add('title')
    const marks = hoisted
      .filter(({ name }) => name === 'meta' || name === 'link')
      .map(({ start, name }): Edit => [start, start + name.length + 1, `<${name} ${PAGE_TAG}`])
    const links = (rel: 'stylesheet' | 'modulepreload'): string =>
      urls
        .filter((url) => url.endsWith('.css') === (rel === 'stylesheet'))
        .map((url) => `<link rel="${rel}" ${common} href="${escapeText(url)}">`)
        .join('')
    const removed = inHead.filter(
      (tag) => scripts.includes(tag) || (said.includes(tag) && subjects.has(subjectOf(tag))),
    )
    const data = JSON.stringify(prerendered).replace(/[<\u2028\u2029]/g, unicodeEscape)
    return applyEdits(html, [
      ...removed.map(({ start, end }): Edit => [start, end, '']),
      [
        headEnd,
        headEnd,
        routeTitle + applyEdits(head, marks) + links('stylesheet') + scriptTags + links('modulepreload'),
      ],
      [open.end, close.start, markup],
      [close.end, close.end, `${dataStart}${data}</script>`],
    ])
  }
}

/** By position, since `replace` would read a `$&` in a page's text. The edits are in order. */
function applyEdits(html: string, edits: readonly Edit[]): string {
  let result = ''
  let done = 0
  for (const [start, end, text] of edits) {
    result += html.slice(done, start) + text
    done = end
  }
  return result + html.slice(done)
}
