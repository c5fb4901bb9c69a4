import type { ReactElement } from 'react'

const SHAPES = {
  eye: 'M2 12Q6 5 12 5T22 12Q18 19 12 19T2 12ZM9 12a3 3 0 1 0 6 0 3 3 0 1 0-6 0',
  star: 'm12 3 2.8 5.9 6.2.8-4.6 4.4 1.2 6.4-5.6-3.1-5.6 3.1 1.2-6.4L3 9.7l6.2-.8Z',
  cross: 'M5 5l14 14M19 5 5 19',
}

export function Icon({ shape }: { shape: keyof typeof SHAPES }): ReactElement {
  return (
    <svg viewBox="0 0 24 24" aria-hidden>
      <path d={SHAPES[shape]} />
    </svg>
  )
}
