// What an action is given: a form's data for a submit event, and otherwise the value itself.
import { isPlain } from '../base/equality.js'

/** A submit event, React's or the browser's. */
type Submit = SubmitEvent & { readonly nativeEvent?: SubmitEvent }

/** What one call of `save` has been given. */
export interface Given {
  readonly input: unknown
  /** What tells it from another call's input: plain data to compare with `isEqual`. */
  readonly gist: unknown
  /** Whether a form has been submitted, through `onSubmit`, `action` or a form library. */
  readonly isSubmit: boolean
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

/** Reads the arguments of `save`. Gives nothing for the submit of another form, which has bubbled up from a portal. */
export function readInput(first: unknown, second: unknown): Given | undefined {
  if (isSubmit(first)) {
    const form = first.target as HTMLFormElement
    const listener = first.currentTarget as Element | null
    if (listener?.localName === 'form' && listener !== form) return undefined
    first.preventDefault()
    // Use the `FormData` of the form's own window. Under jsdom the global one may be Node's.
    const { FormData } = form.ownerDocument.defaultView as Window & typeof globalThis
    const input = new FormData(form, (first.nativeEvent ?? first).submitter)
    return { input, gist: gistOf(input), isSubmit: true }
  }
  // A handler may have made the input from its form. react-hook-form hands over its values, and then the event.
  const event = globalThis.window?.event
  return {
    input: first,
    gist: gistOf(first),
    isSubmit: isSubmit(event) || isSubmit(second) || isFormData(first),
    onFailure: () => isSubmit(event) && keepTyped(event),
  }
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
