/** The calls to the platform that are under way and take real time. Virtual time stands still for them. */
export const realWork = new Set<Promise<unknown>>();

function follow(prototype, names: string[]) {
  for (const name of names) {
    const method = prototype[name];
    prototype[name] = function (...input) {
      const result = method.apply(this, input);
      const settled = Promise.allSettled([result]).then(() => realWork.delete(settled));
      realWork.add(settled);
      return result;
    };
  }
}

follow(Blob.prototype, ['arrayBuffer', 'text']);
follow(SubtleCrypto.prototype, ['importKey', 'deriveKey', 'encrypt', 'decrypt', 'digest']);
