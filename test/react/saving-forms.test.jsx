import { fireEvent, screen } from '@testing-library/react'
import { useAction } from 'pathpair'
import { version } from 'react'
import { createPortal } from 'react-dom'
import { useForm } from 'react-hook-form'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { mountWithProps } from '../support/own-router.jsx'
import { tick } from '../support/time.js'

beforeEach(() => void vi.useFakeTimers())

function HookForm({ label, values, onSave, hasFields = true, children }) {
  const [save] = useAction((input) => onSave(label, input))
  const { register, handleSubmit } = useForm({ defaultValues: values })
  return (
    <form aria-label={label} onSubmit={handleSubmit(save)}>
      {hasFields && <input {...register('name' in values ? 'name' : 'address.city')} />}
      {children}
    </form>
  )
}

function PlainForm({ label, onSave }) {
  const [save] = useAction(() => onSave(label))
  return <form aria-label={label} onSubmit={save} />
}

/** Submits a dialog's form, which `dialog` renders in a portal inside react-hook-form's. Gives the saves that ran. */
async function submit(dialog, label = 'dialog') {
  const onSave = vi.fn()
  const Page = () => (
    <HookForm label="page" values={{ name: 'Ann' }} onSave={onSave}>
      {createPortal(dialog({ label: 'dialog', onSave }), document.body)}
    </HookForm>
  )
  mountWithProps({ form: { path: '/', component: Page } })
  fireEvent.submit(screen.getByLabelText(label))
  await tick(100)
  return onSave.mock.calls
}

// react-hook-form is installed beside React 19 only.
describe.skipIf(version.startsWith('18.'))('with react-hook-form', () => {
  test.for([
    ['other fields', { address: { city: 'Oslo' } }],
    ['a field of the same name', { name: 'Bob' }],
  ])('its values are not saved for the submit of a dialog with %s', async ([, values]) => {
    expect(await submit((props) => <HookForm {...props} values={values} />)).toEqual([['dialog', values]])
  })

  test('nor for that of a dialog that has no fields, and hands its event to save', async () => {
    expect(await submit((props) => <PlainForm {...props} />)).toEqual([['dialog']])
  })

  test('the form around a dialog is still saved by its own submit', async () => {
    const dialog = (props) => <HookForm {...props} values={{ name: 'Bob' }} />
    expect(await submit(dialog, 'page')).toEqual([['page', { name: 'Ann' }]])
  })

  test("a dialog's own values are saved even if they are just those of the form around it", async () => {
    const dialog = (props) => <HookForm {...props} values={{ name: 'Ann' }} hasFields={false} />
    expect(await submit(dialog)).toContainEqual(['dialog', { name: 'Ann' }])
  })
})
