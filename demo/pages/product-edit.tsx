import { invalid, redirect, useAction, useBlocker, useLoaderData } from 'pathpair'
import { useState, type ReactElement } from 'react'
import { deleteProduct, updateProduct } from '../api.js'
import type { Product } from '../data.js'
import { useLocale } from '../i18n.js'
import { Confirm } from '../layout/confirm.js'

export function ProductEdit(): ReactElement {
  const product = useLoaderData('site/products/item')
  // A page stays mounted when only its params change, so the form is keyed by what it edits.
  return <ProductForm key={product.id} product={product} />
}

function ProductForm({ product }: { product: Product }): ReactElement {
  const { t } = useLocale()
  const { id } = product
  const [name, setName] = useState(product.name)
  const [note, setNote] = useState(product.note)
  const [isAsking, setIsAsking] = useState(false)

  // Problems are kept in English and translated where they are shown.
  const [save, saving] = useAction(async (form: FormData) => {
    const changes = { name: String(form.get('name')).trim(), note: String(form.get('note')) }
    if (!changes.name) return invalid({ name: 'Give the product a name.' })
    if (!(await updateProduct(id, changes))) return invalid({ name: 'Another product has this name.' })
    return redirect('site/products/item', { id })
  })
  // The list takes this page's place in the history, and the deleted product is not loaded again.
  const [remove, removing] = useAction(
    async () =>
      (await deleteProduct(id))
        ? redirect('site/products/list')
        : invalid('A product that has been ordered cannot be deleted.'),
    { replace: true },
  )

  const isDirty = name !== product.name || note !== product.note
  const { blocked, proceed, stay } = useBlocker(isDirty && !removing.pending, { except: save })
  // A button that is `disabled` would lose the keyboard's focus, so these only say so and do nothing.
  const isBusy = saving.pending || removing.pending
  const failure = removing.problems ?? (saving.error || removing.error ? 'Something went wrong' : undefined)

  return (
    <>
      <form className="card padded" onSubmit={(event) => (isBusy ? event.preventDefault() : save(event))}>
        <label className="field">
          {t('Name')}
          <input
            type="text"
            name="name"
            value={name}
            onChange={(event) => setName(event.target.value)}
            aria-invalid={!!saving.problems}
            aria-describedby={saving.problems && 'name-problem'}
          />
        </label>
        {saving.problems && (
          <p id="name-problem" className="problem" role="alert">
            {t(saving.problems.name)}
          </p>
        )}
        <label className="field">
          {t('Note')}
          <textarea name="note" rows={3} value={note} onChange={(event) => setNote(event.target.value)} />
        </label>
        <div className="buttons">
          <button aria-disabled={isBusy}>{t('Save')}</button>
          <button type="button" className="quiet" aria-disabled={isBusy} onClick={() => setIsAsking(!isBusy)}>
            {t('Delete')}
          </button>
        </div>
        {failure && (
          <p className="problem" role="alert">
            {t(failure)}
          </p>
        )}
      </form>
      {isAsking && (
        <Confirm
          question={t('Delete this product?')}
          detail={t('It comes back when you reload the demo.')}
          no={t('Cancel')}
          yes={t('Delete')}
          onNo={() => setIsAsking(false)}
          onYes={() => {
            setIsAsking(false)
            void remove()
          }}
        />
      )}
      {blocked && (
        <Confirm
          question={t('Leave without saving?')}
          detail={t('Your changes will be lost.')}
          no={t('Stay')}
          yes={t('Leave')}
          onNo={stay}
          onYes={proceed}
        />
      )}
    </>
  )
}
