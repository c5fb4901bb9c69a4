import { Failure } from '../../cli/failure.js'
import { unicodeEscape } from '../../core/encoding.js'
import { dataIdOf, PAGE_TAG, REPLACED, SHELL_LANG, SHELL_TITLE } from '../../dom/prerendered.js'
import type { Content } from '../runner/render.js'
import { applyEdits, endTagOf, escapeText, tagsOf, withAttributes, type Edit, type Tag } from '../tags.js'

/** Puts a page into the built `index.html`. `urls` are those of its own chunks and style sheets. */
export type Fill = (content: Content, urls: readonly string[]) => string

/** What a tag says of the page, if a document should say that only once. */
function subjectOf({ name, attributes }: Tag): string | undefined {
  if (name === 'meta')
    return (attributes.get('name') ?? attributes.get('property'))?.toLowerCase().concat(' meta')
  return name === 'title' ? name : attributes.get('rel') === 'canonical' ? 'canonical' : undefined
}

const quoted = (html: string): string => html.replaceAll('"', '&quot;')

/** A `<meta>` or canonical link stays, without what gives it its meaning, for `mount` to bring back. */
function takeOut(html: string, tag: Tag): Edit {
  const key = subjectOf(tag) && ['name', 'property', 'rel'].find((each) => tag.attributes.has(each))
  if (!key) return [tag.start, tag.end, '']
  return withAttributes(html, tag, { [key]: undefined, [REPLACED]: `${key} ${tag.attributes.get(key)}` })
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

function findContainer(tags: readonly Tag[], container: string): [open: Tag, close: Tag] {
  const open = tags.find(({ attributes }) => attributes.get('id') === container)
  const close = open && endTagOf(tags, open)
  if (!open || !close || /^(html|body)$/.test(open.name))
    throw new Failure(
      `index.html has no element with the id "${container}" in its body. Add one, or set "container".`,
    )
  return [open, close]
}

/** The built `index.html` as the page for a URL with no content. With scripts off, it says that it needs them. */
export function toEmptyShell(html: string, container: string): string {
  const tags = tagsOf(html)
  const [{ start }] = findContainer(tags, container)
  // One that holds only a tracker's frame, or a style, says nothing.
  const hasText = (open: Tag): boolean =>
    /\S/.test(html.slice(open.end, endTagOf(tags, open)?.start).replace(/<style.*?<\/style>|<[^>]*>/gis, ''))
  if (tags.some((tag) => tag.name === 'noscript' && hasText(tag))) return html
  return applyEdits(html, [[start, start, '<noscript lang="en">This page needs JavaScript.</noscript>']])
}

/** Reads the built `index.html`. Throws if it has no element with the container's id. */
export function readShell(html: string, container: string, nonce: string | undefined): Fill {
  const tags = tagsOf(html)
  const [open, close] = findContainer(tags, container)
  const root = tags.find(({ name }) => name === 'html')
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
  const dataStart = `<script type="application/json" id="${escapeText(dataIdOf(container))}" ${SHELL_TITLE}="${quoted(shellTitle)}" ${SHELL_LANG}="${quoted(root?.attributes.get('lang') ?? '')}">`
  const common = `crossorigin${nonce ? ` nonce="${escapeText(nonce)}"` : ''}`

  /** A shell may leave its `<html>` tag out. */
  function editRoot(attributes: Content['rootAttributes']): Edit[] {
    if (Object.keys(attributes).length === 0) return []
    if (root) return [withAttributes(html, root, attributes)]
    const start = /^\s*<!doctype[^>]*>/i.exec(html)?.[0].length ?? 0
    const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`)
    return [[start, start, `<html${written.join('')}>`]]
  }

  return ({ title, rootAttributes, head, markup, prerendered }, urls) => {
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
        .filter((url) => /\.css($|\?)/.test(url) === (rel === 'stylesheet'))
        .map((url) => `<link rel="${rel}" ${common} href="${escapeText(url)}">`)
        .join('')
    const removed = inHead.filter(
      (tag) => scripts.includes(tag) || (said.includes(tag) && subjects.has(subjectOf(tag))),
    )
    const data = JSON.stringify(prerendered).replace(/[<\u2028\u2029]/g, unicodeEscape)
    return applyEdits(html, [
      ...editRoot(rootAttributes),
      ...removed.map((tag) => takeOut(html, tag)),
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
