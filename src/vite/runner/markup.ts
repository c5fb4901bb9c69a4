// Turns an element into HTML that is whole and safe with no script, as it must be until the app has loaded.
import { Writable } from 'node:stream'
import { createElement, type ReactElement } from 'react'
import { renderToPipeableStream } from 'react-dom/server'
import { HELD } from '../../dom/early-input.js'
import { applyEdits, endTagOf, tagsOf, withAttributes, type Edit } from '../tags.js'

/** What React rendered for a page. */
export interface Markup {
  /** The tags that React has hoisted for `<head>`, and the rest. */
  readonly head: string
  readonly markup: string
  /** What the page sets on `<html>`: its language, and the attributes of an `<html>` that it renders. */
  readonly rootAttributes: Readonly<Record<string, string>>
}

/** React writes what it hoists before the app's first element, which this is. */
const WRAPPER = 'pathpair-page'

/** Renders an element. `lang` is its language, unless it renders an `<html lang>`. */
export async function toMarkup(element: ReactElement, lang: string | undefined): Promise<Markup> {
  const html = putBoundariesBack(await toHtml(createElement(WRAPPER, null, element)))
  const start = html.indexOf(`<${WRAPPER}>`)
  const inner = html.slice(start + `<${WRAPPER}>`.length, html.lastIndexOf(`</${WRAPPER}>`))
  const roots = inner.includes('<html') ? tagsOf(inner).filter(({ name }) => /^\/?html$/.test(name)) : []
  const removals = roots.map((tag): Edit => [tag.start, tag.end, ''])
  return {
    head: html.slice(0, start),
    markup: holdForms(applyEdits(inner, removals)),
    rootAttributes: {
      ...(lang && { lang }),
      ...Object.fromEntries(roots.flatMap((tag) => [...tag.attributes])),
    },
  }
}

/** Waits for whatever suspends. */
function toHtml(element: ReactElement): Promise<string> {
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = []
    const sink = new Writable({ write: (piece, _, done) => (pieces.push(piece), done()) })
    // React 18 pads its buffer with NULs where a character of several bytes does not fit.
    sink.on('finish', () => resolve(Buffer.concat(pieces).toString().replaceAll('\0', '')))
    sink.on('error', reject)
    const { pipe } = renderToPipeableStream(element, {
      progressiveChunkSize: Infinity,
      onAllReady: () => pipe(sink),
      onError: reject,
    })
  })
}

/**
 * React 19.3 writes a Suspense boundary with an image below a `<ViewTransition>` as its fallback, however it is
 * asked. The content follows in a hidden element, for an inline script to swap in. This does that script's work.
 */
function putBoundariesBack(html: string): string {
  const opening = /<!--\$\?--><template id="B:(\w+)"><\/template>/.exec(html)
  if (!opening) return html
  const tags = tagsOf(html)
  const open = tags.findLast(({ attributes }) => attributes.get('id') === `S:${opening[1]}`)
  const close = open && endTagOf(tags, open)
  let depth = 0
  const closing = [...html.slice(opening.index).matchAll(/<!--(\/?)\$[?!]?-->/g)].find(
    ([, slash]) => (depth += slash ? -1 : 1) === 0,
  )
  if (!close || !closing) throw new Error('React left a part of it for a script to show.')
  const content = `<!--$-->${html.slice(open.end, close.start)}`
  return putBoundariesBack(applyEdits(html, [[opening.index, opening.index + closing.index, content]]))
}

/**
 * A form with nowhere to go would be sent to the page's own URL, password and all. Outside a `<dialog>`, the method
 * "dialog" sends nothing, and it needs no script or style. `mount` puts the form's own method back.
 */
function holdForms(markup: string): string {
  if (!/<form|formmethod/i.test(markup)) return markup
  // React writes a `javascript:` URL for an action that is a function.
  const leadsSomewhere = (action = ''): boolean => !/^\s*($|#|javascript:)/i.test(action)
  const edits = tagsOf(markup).flatMap((tag): Edit[] => {
    const { name, attributes } = tag
    // A button can override both of its form's attributes.
    const prefix = name === 'form' ? '' : attributes.has('formmethod') ? 'form' : undefined
    if (prefix === undefined || leadsSomewhere(attributes.get(`${prefix}action`))) return []
    const method = attributes.get(`${prefix}method`) ?? ''
    return [withAttributes(markup, tag, { [`${prefix}method`]: 'dialog', [HELD]: method })]
  })
  return applyEdits(markup, edits)
}
