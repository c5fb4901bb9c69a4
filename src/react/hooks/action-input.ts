// What an action is given: a form's data for a submit event, and otherwise the value itself.
import { isPlain, type Call } from '../../navigation/index.js'
import { formsAround } from '../fibers.js'

/** A submit event, React's or the browser's. */
type Submit = SubmitEvent & { readonly nativeEvent?: SubmitEvent }

/** What one call of `save` has been given. */
interface Given extends Pick<Call, 'input' | 'gist' | 'isSubmit'> {
  /** Call it if the action fails. */
  readonly onFailure?: () => void
}

function isEvent(value: unknown): value is Event {
  return typeof (value as Partial<Event> | undefined)?.preventDefault === 'function'
}

function isSubmit(value: unknown): value is Submit {
  return isEvent(value) && value.type === 'submit'
}

function isFormData(value: unknown): value is FormData {
  return (value as Record<symbol, unknown> | undefined)?.[Symbol.toStringTag] === 'FormData'
}

/** The submit events that the `save` of their own form has been handed. */
const taken = /* @__PURE__ */ new WeakSet<Submit>()

/** Reads the arguments of `save`. Gives nothing for the submit of another form, which has bubbled up from a portal. */
export function readInput(first: unknown, second: unknown): Given | undefined {
  if (isSubmit(first)) {
    const form = first.target as HTMLFormElement
    const listener = first.currentTarget as Element | null
    if (listener?.localName === 'form' && listener !== form) return undefined
    first.preventDefault()
    taken.add(first)
    // Use the `FormData` of the form's own window. Under jsdom the global one may be Node's.
    const { FormData } = form.ownerDocument.defaultView as Window & typeof globalThis
    const input = new FormData(form, (first.nativeEvent ?? first).submitter)
    return { input, gist: gistOf(input), isSubmit: true }
  }
  // react-hook-form hands over its values, and then the event.
  if (isSubmit(second) && areOuterValues(first, second)) return undefined
  // A handler may have made the input from its form.
  const event = globalThis.window?.event
  return {
    input: first,
    gist: gistOf(first),
    isSubmit: isSubmit(event) || isSubmit(second) || isFormData(first),
    onFailure: () => isSubmit(event) && keepTyped(event),
  }
}

/**
 * Whether `values` are those of a form that `event` has bubbled up to. A form library calls `save` after it has
 * validated, when the event no longer says whose handler it was in. So the form whose fields they match best has them.
 */
function areOuterValues(values: unknown, event: Submit): boolean {
  const submitted = event.target as HTMLFormElement
  return formsAround(submitted).some(
    (outer) => taken.has(event) || agreement(outer, values) > agreement(submitted, values),
  )
}

/** The share of a form's named fields whose text is in `values`. With no such field it is `NaN`, which decides nothing. */
function agreement(form: HTMLFormElement, values: unknown): number {
  const fields = [...form.querySelectorAll<HTMLInputElement>(':is(input, select, textarea)[name]')]
  const agreeing = fields.filter(({ name, value, checked }) => {
    const given = name.split('.').reduce((part, key) => (part as Record<string, unknown>)?.[key], values)
    return given === checked || `${given as string}` === value
  })
  return agreeing.length / fields.length
}

/** React resets a form after its `action`, even one that has failed. This calls that reset off. */
function keepTyped({ target, submitter }: SubmitEvent): void {
  const form = target as HTMLFormElement
  // React writes this in place of a function.
  if ((submitter?.getAttribute('formaction') ?? form.getAttribute('action'))?.startsWith('javascript:'))
    form.addEventListener('reset', (event) => event.preventDefault(), { once: true })
}

/** Deeper data is compared by identity, which also ends the walk of data that contains itself. */
const MAX_DEPTH = 5

/** An input with its form fields, dates and clicks as values that are equal when those are the same. */
function gistOf(input: unknown, depth = 0): unknown {
  if (isEvent(input)) return input.currentTarget ?? input.target
  if (input instanceof Date) return `Date ${+input}`
  // A file input that is empty makes a new file each time.
  if (isFormData(input))
    return [...input].map(([name, value]) => [name, typeof value === 'string' || value.name ? value : null])
  if (!isPlain(input) || depth >= MAX_DEPTH) return input
  return Object.fromEntries(Object.entries(input).map(([key, value]) => [key, gistOf(value, depth + 1)]))
}
