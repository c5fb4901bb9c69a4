import { invalid, notFound, redirect, useAction, useBlocker, usePendingActions } from 'pathpair'
import { typeOf } from '../exact.js'

interface Contact {
  id: number
  name: string
}
declare function store(form: FormData): Promise<Contact>
declare const submitted: SubmitEvent

async function saveContact(form: FormData) {
  if (!form.get('name')) return invalid({ name: 'Give a name.' })
  if (!form.get('age')) return invalid({ age: 18 })
  if (form.has('gone')) return notFound()
  return form.has('leave') ? redirect('user', { id: 1 }) : store(form)
}
const star = async (change: { id: number; on: boolean }) => change.on

export function Input() {
  const [save, { input, pending }] = useAction(star)
  typeOf(save({ id: 1, on: true })).is<Promise<boolean>>()
  typeOf(input).is<{ id: number; on: boolean } | undefined>()
  typeOf(pending).is<boolean>()
  // @ts-expect-error The input is needed.
  save()
  // @ts-expect-error The id is a number.
  save({ id: '1', on: true })

  const [optional, state] = useAction((page?: number) => page)
  optional()
  optional(2)
  typeOf(state.input).is<number | undefined>()

  const [bare, none] = useAction(() => {})
  typeOf(none.input).is<undefined>()
  // @ts-expect-error It takes nothing.
  bare(1)
  // @ts-expect-error Only one input is passed on.
  useAction((id: number, name: string) => id + name)
  // @ts-expect-error It takes a function, and not its promise.
  useAction(star({ id: 1, on: true }))
  return <button onClick={bare} />
}

export function Outcome() {
  const [, { result, problems, error, reset }] = useAction(saveContact)
  typeOf(result).is<Contact | undefined>()
  typeOf(problems?.name).is<string | undefined>()
  typeOf(problems?.age).is<number | undefined>()
  typeOf(error).is<unknown>()
  // @ts-expect-error No problem has this key.
  void problems?.email
  // @ts-expect-error There may be no problems.
  void problems.name
  // @ts-expect-error There may be no result.
  void result.id

  typeOf(useAction(() => redirect('home'))[1].result).is<undefined>()
  typeOf(useAction(() => invalid('No.' as string))[1].problems).is<string | undefined>()
  // What is thrown has no type.
  typeOf(useAction(() => Promise.reject(invalid('No.')))[1].problems).is<unknown>()
  // @ts-expect-error The redirect lacks its id.
  useAction(() => redirect('user'))
  return <button onClick={reset} />
}

export function ProblemsInAList() {
  const [, { problems }] = useAction(async (form: FormData) => {
    if (form.has('tags')) return invalid(['Too many tags.'])
    return store(form)
  })
  return problems?.map((problem) => problem.length)
}

export function Forms() {
  const [save, { input }] = useAction(saveContact)
  const [toggle] = useAction(star)
  const [bare] = useAction(async () => {})
  typeOf(input).is<FormData | undefined>()
  typeOf(save(new FormData())).is<Promise<boolean>>()
  typeOf(save(submitted)).is<Promise<boolean>>()
  // @ts-expect-error It takes a form's data.
  save({ name: 'Ann' })
  return (
    <>
      <form onSubmit={save} />
      <form onSubmit={bare} />
      <form onSubmit={async (event) => typeOf(await save(event)).is<boolean>()} />
      {/* @ts-expect-error A submit event gives a form's data, which this action does not take. */}
      <form onSubmit={toggle} />
      {/* @ts-expect-error A click on a button has no form's data. */}
      <button onClick={save} />
    </>
  )
}

/** The types of React 18 take only a URL as `action`. */
export function FormActionsOfReact19() {
  const [save] = useAction(saveContact)
  const [toggle] = useAction(star)
  const [bare] = useAction(async () => {})
  return (
    <>
      <form action={save} />
      <form action={bare} />
      <button formAction={save} />
      {/* @ts-expect-error This action does not take a form's data. */}
      <form action={toggle} />
    </>
  )
}

export function Options() {
  useAction(star, { reload: 'org/member', replace: true })
  useAction(star, { reload: false })
  // @ts-expect-error No route has this name.
  useAction(star, { reload: 'org/membre' })
  // @ts-expect-error Leave it out to reload everything.
  useAction(star, { reload: true })
  // @ts-expect-error There is no such option.
  useAction(star, { revalidate: false })
}

export function Except() {
  const action = useAction(saveContact)
  useBlocker(true, { except: action[0] })
  useBlocker(({ to }) => to.name !== 'home', { except: useAction(star)[0] })
  useBlocker(true, { except: useAction(() => {})[0] })
  // @ts-expect-error It takes the save, and not all that the hook returns.
  useBlocker(true, { except: action })
  // @ts-expect-error It takes the save, and not the function that it runs.
  useBlocker(true, { except: saveContact })
  // @ts-expect-error It takes no route.
  useBlocker(true, { except: 'home' })
}

export function Pending() {
  typeOf(usePendingActions()).is<readonly unknown[]>()
  typeOf(usePendingActions(star)).is<readonly { id: number; on: boolean }[]>()
  typeOf(usePendingActions(saveContact)).is<readonly FormData[]>()
  // @ts-expect-error The list cannot be changed.
  usePendingActions(star).pop()
  // @ts-expect-error Actions have no names.
  usePendingActions('star')
}

/** An app's own hook around `useAction` can call `save`. */
export function useWrapped<Input, Result>(work: (input: Input) => Promise<Result>, input: Input) {
  const [save] = useAction(work)
  return () => save(input)
}
