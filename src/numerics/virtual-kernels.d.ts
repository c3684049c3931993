declare module 'virtual:kernels' {
  /** The compiled WebAssembly module, in base64. */
  const encoded: string;
  export default encoded;
}
