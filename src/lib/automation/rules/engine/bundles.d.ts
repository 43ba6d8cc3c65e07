/** Code that runs inside the interpreter, as text. See scripts/build/rules-library.ts. */
declare module 'virtual:rules-library/*' {
  const source: string;
  export default source;
}
