/**
 * Node 20 keeps a signal of `AbortSignal.any` for as long as it has a listener, even after it has aborted, and with it the
 * whole app. A sweep starts thousands. A signal aborts only once, so each listener may as well go when it has been called.
 */
const any = AbortSignal.any.bind(AbortSignal);

AbortSignal.any = (signals) => {
  const signal = any(signals);
  const listen = signal.addEventListener.bind(signal);
  signal.addEventListener = (type, listener, options) => listen(type, listener, { ...options, once: true });
  return signal;
};
