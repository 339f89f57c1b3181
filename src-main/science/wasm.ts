/** Makes instances, each with a memory of its own, of a module in base64. It is compiled once, when first needed. */
export function instancesOf<Exports>(binary: string): () => Exports {
  let compiled: WebAssembly.Module | undefined
  return () => {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (letter) => letter.charCodeAt(0)))
    return new WebAssembly.Instance(compiled).exports as Exports
  }
}
