export default function Guide() {
  return (
    <>
      <h1 style={{ marginBottom: 2000 }}>Guide</h1>
      <h2 id={'ü "1"'} style={{ marginBottom: 2000 }}>
        Setup
      </h2>
    </>
  )
}
