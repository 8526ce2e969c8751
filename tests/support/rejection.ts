/** The error that a promise is rejected with. It is an error for the promise to succeed. */
export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error) => error,
  );
